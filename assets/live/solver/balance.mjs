/** The paper's clients, who shop only at the least loaded facilities in range. */

import { merge } from "./client_types.mjs";
import { Equilibrium } from "./equilibrium.mjs";
import { maximumFlow } from "./flow.mjs";
import { ZERO, compare, fraction, over } from "./fraction.mjs";
import { settle } from "./loads.mjs";
import { deviationsAmong } from "./opponents.mjs";

/**
 * The order of Python's sets of sites, which are integers with a bit for each.
 * @type {(first: ClientType, second: ClientType) => number}
 */
function asBits({ sites: first }, { sites: second }) {
  const place = first.findIndex((site, place) => site !== second[place]);
  return place < 0 ? first.length - second.length : first[place] - (second[place] ?? -1);
}

export class Balance extends Equilibrium {
  /**
   * @param {Host} host
   * @param {number[]} placement
   */
  constructor(host, placement) {
    super(host, placement);
    this.blocks = settle(this.types, this.counts).sort((first, second) => compare(first.load, second.load));
    const siteLoads = this.sites.map(() => ZERO);
    for (const { sites, load } of this.blocks) for (const site of sites) siteLoads[site] = load;
    this.loads = this.siteOf.map((site) => over(siteLoads[site], fraction(host.scale)));

    /** The sites of each layer, with their scaled load. @type {{sites: number[], load: Fraction}[]} */
    this.levels = [];
    /** @type {number[]} */
    this.layerOf = [];
    for (const site of [...siteLoads.keys()].sort((first, second) => compare(siteLoads[first], siteLoads[second]))) {
      const last = this.levels.at(-1);
      if (last && !compare(last.load, siteLoads[site])) last.sites.push(site);
      else this.levels.push({ sites: [site], load: siteLoads[site] });
      this.layerOf[site] = this.levels.length - 1;
    }
  }

  /** Those of least load. @param {number[]} sites */
  cheapest(sites) {
    const lowest = Math.min(...sites.map((site) => this.layerOf[site]));
    return sites.filter((site) => this.layerOf[site] === lowest);
  }

  /** One flow in each layer, with the types in an order that the placement gives. */
  distribute() {
    const merged = merge(this.types.map(({ sites, weight }) => ({ sites: this.cheapest(sites), weight }))).sort(asBits);
    const splits = new Map(merged.map(({ sites }) => [sites.join(), /** @type {Split} */ ([])]));
    this.levels.forEach(({ sites, load }, layer) => {
      const types = merged.filter((type) => this.layerOf[type.sites[0]] === layer);
      const { received } = maximumFlow({ sites, types }, load.d, (site) => load.n * BigInt(this.counts[site]));
      for (const site of sites) {
        for (const [type, amount] of received[site]) {
          const part = fraction(amount, BigInt(type.weight) * load.d * BigInt(this.counts[site]));
          for (const facility of this.facilitiesAt[site]) splits.get(type.sites.join())?.push([facility, part]);
        }
      }
    });
    for (const split of splits.values()) split.sort(([first], [second]) => first - second);
    return this.byClass((sites) => splits.get(this.cheapest(sites).join()));
  }

  /** The largest MNS of each round. Its clients are those that the round removes. */
  layers() {
    const clients = this.levels.map(() => /** @type {number[]} */ ([]));
    const ofClass = this.classes.map(({ sites }) => clients[this.layerOf[this.cheapest(sites)[0]]]);
    this.classOf.forEach((number, client) => ofClass[number]?.push(client));
    return this.levels.map(({ sites }, layer) => this.group(this.facilities(sites), clients[layer]));
  }

  /** @param {number} facility */
  deviations(facility) {
    const opponents = new Balance(this.host, this.placement.toSpliced(facility, 1));
    return deviationsAmong(opponents, { vertex: this.placement[facility], load: this.loads[facility] });
  }
}
