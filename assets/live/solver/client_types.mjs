/** Clients merged by the sites that they have in range. A site is here an occupied vertex. */

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** @type {(first: number, second: number) => number} */
export const rising = (first, second) => first - second;

/**
 * Client c has the range `ranges[classOf[c]]`. Class 0 is that of the uncovered, and a class may be empty.
 * @param {Host} host
 * @param {number[]} vertices
 */
export function partition(host, vertices) {
  const classOf = new Int32Array(host.weights.length);
  const ranges = /** @type {number[][]} */ ([[]]);
  vertices.forEach((vertex, site) => {
    const split = new Map();
    for (const client of host.ranges[vertex]) {
      const old = classOf[client];
      if (!split.has(old)) split.set(old, ranges.push([site, ...ranges[old]]) - 1);
      classOf[client] = split.get(old);
    }
  });
  const classes = ranges.map((sites) => ({ sites, weight: 0 }));
  classOf.forEach((number, client) => (classes[number].weight += host.weights[client]));
  return { classOf, classes, types: classes.filter(({ sites, weight }) => sites.length && weight) };
}

/**
 * Add up the weights of types with the same range. Uncovered and weightless ones drop out.
 * @param {ClientType[]} types
 */
export function merge(types) {
  /** @type {Map<string, ClientType>} */
  const merged = new Map();
  for (const { sites, weight } of types) {
    const key = sites.join();
    const known = merged.get(key);
    if (known) known.weight += weight;
    else merged.set(key, { sites, weight });
  }
  return [...merged.values()].filter(({ sites, weight }) => sites.length && weight);
}

/**
 * Split the types into parts that have no site in common.
 * @param {ClientType[]} types
 */
export function components(types) {
  /** @type {number[]} */
  const parent = [];
  /** @type {(site: number) => number} */
  const root = (site) => ((parent[site] ??= site) === site ? site : (parent[site] = root(parent[site])));
  for (const { sites } of types) for (const site of sites) parent[root(site)] = root(sites[0]);
  /** @type {Part[]} */
  const parts = [];
  parent.forEach((_, site) => (parts[root(site)] ??= { sites: [], types: [] }).sites.push(site));
  for (const type of types) parts[root(type.sites[0])].types.push(type);
  return Object.values(parts);
}
