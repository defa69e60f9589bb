/** Work that takes a while, each with a bar and a way to cancel it. Quick work is never shown. */

import { byId, html } from "./dom.mjs";

const QUIET_MILLISECONDS = 350;

/** @type {Map<string, ReturnType<typeof begin>>} */
const tasks = new Map();

/** @param {string} name */
function begin(name) {
  const [words, bar, button] = [html("span"), html("progress"), html("button", {}, "Cancel")];
  const row = html("div", { class: "task", "data-task": name }, words, bar, button);
  return { row, words, bar, button, timer: setTimeout(() => byId("progress").append(row), QUIET_MILLISECONDS) };
}

/**
 * @param {string} name
 * @param {string} text
 * @param {number | null} part Of 1, where it is known.
 * @param {() => void} cancel
 */
export function report(name, text, part, cancel) {
  const task = tasks.get(name) ?? begin(name);
  tasks.set(name, task);
  task.words.textContent = text;
  task.button.onclick = cancel;
  if (part !== null && Number.isFinite(part)) task.bar.value = part;
  else task.bar.removeAttribute("value");
}

/** @param {string} name */
export function finish(name) {
  clearTimeout(tasks.get(name)?.timer);
  tasks.get(name)?.row.remove();
  tasks.delete(name);
}
