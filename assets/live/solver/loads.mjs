/** The blocks under `balance`, and with them the loads, by fewer than 2k maximum flows. */

import { components, merge, sum } from "./client_types.mjs";
import { maximumFlow } from "./flow.mjs";
import { fraction } from "./fraction.mjs";

/**
 * Caps every facility of a connected component at the component's mean load. If all weight fits, the mean is everyone's
 * load. If not, the minimum cut separates the occupied vertices above the mean from the rest. A client with both sides
 * in range shops on the lower one, so each side is a smaller game of its own.
 * @param {ClientType[]} types
 * @param {number[]} counts The number of facilities on each occupied vertex.
 * @param {number} [wanted] A component without this vertex is not solved. It comes back as one block, at its mean load.
 */
export function settle(types, counts, wanted) {
  const blocks = /** @type {Block[]} */ ([]);
  const pending = components(types);
  for (let component = pending.pop(); component; component = pending.pop()) {
    const { members, types } = component;
    const weight = sum(types.map((type) => type.weight));
    const count = sum(members.map((occupied) => counts[occupied]));
    const needsFlow = types.length > 1 && (wanted === undefined || members.includes(wanted));
    // Amounts are multiplied by the number of facilities, so that the mean load is an integer.
    const capacity = (/** @type {number} */ occupied) => BigInt(weight) * BigInt(counts[occupied]);
    const upper = needsFlow ? maximumFlow(component, BigInt(count), capacity).overfull : new Set();
    if (upper.size) pending.push(...sidesOf(types, upper));
    else blocks.push({ members, weight, count, load: fraction(weight, count) });
  }
  return blocks;
}

/**
 * The components on the two sides of a cut. Only types with no choice stay on the upper side.
 * @param {ClientType[]} types
 * @param {Set<number>} upper
 */
function sidesOf(types, upper) {
  const lowerTypes = [];
  const upperTypes = [];
  for (const type of types) {
    const members = type.members.filter((occupied) => !upper.has(occupied));
    if (members.length) lowerTypes.push({ members, weight: type.weight });
    else upperTypes.push(type);
  }
  return [...components(merge(lowerTypes)), ...components(upperTypes)];
}
