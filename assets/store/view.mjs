/** How the user looks at the game. None of this can be undone, since it changes nothing. */

import { show } from "./frames.mjs";
import { commit, state } from "./state.mjs";

/** @param {View} view */
export function setView(view) {
  commit("view", { view });
  return show();
}

/**
 * @param {string} tab
 * @param {string} [part]
 */
export const openTab = (tab, part) => commit("tab", { tab }, part);

/**
 * Hide the results, so that a class or a student can guess first.
 * @param {boolean} concealed
 */
export function conceal(concealed) {
  if (state.concealed === concealed) return;
  commit("concealed", { concealed });
  return show();
}

/** @param {Viewport} viewport */
export const setViewport = (viewport) => commit("viewport", { viewport });
