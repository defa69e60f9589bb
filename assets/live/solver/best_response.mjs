/**
 * The search for a best response under `balance`, which needs a trial at only a few vertices.
 *
 * Let λ be the load to beat. A cut is a set S of opponents in the reduced game for λ, and its slack at a vertex v is the
 * weight in range of v and S, less λ(|S| + 1). If the newcomer gets λ or more, so does each member of S, and all from
 * that weight. So no vertex gains more over λ than the slack of any cut: see `flgviz/game/rules/balance/pruning.py`.
 * Slacks are multiplied by the denominator of λ, and all loads here are scaled.
 */

import { rising, sum } from "./client_types.mjs";
import { compare, fraction } from "./fraction.mjs";

/** @typedef {import("./opponents.mjs").Opponents} Opponents */
/**
 * The promise is slack / (|S| + 1), a guess at the gain. It decides only the order in which vertices are tried.
 * @typedef {{vertex: number, slack: bigint, promise: bigint}} Bound
 */

const BOUNDS_BETWEEN_PAUSES = 200;

/**
 * Tries the most promising survivor, rules out all that its bottleneck does, and repeats until none is left.
 * @param {Opponents} opponents
 * @param {BestResponse} home Where the newcomer comes from, and what it has there.
 * @returns {Work<BestResponse>}
 */
export function* bestResponseAmong(opponents, home) {
  let best = home.vertex;
  let toBeat = home.load;
  // A facility stays unless it gains strictly. After that, an earlier vertex wins a tie.
  let winsTiesBefore = 0;
  /** @type {(vertex: number, slack: bigint) => boolean} */
  const mayWin = (vertex, slack) => slack > 0n || (slack === 0n && vertex < winsTiesBefore);

  const { candidates, assured } = findCandidates(opponents, toBeat);
  if (compare(assured, toBeat) > 0) {
    // Some vertex gives at least this. None has been chosen yet, so any may win with a tie.
    toBeat = assured;
    winsTiesBefore = Infinity;
  }
  let survivors = yield* firstBounds(opponents, candidates, toBeat);
  survivors = survivors.filter(({ vertex, slack }) => mayWin(vertex, slack));
  while (survivors.length) {
    const tried = survivors.reduce((leader, each) => (each.promise > leader.promise ? each : leader));
    survivors = survivors.filter((each) => each !== tried);
    const { load, blocks } = opponents.trial(tried.vertex, toBeat);
    const order = compare(load, toBeat);
    if (order > 0 || (order === 0 && tried.vertex < winsTiesBefore)) best = winsTiesBefore = tried.vertex;
    if (order > 0) {
      toBeat = load;
      const vertices = survivors.map(({ vertex }) => vertex);
      survivors = yield* firstBounds(opponents, vertices, toBeat);
    }
    // The opponents that end no higher than the load to beat are the bottleneck here, and probably nearby too.
    const bottleneck = blocks.filter((block) => compare(block.load, toBeat) <= 0).flatMap(({ members }) => members);
    const slackAt = slackOfCut(opponents, bottleneck, toBeat);
    survivors = survivors.filter(({ vertex, slack }) => mayWin(vertex, slack) && mayWin(vertex, slackAt(vertex)));
    yield;
  }
  return { vertex: best, load: toBeat };
}

/**
 * Keeps the sites with enough weight in range, since nobody gets more than that. `assured` is the most uncovered
 * weight in range of one site, all of which the newcomer gets there.
 * @param {Opponents} opponents
 * @param {Fraction} toBeat
 */
function findCandidates({ host: { sites, ranges, weights }, classOf }, toBeat) {
  let assured = 0;
  const candidates = [];
  for (const vertex of sites) {
    let total = 0;
    let uncovered = 0;
    for (const client of ranges[vertex]) {
      total += weights[client];
      if (classOf[client] === 0) uncovered += weights[client];
    }
    assured = Math.max(assured, uncovered);
    if (total >= assured && BigInt(total) * toBeat.d > toBeat.n) candidates.push(vertex);
  }
  return { candidates, assured: fraction(assured) };
}

