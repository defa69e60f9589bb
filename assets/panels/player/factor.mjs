/** The factor of a placement: the most by which a facility can multiply its load by moving. */

import { ask, forget } from "../../server/channels.mjs";
import { state } from "../../store/state.mjs";
import { finish, report } from "../../widgets/progress.mjs";

/** Null where there is none to be had. @type {WeakMap<Step, Answers["factor"] | null>} */
const known = new WeakMap();
/** @type {Step | null} */
let subject = null;

export const factorOf = (/** @type {Step} */ step) => known.get(step);

/**
 * Work it out a slice at a time, in place of any other.
 * @param {Step | null} step
 * @param {() => unknown} done
 */
export async function findFactor(step, done) {
  if (step === subject) return;
  forget("factor");
  finish("factor");
  if (!(subject = step) || !step || known.has(step)) return;
  const { placement } = step;
  const { game } = state;
  /** @type {Answers["factor"] | null} */
  let found = null;
  do {
    const { asked, leader } = found ?? { asked: 0, leader: 0 };
    const words = `Factor: facility ${asked + 1} of ${placement.length}`;
    report("factor", words, asked / placement.length, () => forget("factor"));
    found = /** @type {Answers["factor"] | null} */ (await ask("factor", { placement, asked, leader }, game));
    if (step !== subject) return;
  } while (found && found.asked < placement.length);
  finish("factor");
  known.set(step, found);
  done();
}
