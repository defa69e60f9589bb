/** Maximum flow from client types to sites. It takes the paths that Python takes, and so ends with the same flow. */

/** @typedef {[source: number, mover: ClientType, target: number]} Hop */

/**
 * `overfull` is the source side of the smallest minimum cut: the sites that weight left over can reach.
 * @param {Part} part
 * @param {bigint} factor Each type supplies its weight times this.
 * @param {(site: number) => bigint} capacity
 */
export function maximumFlow({ sites, types }, factor, capacity) {
  const [room, received] = /** @type {[bigint[], Map<ClientType, bigint>[]]} */ ([[], []]);
  for (const site of sites) [room[site], received[site]] = [capacity(site), new Map()];
  let overfull = /** @type {Set<number>} */ (new Set());
  /** @param {number[]} some */
  const roomy = (some) => some.find((site) => room[site]);

  /** @type {(site: number, type: ClientType, amount: bigint) => unknown} */
  function send(site, type, amount) {
    const total = (received[site].get(type) ?? 0n) + amount;
    return total ? received[site].set(type, total) : received[site].delete(type);
  }

  /**
   * Search breadth first for hops that make room for a type, and give them last first.
   * @param {ClientType} type
   * @returns {Hop[]}
   */
  function detour(type) {
    const queue = [{ fresh: type.sites.filter((site) => !overfull.has(site)), mover: type, source: -1, before: -1 }];
    if (!queue[0].fresh.length) return [];
    const seen = new Set([...overfull, ...type.sites]);
    for (const [entry, { fresh: reached }] of queue.entries()) {
      for (const source of reached) {
        for (const mover of received[source].keys()) {
          const fresh = mover.sites.filter((site) => !seen.has(site));
          const goal = roomy(fresh);
          if (goal !== undefined) {
            const hops = /** @type {Hop[]} */ ([[source, mover, goal]]);
            for (let back = entry; back; back = queue[back].before)
              hops.push([queue[back].source, queue[back].mover, hops[hops.length - 1][0]]);
            return hops;
          }
          for (const site of fresh) seen.add(site);
          if (fresh.length) queue.push({ fresh, mover, source, before: entry });
        }
      }
    }
    overfull = seen;
    return [];
  }

  for (const type of types.toSorted((first, second) => first.sites.length - second.sites.length)) {
    for (let left = BigInt(type.weight) * factor; left;) {
      const direct = roomy(type.sites);
      const hops = direct === undefined ? detour(type) : [];
      if (direct === undefined && !hops.length) break;
      const first = direct ?? hops[hops.length - 1][0];
      const last = direct ?? hops[0][2];
      let amount = room[last] < left ? room[last] : left;
      for (const [source, mover] of hops) {
        const held = received[source].get(mover) ?? 0n;
        if (held < amount) amount = held;
      }
      for (const [source, mover, target] of hops) {
        send(target, mover, amount);
        send(source, mover, -amount);
      }
      send(first, type, amount);
      left -= amount;
      room[last] -= amount;
    }
  }
  return { received, overfull };
}
