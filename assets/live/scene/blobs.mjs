/**
 * The regions of a diagram: soft shapes, or blobs, that each hold a group's members and nothing else.
 *
 * The steps are those of flgviz/scene/picture/blobs.py, on the distance fields of fields.mjs in place of polygons.
 * A blob is the padded convex hull of its members if no stranger lies in that hull. Otherwise the members are joined
 * by a spanning tree, and the strangers are cut out.
 */

import { directions } from "./collisions.mjs";
import { boxOf, gridOver, polygon, roundedBox } from "./fields.mjs";
import { areaOf, encloses } from "./rings.mjs";

/** How far a blob extends beyond its members. */
const PADDING = 10;
/** The least distance between two blobs. */
const GAP = 5;
/** Half the width of the band that joins two members, before it is padded. */
const LINK_RADIUS = 5;
const CLOSING_RADIUS = 30;
const HULL_CORNER_RADIUS = 26;
/** A link that passes an obstacle, or is very long, counts as this many times its length. */
const BLOCKED_LINK_FACTOR = 10;
/** A triangle between members is filled only if all its sides are shorter than this. */
const LONGEST_SIDE = 240;
/** The space around the members that the grid covers. It must exceed the padding plus the closing radius. */
const GRID_MARGIN = 70;

/** @typedef {import("./fields.mjs").Solid} Solid */
/** @typedef {ReturnType<typeof gridOver>} Grid */
/**
 * What one blob must hold, and what it must avoid.
 * @typedef {object} Contents
 * @property {Solid[]} own
 * @property {Solid[]} strangers
 * @property {Solid[]} notches Other groups' tokens that stand on a member. They only take a notch out of the blob.
 * @property {Point[]} centres The middle of each member. Links run between these.
 */

/**
 * The rings of each group's blob. Smaller groups are drawn first, and later ones give way to them.
 * @param {import("./marks.mjs").SceneInProgress} scene
 * @param {Group[]} groups
 * @param {Token[]} tokens
 */
export function blobsOf(scene, groups, tokens) {
  const { points } = scene.game.geometry;
  const vertices = points.map((_, vertex) => solidsOfVertex(scene, vertex));
  const squares = tokens.map((token) => roundedBox(token, token.size - 2, token.size - 2));

  /** @type {(group: Group) => Contents} */
  function contentsOf({ clients, facilities }) {
    const foreign = tokens.filter(({ facility }) => !facilities.includes(facility));
    const onMembers = foreign.filter(({ vertex }) => clients.includes(vertex));
    const elsewhere = foreign.filter(({ vertex }) => !clients.includes(vertex));
    const otherVertices = vertices.filter((_, vertex) => !clients.includes(vertex));
    const tokenCentres = facilities.map((facility) => /** @type {Point} */ ([tokens[facility].x, tokens[facility].y]));
    return {
      own: [...clients.flatMap((client) => vertices[client]), ...facilities.map((facility) => squares[facility])],
      strangers: [...otherVertices.flat(), ...elsewhere.map(({ facility }) => squares[facility])],
      notches: onMembers.map(({ facility }) => squares[facility]),
      centres: [...clients.map((client) => points[client]), ...tokenCentres],
    };
  }

  const blobs = groups.map(() => /** @type {Point[][]} */ ([]));
  const smallestFirst = [...groups.keys()].sort((a, b) => groups[a].clients.length - groups[b].clients.length);
  for (const number of smallestFirst) {
    const taken = blobs.flat(2).map(([x, y]) => roundedBox({ x, y }, 0, 0));
    blobs[number] = blobAround(contentsOf(groups[number]), taken);
  }
  return blobs;
}

/**
 * The disc or square of a vertex, and its label.
 * @param {import("./marks.mjs").SceneInProgress} scene
 * @param {number} vertex
 */
function solidsOfVertex({ game: { geometry }, radii, labels }, vertex) {
  const [x, y] = geometry.points[vertex];
  const radius = radii[vertex];
  const names = labels.filter(({ kind, follows }) => kind === "vertex" && follows[0] === vertex);
  return [
    roundedBox({ x, y }, 2 * radius, 2 * radius, geometry.isSite?.[vertex] ? 0 : radius),
    ...names.map((label) => roundedBox(label, label.width - 4, label.height - 6)),
  ];
}

/**
 * The rings of one blob. On distance fields, a minimum is a union, and a maximum with a negated field is a cut.
 * @param {Contents} contents
 * @param {Solid[]} taken Points along the outlines of the earlier blobs.
 */
