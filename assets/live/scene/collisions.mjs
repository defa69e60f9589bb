/** Finding the least crowded spot for a label or a token, as flgviz/scene/picture/collisions.py does. */

/** The cost of each unit of overlap with something that must stay visible. */
export const SOLID = 10;

/** @typedef {{x: number, y: number, dislike: number}} Spot */

/** Unit vectors, clockwise from straight up. @type {(count: number) => Point[]} */
export const directions = (count) =>
  Array.from({ length: count }, (_, turn) => [
    Math.sin((2 * Math.PI * turn) / count),
    -Math.cos((2 * Math.PI * turn) / count),
  ]);

/**
 * The centre of a box that is `distance` from a point, at its nearest, in a heading.
 * @type {(point: Point, heading: Point, distance: number, box: {width: number, height: number}) => Position}
 */
export function touching(point, heading, distance, { width, height }) {
  const [x, y] = [width, height].map(
    (side, axis) =>
      point[axis] + heading[axis] * distance + (Math.max(-1, Math.min(heading[axis] * 2.2, 1)) * side) / 2,
  );
  return { x, y };
}

/** What is drawn so far. Each obstacle is a box, grown by a margin, with a price for each unit of overlap. */
export class CollisionIndex {
  /**
   * @param {number} gap
   * @param {number[] | null} bounds
   * @param {number[][]} rows
   */
  constructor(gap, bounds = null, rows = []) {
    this.gap = gap;
    this.bounds = bounds;
    this.rows = rows;
  }

  copy(bounds = this.bounds) {
    return new CollisionIndex(this.gap, bounds, [...this.rows]);
  }

  /** @type {(centre: Point, radius: number, price?: number) => unknown} */
  addDisc = ([x, y], radius, price = SOLID) => this.rows.push([x, y, 0, 0, radius + this.gap, price]);

  /** @type {(box: Position & {width: number, height: number}) => unknown} */
  addBox = ({ x, y, width, height }) => this.rows.push([x, y, width / 2, height / 2, this.gap, SOLID]);

  /**
   * The spot of least cost plus dislike for a box. It `covers` if it lies on something solid, and not just near it.
   * @template {Spot} Own
   * @param {Own[]} spots
   * @param {{width: number, height: number}} box
   */
  best(spots, { width, height }) {
    const halfWidth = width / 2;
    const halfHeight = height / 2;
    const { bounds, gap } = this;
    const xs = spots.map(({ x }) => x);
    const ys = spots.map(({ y }) => y);
    const left = Math.min(...xs);
    const right = Math.max(...xs);
    const top = Math.min(...ys);
    const bottom = Math.max(...ys);
    const near = this.rows.filter(
      (row) =>
        Math.max(left - row[0], row[0] - right) < row[2] + row[4] + halfWidth &&
        Math.max(top - row[1], row[1] - bottom) < row[3] + row[4] + halfHeight,
    );
    let found = { ...spots[0], cost: Infinity, covers: true };
    for (const spot of spots.toSorted((first, second) => first.dislike - second.dislike)) {
      if (found.cost + found.dislike <= spot.dislike) break;
      const { x, y } = spot;
      let cost = 0;
      let covers = false;
      for (const row of near) {
        const across = Math.abs(x - row[0]) - row[2] - halfWidth;
        const down = Math.abs(y - row[1]) - row[3] - halfHeight;
        if (across > row[4] || down > row[4]) continue;
        const overlap =
          row[4] - Math.hypot(Math.max(across, 0), Math.max(down, 0)) - Math.min(Math.max(across, down), 0);
        if (overlap > 0) cost += overlap * row[5];
        covers ||= row[5] === SOLID && overlap > gap;
      }
      if (bounds) {
        cost += SOLID * Math.max(bounds[0] - x + halfWidth, x + halfWidth - bounds[2], 0);
        cost += SOLID * Math.max(bounds[1] - y + halfHeight, y + halfHeight - bounds[3], 0);
      }
      if (cost + spot.dislike < found.cost + found.dislike) found = { ...spot, cost, covers };
    }
    return found;
  }
}
