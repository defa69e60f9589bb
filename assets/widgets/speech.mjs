/** What a screen reader hears. The verdict is a live region of its own. */

import { byId } from "./dom.mjs";

let timer = 0;

/**
 * Only the last of several quick changes is spoken.
 * @param {string} text
 */
export function speak(text) {
  clearTimeout(timer);
  timer = setTimeout(() => (byId("speech").textContent = text), 250);
}
