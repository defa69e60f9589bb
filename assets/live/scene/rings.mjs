/** Rings, which are closed outlines: joining them from their edges, and measuring them. */

/**
 * Follow directed edges until each walk is back at its start. As many edges must enter each corner as leave it.
 * @param {Map<number, number[]>} next For each corner, those that an edge leads to. It is used up.
 * @param {(corner: number) => Point} pointOf
 */
export function ringsOf(next, pointOf) {
  const rings = [];
  for (const [start, ends] of next) {
    while (ends.length) {
      const ring = [];
      let corner = ends.pop();
      while (corner !== undefined) {
        ring.push(pointOf(corner));
        if (corner === start) break;
        corner = next.get(corner)?.pop();
      }
      rings.push(ring);
    }
  }
  return rings;
}

/** Add a directed edge for `ringsOf`. @type {(next: Map<number, number[]>, from: number, to: number) => void} */
export function link(next, from, to) {
  const ends = next.get(from);
  if (ends) ends.push(to);
  else next.set(from, [to]);
}

/**
 * Twice the area, by the shoelace formula. It is negative for a hole, which runs the other way.
 * @param {Point[]} ring
 */
export function areaOf(ring) {
  let area = 0;
  for (let place = 0; place < ring.length; place++) {
    const [x, y] = ring[place];
    const [nextX, nextY] = ring[(place + 1) % ring.length];
    area = area + x * nextY - y * nextX;
  }
  return area;
}

/**
 * Whether a point lies in a ring: a ray from it to the right then crosses an odd number of edges.
 * @type {(ring: Point[], point: Point) => boolean}
 */
export function encloses(ring, [x, y]) {
  let isInside = false;
  for (let place = 0; place < ring.length; place++) {
    const [x1, y1] = ring[place];
    const [x2, y2] = ring[(place + 1) % ring.length];
    const spansRay = y1 > y !== y2 > y;
    if (spansRay && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1)) isInside = !isInside;
  }
  return isInside;
}