/**
 * Gives each vertex the least slack of the cuts that take the lowest few blocks of each component.
 * @param {Opponents} opponents
 * @param {number[]} vertices
 * @param {Fraction} toBeat
 * @returns {Work<Bound[]>}
 */
function* firstBounds(opponents, vertices, toBeat) {
  const prefixes = prefixCuts(opponents, toBeat);
  const { firstBlock } = opponents.reducedGame(toBeat);
  const bounds = [];
  for (const vertex of vertices) {
    const byBlock = opponents.inRange(vertex, opponents.blockOfClass);
    // Start from the empty cut. Taking a prefix adds its surplus, and takes away what the vertex has in range of it.
    // Components share no client, so the best prefix of each is chosen alone.
    let slack = -toBeat.n;
    /** @type {Map<number, {inRange: bigint, change: bigint, size: number}>} */
    const chosen = new Map();
    for (const index of [...byBlock.keys()].sort(rising)) {
      if (index < firstBlock) continue;
      const weight = BigInt(byBlock.get(index) ?? 0) * toBeat.d;
      slack += weight;
      const prefix = prefixes[index];
      if (!prefix) continue; // This is the uncovered weight.
      const choice = chosen.get(prefix.component) ?? { inRange: 0n, change: 0n, size: 0 };
      chosen.set(prefix.component, choice);
      choice.inRange += weight;
      if (prefix.surplus - choice.inRange < choice.change) {
        choice.change = prefix.surplus - choice.inRange;
        choice.size = prefix.size;
      }
    }
    let sharers = 1;
    for (const { change, size } of chosen.values()) {
      slack += change;
      sharers += size;
    }
    bounds.push({ vertex, slack, promise: slack / BigInt(sharers) });
    if (bounds.length % BOUNDS_BETWEEN_PAUSES === 0) yield;
  }
  return bounds;
}

/**
 * For each block of the reduced game, the cut of that block and all lower ones in its component. Every client shops in
 * the first block in its range, so this cut has just its own clients in range. Its surplus is their weight less λ|S|.
 * @param {Opponents} opponents
 * @param {Fraction} toBeat
 */
function prefixCuts(opponents, toBeat) {
  const { firstBlock, componentAt } = opponents.reducedGame(toBeat);
  const prefixes = /** @type {{component: number, surplus: bigint, size: number}[]} */ ([]);
  const latestIn = /** @type {typeof prefixes} */ ([]);
  for (let index = firstBlock; index < opponents.blocks.length; index++) {
    const { members, weight, count } = opponents.blocks[index];
    const component = componentAt[members[0]];
    const below = latestIn[component] ?? { surplus: 0n, size: 0 };
    const surplus = below.surplus + BigInt(weight) * toBeat.d - toBeat.n * BigInt(count);
    prefixes[index] = latestIn[component] = { component, surplus, size: below.size + count };
  }
  return prefixes;
}

/**
 * Gives a function from a vertex to the slack of one cut: those of `members` that are opponents in the reduced game.
 * @param {Opponents} opponents
 * @param {number[]} members
 * @param {Fraction} toBeat
 */
function slackOfCut(opponents, members, toBeat) {
  const { host, counts, classOf, classes, blockAt, blockOfClass, newcomer } = opponents;
  const { firstBlock } = opponents.reducedGame(toBeat);
  const cut = new Set(members.filter((occupied) => occupied !== newcomer && blockAt[occupied] >= firstBlock));
  const needed = toBeat.n * BigInt(sum([...cut].map((occupied) => counts[occupied])) + 1);
  let cutWeight = 0;
  const isOutsideCut = classes.map(() => false);
  classes.forEach((type, number) => {
    if (blockOfClass[number] < firstBlock) return;
    if (type.members.some((occupied) => cut.has(occupied))) cutWeight += type.weight;
    else isOutsideCut[number] = true;
  });
  return (/** @type {number} */ vertex) => {
    let weight = cutWeight;
    for (const client of host.ranges[vertex]) if (isOutsideCut[classOf[client]]) weight += host.weights[client];
    return BigInt(weight) * toBeat.d - needed;
  };
}
