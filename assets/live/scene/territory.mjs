/** The land of some vertices on a map: their territories, less the borders between them. */

import { link, ringsOf } from "./rings.mjs";

/** For each vertex, its edges in a row: the two corners, and the vertex on the other side or −1. @type {WeakMap<object, number[][]>} */
const known = new WeakMap();

/** @param {NonNullable<StaticLayout["map"]>} map */
function bordersOf({ territories, corners: { length } }) {
  const edges = territories.map((rings) =>
    rings.flatMap((ring) => ring.flatMap((from, place) => [from, ring[(place + 1) % ring.length], -1])),
  );
  const owners = new Map();
  edges.forEach((row, vertex) => {
    for (let at = 0; at < row.length; at += 3) owners.set(row[at] * length + row[at + 1], vertex);
  });
  for (const row of edges)
    for (let at = 0; at < row.length; at += 3) row[at + 2] = owners.get(row[at + 1] * length + row[at]) ?? -1;
  return edges;
}

/**
 * @param {NonNullable<StaticLayout["map"]>} map
 * @param {number[]} vertices
 */
export function landOf(map, vertices) {
  const borders = known.get(map) ?? bordersOf(map);
  const inside = new Set(vertices);
  const next = new Map();
  known.set(map, borders);
  for (const row of vertices.map((vertex) => borders[vertex]))
    for (let at = 0; at < row.length; at += 3) if (!inside.has(row[at + 2])) link(next, row[at], row[at + 1]);
  return ringsOf(next, (corner) => [map.corners[corner][0] / 10, map.corners[corner][1] / 10]);
}
