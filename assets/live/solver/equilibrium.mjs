/** The client equilibrium of one placement. Each client rule is a subclass. */

import { components, partition, rising, sum } from "./client_types.mjs";
import { ZERO, compare, fraction, over, plus, times } from "./fraction.mjs";

/**
 * @template Result
 * @param {() => Result} work
 */
export function once(work) {
  /** @type {Result} */
  let result;
  return () => (result ??= work());
}

/** @type {(host: Host, clients: Iterable<number>) => Fraction} */
export const weightOf = (host, clients) =>
  fraction(sum(Array.from(clients, (client) => host.weights[client])), host.scale);

/** As it stands, no client has settled. */
export class Equilibrium {
  /** Whether it matters only where facilities stand, and not which is which. All rules that are solved here are so. */
  anonymous = true;

  /**
   * @param {Host} host
   * @param {number[]} placement
   */
  constructor(host, placement) {
    this.host = host;
    this.placement = placement;
    /** Numbered by their first facility. */
    this.sites = [...new Set(placement)];
    this.facilitiesAt = this.sites.map(() => /** @type {number[]} */ ([]));
    this.siteOf = placement.map((vertex) => this.sites.indexOf(vertex));
    this.siteOf.forEach((site, facility) => this.facilitiesAt[site].push(facility));
    this.counts = this.facilitiesAt.map((facilities) => facilities.length);
    const { classOf, classes, types } = partition(host, this.sites);
    this.classOf = classOf;
    this.classes = classes;
    this.types = types;
    this.welfare = fraction(sum(types.map((type) => type.weight)), host.scale);
    this.loads = placement.map(() => ZERO);
    this.distribution = once(() => this.distribute());
  }

  /** @returns {Distribution} */
  distribute() {
    return this.byClass(() => undefined);
  }

  /** From the lowest load up. Only `balance` has any. @returns {Group[]} */
  layers() {
    return [];
  }

  /**
   * @param {number} facility
   * @param {number} vertex
   * @returns {this}
   */
  moved(facility, vertex) {
    return new /** @type {any} */ (this.constructor)(this.host, this.placement.with(facility, vertex));
  }

  /**
   * @param {number} facility
   * @returns {Deviations}
   */
  deviations(facility) {
    return this.tryingEach(facility, (vertex) => this.moved(facility, vertex).loads[facility]);
  }

  /**
   * A facility stays unless it gains strictly. Among its best vertices it takes the first.
   * @param {number} facility
   * @param {Deviations["load"]} load
   * @param {(vertex: number) => Fraction} [ceiling] Cheaper than the load, and no lower.
   * @returns {Deviations}
   */
  tryingEach(facility, load, ceiling) {
    const { host, placement, loads } = this;
    function* respond() {
      let best = { vertex: placement[facility], load: loads[facility] };
      for (const vertex of host.sites) {
        if (ceiling && compare(ceiling(vertex), best.load) <= 0) continue;
        const there = load(vertex);
        if (compare(there, best.load) > 0) best = { vertex, load: there };
        yield;
      }
      return best;
    }
    return { load, respond };
  }

  /** @param {number[]} sites */
  facilities(sites) {
    return sites.flatMap((site) => this.facilitiesAt[site]).sort(rising);
  }

  /** @param {number} client */
  inRange(client) {
    return this.facilities(this.classes[this.classOf[client]].sites);
  }

  /** The weight that a client puts on each facility, positive shares only. @param {number} client */
  shares(client) {
    const { splits, ofClient } = this.distribution();
    const weight = weightOf(this.host, [client]);
    return new Map(splits[ofClient[client]].map(([facility, part]) => [facility, times(weight, part)]));
  }

  /**
   * @param {number} client
   * @param {number} facility In its range.
   */
  distance(client, facility) {
    const { distances, ranges, lengthScale } = this.host;
    const vertex = this.placement[facility];
    return fraction(distances[vertex][ranges[vertex].indexOf(client)], lengthScale);
  }

  /** That of all the weight that is spent. */
  meanDistance() {
    const { distances, ranges, weights, scale, lengthScale } = this.host;
    const { splits, ofClient } = this.distribution();
    const totals = this.placement.map((vertex, facility) => {
      const bySplit = /** @type {bigint[]} */ ([]);
      ranges[vertex].forEach((client, place) => {
        const split = ofClient[client];
        bySplit[split] = (bySplit[split] ?? 0n) + BigInt(weights[client]) * BigInt(distances[vertex][place]);
      });
      const partOf = (/** @type {number} */ split) => splits[split].find(([each]) => each === facility)?.[1] ?? ZERO;
      return bySplit.reduce((total, amount, split) => plus(total, times(fraction(amount), partOf(split))), ZERO);
    });
    return this.welfare.n ? over(totals.reduce(plus), times(this.welfare, fraction(scale * lengthScale))) : ZERO;
  }

  /** By first facility. Their clients are those who pay. */
  sharedSets() {
    const links = this.distribution()
      .splits.slice(1)
      .map((split) => split.map(([facility]) => facility));
    const alone = this.placement.map((_, facility) => [facility]);
    const sets = components([...alone, ...links].map((sites) => ({ sites, weight: 1 }))).map(({ sites }) => sites);
    sets.sort((first, second) => first[0] - second[0]);
    const clients = this.clientsBy((split) => sets.findIndex((set) => set.includes(split[0][0])), sets.length);
    return sets.map((facilities, number) => this.group(facilities, clients[number]));
  }

  /**
   * Sort the clients who pay into groups.
   * @param {(split: Split) => number} groupOf
   * @param {number} count
   */
  clientsBy(groupOf, count) {
    const { splits, ofClient } = this.distribution();
    const groups = Array.from({ length: count }, () => /** @type {number[]} */ ([]));
    const ofSplit = splits.map((split) => split[0] && groups[groupOf(split)]);
    this.host.weights.forEach((_, client) => ofSplit[ofClient[client]]?.push(client));
    return groups;
  }

  /**
   * @param {number[]} facilities
   * @param {number[]} clients
   * @returns {Group}
   */
  group(facilities, clients) {
    const loads = facilities.map((facility) => this.loads[facility]);
    const weight = loads.reduce(plus);
    const level = loads.every((load) => !compare(load, loads[0]));
    return { facilities, clients, weight, load: over(weight, fraction(loads.length)), level };
  }

  /**
   * For a rule under which a client's range decides its split.
   * @param {(sites: number[]) => Split | undefined} splitOf
   * @returns {Distribution}
   */
  byClass(splitOf) {
    const splits = /** @type {Split[]} */ ([[]]);
    const ofClass = this.classes.map(({ sites, weight }) => {
      const split = sites.length && weight && splitOf(sites);
      return split ? splits.push(split) - 1 : 0;
    });
    return {
      splits,
      ofClient: this.classOf.map((number, client) => (this.host.weights[client] ? ofClass[number] : 0)),
    };
  }
}
