/** A marker's glow around what a step points at, and around the facilities that the student has chosen. */

import { addLayer } from "../../graph/layers.mjs";
import { onSurface, surface } from "../../graph/surface.mjs";
import { magnification } from "../../graph/viewport.mjs";
import { traits } from "../../store/modes.mjs";
import { on, radiusOf, state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";

const glow = addLayer("highlight", "halos");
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
  if (!step || !state.scene || state.game.key !== step.game.key) return glow.replaceChildren();
  const reach = (traits.largeType ? 9 : 7) / magnification();
  const vertices = step.vertices.map((vertex) => {
    const { x, y } = surface.drawnAt({ vertex }) ?? {};
    return svg("circle", { cx: x, cy: y, r: radiusOf(vertex) + reach });
  });
  /** @type {(origin: number, kind?: string) => SVGElement[]} */
  const frame = (origin, kind) => {
    // A facility's number changes when an earlier one is removed.
    const token = surface.drawnAt({ facility: state.facilities.findIndex(([, place]) => place === origin) });
    if (!token) return [];
    const { x, y } = token;
    const half = token.size / 2 + reach * (kind ? 0.5 : 0.8);
    return [svg("rect", { class: kind, x: x - half, y: y - half, width: 2 * half, height: 2 * half, rx: half / 2 })];
  };
  glow.replaceChildren(
    ...vertices,
    ...step.facilities.flatMap((facility) => frame(facility)),
    ...chosen.flatMap((facility) => frame(facility, "chosen")),
  );
}

export function mountHighlights() {
  on("frame", paint);
  onSurface("motion", () => step && paint());
}
