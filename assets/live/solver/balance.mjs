/**
 * The paper's clients, who shop only at the least loaded facilities in range.
 *
 * `flgviz/game/rules/balance/__init__.py` explains the method and its terms. This port gives the same results by the
 * same cuts, but solves every flow from scratch: it has no preflow, warm start or hints. Read `loads.mjs`, `flow.mjs`,
 * `opponents.mjs` and `best_response.mjs`, in that order.
 */

import { bestResponseAmong } from "./best_response.mjs";
import { merge } from "./client_types.mjs";
import { Equilibrium } from "./equilibrium.mjs";
import { maximumFlow } from "./flow.mjs";
import { ZERO, compare, fraction, over, times } from "./fraction.mjs";
import { settle } from "./loads.mjs";
import { Opponents } from "./opponents.mjs";

/**
 * Compares client types as Python does, where each is an integer with a bit for each occupied vertex.
 * @type {(first: ClientType, second: ClientType) => number}
 */
function asBitMasks({ members: first }, { members: second }) {
  const place = first.findIndex((occupied, place) => occupied !== second[place]);
  return place < 0 ? first.length - second.length : first[place] - (second[place] ?? -1);
}

export class Balance extends Equilibrium {
  /**
   * @param {Host} host
   * @param {number[]} placement
   */
  constructor(host, placement) {
    super(host, placement);
    /** From the lowest load up. An occupied vertex with no weight in range is in none. */
    this.blocks = settle(this.types, this.counts).sort((first, second) => compare(first.load, second.load));
    const scaled = this.counts.map(() => ZERO);
    for (const { members, load } of this.blocks) for (const occupied of members) scaled[occupied] = load;
    this.loads = this.occupiedOf.map((occupied) => over(scaled[occupied], fraction(host.scale)));

    /** The occupied vertices of each layer, with their scaled load. @type {{members: number[], load: Fraction}[]} */
    this.layerSets = [];
    /** For each occupied vertex, the index of its layer. @type {number[]} */
    this.layerAt = [];
    for (const occupied of [...scaled.keys()].sort((first, second) => compare(scaled[first], scaled[second]))) {
      const last = this.layerSets.at(-1);
      if (last && compare(last.load, scaled[occupied]) === 0) last.members.push(occupied);
      else this.layerSets.push({ members: [occupied], load: scaled[occupied] });
      this.layerAt[occupied] = this.layerSets.length - 1;
    }
  }

  /** Those of some occupied vertices that have the least load. @param {number[]} members */
  leastLoaded(members) {
    const lowest = Math.min(...members.map((occupied) => this.layerAt[occupied]));
    return members.filter((occupied) => this.layerAt[occupied] === lowest);
  }

  /** Fixes one of the many equilibria, by one flow in each layer. The placement alone decides the types' order. */
  distribute() {
    const narrowed = this.types.map(({ members, weight }) => ({ members: this.leastLoaded(members), weight }));
    const merged = merge(narrowed).sort(asBitMasks);
    const splits = new Map(merged.map(({ members }) => [members.join(), /** @type {Split} */ ([])]));
    this.layerSets.forEach(({ members, load }, layer) => {
      const types = merged.filter((type) => this.layerAt[type.members[0]] === layer);
      // Amounts are multiplied by the load's denominator, so that the capacities are integers.
      const capacity = (/** @type {number} */ occupied) => load.n * BigInt(this.counts[occupied]);
      const { received } = maximumFlow({ members, types }, load.d, capacity);
      for (const occupied of members) {
        for (const [type, amount] of received[occupied]) {
          const part = fraction(amount, BigInt(type.weight) * load.d * BigInt(this.counts[occupied]));
          for (const facility of this.facilitiesAt[occupied]) splits.get(type.members.join())?.push([facility, part]);
        }
      }
    });
    for (const split of splits.values()) split.sort(([first], [second]) => first - second);
    return this.byClass((members) => splits.get(this.leastLoaded(members).join()));
  }

  /** The largest MNS of each round. Its clients are those that the round removes. */
  layers() {
    const clients = this.layerSets.map(() => /** @type {number[]} */ ([]));
    // The class of the uncovered is in no layer, and so gets no list.
    const listOfClass = this.classes.map(({ members }) => clients[this.layerAt[this.leastLoaded(members)[0]]]);
    this.classOf.forEach((number, client) => listOfClass[number]?.push(client));
    return this.layerSets.map(({ members }, layer) => this.group(this.facilities(members), clients[layer]));
  }

  /**
   * @param {number} facility
   * @returns {Deviations}
   */
  deviations(facility) {
    const opponents = new Opponents(new Balance(this.host, this.placement.toSpliced(facility, 1)));
    const scale = fraction(this.host.scale);
    const home = { vertex: this.placement[facility], load: times(this.loads[facility], scale) };
    return {
      load: (vertex) => over(opponents.loadAt(vertex), scale),
      *respond() {
        const { vertex, load } = yield* bestResponseAmong(opponents, home);
        return { vertex, load: over(load, scale) };
      },
    };
  }
}
