/**
 * The client equilibrium of one placement. Each client rule is a subclass.
 *
 * This folder is a port of `flgviz/game` for live files, which have no server. Read `solver.d.ts` first, then
 * `client_types.mjs`, this file and `dynamics.mjs`. The rules are `uniform.mjs`, `nearest.mjs` and `balance.mjs`.
 */

import { components, partition, rising, sum } from "./client_types.mjs";
import { ZERO, compare, fraction, over, plus, times } from "./fraction.mjs";

/**
 * Gives a function that does the work when it is first called, and then keeps the result.
 * @template Result
 * @param {() => Result} work
 */
export function once(work) {
  /** @type {Result} */
  let result;
  return () => (result ??= work());
}

/** The true weight of some clients together. @type {(host: Host, clients: Iterable<number>) => Fraction} */
export const weightOf = (host, clients) =>
  fraction(sum(Array.from(clients, (client) => host.weights[client])), host.scale);

/** In this base class no client has settled, so every load is 0. A rule sets `loads`, and overrides `distribute`. */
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
    /** The vertices with at least one facility, numbered in the order of their first facilities. */
    this.occupiedVertices = [...new Set(placement)];
    /** For each facility, the number of its occupied vertex. */
    this.occupiedOf = placement.map((vertex) => this.occupiedVertices.indexOf(vertex));
    this.facilitiesAt = this.occupiedVertices.map(() => /** @type {number[]} */ ([]));
    this.occupiedOf.forEach((occupied, facility) => this.facilitiesAt[occupied].push(facility));
    this.counts = this.facilitiesAt.map((facilities) => facilities.length);
    const { classOf, classes, types } = partition(host, this.occupiedVertices);
    this.classOf = classOf;
    this.classes = classes;
    this.types = types;
    this.welfare = fraction(sum(types.map((type) => type.weight)), host.scale);
    this.loads = placement.map(() => ZERO);
    this.distribution = once(() => this.distribute());
  }

  /** Works out shares that give the loads. `distribution` keeps the result. @returns {Distribution} */
  distribute() {
    return this.byClass(() => undefined);
  }

  /** The layers, from the lowest load up. Only `balance` has any. @returns {Group[]} */
  layers() {
    return [];
  }

  /**
   * The equilibrium after one facility has moved.
   * @param {number} facility
   * @param {number} vertex
   * @returns {this}
   */
  moved(facility, vertex) {
    return new /** @type {any} */ (this.constructor)(this.host, this.placement.with(facility, vertex));
  }

  /**
   * What a facility would get at each other site. Here each is solved anew, and a rule may know a faster way.
   * @param {number} facility
   * @returns {Deviations}
   */
  deviations(facility) {
    return this.tryingEach(facility, (vertex) => this.moved(facility, vertex).loads[facility]);
  }

  /**
   * Deviations that try every site in turn. A facility stays unless it gains strictly, and takes the first of its best.
   * @param {number} facility
   * @param {Deviations["load"]} load
   * @param {(vertex: number) => Fraction} [ceiling] An upper bound on the load that is cheaper to work out.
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

  /** The facilities on some occupied vertices, in rising order. @param {number[]} members */
  facilities(members) {
    return members.flatMap((occupied) => this.facilitiesAt[occupied]).sort(rising);
  }

  /** The facilities that a client has in range. @param {number} client */
  inRange(client) {
    return this.facilities(this.classes[this.classOf[client]].members);
  }

  /** The weight that a client puts on each facility, positive shares only. @param {number} client */
  shares(client) {
    const { splits, ofClient } = this.distribution();
    const weight = weightOf(this.host, [client]);
    return new Map(splits[ofClient[client]].map(([facility, part]) => [facility, times(weight, part)]));
  }

  /**
   * The true distance from a client to a facility in its range.
   * @param {number} client
   * @param {number} facility
   */
  distance(client, facility) {
    const { distances, ranges, lengthScale } = this.host;
    const vertex = this.placement[facility];
    return fraction(distances[vertex][ranges[vertex].indexOf(client)], lengthScale);
  }

  /** How far a unit of the weight that is spent travels on average. */
  meanDistance() {
    const { distances, ranges, weights, scale, lengthScale } = this.host;
    const { splits, ofClient } = this.distribution();
    const totals = this.placement.map((vertex, facility) => {
      // Weight times distance is added up in integers for the clients who split alike, since fractions are slow.
      const bySplit = /** @type {bigint[]} */ ([]);
      ranges[vertex].forEach((client, place) => {
        const split = ofClient[client];
        bySplit[split] = (bySplit[split] ?? 0n) + BigInt(weights[client]) * BigInt(distances[vertex][place]);
      });
      const partOf = (/** @type {number} */ split) => splits[split].find(([each]) => each === facility)?.[1] ?? ZERO;
      return bySplit.reduce((total, amount, split) => plus(total, times(fraction(amount), partOf(split))), ZERO);
    });
    if (!this.welfare.n) return ZERO;
    return over(totals.reduce(plus), times(this.welfare, fraction(scale * lengthScale)));
  }

  /** The shared client sets, by first facility. Their clients are those who pay. */
  sharedSets() {
    // Each split links the facilities that it uses. So here the members of a type are facilities.
    const { splits } = this.distribution();
    const links = splits.slice(1).map((split) => split.map(([facility]) => facility));
    const alone = this.placement.map((_, facility) => [facility]);
    const types = [...alone, ...links].map((members) => ({ members, weight: 1 }));
    const sets = components(types).map(({ members }) => members);
    sets.sort((first, second) => first[0] - second[0]);
    const clients = this.clientsBy((split) => sets.findIndex((set) => set.includes(split[0][0])), sets.length);
    return sets.map((facilities, number) => this.group(facilities, clients[number]));
  }

  /**
   * Sorts the clients who pay into `count` groups, by their splits.
   * @param {(split: Split) => number} groupOf
   * @param {number} count
   */
  clientsBy(groupOf, count) {
    const { splits, ofClient } = this.distribution();
    const groups = Array.from({ length: count }, () => /** @type {number[]} */ ([]));
    const ofSplit = splits.map((split) => (split.length ? groups[groupOf(split)] : undefined));
    this.host.weights.forEach((_, client) => ofSplit[ofClient[client]]?.push(client));
    return groups;
  }

  /**
   * Makes a layer or a shared client set of these facilities and clients.
   * @param {number[]} facilities
   * @param {number[]} clients
   * @returns {Group}
   */
  group(facilities, clients) {
    const loads = facilities.map((facility) => this.loads[facility]);
    const weight = loads.reduce(plus);
    const level = loads.every((load) => compare(load, loads[0]) === 0);
    return { facilities, clients, weight, load: over(weight, fraction(loads.length)), level };
  }

  /**
   * Makes the distribution of a rule under which the occupied vertices in a client's range decide its split.
   * @param {(members: number[]) => Split | undefined} splitOf
   * @returns {Distribution}
   */
  byClass(splitOf) {
    const splits = /** @type {Split[]} */ ([[]]);
    const ofClass = this.classes.map(({ members, weight }) => {
      const split = members.length && weight ? splitOf(members) : undefined;
      if (!split) return 0;
      splits.push(split);
      return splits.length - 1;
    });
    return {
      splits,
      ofClient: this.classOf.map((number, client) => (this.host.weights[client] ? ofClass[number] : 0)),
    };
  }
}
