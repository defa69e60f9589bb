/** Closed outlines, from their pieces. */

/**
 * @param {Map<number, number[]>} next For each corner, those that an edge leads to. It is used up.
 * @param {(corner: number) => Point} pointOf
 */
export function ringsOf(next, pointOf) {
  const rings = [];
  for (const [start, ends] of next) {
    while (ends.length) {
      const ring = [];
      for (let at = ends.pop(); at !== undefined; at = at === start ? undefined : next.get(at)?.pop())
        ring.push(pointOf(at));
      rings.push(ring);
    }
  }
  return rings;
}

/** @type {(next: Map<number, number[]>, from: number, to: number) => unknown} */
export const link = (next, from, to) => next.get(from)?.push(to) ?? next.set(from, [to]);

/** Twice the area, with the sign of its direction. @param {Point[]} ring */
export const areaOf = (ring) =>
  ring.reduce(
    (area, [x, y], place) => area + x * ring[(place + 1) % ring.length][1] - y * ring[(place + 1) % ring.length][0],
    0,
  );

/** @type {(ring: Point[], point: Point) => boolean} */
export const encloses = (ring, [x, y]) =>
  ring.reduce((inside, [x1, y1], place) => {
    const [x2, y2] = ring[(place + 1) % ring.length];
    return inside !== (y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1));
  }, false);
