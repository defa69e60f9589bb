/** The loads under `balance`, by fewer than 2k maximum flows. */

import { components, merge, sum } from "./client_types.mjs";
import { maximumFlow } from "./flow.mjs";
import { fraction } from "./fraction.mjs";

/**
 * Cap every facility of a connected part at the part's mean load. If all weight fits, the mean is the load of all. If
 * not, the minimum cut parts the sites above the mean from the rest, and each side is a smaller game of its own.
 * @param {ClientType[]} types
 * @param {number[]} counts The facilities on each site.
 * @param {number} [wanted] A part without this site is not solved. It comes back as one block, at its mean load.
 */
export function settle(types, counts, wanted) {
  const blocks = /** @type {Block[]} */ ([]);
  const pending = components(types);
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { sites, types } = part;
    const weight = sum(types.map((type) => type.weight));
    const count = sum(sites.map((site) => counts[site]));
    const isOpen = types.length > 1 && (wanted === undefined || sites.includes(wanted));
    const above = isOpen && maximumFlow(part, BigInt(count), (site) => BigInt(weight) * BigInt(counts[site])).overfull;
    if (!above || !above.size) {
      blocks.push({ sites, weight, count, load: fraction(weight, count) });
      continue;
    }
    const lower = types.map(({ sites, weight }) => ({ sites: sites.filter((site) => !above.has(site)), weight }));
    pending.push(...components(merge(lower)), ...components(types.filter((_, place) => !lower[place].sites.length)));
  }
  return blocks;
}
