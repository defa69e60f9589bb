/** Regions of a diagram: soft shapes that hold their members and nothing else, each with a caption beside it. */

import { SOLID, directions, touching } from "./collisions.mjs";
import { boxOf, gridOver, polygon, slab } from "./fields.mjs";
import { put } from "./labels.mjs";
import { areaOf, encloses } from "./rings.mjs";

const PADDING = 10;
const GAP = 5;
const ROUNDING = 30;
const LONGEST_SIDE = 240;

/** @typedef {import("./fields.mjs").Solid} Solid */

/**
 * The rings of each group: a hull where that is free, else discs and links, with all strangers cut out.
 * @param {import("./marks.mjs").Sight} sight
 * @param {Group[]} groups
 * @param {Token[]} tokens
 */
export function blobsOf({ game: { geometry }, radii, labels }, groups, tokens) {
  const parts = geometry.points.map(([x, y], vertex) => [
    slab({ x, y }, 2 * radii[vertex], 2 * radii[vertex], geometry.isSite?.[vertex] ? 0 : radii[vertex]),
    ...labels
      .filter(({ kind, follows }) => kind === "vertex" && follows[0] === vertex)
      .map((label) => slab(label, label.width - 4, label.height - 6)),
  ]);
  const squares = tokens.map((token) => slab(token, token.size - 2, token.size - 2));
  const blobs = groups.map(() => /** @type {Point[][]} */ ([]));
  for (const number of [...groups.keys()].sort((a, b) => groups[a].clients.length - groups[b].clients.length)) {
    const { clients, facilities } = groups[number];
    const own = [...clients.flatMap((client) => parts[client]), ...facilities.map((facility) => squares[facility])];
    /** @param {boolean} onMember Such a token only takes a notch out of the region. */
    const foreign = (onMember) =>
      squares.filter((_, f) => !facilities.includes(f) && clients.includes(tokens[f].vertex) === onMember);
    const strangers = [...parts.filter((_, vertex) => !clients.includes(vertex)).flat(), ...foreign(false)];
    const taken = blobs.flat(2).map(([x, y]) => slab({ x, y }, 0, 0));
    /** @type {Point[]} */
    const centres = [
      ...clients.map((client) => geometry.points[client]),
      ...facilities.map((f) => /** @type {Point} */ ([tokens[f].x, tokens[f].y])),
    ];
    const corners = own.flatMap(outermost);
    const { fieldOf, outline, grown } = gridOver(boxOf(corners).map((side, place) => side + (place < 2 ? -70 : 70)));
    const [others, earlier, notches] = [strangers, taken, foreign(true)].map((solids) => fieldOf(solids, 30));
    const hull = fieldOf([polygon(hullOf(corners))], 20);
    const isFree = hull.every((distance, at) => distance > 4 || Math.min(others[at], earlier[at] - 4) > 0);
    /** With wide curves in place of the corners. */
    const rounded = () => hullOf([...outline(grown(hull, PADDING - 23, 26)), ...outline(hull, 6)].flat());
    let body = isFree
      ? fieldOf([polygon(rounded().filter((_, place) => place % 2))], 20)
      : grown(fieldOf([...own, ...linksOf(centres, [...strangers, ...taken])], 55), PADDING + ROUNDING, -ROUNDING);
    body = body.map((distance, at) =>
      Math.max(distance, PADDING + GAP - others[at], GAP - earlier[at], 4 - notches[at]),
    );
    const core = fieldOf(own, 20);
    body = grown(body, -4, 4).map((distance, at) =>
      Math.min(distance, Math.max(core[at] - 4, 2 - others[at], 1 - notches[at])),
    );
    blobs[number] = outline(body).filter(
      (ring) => areaOf(ring) < 0 || centres.some((centre) => encloses(ring, centre)),
    );
  }
  return blobs;
}

/** Points on the outline of a disc, or the corners of a box. @type {(solid: Solid) => Point[]} */
function outermost({ box: [left, top, right, bottom], distance }) {
  const radius = (right - left) / 2;
  if (distance(left, top) > 1) return directions(16).map(([x, y]) => [left + radius * (1 + x), top + radius * (1 + y)]);
  return [left, right].flatMap(
    (x) =>
      /** @type {Point[]} */ ([
        [x, top],
        [x, bottom],
      ]),
  );
}