function blobAround({ own, strangers, notches, centres }, taken) {
  const corners = own.flatMap(outermost);
  const [left, top, right, bottom] = boxOf(corners);
  const grid = gridOver([left - GRID_MARGIN, top - GRID_MARGIN, right + GRID_MARGIN, bottom + GRID_MARGIN]);
  const toStrangers = grid.fieldOf(strangers, 30);
  const toTaken = grid.fieldOf(taken, 30);
  const toNotches = grid.fieldOf(notches, 30);
  const toOwn = grid.fieldOf(own, 20);
  const toHull = grid.fieldOf([polygon(hullOf(corners))], 20);

  const isHullFree = toHull.every((distance, at) => distance > 4 || (toStrangers[at] > 0 && toTaken[at] > 4));
  const body = isHullFree
    ? paddedHull(grid, toHull)
    : paddedUnion(grid, [...own, ...linksOf(centres, [...strangers, ...taken])]);
  const cut = body.map((distance, at) =>
    Math.max(distance, PADDING + GAP - toStrangers[at], GAP - toTaken[at], 4 - toNotches[at]),
  );
  // The cut leaves sharp corners, which opening rounds off.
  const opened = grid.grown(cut, -4, 4);
  // It also takes members that stand close to a stranger, so they are put back with a thin margin.
  const whole = opened.map((distance, at) =>
    Math.min(distance, Math.max(toOwn[at] - 4, 2 - toStrangers[at], 1 - toNotches[at])),
  );
  // Holes stay, and so do the pieces that hold a member.
  return grid.outline(whole).filter((ring) => areaOf(ring) < 0 || centres.some((centre) => encloses(ring, centre)));
}

/**
 * The padded hull, with wide curves in place of its corners.
 * @type {(grid: Grid, toHull: Float32Array) => Float32Array}
 */
function paddedHull({ fieldOf, outline, grown }, toHull) {
  const rounded = outline(grown(toHull, PADDING + 3 - HULL_CORNER_RADIUS, HULL_CORNER_RADIUS));
  // Rounding can cut a sharp corner off altogether, so a thin margin around the hull is put back.
  const corners = hullOf([...rounded, ...outline(toHull, 6)].flat());
  const everySecond = corners.filter((_, place) => place % 2);
  return fieldOf([polygon(everySecond)], 20);
}

/** The padded union, with its narrow gaps closed. @type {(grid: Grid, solids: Solid[]) => Float32Array} */
function paddedUnion({ fieldOf, grown }, solids) {
  return grown(fieldOf(solids, 55), PADDING + CLOSING_RADIUS, -CLOSING_RADIUS);
}

/** Points on the outline of a disc, or the corners of a box. @type {(solid: Solid) => Point[]} */
function outermost({ box: [left, top, right, bottom], distance }) {
  const isDisc = distance(left, top) > 1;
  if (isDisc) {
    const radius = (right - left) / 2;
    return directions(16).map(([x, y]) => [left + radius * (1 + x), top + radius * (1 + y)]);
  }
  return [
    [left, top],
    [left, bottom],
    [right, top],
    [right, bottom],
  ];
}

/** The convex hull, by Andrew's monotone chain. @param {Point[]} points */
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
 * Shapes that join the centres: a minimum spanning tree, and the small triangles that are clear of obstacles.
 * @param {Point[]} centres
 * @param {Solid[]} obstacles
 */
function linksOf(centres, obstacles) {
  // For speed, an obstacle counts as a disc as high as its box, and is tested only if it is near.
  const discs = obstacles.map(({ box: [left, top, right, bottom] }) => ({
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    radius: (bottom - top) / 2,
  }));
  /** @param {Solid} solid */
  const isFree = ({ box: [left, top, right, bottom], distance }) =>
    !discs.some(
      ({ x, y, radius }) =>
        Math.max(left - x, x - right, top - y, y - bottom) < 45 && distance(x, y) < radius + PADDING,
    );
  const lengths = centres.map((from, first) =>
    centres.slice(0, first).map((to) => {
      const length = Math.hypot(from[0] - to[0], from[1] - to[1]);
      const isBlocked = length > 2 * LONGEST_SIDE || !isFree(polygon([from, to], LINK_RADIUS));
      return isBlocked ? BLOCKED_LINK_FACTOR * length : length;
    }),
  );
  /** @param {number[]} members */
  const centresOf = (members) => members.map((member) => centres[member]);
  const tree = spanningTree(lengths).map((ends) => polygon(centresOf(ends), LINK_RADIUS));
  const triangles = smallTriangles(lengths).map((corners) => polygon(centresOf(corners)));
  return [...tree, ...triangles.filter(isFree)];
}

/**
 * The edges of a minimum spanning tree, by Prim's algorithm in O(n²).
 * @param {number[][]} lengths For each member, its distances to the earlier ones.
 */
function spanningTree(lengths) {
  /** @type {(first: number, second: number) => number} */
  const between = (first, second) => lengths[first][second] ?? lengths[second][first];
  const edges = [];
  /** For each member outside the tree, the nearest one inside. */
  const nearest = new Map([...lengths.keys()].slice(1).map((member) => [member, 0]));
  while (nearest.size) {
    const [outer, inner] = [...nearest].reduce((best, pair) => (between(...pair) < between(...best) ? pair : best));
    edges.push([outer, inner]);
    nearest.delete(outer);
    for (const [other, known] of nearest) if (between(other, outer) < between(other, known)) nearest.set(other, outer);
  }
  return edges;
}

/**
 * Triples of members that are all close to each other. Each member tries only eight others, to bound their number.
 * @param {number[][]} lengths For each member, its distances to the earlier ones.
 */
function smallTriangles(lengths) {
  const triangles = [];
  for (const [first, row] of lengths.entries()) {
    const close = [...row.keys()].filter((other) => row[other] < LONGEST_SIDE).slice(0, 8);
    for (const second of close)
      for (const third of close)
        if (third < second && lengths[second][third] < LONGEST_SIDE) triangles.push([first, second, third]);
  }
  return triangles;
}
