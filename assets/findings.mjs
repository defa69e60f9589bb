/** Results of long jobs that hold for a game and a number of facilities, wherever those stand. */

import { html, taskRow } from "./dom.mjs";
import { runJob } from "./jobs.mjs";
import { situation, state } from "./state.mjs";

export const SECONDS = [10, 30, 120];

/**
 * @template Answer
 * @typedef {{answer?: Answer, seconds: number, job: AbortController, status: HTMLElement}} Finding
 *   `status` shows the progress, or why there is no answer.
 */

let subject = "";
/** @type {Map<string, Finding<any>>} */
const findings = new Map();

/** Drop all that is about another game or another number of facilities. */
export function keepOnly() {
  if (subject === (subject = `${state.game?.key} ${state.facilities.length}`)) return;
  for (const { job } of findings.values()) job.abort();
  findings.clear();
}

/**
 * @template {keyof Answers} Name
 * @param {Name} name
 * @returns {Finding<Answers[Name]> | undefined}
 */
export const findingOf = (name) => findings.get(name);

/**
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {number} seconds
 * @param {() => unknown} changed
 * @returns {Finding<Answers[Name]>}
 */
export function find(name, seconds, changed) {
  const job = new AbortController();
  const task = taskRow(name, () => job.abort());
  task.show("Starting", null);
  /** @type {Finding<Answers[Name]>} */
  const finding = { seconds, job, status: html("div", {}, task.row) };
  findings.set(name, finding);
  runJob(name, { ...situation(), seconds }, state.game, task.show, job.signal).then(({ answer, error }) => {
    if (findings.get(name) !== finding) return;
    finding.answer = answer;
    const again = html("button", {}, "Try again");
    again.onclick = () => find(name, seconds, changed) && changed();
    finding.status.replaceChildren(html("p", { class: error ? "problem" : "quiet" }, error ?? "Cancelled."), again);
    changed();
  });
  return finding;
}

/**
 * A button that gives an unfinished search more time, while there is more to give.
 * @param {keyof Answers} name
 * @param {() => unknown} changed
 */
export function longerButton(name, changed) {
  const seconds = SECONDS.find((more) => more > (findings.get(name)?.seconds ?? 0));
  if (!seconds) return "";
  const button = html("button", {}, `Search for ${seconds} s`);
  button.onclick = () => find(name, seconds, changed) && changed();
  return button;
}
