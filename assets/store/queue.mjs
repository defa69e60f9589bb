/** The order of the user's changes. Each waits for the one before, so that none is lost or made on an older game. */

import { enterDrafts } from "../widgets/drafts.mjs";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let refusals = 0;

/**
 * Run some work once the earlier changes are on screen. The work must not wait for another turn.
 * @template Result
 * @param {() => Result} work
 * @returns {Promise<Awaited<Result> | undefined>}
 */
export function inTurn(work) {
  const result = queue.then(work).catch(reportError);
  queue = result;
  return /** @type {Promise<Awaited<Result> | undefined>} */ (result);
}

export const countRefusal = () => void refusals++;

/**
 * Enter what has been typed or slid, and run some work once the game has it all. If any of it is refused, the work is
 * left out, so that nothing is saved or closed without it.
 * @template Result
 * @param {() => Result} work
 */
export async function onceEntered(work) {
  const before = refusals;
  enterDrafts();
  // Keys that wait in the queue become drafts only in their turn.
  await inTurn(() => refusals === before && enterDrafts());
  return inTurn(() => (refusals === before ? work() : undefined));
}
