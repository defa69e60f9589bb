/**
 * A maximum flow from client types to occupied vertices, by shortest augmenting paths. It takes them in the order of
 * `flgviz/game/rules/balance/flow.py`, and so ends with the same flow.
 */

/**
 * An arc of the residual graph, along which weight of the type `mover` can move.
 * @typedef {{tail: number, mover: ClientType, head: number}} Hop
 */

/**
 * `received` says how much each type sends to each occupied vertex. `overfull` is the source side of the smallest
 * minimum cut: the vertices to which weight that is left over has a path.
 * @param {Component} component
 * @param {bigint} factor Each type supplies its weight times this.
 * @param {(occupied: number) => bigint} capacity
 */
export function maximumFlow({ members, types }, factor, capacity) {
  const spare = /** @type {bigint[]} */ ([]);
  const received = /** @type {Map<ClientType, bigint>[]} */ ([]);
  for (const occupied of members) {
    spare[occupied] = capacity(occupied);
    received[occupied] = new Map();
  }
  let overfull = /** @type {Set<number>} */ (new Set());

  /** @param {number[]} vertices */
  const firstUnsaturated = (vertices) => vertices.find((occupied) => spare[occupied] > 0n);

  /** @type {(occupied: number, type: ClientType, amount: bigint) => void} */
  function send(occupied, type, amount) {
    const total = (received[occupied].get(type) ?? 0n) + amount;
    if (total) received[occupied].set(type, total);
    else received[occupied].delete(type);
  }

  /**
   * Searches breadth first from a type's range for spare capacity. Gives the hops from the last to the first, or none.
   * @param {ClientType} type
   * @returns {Hop[]}
   */
  function augmentingPath(type) {
    const starts = type.members.filter((occupied) => !overfull.has(occupied));
    if (!starts.length) return [];
    const visited = new Set([...overfull, ...type.members]);
    // An entry has newly visited vertices, the type that leads to them, the vertex that holds it, and that one's entry.
    const queue = [{ vertices: starts, mover: type, tail: -1, parent: -1 }];
    for (const [entry, { vertices }] of queue.entries()) {
      for (const tail of vertices) {
        for (const mover of received[tail].keys()) {
          const heads = mover.members.filter((occupied) => !visited.has(occupied));
          const goal = firstUnsaturated(heads);
          if (goal !== undefined) {
            const path = [{ tail, mover, head: goal }];
            for (let back = entry; back > 0; back = queue[back].parent)
              path.push({ tail: queue[back].tail, mover: queue[back].mover, head: path[path.length - 1].tail });
            return path;
          }
          for (const head of heads) visited.add(head);
          if (heads.length) queue.push({ vertices: heads, mover, tail, parent: entry });
        }
      }
    }
    // No path leads out of these vertices, and none ever will, so later searches skip them.
    overfull = visited;
    return [];
  }

  // Types with few vertices go first, so that most weight finds spare capacity in its own range.
  for (const type of types.toSorted((first, second) => first.members.length - second.members.length)) {
    let remaining = BigInt(type.weight) * factor;
    while (remaining) {
      const direct = firstUnsaturated(type.members);
      const path = direct === undefined ? augmentingPath(type) : [];
      if (direct === undefined && !path.length) break;
      // The weight enters at `first`. It, or the weight that it displaces, uses up spare capacity at `last`.
      const first = direct ?? path[path.length - 1].tail;
      const last = direct ?? path[0].head;
      let amount = spare[last] < remaining ? spare[last] : remaining;
      for (const { tail, mover } of path) {
        const movable = received[tail].get(mover) ?? 0n;
        if (movable < amount) amount = movable;
      }
      for (const { tail, mover, head } of path) {
        send(head, mover, amount);
        send(tail, mover, -amount);
      }
      send(first, type, amount);
      remaining -= amount;
      spare[last] -= amount;
    }
  }
  return { received, overfull };
}
