/** Hiding the results, so that a class or a student can guess first. */

import { byId } from "./dom.mjs";
import { show } from "./frames.mjs";
import { state } from "./state.mjs";

/** @param {boolean} hidden */
export function conceal(hidden) {
  if (state.concealed === hidden) return;
  state.concealed = hidden;
  // Results vanish at once, and come back with the frame that has them.
  if (hidden) document.body.classList.add("concealed");
  byId("conceal").textContent = hidden ? "Reveal (H)" : "Hide results (H)";
  if (state.game) return show();
}
