/** Work that takes a while, each with a bar and a way to cancel it. Quick work is never shown. */

import { button } from "./controls.mjs";
import { byId, html } from "./dom.mjs";

const QUIET_MILLISECONDS = 350;

/**
 * A line for work under way: a few words, a bar, and a way to cancel it.
 * @param {string} name
 * @param {() => unknown} cancel
 */
export function taskRow(name, cancel, label = "Cancel") {
  const words = html("span");
  const bar = html("progress", { "aria-label": "Progress" });
  /** @type {(text: string, part: number | null) => void} */
  const show = (text, part) => {
    words.textContent = text;
    if (part !== null && Number.isFinite(part)) bar.value = part;
    else bar.removeAttribute("value");
  };
  return { row: html("div", { class: "task", "data-task": name }, words, bar, button(label, cancel)), show };
}

/** @type {Map<string, ReturnType<typeof taskRow> & {timer: number, cancel: () => void}>} */
const tasks = new Map();

/**
 * @param {string} name
 * @param {string} text
 * @param {number | null} part Of 1, where it is known.
 * @param {() => void} cancel
 */
export function report(name, text, part, cancel) {
  const task = tasks.get(name) ?? taskRow(name, () => tasks.get(name)?.cancel());
  const timer = tasks.get(name)?.timer ?? setTimeout(() => byId("progress").append(task.row), QUIET_MILLISECONDS);
  tasks.set(name, { ...task, timer, cancel });
  task.show(text, part);
}

/** @param {string} name */
export function finish(name) {
  clearTimeout(tasks.get(name)?.timer);
  tasks.get(name)?.row.remove();
  tasks.delete(name);
}
