/** The grid that vertices can snap to. */

import { underlay } from "../../graph/layers.mjs";
import { inPixels, magnification } from "../../graph/viewport.mjs";

export const GRID = 40;
export let snapping = false;

/** @param {boolean} wanted */
export const setSnapping = (wanted) => (snapping = wanted);

/**
 * Where a vertex that is let go here comes to rest.
 * @param {Position} position
 * @returns {Point}
 */
export function restingPoint({ x, y }) {
  const step = snapping ? GRID : 1;
  return [Math.round(x / step) * step, Math.round(y / step) * step];
}

/** @param {boolean} editing */
export function paintGrid(editing) {
  const step = GRID * magnification();
  const [x, y] = inPixels([0, 0]);
  const dots = `radial-gradient(#b6bdc6 1px, #0000 1.5px) ${x - step / 2}px ${y - step / 2}px / ${step}px ${step}px`;
  underlay.style.background = editing && snapping && step > 12 ? dots : "";
}
