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

/** @typedef {{text: string, part: number | null, cancel: () => unknown, timer: number, line?: ReturnType<typeof taskRow>}} Task */
/** @type {Map<string, Task>} */
const tasks = new Map();
/** The lines that offer another try. @type {Map<string, HTMLElement>} */
const retries = new Map();

/**
 * Say how far some work has come. Its line appears only if the work lasts.
 * @param {string} name
 * @param {string} text
 * @param {number | null} part Of 1, where it is known.
 * @param {() => unknown} cancel
 */
export function report(name, text, part, cancel, quietMilliseconds = QUIET_MILLISECONDS) {
  if (!tasks.has(name)) {
    finish(name);
    tasks.set(name, { text, part, cancel, timer: setTimeout(() => showLine(name), quietMilliseconds) });
  }
  const task = Object.assign(/** @type {Task} */ (tasks.get(name)), { text, part, cancel });
  task.line?.show(text, part);
}

/** @param {string} name */
function showLine(name) {
  const task = /** @type {Task} */ (tasks.get(name));
  task.line = taskRow(name, () => task.cancel());
  task.line.show(task.text, task.part);
  byId("progress").append(task.line.row);
}

/** @param {string} name */
export const isReported = (name) => tasks.has(name);

/**
 * In place of the work's line, say that it was not done, and offer to try again.
 * @param {string} name
 * @param {string} text
 * @param {() => unknown} retry
 */
export function offerRetry(name, text, retry) {
  finish(name);
  const row = html("div", { class: "task", "data-retry": name }, html("span", {}, text), button("Try again", retry));
  retries.set(name, byId("progress").appendChild(row));
}

/** @param {string} name */
export function finish(name) {
  clearTimeout(tasks.get(name)?.timer);
  tasks.get(name)?.line?.row.remove();
  tasks.delete(name);
  retries.get(name)?.remove();
  retries.delete(name);
}
