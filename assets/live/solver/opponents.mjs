/**
 * The game without one facility, and what that facility gets when it comes back as a newcomer at one vertex.
 *
 * A newcomer raises no opponent's load, and lowers none to less than its own. So if it gets λ or more, the opponents
 * with at most λ keep all the clients in their ranges. Leaving those out gives the reduced game for λ. The proofs are in
 * `flgviz/game/rules/balance/opponents.py`. All weights and loads here are scaled.
 */

import { components, merge, rising } from "./client_types.mjs";
import { ZERO, compare, fraction } from "./fraction.mjs";
import { settle } from "./loads.mjs";

export class Opponents {
  /**
   * @param {{host: Host, counts: number[], classOf: Int32Array, classes: ClientType[], blocks: Block[]}} equilibrium
   *   The opponents' own, with its blocks from the lowest load up.
   */
  constructor({ host, counts, classOf, classes, blocks }) {
    this.host = host;
    this.counts = counts;
    this.classOf = classOf;
    this.classes = classes;
    this.blocks = blocks;
    /** The newcomer's number among the occupied vertices. */
    this.newcomer = counts.length;
    /** For each occupied vertex, the index of its block, or `blocks.length` if it has no weight in range. */
    this.blockAt = counts.map(() => blocks.length);
    blocks.forEach(({ members }, index) => members.forEach((occupied) => (this.blockAt[occupied] = index)));
    /** For each class of clients, the index of the block where it shops, or `blocks.length` if it is uncovered. */
    this.blockOfClass = classes.map(({ members }) =>
      Math.min(blocks.length, ...members.map((occupied) => this.blockAt[occupied])),
    );
    /** Those worked out so far, by their first block. @type {ReducedGame[]} */
    this.reducedGames = [];
  }

  /**
   * The weight in range of a vertex, by the class of its clients, or by a key for each class.
   * @param {number} vertex
   * @param {number[]} [keyOfClass]
   */
  inRange(vertex, keyOfClass) {
    const { classOf, host } = this;
    /** @type {Map<number, number>} */
    const found = new Map();
    for (const client of host.ranges[vertex]) {
      const key = keyOfClass ? keyOfClass[classOf[client]] : classOf[client];
      found.set(key, (found.get(key) ?? 0) + host.weights[client]);
    }
    return found;
  }

  /** The reduced game for a newcomer who gets this load or more. @param {Fraction} load */
  reducedGame(load) {
    const firstBlock = this.blocks.findLastIndex((block) => compare(block.load, load) <= 0) + 1;
    if (!this.reducedGames[firstBlock]) {
      const parts = components(
        this.classes.filter((type, number) => number > 0 && type.weight && this.blockOfClass[number] >= firstBlock),
      );
      const componentAt = /** @type {number[]} */ ([]);
      parts.forEach(({ members }, index) => members.forEach((occupied) => (componentAt[occupied] = index)));
      this.reducedGames[firstBlock] = { firstBlock, components: parts, componentAt };
    }
    return this.reducedGames[firstBlock];
  }

  /**
   * Solves the newcomer's part of the reduced game for `target`. The load is exact if it is `target` or more.
   * Otherwise the true load is below `target` too.
   * @param {number} vertex
   * @param {Fraction} target
   */
  trial(vertex, target) {
    const { firstBlock, components, componentAt } = this.reducedGame(target);
    const neighbours = new Set();
    // The weight in range leaves its type for one that includes the newcomer. `merge` adds these changes up.
    const changes = /** @type {ClientType[]} */ ([]);
    for (const [number, weight] of this.inRange(vertex)) {
      if (this.blockOfClass[number] < firstBlock || !weight) continue;
      const { members } = this.classes[number];
      changes.push({ members, weight: -weight }, { members: [this.newcomer, ...members], weight });
      neighbours.add(componentAt[members[0]]);
    }
    const types = components.flatMap((component, index) => (neighbours.has(index) ? component.types : []));
    const blocks = settle(merge([...types, ...changes]), [...this.counts, 1], this.newcomer);
    return { load: blocks.find(({ members }) => members.includes(this.newcomer))?.load ?? ZERO, blocks };
  }

  /**
   * The newcomer's load at a vertex. Most vertices need no flow: it takes the uncovered weight, and then all that it has
   * in range of each block from the highest down, for as long as those blocks surely stay above it.
   * @param {number} vertex
   */
  loadAt(vertex) {
    const byBlock = this.inRange(vertex, this.blockOfClass);
    let taken = byBlock.get(this.blocks.length) ?? 0;
    byBlock.delete(this.blocks.length);
    // Every facility in the blocks so far keeps at least this.
    let ceiling = Infinity;
    for (const index of [...byBlock.keys()].sort(rising).reverse()) {
      const { load } = this.blocks[index];
      const weight = byBlock.get(index) ?? 0;
      if (compare(load, fraction(taken)) <= 0) break;
      const blockLoad = Number(load.n / load.d);
      if (taken + weight > Math.min(ceiling, blockLoad - weight)) {
        // A flow must decide. The newcomer can safely take enough to meet this block halfway.
        const assured = Math.min(taken + weight, ceiling, Math.floor((blockLoad + taken) / 2));
        return this.trial(vertex, fraction(assured)).load;
      }
      taken += weight;
      ceiling = Math.min(ceiling, blockLoad - weight);
    }
    return fraction(taken);
  }
}
