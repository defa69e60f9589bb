/** Cytoscape as the graph's surface. */

import { on, pointOf, state } from "../../store/state.mjs";
import { notice } from "../surface.mjs";
import { mountDots, paintDots } from "./dots.mjs";
import * as elements from "./elements.mjs";
import { cy, takeOverCytoscape } from "./internals.mjs";

/** @type {(target: any) => number | undefined} */
const facilityOf = (target) => (target === cy ? undefined : target.data("facility"));

/** @type {(node: import("cytoscape").NodeSingular) => Subject} */
const subjectOf = (node) =>
  node.data("kind") === "facility" ? { facility: node.data("facility") } : { vertex: node.data("index") };

/** @param {import("cytoscape").NodeSingular} node */
function drag(node) {
  const { vertex } = subjectOf(node);
  const { x, y } = node.stop(true).position();
  notice("drag", subjectOf(node), { x, y });
  if (vertex === undefined) return;
  paintDots([vertex, [x, y]]);
  const [dx, dy] = [x - pointOf(vertex)[0], y - pointOf(vertex)[1]];
  for (const token of state.scene?.tokens ?? []) {
    if (token.vertex === vertex) elements.tokenNode(token.facility).position({ x: token.x + dx, y: token.y + dy });
  }
}

/** @type {Surface} */
export const cytoscapeSurface = {
  ...elements,
  async mount() {
    await takeOverCytoscape();
    mountDots();
    cy.on("viewport", () => notice("viewport"));
    cy.on("dragpan scrollzoom pinchzoom", () => notice("gesture"));
    cy.on("position", "node", () => notice("motion"));
    cy.on("mousemove", ({ target, position, originalEvent }) => {
      // Cytoscape also reports the pointer when it is over a bar or a menu.
      if (originalEvent.target instanceof HTMLCanvasElement) notice("point", position, facilityOf(target));
    });
    cy.on("tap", ({ target, position, originalEvent }) =>
      notice("tap", position, facilityOf(target), originalEvent.type === "touchend"),
    );
    cy.on("drag", "node", ({ target }) => drag(target));
    cy.on("dragfree", "node", ({ target }) => notice("drop", subjectOf(target), { ...target.position() }));
    on(["attention", "frame"], () => state.dragging || elements.offerVertex((state.hovered ?? state.pinned)?.vertex));
  },
  zoom: () => cy.zoom(),
  pan: () => cy.pan(),
  size: () => [cy.width(), cy.height()],
  limits(wanted) {
    if (wanted) cy.minZoom(wanted[0]).maxZoom(wanted[1]);
    return [cy.minZoom(), cy.maxZoom()];
  },
  setView: (zoom, pan) => cy.viewport({ zoom, pan }),
  resize: () => cy.resize(),
};
