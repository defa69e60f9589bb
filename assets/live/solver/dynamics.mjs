/** Best-response dynamics, a turn at a time, as in `flgviz/game/dynamics.py`. */

import { ZERO, compare, fraction, minus, times } from "./fraction.mjs";
import { shuffle } from "./shuffle.mjs";

/** @typedef {import("./equilibrium.mjs").Equilibrium} Equilibrium */

/** The best responses that have been worked out for each equilibrium. @type {WeakMap<Equilibrium, BestResponse[]>} */
const responses = new WeakMap();

/**
 * A facility's best response, with its gain. Under an anonymous rule, facilities on one vertex share theirs.
 * @param {Equilibrium} equilibrium
 * @param {number} facility
 * @returns {Work<BestResponse & {gain: Fraction}>}
 */
export function* bestResponse(equilibrium, facility) {
  const known = responses.get(equilibrium) ?? [];
  responses.set(equilibrium, known);
  const key = equilibrium.anonymous ? equilibrium.occupiedOf[facility] : facility;
  known[key] ??= yield* equilibrium.deviations(facility).respond();
  const response = known[key];
  return { ...response, gain: minus(response.load, equilibrium.loads[facility]) };
}

/**
 * By how much a facility can multiply its load. Infinity is 1/0, which `compare` puts above all else.
 * @param {Equilibrium} equilibrium
 * @param {number} facility
 * @returns {Work<Fraction>}
 */
export function* factorOf(equilibrium, facility) {
  const { load } = yield* bestResponse(equilibrium, facility);
  const now = equilibrium.loads[facility];
  return load.n ? fraction(load.n * now.d, load.d * now.n) : fraction(1);
}

/**
 * The facilities in the order in which they are asked.
 * @param {number[]} placement
 * @param {string} order
 * @param {number | string} seed
 * @param {number} lastMover
 */
function queueOf(placement, order, seed, lastMover) {
  const queue = [...placement.keys()];
  if (order === "round-robin") return queue.map((place) => (lastMover + 1 + place) % queue.length);
  // The text is Python's seed, which has the placement written as a tuple.
  if (order === "random" && queue.length > 1) shuffle(queue, `${seed} (${placement.join(", ")})`);
  return queue;
}

/**
 * Asks the next facility for its best response. That settles a move, or that there is none, or only moves the cursor.
 * @param {Equilibrium} equilibrium
 * @param {{order: string, seed: number | string, threshold?: Fraction}} turns
 * @param {Cursor} cursor
 * @returns {Work<{cursor: Cursor, stable: boolean, move?: {mover: number, target: number, gain: Fraction}}>}
 */
export function* turn(equilibrium, { order, seed, threshold }, { lastMover, asked, leader }) {
  const queue = queueOf(equilibrium.placement, order, seed, lastMover);
  if (asked < queue.length) {
    const facility = queue[asked];
    const leadingGain = leader === null ? ZERO : (yield* bestResponse(equilibrium, leader)).gain;
    const { gain, load } = yield* bestResponse(equilibrium, facility);
    const isEnough = !threshold || compare(load, times(threshold, equilibrium.loads[facility])) > 0;
    if (isEnough && compare(gain, leadingGain) > 0) leader = facility;
    asked++;
  }
  if (leader === null || (order === "largest-gain" && asked < queue.length))
    return { cursor: { lastMover, asked, leader }, stable: asked >= queue.length };
  const { vertex, gain } = yield* bestResponse(equilibrium, leader);
  const cursor = { lastMover: leader, asked: 0, leader: null };
  return { cursor, stable: false, move: { mover: leader, target: vertex, gain } };
}

/**
 * Does work without a pause.
 * @template Result
 * @param {Work<Result>} work
 */
export function atOnce(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
