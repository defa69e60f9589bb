/** Work that takes a while, each with a bar and a way to cancel it. Quick work is never shown. */

import { byId, taskRow } from "./dom.mjs";

const QUIET_MILLISECONDS = 350;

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
