/** Results of long jobs that hold for a game and a number of facilities, wherever those stand. */

import { runJob } from "../../server/channels.mjs";
import { requestState } from "../../store/frames.mjs";
import { state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { taskRow } from "../../widgets/progress.mjs";

export const SECONDS = [10, 30, 120];

/**
 * @template Answer
 * @typedef {{answer?: Answer, seconds: number, job: AbortController, status: HTMLElement}} Finding
 *   `status` shows the progress, or why there is no answer.
 */

let subject = "";
/** @type {Map<string, Finding<any>>} */
const findings = new Map();

let changed = () => {};

/** @param {() => void} listener Runs when a job ends, or the user starts one again. */
export const onFinding = (listener) => void (changed = listener);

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
 * @returns {Finding<Answers[Name]>}
 */
export function find(name, seconds) {
  const job = new AbortController();
  const task = taskRow(name, () => job.abort());
  task.show("Starting", null);
  /** @type {Finding<Answers[Name]>} */
  const finding = { seconds, job, status: html("div", {}, task.row) };
  findings.set(name, finding);
  runJob(name, { ...requestState(), seconds }, state.game, task.show, job.signal).then(({ answer, error }) => {
    if (findings.get(name) !== finding) return;
    finding.answer = answer;
    const again = button("Try again", () => find(name, seconds) && changed());
    finding.status.replaceChildren(html("p", { class: error ? "problem" : "quiet" }, error ?? "Cancelled."), again);
    changed();
  });
  return finding;
}

/**
 * A button that gives an unfinished search more time, while there is more to give.
 * @param {keyof Answers} name
 */
export function longerButton(name) {
  const seconds = SECONDS.find((more) => more > (findings.get(name)?.seconds ?? 0));
  return seconds ? button(`Search for ${seconds} s`, () => find(name, seconds) && changed()) : "";
}