/** @param {Point[]} points */
function hullOf(points) {
  const sorted = points.toSorted((first, second) => first[0] - second[0] || first[1] - second[1]);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain = /** @type {Point[]} */ ([]);
    for (const point of half) {
      while (chain.length > 1 && areaOf([...chain.slice(-2), point]) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(1);
  });
}

/**
 * A spanning tree that goes round obstacles where it can, and the small triangles between members that are free.
 * @param {Point[]} centres
 * @param {Solid[]} obstacles
 */
function linksOf(centres, obstacles) {
  const spots = obstacles.map(({ box }) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2, (box[3] - box[1]) / 2]);
  /** @param {Solid} solid */
  const isFree = ({ box, distance }) =>
    !spots.some(
      ([x, y, radius]) =>
        Math.max(box[0] - x, x - box[2], box[1] - y, y - box[3]) < 45 && distance(x, y) < radius + PADDING,
    );
  const lengths = centres.map((from, first) =>
    centres.slice(0, first).map((to) => {
      const length = Math.hypot(from[0] - to[0], from[1] - to[1]);
      return length > 2 * LONGEST_SIDE || !isFree(polygon([from, to], GAP)) ? 10 * length : length;
    }),
  );
  /** @type {(first: number, second: number) => number} */
  const between = (first, second) => lengths[first][second] ?? lengths[second][first];
  const links = /** @type {Solid[]} */ ([]);
  const nearest = new Map([...centres.keys()].slice(1).map((each) => [each, 0]));
  while (nearest.size) {
    const [outer, inner] = [...nearest].reduce((best, pair) => (between(...pair) < between(...best) ? pair : best));
    links.push(polygon([centres[outer], centres[inner]], GAP));
    nearest.delete(outer);
    for (const [other, known] of nearest) if (between(other, outer) < between(other, known)) nearest.set(other, outer);
  }
  lengths.forEach((row, first) => {
    const close = [...row.keys()].filter((other) => row[other] < LONGEST_SIDE).slice(0, 8);
    for (const second of close)
      for (const third of close.filter((other) => lengths[second][other] < LONGEST_SIDE))
        links.push(...[polygon([centres[first], centres[second], centres[third]])].filter(isFree));
  });
  return links;
}

/**
 * Beside each region, above it if possible, and on no region. A caption with no free spot is left out.
 * @param {import("./marks.mjs").Sight} sight
 * @param {Label[]} captions
 * @param {Point[][][]} blobs
 */
export function addCaptions(sight, captions, blobs) {
  const outlines = blobs.map((rings) => rings.map((ring) => ring.filter((_, place) => place % 3 === 0)));
  for (const point of outlines.flat(2)) sight.collisions.addDisc(point, 0, 4);
  captions.forEach((label, number) => {
    const ring = outlines[number].toSorted((first, second) => areaOf(second) - areaOf(first))[0];
    if (!ring) return;
    const [left, top, right] = boxOf(ring);
    const anchors = ring.filter((_, place) => place % Math.ceil(ring.length / 24) === 0);
    const spots = anchors.flatMap((anchor) =>
      [5, 26, 60].flatMap((distance) =>
        directions(12).map((heading) => {
          const { x, y } = touching(anchor, heading, distance, label);
          return {
            x,
            y,
            dislike: (distance * 0.5 + Math.abs(x - (left + right) / 2) * 0.05 + Math.abs(y - top) * 0.02) / 20,
          };
        }),
      ),
    );
    const rings = outlines.flat().map((each) => ({ each, box: boxOf(each) }));
    const clear = spots.filter(
      ({ x, y }) =>
        !rings.some(({ each, box }) => box[0] < x && x < box[2] && box[1] < y && y < box[3] && encloses(each, [x, y])),
    );
    const spot = sight.collisions.best(clear.length ? clear : spots, label);
    /** @param {Point} point */
    const away = ([x, y]) => Math.hypot(x - spot.x, y - spot.y);
    const leader = ring.reduce((best, point) => (away(point) < away(best) ? point : best));
    if (spot.cost <= SOLID * label.size) put(sight, label, { ...spot, leader });
  });
}
