/**
 * Shapes as signed distance fields: the distance to the outline, negative inside, sampled on a grid.
 * Joining, cutting and rounding shapes is then arithmetic on the samples, and needs no polygon clipping.
 */

import { encloses, link, ringsOf } from "./rings.mjs";

/** The value of a sample that is near no shape. */
const FAR = 999;
const LEAST_STEP = 5;
/** A large grid takes wider steps, so that it has about as many samples as a square of this side. */
const MOST_SAMPLES_PER_SIDE = 300;

/**
 * A simple shape: its signed distance from any point, and the box around it.
 * @typedef {{box: number[], distance: (x: number, y: number) => number}} Solid
 */

/**
 * A rectangle with round corners, which may be a disc or a point.
 * @type {(centre: Position, width: number, height: number, radius?: number) => Solid}
 */
export const roundedBox = ({ x, y }, width, height, radius = 0) => ({
  box: [x - width / 2, y - height / 2, x + width / 2, y + height / 2],
  distance(atX, atY) {
    const across = Math.abs(atX - x) - width / 2 + radius;
    const down = Math.abs(atY - y) - height / 2 + radius;
    const outside = Math.sqrt(Math.max(across, 0) ** 2 + Math.max(down, 0) ** 2);
    const inside = Math.min(Math.max(across, down), 0);
    return outside + inside - radius;
  },
});

/** The left, top, right and bottom of some points. @param {Point[]} points */
export function boxOf(points) {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/**
 * A polygon, or with two corners a line, thickened by a radius. Its box is that of the corners alone.
 * @type {(corners: Point[], radius?: number) => Solid}
 */
export const polygon = (corners, radius = 0) => ({
  box: boxOf(corners),
  distance(x, y) {
    let leastSquare = Infinity;
    for (let place = 0; place < corners.length; place++) {
      const from = corners[place];
      const to = corners[(place + 1) % corners.length];
      const across = to[0] - from[0];
      const down = to[1] - from[1];
      // An edge of no length gives NaN, which becomes 0.
      const projection = ((x - from[0]) * across + (y - from[1]) * down) / (across ** 2 + down ** 2) || 0;
      const part = Math.max(0, Math.min(projection, 1));
      leastSquare = Math.min(leastSquare, (x - from[0] - part * across) ** 2 + (y - from[1] - part * down) ** 2);
    }
    const sign = corners.length > 2 && encloses(corners, [x, y]) ? -1 : 1;
    return sign * Math.sqrt(leastSquare) - radius;
  },
});

/**
 * The operations on fields over one box. A field holds the samples row by row.
 * @param {number[]} box It must hold every shape, with some space to spare.
 */
export function gridOver([left, top, right, bottom]) {
  const step = Math.max(LEAST_STEP, Math.sqrt((right - left) * (bottom - top)) / MOST_SAMPLES_PER_SIDE);
  const columns = Math.ceil((right - left) / step);
  const rows = Math.ceil((bottom - top) / step);

  /**
   * The union of the solids. It is right only `within` that distance of their boxes.
   * The grid's border stays FAR, so that every outline closes.
   * @type {(solids: Solid[], within: number) => Float32Array}
   */
  function fieldOf(solids, within) {
    const field = new Float32Array(columns * rows).fill(FAR);
    for (const { box, distance } of solids) {
      const firstColumn = Math.max(Math.floor((box[0] - within - left) / step), 1);
      const firstRow = Math.max(Math.floor((box[1] - within - top) / step), 1);
      const endColumn = Math.min((box[2] + within - left) / step + 1, columns - 1);
      const endRow = Math.min((box[3] + within - top) / step + 1, rows - 1);
      for (let row = firstRow; row < endRow; row++) {
        for (let column = firstColumn; column < endColumn; column++) {
          const at = row * columns + column;
          field[at] = Math.min(field[at], distance(left + column * step, top + row * step));
        }
      }
    }
    return field;
  }

  /**
   * The rings along which a field has the value `level`, by marching squares.
   * Their corners lie on the grid's edges. From the sample `at`, edge 2 · at runs right and edge 2 · at + 1 down.
   * @param {Float32Array} field
   */
  function outline(field, level = 0) {
    const next = new Map();
    for (let at = 0; at < field.length - columns - 1; at++) {
      const topLeft = field[at] < level;
      const topRight = field[at + 1] < level;
      const bottomRight = field[at + columns + 1] < level;
      const bottomLeft = field[at + columns] < level;
      if (topLeft === topRight && topLeft === bottomRight && topLeft === bottomLeft) continue;
      // Going clockwise round the cell, side i runs from corner i to corner i + 1.
      const inside = [topLeft, topRight, bottomRight, bottomLeft];
      const sides = [2 * at, 2 * (at + 1) + 1, 2 * (at + columns), 2 * at + 1];
      for (let exit = 0; exit < 4; exit++) {
        if (!inside[exit] || inside[(exit + 1) % 4]) continue;
        // The outline runs from each side that leaves the shape to the next that enters it.
        let entry = exit + 1;
        while (!inside[(entry + 1) % 4]) entry++;
        link(next, sides[exit], sides[entry % 4]);
      }
    }
    return ringsOf(next, (edge) => crossingOn(edge, field, level));
  }

  /**
   * The point of an edge at which a field has the value `level`, by linear interpolation, rounded to a tenth.
   * @type {(edge: number, field: Float32Array, level: number) => Point}
   */
  function crossingOn(edge, field, level) {
    const at = edge >> 1;
    const runsDown = edge % 2 === 1;
    const part = (level - field[at]) / (field[at + (runsDown ? columns : 1)] - field[at]);
    const column = (at % columns) + (runsDown ? 0 : part);
    const row = Math.floor(at / columns) + (runsDown ? part : 0);
    return [Math.round(10 * (left + column * step)) / 10, Math.round(10 * (top + row * step)) / 10];
  }

  /**
   * The shape in which a field is below `level`, grown by a distance that may be negative.
   * Distances are measured afresh from that shape's outline, which is what rounds its corners.
   * @type {(field: Float32Array, level: number, by: number) => Float32Array}
   */
  function grown(field, level, by) {
    const dots = outline(field, level).flatMap((ring) => ring.map(([x, y]) => roundedBox({ x, y }, 0, 0)));
    const toOutline = fieldOf(dots, Math.abs(by) + 2 * step);
    return toOutline.map((distance, at) => (field[at] < level ? -distance : distance) - by);
  }

  return { fieldOf, outline, grown };
}
