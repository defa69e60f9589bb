/** A marker's glow around what a step points at, and around the facilities that the student has chosen. */

import { addLayer } from "../../graph/layers.mjs";
import { onSurface, surface } from "../../graph/surface.mjs";
import { magnification } from "../../graph/viewport.mjs";
import { traits } from "../../store/modes.mjs";
import { on, radiusOf, state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";

/** How far the glow goes beyond a vertex, in pixels. */
const MARGIN = 7;
const LARGE_MARGIN = 9;

const glow = addLayer("highlight", "halos");
/** @type {LessonStep | null} */
let step = null;
/** @type {number[]} */
let chosen = [];

/**
 * Light up what a step points at, or nothing.
 * @param {LessonStep | null} wanted
 * @param {number[]} facilities The chosen ones.
 */
export function highlight(wanted, facilities = []) {
  step = wanted;
  chosen = facilities;
  paint();
}

function paint() {
  if (!step || !state.scene || state.game.key !== step.game.key) return glow.replaceChildren();
  const margin = (traits.largeType ? LARGE_MARGIN : MARGIN) / magnification();
  glow.replaceChildren(
    ...step.vertices.map((vertex) => aroundVertex(vertex, margin)),
    ...step.facilities.flatMap((facility) => aroundToken(facility, 0.8 * margin)),
    ...chosen.flatMap((facility) => aroundToken(facility, 0.5 * margin, "chosen")),
  );
}

/** @type {(vertex: number, margin: number) => SVGElement} */
function aroundVertex(vertex, margin) {
  const { x, y } = surface.drawnAt({ vertex }) ?? {};
  return svg("circle", { cx: x, cy: y, r: radiusOf(vertex) + margin });
}

/**
 * The glow of a facility, unless it has been removed.
 * @param {number} origin Its number in the step's game. That on screen changes when an earlier facility is removed.
 * @param {number} margin
 * @param {string} [style] A class.
 */
function aroundToken(origin, margin, style) {
  const token = surface.drawnAt({ facility: state.facilities.findIndex(([, own]) => own === origin) });
  if (!token) return [];
  const half = token.size / 2 + margin;
  const box = { x: token.x - half, y: token.y - half, width: 2 * half, height: 2 * half };
  return [svg("rect", { class: style, ...box, rx: half / 2 })];
}

export function mountHighlights() {
  on("frame", paint);
  onSurface("motion", () => step && paint());
}
