/** Shapes as their signed distance, sampled on a grid. So joining, cutting and rounding them needs no geometry. */

import { encloses, link, ringsOf } from "./rings.mjs";

const FAR = 999;

/** Negative inside. @typedef {{box: number[], distance: (x: number, y: number) => number}} Solid */

/** A rectangle with round corners, which may be a disc. @type {(centre: Position, width: number, height: number, radius?: number) => Solid} */
export const slab = ({ x, y }, width, height, radius = 0) => ({
  box: [x - width / 2, y - height / 2, x + width / 2, y + height / 2],
  distance(atX, atY) {
    const across = Math.abs(atX - x) - width / 2 + radius;
    const down = Math.abs(atY - y) - height / 2 + radius;
    return Math.sqrt(Math.max(across, 0) ** 2 + Math.max(down, 0) ** 2) + Math.min(Math.max(across, down), 0) - radius;
  },
});

/** @param {Point[]} points */
export function boxOf(points) {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** A polygon or a line, thickened. @type {(corners: Point[], radius?: number) => Solid} */
export const polygon = (corners, radius = 0) => ({
  box: boxOf(corners),
  distance(x, y) {
    let least = Infinity;
    for (let place = 0; place < corners.length; place++) {
      const from = corners[place];
      const to = corners[(place + 1) % corners.length];
      const across = to[0] - from[0];
      const down = to[1] - from[1];
      const part = Math.max(
        0,
        Math.min(((x - from[0]) * across + (y - from[1]) * down) / (across ** 2 + down ** 2) || 0, 1),
      );
      least = Math.min(least, (x - from[0] - part * across) ** 2 + (y - from[1] - part * down) ** 2);
    }
    return (corners.length > 2 && encloses(corners, [x, y]) ? -1 : 1) * Math.sqrt(least) - radius;
  },
});

/** @param {number[]} box It must hold every shape with room to spare. */
export function gridOver([left, top, right, bottom]) {
  const step = Math.max(5, Math.sqrt((right - left) * (bottom - top)) / 300);
  const columns = Math.ceil((right - left) / step);
  const rows = Math.ceil((bottom - top) / step);

  /** The union of the solids. It is right as far as `reach` from them. @type {(solids: Solid[], reach: number) => Float32Array} */
  function fieldOf(solids, reach) {
    const field = new Float32Array(columns * rows).fill(FAR);
    for (const { box, distance } of solids) {
      const first = Math.max(Math.floor((box[0] - reach - left) / step), 1);
      const last = Math.min((box[2] + reach - left) / step + 1, columns - 1);
      const lowest = Math.min((box[3] + reach - top) / step + 1, rows - 1);
      for (let row = Math.max(Math.floor((box[1] - reach - top) / step), 1); row < lowest; row++) {
        for (let column = first, at = row * columns + first; column < last; column++, at++)
          field[at] = Math.min(field[at], distance(left + column * step, top + row * step));
      }
    }
    return field;
  }

  /** Where a field has a value, by marching squares. A corner lies right of or below a sample. @param {Float32Array} field */
  function outline(field, level = 0) {
    const next = new Map();
    for (let at = 0; at < field.length - columns - 1; at++) {
      const first = field[at] < level;
      if (
        first === field[at + 1] < level &&
        first === field[at + columns] < level &&
        first === field[at + columns + 1] < level
      )
        continue;
      const inside = [at, at + 1, at + columns + 1, at + columns].map((sample) => field[sample] < level);
      const sides = [2 * at, 2 * at + 3, 2 * (at + columns), 2 * at + 1];
      for (const side of [0, 1, 2, 3].filter((side) => inside[side] && !inside[(side + 1) % 4])) {
        let other = side + 1;
        while (!inside[(other + 1) % 4]) other++;
        link(next, sides[side], sides[other % 4]);
      }
    }
    return ringsOf(next, (corner) => {
      const at = corner >> 1;
      const isBelow = corner % 2;
      const part = (level - field[at]) / (field[at + (isBelow ? columns : 1)] - field[at]);
      const column = (at % columns) + part * (1 - isBelow);
      const row = Math.floor(at / columns) + part * isBelow;
      return [Math.round(10 * (left + column * step)) / 10, Math.round(10 * (top + row * step)) / 10];
    });
  }

  /** The shape within a level, grown by a distance that may be negative. @type {(field: Float32Array, level: number, by: number) => Float32Array} */
  function grown(field, level, by) {
    const dots = outline(field, level).flatMap((ring) => ring.map(([x, y]) => slab({ x, y }, 0, 0)));
    return fieldOf(dots, Math.abs(by) + 2 * step).map(
      (distance, at) => (field[at] < level ? -distance : distance) - by,
    );
  }

  return { fieldOf, outline, grown };
}
