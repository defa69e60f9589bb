/**
 * The land of some vertices on a map. Python has cut each vertex's territory into rings of numbered corners, which
 * neighbours share. So the outline of a union is made of the edges that have no member on their other side.
 */

import { link, ringsOf } from "./rings.mjs";

/** @typedef {NonNullable<StaticLayout["map"]>} MapLayout */
/**
 * An edge of a territory, with the vertex on its other side, if any.
 * @typedef {{from: number, to: number, neighbour: number}} Border
 */

const NOBODY = -1;
/** The corners are stored as whole tenths of the drawing's units. */
const STEPS_PER_UNIT = 10;

/** @type {WeakMap<MapLayout, Border[][]>} */
const knownBorders = new WeakMap();

/** The borders of each vertex. Its neighbour has the same edge the other way round. @param {MapLayout} map */
function findBorders({ territories, corners }) {
  const borders = territories.map((rings) =>
    rings.flatMap((ring) =>
      ring.map((from, place) => ({ from, to: ring[(place + 1) % ring.length], neighbour: NOBODY })),
    ),
  );
  /** @type {(from: number, to: number) => number} */
  const keyOf = (from, to) => from * corners.length + to;
  const owners = new Map();
  borders.forEach((own, vertex) => {
    for (const { from, to } of own) owners.set(keyOf(from, to), vertex);
  });
  for (const own of borders)
    for (const border of own) border.neighbour = owners.get(keyOf(border.to, border.from)) ?? NOBODY;
  return borders;
}

/**
 * The rings around the land of these vertices.
 * @param {MapLayout} map
 * @param {number[]} vertices
 */
export function landOf(map, vertices) {
  const borders = knownBorders.get(map) ?? findBorders(map);
  knownBorders.set(map, borders);
  const members = new Set(vertices);
  const next = new Map();
  for (const vertex of vertices)
    for (const { from, to, neighbour } of borders[vertex]) if (!members.has(neighbour)) link(next, from, to);
  return ringsOf(next, (corner) => [map.corners[corner][0] / STEPS_PER_UNIT, map.corners[corner][1] / STEPS_PER_UNIT]);
}
