/**
 * Finding a free spot for a label or a token, by greedy placement, as flgviz/scene/picture/collisions.py does.
 *
 * The caller offers spots for the centre of a box, and says how much it dislikes each. A spot's cost says how deeply
 * the box would overlap the obstacles so far. The spot with the least cost plus dislike wins.
 */

/** The cost of each unit of overlap with something that must stay visible. */
export const SOLID = 10;
/** A heading with a component above 1 / 2.2, which is 27° off an axis, moves a box fully to that side. */
const CORNER_PULL = 2.2;

/** @typedef {{x: number, y: number, dislike: number}} Spot */
/** @typedef {{width: number, height: number}} Sides */
/**
 * A box grown by a margin, with a price for each unit of overlap. A disc is a box of no size.
 * @typedef {{x: number, y: number, halfWidth: number, halfHeight: number, margin: number, price: number}} Obstacle
 */

/** Evenly spaced unit vectors, clockwise from straight up. @type {(count: number) => Point[]} */
export const directions = (count) =>
  Array.from({ length: count }, (_, turn) => [
    Math.sin((2 * Math.PI * turn) / count),
    -Math.cos((2 * Math.PI * turn) / count),
  ]);

/**
 * The centre of a box whose nearest edge or corner is about `distance` from a point, in a heading.
 * @type {(point: Point, heading: Point, distance: number, box: Sides) => Position}
 */
export function touching([x, y], [across, down], distance, { width, height }) {
  /** @param {number} component */
  const pull = (component) => Math.max(-1, Math.min(component * CORNER_PULL, 1));
  return {
    x: x + across * distance + (pull(across) * width) / 2,
    y: y + down * distance + (pull(down) * height) / 2,
  };
}

/** The obstacles drawn so far. */
export class CollisionIndex {
  /**
   * @param {number} gap The distance that things should keep. It is part of every margin.
   * @param {number[] | null} bounds Whatever sticks out of this box costs as if it lay on something solid.
   * @param {Obstacle[]} obstacles
   */
  constructor(gap, bounds = null, obstacles = []) {
    this.gap = gap;
    this.bounds = bounds;
    this.obstacles = obstacles;
  }

  copy(bounds = this.bounds) {
    return new CollisionIndex(this.gap, bounds, [...this.obstacles]);
  }

  /**
   * With a price below SOLID, it may be covered where no spot is free.
   * @param {Point} centre
   * @param {number} radius
   */
  addDisc([x, y], radius, price = SOLID) {
    this.obstacles.push({ x, y, halfWidth: 0, halfHeight: 0, margin: radius + this.gap, price });
  }

  /** @param {Position & Sides} box */
  addBox({ x, y, width, height }) {
    this.obstacles.push({ x, y, halfWidth: width / 2, halfHeight: height / 2, margin: this.gap, price: SOLID });
  }

  /**
   * The spot of least cost plus dislike for a box. It `covers` if it lies on something solid, and not just near it.
   * @template {Spot} Own
   * @param {Own[]} spots
   * @param {Sides} box
   */
  best(spots, box) {
    const near = this.near(spots, box);
    let found = { ...spots[0], cost: Infinity, covers: true };
    for (const spot of spots.toSorted((first, second) => first.dislike - second.dislike)) {
      // No cost is negative, so no later spot can win.
      if (found.cost + found.dislike <= spot.dislike) break;
      const { cost, covers } = this.costAt(spot, box, near);
      if (cost + spot.dislike < found.cost + found.dislike) found = { ...spot, cost, covers };
    }
    return found;
  }

  /**
   * The obstacles that meet the bounding box of all candidates.
   * @param {Spot[]} spots
   * @param {Sides} box
   */
  near(spots, { width, height }) {
    const xs = spots.map(({ x }) => x);
    const ys = spots.map(({ y }) => y);
    const left = Math.min(...xs);
    const right = Math.max(...xs);
    const top = Math.min(...ys);
    const bottom = Math.max(...ys);
    return this.obstacles.filter(
      ({ x, y, halfWidth, halfHeight, margin }) =>
        Math.max(left - x, x - right) < halfWidth + margin + width / 2 &&
        Math.max(top - y, y - bottom) < halfHeight + margin + height / 2,
    );
  }

  /**
   * What a box costs at one spot.
   * @param {Position} spot
   * @param {Sides} box
   * @param {Obstacle[]} obstacles
   */
  costAt({ x, y }, { width, height }, obstacles) {
    let cost = 0;
    let covers = false;
    for (const obstacle of obstacles) {
      // The gaps to the obstacle without its margin. Both are negative where the two overlap.
      const across = Math.abs(x - obstacle.x) - obstacle.halfWidth - width / 2;
      const down = Math.abs(y - obstacle.y) - obstacle.halfHeight - height / 2;
      if (across > obstacle.margin || down > obstacle.margin) continue;
      const distance = Math.hypot(Math.max(across, 0), Math.max(down, 0));
      const depth = -Math.min(Math.max(across, down), 0);
      const overlap = obstacle.margin - distance + depth;
      if (overlap > 0) cost += overlap * obstacle.price;
      if (obstacle.price === SOLID && overlap > this.gap) covers = true;
    }
    if (this.bounds) {
      const [left, top, right, bottom] = this.bounds;
      cost += SOLID * Math.max(left - x + width / 2, x + width / 2 - right, 0);
      cost += SOLID * Math.max(top - y + height / 2, y + height / 2 - bottom, 0);
    }
    return { cost, covers };
  }
}
