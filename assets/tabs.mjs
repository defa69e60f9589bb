/** The tabs of the side panel. */

import { choices } from "./dom.mjs";
import { announce, state } from "./state.mjs";

/** @type {(tab: string) => void} */
let mark;

/** @param {string} tab */
export function openTab(tab) {
  mark(tab);
  state.tab = document.body.dataset.panel = tab;
  announce("tab");
}

export function mountTabs() {
  mark = choices("tab", openTab);
  openTab("loads");
}
