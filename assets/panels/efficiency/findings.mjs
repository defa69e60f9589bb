/** Results of long jobs that hold for a game and a number of facilities, wherever those stand. */

import { follow, gameOnScreen } from "../../store/questions.mjs";
import { state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { taskRow } from "../../widgets/progress.mjs";

export const SECONDS = [10, 30, 120];

/**
 * @template Answer
 * @typedef {{answer?: Answer, seconds: number, status: HTMLElement}} Finding
 *   `status` shows the progress, or why there is no answer.
 */

/** @type {Map<string, Finding<any>>} */
const findings = new Map();
/** It answers for as long as the game and the number of facilities stay. @type {import("../../store/questions.mjs").Server} */
let server;
/** Raised when a job ends, or the user starts one again. */
export const news = { count: 0, listener: () => {} };

function changed() {
  news.count++;
  news.listener();
}

/** Drop all findings whenever the game or the number of facilities changes. Their jobs end with them. */
export function followFindings() {
  follow({
    name: "findings",
    title: "The findings",
    parts: [],
    basis: () => [gameOnScreen(), state.facilities.length],
    subject: () => [],
    paint(latest) {
      server = latest;
      findings.clear();
    },
  });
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
  const finding = { seconds, status: html("div", {}, task.row) };
  findings.set(name, finding);
  server.job(name, { seconds }, task.show, job.signal).then(({ answer, error }) => {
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
