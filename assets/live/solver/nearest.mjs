/** Clients who split equally among the closest facilities in range. */

import { Equilibrium } from "./equilibrium.mjs";
import { fraction } from "./fraction.mjs";
import { divided } from "./uniform.mjs";

/**
 * For each client, its least distance to a facility, and the facilities that are that close.
 * @param {Host} host
 * @param {number[]} placement
 */
function closest({ ranges, distances }, placement) {
  /** @type {({distance: number | bigint, facilities: number[]} | undefined)[]} */
  const found = Array(ranges.length);
  placement.forEach((vertex, facility) =>
    ranges[vertex].forEach((client, place) => {
      const distance = distances[vertex][place];
      const least = found[client];
      if (!least || distance < least.distance) found[client] = { distance, facilities: [facility] };
      else if (distance === least.distance) least.facilities.push(facility);
    }),
  );
  return found;
}

/**
 * What a facility gets at a vertex. `joins` is 1 if it is not among the `closest` facilities yet, else 0.
 * @type {(host: Host, found: ReturnType<typeof closest>, vertex: number, joins: number) => Fraction}
 */
const loadAt = (host, found, vertex, joins) =>
  divided(host, vertex, (client, place) => {
    const distance = host.distances[vertex][place];
    const least = found[client];
    if (!least || distance < least.distance) return 1;
    return distance === least.distance ? least.facilities.length + joins : 0;
  });

export class Nearest extends Equilibrium {
  /**
   * @param {Host} host
   * @param {number[]} placement
   */
  constructor(host, placement) {
    super(host, placement);
    this.closest = closest(host, placement);
    const loadsAt = this.occupiedVertices.map((vertex) => loadAt(host, this.closest, vertex, 0));
    this.loads = this.occupiedOf.map((occupied) => loadsAt[occupied]);
  }

  distribute() {
    const splits = /** @type {Split[]} */ ([[]]);
    const known = new Map([["", 0]]);
    const ofClient = this.host.weights.map((weight, client) => {
      const chosen = weight ? (this.closest[client]?.facilities ?? []) : [];
      const key = chosen.join();
      if (!known.has(key)) {
        known.set(key, splits.length);
        splits.push(chosen.map((facility) => [facility, fraction(1, chosen.length)]));
      }
      return known.get(key) ?? 0;
    });
    return { splits, ofClient };
  }

  /** @param {number} facility */
  deviations(facility) {
    const opponents = closest(this.host, this.placement.toSpliced(facility, 1));
    return this.tryingEach(facility, (vertex) => loadAt(this.host, opponents, vertex, 1));
  }
}
