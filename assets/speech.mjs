/** What a screen reader hears. The verdict is a live region of its own. */

import { byId } from "./dom.mjs";

const MOST_LOADS = 8;
let timer = 0;

/**
 * Only the last of several quick changes is spoken.
 * @param {string} text
 */
export function speak(text) {
  clearTimeout(timer);
  timer = setTimeout(() => (byId("speech").textContent = text), 250);
}

let spoken = "";

/** @param {LoadsTable} table */
export function speakLoads({ rows, welfare }) {
  const loads = rows.slice(0, MOST_LOADS).map(({ name, at, text }) => `${name} at ${at}: ${text}`);
  const more = rows.length > MOST_LOADS ? `; and ${rows.length - MOST_LOADS} more in the table` : "";
  const text = `Loads. ${loads.join("; ") || "No facilities"}${more}. ${welfare.text}.`;
  if (spoken !== (spoken = text)) speak(text);
}
