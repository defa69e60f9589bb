/** The factor of a placement: the most by which a facility can multiply its load by moving. */

import { follow } from "../../store/questions.mjs";
import { state } from "../../store/state.mjs";

/** A changed game has new steps, so a step's factor stays true. @type {WeakMap<Step, Answers["factor"]>} */
const known = new WeakMap();

export const factorOf = (/** @type {Step} */ step) => known.get(step);

/**
 * Work out the factor of the step on screen, a slice at a time, whenever it is wanted.
 * @param {() => boolean} isWanted
 * @param {() => unknown} onFound
 */
export function followFactor(isWanted, onFound) {
  follow({
    name: "factor",
    title: "The factor",
    parts: [],
    subject: () => (state.shown && !known.has(state.shown) && isWanted() ? [state.shown] : null),
    async paint(server) {
      const step = /** @type {Step} */ (state.shown);
      const count = step.placement.length;
      let found = { asked: 0, leader: 0, factor: "", text: "" };
      while (found.asked < count) {
        server.report(`Factor: facility ${found.asked + 1} of ${count}`, found.asked / count);
        found = await server.ask("factor", { asked: found.asked, leader: found.leader });
      }
      known.set(step, found);
      onFound();
    },
  });
}
