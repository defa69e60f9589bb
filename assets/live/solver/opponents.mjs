/**
 * What a newcomer gets among its opponents under `balance`, from few flows.
 *
 * To get more than λ at v, it must find more than λ(|S| + 1) in the ranges of v and S together, for every set S of
 * opponents. Only opponents above λ and their clients count, with the uncovered. Each S is a cut, and the weight found beyond
 * what is needed is its slack, here times the denominator of λ. With a negative slack v gives less than λ, and with 0 at
 * most λ. All loads in between are scaled.
 */

import { components, merge, rising, sum } from "./client_types.mjs";
import { ZERO, compare, fraction, over, times } from "./fraction.mjs";
import { settle } from "./loads.mjs";

/**
 * @param {{host: Host, sites: number[], counts: number[], classOf: Int32Array, classes: ClientType[], blocks: Block[]}} opponents
 *   Their own equilibrium, with its blocks from the lowest up.
 * @param {BestResponse} home Where the newcomer comes from, and what it has there.
 * @returns {Deviations}
 */
export function deviationsAmong({ host, sites, counts, classOf, classes, blocks }, home) {
  const { ranges, weights } = host;
  const scale = fraction(host.scale);
  const newcomer = sites.length;
  const blockAt = sites.map(() => blocks.length);
  blocks.forEach((block, number) => block.sites.forEach((site) => (blockAt[site] = number)));
  /** Where each class shops. The uncovered come after all blocks. */
  const blockOf = classes.map((type) => Math.min(blocks.length, ...type.sites.map((site) => blockAt[site])));

  /**
   * The weight in range of a vertex, by the class or block of its clients.
   * @param {number} vertex
   * @param {number[]} [keys] For each class.
   */
  function reach(vertex, keys) {
    /** @type {Map<number, number>} */
    const found = new Map();
    for (const client of ranges[vertex]) {
      const key = keys ? keys[classOf[client]] : classOf[client];
      found.set(key, (found.get(key) ?? 0) + weights[client]);
    }
    return found;
  }

  /** @type {{first: number, parts: Part[], partOf: number[]}[]} */
  const contests = [];
  /** The blocks above a load, in their connected parts. No other loses a client to a newcomer who gets that much. */
  function contest(/** @type {Fraction} */ floor) {
    const first = blocks.findLastIndex((block) => compare(block.load, floor) <= 0) + 1;
    if (contests[first]) return contests[first];
    const parts = components(classes.filter((type, number) => number && type.weight && blockOf[number] >= first));
    const partOf = /** @type {number[]} */ ([]);
    parts.forEach((part, number) => part.sites.forEach((site) => (partOf[site] = number)));
    return (contests[first] = { first, parts, partOf });
  }

  /** The load is exact if it is `floor` or more. Otherwise the true load is below `floor` too. */
  function trial(/** @type {number} */ vertex, /** @type {Fraction} */ floor) {
    const { first, parts, partOf } = contest(floor);
    const touched = new Set();
    const types = /** @type {ClientType[]} */ ([]);
    for (const [number, weight] of reach(vertex)) {
      if (blockOf[number] < first || !weight) continue;
      const { sites } = classes[number];
      types.push({ sites, weight: -weight }, { sites: [newcomer, ...sites], weight });
      touched.add(partOf[sites[0]]);
    }
    const around = parts.flatMap((part, number) => (touched.has(number) ? part.types : []));
    const found = settle(merge([...around, ...types]), [...counts, 1], newcomer);
    return { load: found.find((block) => block.sites.includes(newcomer))?.load ?? ZERO, found };
  }

  /** For a vertex, the least slack of the cuts that take the lowest few blocks of each part, and what that promises. */
  function blockCuts(/** @type {Fraction} */ floor) {
    const { first, partOf } = contest(floor);
    const sums = /** @type {[bigint, number][]} */ ([]);
    const cuts = blocks.map(({ sites, weight, count }, number) => {
      const part = partOf[sites[0]];
      if (number < first) return { part, surplus: 0n, size: 0 };
      const [surplus, size] = sums[part] ?? [0n, 0];
      sums[part] = [surplus + BigInt(weight) * floor.d - floor.n * BigInt(count), size + count];
      return { part, surplus: sums[part][0], size: sums[part][1] };
    });
    return (/** @type {Map<number, number>} */ byBlock) => {
      /** @type {Map<number, {taken: bigint, least: bigint, size: number}>} */
      const best = new Map();
      let slack = -floor.n;
      let size = 1;
      for (const number of [...byBlock.keys()].sort(rising)) {
        if (number < first) continue;
        const weight = BigInt(byBlock.get(number) ?? 0) * floor.d;
        const cut = cuts[number];
        slack += weight;
        if (!cut) continue;
        const own = best.get(cut.part) ?? { taken: 0n, least: 0n, size: 0 };
        best.set(cut.part, own);
        own.taken += weight;
        if (cut.surplus - own.taken < own.least) [own.least, own.size] = [cut.surplus - own.taken, cut.size];
      }
      for (const own of best.values()) [slack, size] = [slack + own.least, size + own.size];
      return { slack, promise: slack / BigInt(size) };
    };
  }

  /** For a vertex, the slack of one cut. */
  function slackOf(/** @type {number[]} */ cut, /** @type {Fraction} */ floor) {
    const { first } = contest(floor);
    const inside = new Set(cut.filter((site) => site !== newcomer && blockAt[site] >= first));
    const held = classes.map((type) => type.sites.some((site) => inside.has(site)));
    const own = sum(classes.map((type, number) => (held[number] && blockOf[number] >= first ? type.weight : 0)));
    const needed = floor.n * BigInt(sum([...inside].map((site) => counts[site])) + 1);
    return (/** @type {number} */ vertex) => {
      let weight = own;
      for (const client of ranges[vertex])
        if (!held[classOf[client]] && blockOf[classOf[client]] >= first) weight += weights[client];
      return BigInt(weight) * floor.d - needed;
    };
  }

  /** Try the most promising vertex, rule out what its solution allows, and repeat. */
  function* respond() {
    let best = home.vertex;
    let toBeat = times(home.load, scale);
    let winsTiesBefore = 0;
    // Uncovered weight is there for the taking.
    let sure = 0;
    const hopeful = host.sites.filter((vertex) => {
      let all = 0;
      let free = 0;
      for (const client of ranges[vertex]) {
        all += weights[client];
        if (!classOf[client]) free += weights[client];
      }
      sure = Math.max(sure, free);
      return all >= sure && BigInt(all) * toBeat.d > toBeat.n;
    });
    if (compare(fraction(sure), toBeat) > 0) [toBeat, winsTiesBefore] = [fraction(sure), Infinity];
    let bound = blockCuts(toBeat);
    let alive = /** @type {{vertex: number, slack: bigint, promise: bigint}[]} */ ([]);
    const isAlive = (/** @type {typeof alive[0]} */ { vertex, slack }) => slack >= (vertex < winsTiesBefore ? 0n : 1n);
    /** @param {number[]} vertices */
    function* weigh(vertices) {
      alive = [];
      for (const [place, vertex] of vertices.entries()) {
        alive.push({ vertex, ...bound(reach(vertex, blockOf)) });
        if (place % 200 === 199) yield;
      }
    }
    yield* weigh(hopeful);
    while ((alive = alive.filter(isAlive)).length) {
      const tried = alive.reduce((leader, each) => (each.promise > leader.promise ? each : leader));
      const { load, found } = trial(tried.vertex, toBeat);
      const order = compare(load, toBeat);
      if (order > 0 || (!order && tried.vertex < winsTiesBefore)) best = winsTiesBefore = tried.vertex;
      alive = alive.filter((each) => each !== tried);
      if (order > 0) {
        bound = blockCuts((toBeat = load));
        yield* weigh(alive.map(({ vertex }) => vertex));
      }
      // The opponents that end up no higher than the load to beat are the bottleneck here, and likely nearby too.
      const slack = slackOf(
        found.flatMap((block) => (compare(block.load, toBeat) > 0 ? [] : block.sites)),
        toBeat,
      );
      alive = alive.filter((each) => isAlive(each) && isAlive({ ...each, slack: slack(each.vertex) }));
      yield;
    }
    return { vertex: best, load: over(toBeat, scale) };
  }

  /** Most vertices need no flow: the newcomer takes all it reaches of the highest blocks, and they stay higher. */
  function load(/** @type {number} */ vertex) {
    const byBlock = reach(vertex, blockOf);
    let taken = byBlock.get(blocks.length) ?? 0;
    let ceiling = Infinity;
    for (const number of [...byBlock.keys()].sort(rising).reverse()) {
      const block = blocks[number];
      const weight = byBlock.get(number) ?? 0;
      if (!block) continue;
      if (compare(block.load, fraction(taken)) <= 0) break;
      const whole = Number(block.load.n / block.load.d);
      if (taken + weight > Math.min(ceiling, whole - weight)) {
        const sure = Math.min(taken + weight, ceiling, Math.floor((whole + taken) / 2));
        return over(trial(vertex, fraction(sure)).load, scale);
      }
      [taken, ceiling] = [taken + weight, Math.min(ceiling, whole - weight)];
    }
    return fraction(taken, host.scale);
  }

  return { load, respond };
}
