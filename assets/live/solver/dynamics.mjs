/** Best-response dynamics, a turn at a time. */

import { ZERO, compare, fraction, minus, times } from "./fraction.mjs";
import { shuffle } from "./shuffle.mjs";

/** @typedef {import("./equilibrium.mjs").Equilibrium} Equilibrium */

/** Facilities on one vertex have the same. @type {WeakMap<Equilibrium, BestResponse[]>} */
const responses = new WeakMap();

/**
 * @param {Equilibrium} equilibrium
 * @param {number} facility
 * @returns {Work<BestResponse & {gain: Fraction}>}
 */
export function* bestResponse(equilibrium, facility) {
  const known = responses.get(equilibrium) ?? [];
  responses.set(equilibrium, known);
  const key = equilibrium.anonymous ? equilibrium.siteOf[facility] : facility;
  const response = (known[key] ??= yield* equilibrium.deviations(facility).respond());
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
 * Ask the next facility for its best response. That settles a move, or that there is none, or only moves the cursor.
 * @param {Equilibrium} equilibrium
 * @param {{order: string, seed: number | string, threshold?: Fraction}} turns
 * @param {Cursor} cursor
 * @returns {Work<{cursor: Cursor, stable: boolean, move?: {mover: number, target: number, gain: Fraction}}>}
 */
export function* turn(equilibrium, { order, seed, threshold }, { lastMover, asked, leader }) {
  const { placement } = equilibrium;
  const queue = placement.map((_, place) =>
    order === "round-robin" ? (lastMover + 1 + place) % placement.length : place,
  );
  if (order === "random" && queue.length > 1) shuffle(queue, `${seed} (${placement.join(", ")})`);
  if (asked < queue.length) {
    const most = leader === null ? ZERO : (yield* bestResponse(equilibrium, leader)).gain;
    const { gain, load } = yield* bestResponse(equilibrium, queue[asked]);
    const isEnough = !threshold || compare(load, times(threshold, equilibrium.loads[queue[asked]])) > 0;
    if (isEnough && compare(gain, most) > 0) leader = queue[asked];
    asked++;
  }
  if (leader === null || (order === "largest-gain" && asked < queue.length))
    return { cursor: { lastMover, asked, leader }, stable: asked >= queue.length };
  const { vertex, gain } = yield* bestResponse(equilibrium, leader);
  const cursor = { lastMover: leader, asked: 0, leader: null };
  return { cursor, stable: false, move: { mover: leader, target: vertex, gain } };
}

/**
 * Do work without a pause.
 * @template Result
 * @param {Work<Result>} work
 */
export function atOnce(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
