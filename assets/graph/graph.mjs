/** The host graph, with the choice of view above it. */

import { attendTo, hover, pin, tap } from "../store/attention.mjs";
import { on, state } from "../store/state.mjs";
import { setView } from "../store/view.mjs";
import { button, markChosen, segments } from "../widgets/controls.mjs";
import { byId } from "../widgets/dom.mjs";
import { bindKeys } from "../widgets/keys.mjs";
import { place } from "../widgets/page.mjs";
import { mountCursor } from "./cursor.mjs";
import { cy, takeOverCytoscape } from "./cytoscape.mjs";
import { mountDots } from "./dots.mjs";
import { mountDragging } from "./drag.mjs";
import { mountDrawing } from "./draw.mjs";
import { offerVertex } from "./elements.mjs";
import { mountLayers } from "./layers.mjs";
import { fit, mountViewport, vertexNear } from "./viewport.mjs";

const VIEWS = {
  shares: ["Shares", "Where each client's weight goes"],
  sets: ["Shared sets", "Facilities that are linked by clients who split between them"],
  layers: ["Layers", "The minimum neighbourhood sets (MNS), from the lowest load up"],
};

/**
 * @param {import("cytoscape").EventObject} event
 * @returns {Subject | null}
 */
function subjectOf({ target, position }) {
  if (target !== cy && target.data("kind") === "facility") return { facility: target.data("facility") };
  const vertex = vertexNear(position, 5);
  return vertex === null ? null : { vertex };
}

function mountPointing() {
  cy.on("mousemove", (event) => {
    // Cytoscape also reports the pointer when it is over a bar or a menu.
    if (state.dragging || !state.game || !(event.originalEvent.target instanceof HTMLCanvasElement)) return;
    const subject = subjectOf(event);
    byId("host-graph").style.cursor = subject ? "grab" : "";
    hover(subject);
  });
  cy.on("tap", (event) => {
    const subject = subjectOf(event);
    // A finger cannot point, so its tap does that while a facility is pinned.
    if (state.shades && subject?.vertex !== undefined && event.originalEvent.type === "touchend")
      attendTo(subject.vertex);
    else tap(subject);
  });
  byId("host-graph").onpointerleave = (event) => event.pointerType === "mouse" && hover(null);
  on(["attention", "frame"], () => state.dragging || offerVertex((state.hovered ?? state.pinned)?.vertex));
  bindKeys({ keys: ["Escape"], does: "Close the details", run: () => pin(null), when: () => state.pinned, rank: 1 });
}

export async function mountGraph() {
  await takeOverCytoscape();
  const views = segments("view", VIEWS, setView);
  place.overGraph.before(views);
  place.overGraph.after(button("Fit", fit, { id: "fit", title: "Bring the whole graph into view" }));
  bindKeys({ keys: ["F"], does: "Fit the graph to the screen", run: fit });
  on(["view", "game"], () => markChosen(views, "view", state.view));
  for (const part of [mountViewport, mountLayers, mountDots, mountDrawing, mountPointing, mountDragging, mountCursor])
    part();
}
