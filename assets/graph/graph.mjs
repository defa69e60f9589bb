/** The host graph, with the choice of view above it. */

import { attendTo, hover, pin, tap } from "../store/attention.mjs";
import { on, state } from "../store/state.mjs";
import { setView } from "../store/view.mjs";
import { button, markChosen, segments } from "../widgets/controls.mjs";
import { byId } from "../widgets/dom.mjs";
import { bindKeys } from "../widgets/keys.mjs";
import { place } from "../widgets/page.mjs";
import { mountCursor } from "./cursor.mjs";
import { mountDragging } from "./drag.mjs";
import { mountDrawing } from "./draw.mjs";
import { mountLayers } from "./layers.mjs";
import { onSurface, surface } from "./surface.mjs";
import { fit, mountViewport, vertexNear } from "./viewport.mjs";

const VIEWS = {
  shares: ["Shares", "Where each client's weight goes"],
  sets: ["Shared sets", "Facilities that are linked by clients who split between them"],
  layers: ["Layers", "The minimum neighbourhood sets (MNS), from the lowest load up"],
};

/**
 * @param {Position} position
 * @param {number | undefined} facility
 * @returns {Subject | null}
 */
function subjectAt(position, facility) {
  if (facility !== undefined) return { facility };
  const vertex = vertexNear(position, 5);
  return vertex === null ? null : { vertex };
}

function mountPointing() {
  onSurface("point", (position, facility) => {
    if (state.dragging || !state.game) return;
    const subject = subjectAt(position, facility);
    const canDrag = facility !== undefined || surface.placeVertices;
    byId("host-graph").style.cursor = subject ? (canDrag ? "grab" : "pointer") : "";
    hover(subject);
  });
  onSurface("tap", (position, facility, byFinger) => {
    const subject = subjectAt(position, facility);
    // A finger cannot point, so its tap does that while a facility is pinned.
    if (state.whatIf && subject?.vertex !== undefined && byFinger) attendTo(subject.vertex);
    else tap(subject);
  });
  byId("host-graph").onpointerleave = (event) => event.pointerType === "mouse" && hover(null);
  bindKeys({ keys: ["Escape"], does: "Close the details", run: () => pin(null), when: () => state.pinned, rank: 1 });
}

/** @param {Surface} chosen */
export async function mountGraph(chosen) {
  await Object.assign(surface, chosen).mount();
  const views = segments("view", VIEWS, setView);
  place.overGraph.before(views);
  place.overGraph.after(button("Fit", fit, { id: "fit", title: "Bring the whole graph into view" }));
  bindKeys({ keys: ["F"], does: "Fit the graph to the screen", run: fit });
  on(["view", "game"], () => markChosen(views, "view", state.view));
  for (const part of [mountViewport, mountLayers, mountDrawing, mountPointing, mountDragging, mountCursor]) part();
}
