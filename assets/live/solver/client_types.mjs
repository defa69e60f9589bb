/** Clients merged by the occupied vertices that they have in range, as in `flgviz/game/client_types.py`. */

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Sorts numbers from the lowest up. @type {(first: number, second: number) => number} */
export const rising = (first, second) => first - second;

/**
 * Sorts the clients into classes by which of the occupied `vertices` are in range. Client c is in `classes[classOf[c]]`.
 * Class 0 is that of the uncovered, and a class may be empty. `types` are the covered classes that have weight.
 * @param {Host} host
 * @param {number[]} vertices
 */
export function partition(host, vertices) {
  const classOf = new Int32Array(host.weights.length);
  const classes = /** @type {ClientType[]} */ ([{ members: [], weight: 0 }]);
  // Partition refinement: each occupied vertex moves its clients out of their classes into new ones.
  vertices.forEach((vertex, occupied) => {
    const newClass = new Map();
    for (const client of host.ranges[vertex]) {
      const old = classOf[client];
      if (!newClass.has(old)) {
        newClass.set(old, classes.length);
        classes.push({ members: [occupied, ...classes[old].members], weight: 0 });
      }
      classOf[client] = newClass.get(old);
    }
  });
  classOf.forEach((number, client) => (classes[number].weight += host.weights[client]));
  return { classOf, classes, types: classes.filter(({ members, weight }) => members.length && weight) };
}

/**
 * Adds up the weights of types with the same members. Uncovered and weightless ones drop out.
 * @param {ClientType[]} types
 */
export function merge(types) {
  /** @type {Map<string, ClientType>} */
  const merged = new Map();
  for (const { members, weight } of types) {
    const key = members.join();
    const known = merged.get(key);
    if (known) known.weight += weight;
    else merged.set(key, { members, weight });
  }
  return [...merged.values()].filter(({ members, weight }) => members.length && weight);
}

/**
 * Splits the types into connected components, by union-find with path compression.
 * @param {ClientType[]} types
 */
export function components(types) {
  /** @type {number[]} */
  const parent = [];
  /** @type {(member: number) => number} */
  function root(member) {
    parent[member] ??= member;
    if (parent[member] !== member) parent[member] = root(parent[member]);
    return parent[member];
  }
  for (const { members } of types) for (const member of members) parent[root(member)] = root(members[0]);
  /** Both arrays have holes, which `forEach` and `Object.values` skip. @type {Component[]} */
  const byRoot = [];
  parent.forEach((_, member) => {
    const component = (byRoot[root(member)] ??= { members: [], types: [] });
    component.members.push(member);
  });
  for (const type of types) byRoot[root(type.members[0])].types.push(type);
  return Object.values(byRoot);
}
