/** Clients who split equally among the facilities in range. */

import { sum } from "./client_types.mjs";
import { Equilibrium } from "./equilibrium.mjs";
import { ZERO, fraction, plus } from "./fraction.mjs";

/**
 * The load at a vertex, where each client in range gives its weight divided by `parts`, or nothing if that is 0.
 * @param {Host} host
 * @param {number} vertex
 * @param {(client: number, place: number) => number} parts
 */
export function divided({ ranges, weights, scale }, vertex, parts) {
  const byCount = /** @type {number[]} */ ([]);
  ranges[vertex].forEach((client, place) => {
    const count = parts(client, place);
    if (count) byCount[count] = (byCount[count] ?? 0) + weights[client];
  });
  return byCount.reduce((load, weight, count) => plus(load, fraction(weight, BigInt(count) * scale)), ZERO);
}

export class Uniform extends Equilibrium {
  /**
   * @param {Host} host
   * @param {number[]} placement
   */
  constructor(host, placement) {
    super(host, placement);
    const sharers = this.sharers();
    const loadsAt = this.occupiedVertices.map((vertex) => divided(host, vertex, (client) => sharers[client]));
    this.loads = this.occupiedOf.map((occupied) => loadsAt[occupied]);
  }

  /** For each client, the number of facilities in its range. */
  sharers() {
    const counts = this.classes.map(({ members }) => sum(members.map((occupied) => this.counts[occupied])));
    return this.classOf.map((number) => counts[number]);
  }

  distribute() {
    return this.byClass((members) =>
      this.facilities(members).map((facility, _, all) => [facility, fraction(1, all.length)]),
    );
  }

  /** @param {number} facility */
  deviations(facility) {
    const { ranges, weights, scale } = this.host;
    // For each client, the facilities that would share it if this one came into its range.
    const sharers = this.sharers().map((count) => count + 1);
    for (const client of ranges[this.placement[facility]]) sharers[client]--;
    // A whole number above each share. Their sum is an upper bound on a load that needs no fractions.
    const most = weights.map((weight, client) => (weight - (weight % sharers[client])) / sharers[client] + 1);
    return this.tryingEach(
      facility,
      (vertex) => divided(this.host, vertex, (client) => sharers[client]),
      (vertex) => ({ n: BigInt(ranges[vertex].reduce((total, client) => total + most[client], 0)), d: scale }),
    );
  }
}
