/** A marker's glow around what a step points at, and around the facilities that the student has chosen. */

import { svg } from "./dom.mjs";
import { tokenNode, vertexNode } from "./graph.mjs";
import { layer } from "./layers.mjs";
import { on, radiusOf, state } from "./state.mjs";
import { cy } from "./viewport.mjs";

/** @type {LessonStep | null} */
let step = null;
/** @type {number[]} */
let chosen = [];

/**
 * @param {LessonStep | null} wanted
 * @param {number[]} facilities The chosen ones.
 */
export function highlight(wanted, facilities = []) {
  [step, chosen] = [wanted, facilities];
  paint();
}

function paint() {
  if (!step || !state.scene || state.game.key !== step.game.key) return layer.highlight.replaceChildren();
  const reach = (state.presenting ? 9 : 7) / cy.zoom();
  const vertices = step.vertices.map((vertex) => {
    const { x, y } = vertexNode(vertex).position();
    return svg("circle", { cx: x, cy: y, r: radiusOf(vertex) + reach });
  });
  /** @type {(origin: number, kind?: string) => SVGElement[]} */
  const frame = (origin, kind) => {
    // A facility's number changes when an earlier one is removed.
    const token = tokenNode(state.facilities.findIndex(([, place]) => place === origin));
    if (token.empty()) return [];
    const [{ x, y }, half] = [token.position(), token.data("size") / 2 + reach * (kind ? 0.5 : 0.8)];
    return [svg("rect", { class: kind, x: x - half, y: y - half, width: 2 * half, height: 2 * half, rx: half / 2 })];
  };
  layer.highlight.replaceChildren(
    ...vertices,
    ...step.facilities.flatMap((facility) => frame(facility)),
    ...chosen.flatMap((facility) => frame(facility, "chosen")),
  );
}

export function mountHighlights() {
  on("painted", paint);
  cy.on("position", "node", () => step && paint());
}
