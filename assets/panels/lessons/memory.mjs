/** What the browser remembers of lessons: the progress in localStorage, and a tab's open step in sessionStorage. */

import { readRecord, store } from "../../widgets/storage.mjs";

const VERSION = 1;
const PROGRESS = "flgviz.lessons";
const TAB = "flgviz.lesson";
const TYPED = "flgviz.answers";
const MOST_LESSONS = 100;

/**
 * How far a student has come in a lesson: the last `step` that was open, and the numbers of the steps that are seen,
 * solved and left to do.
 * @typedef {{key: string, step: number, seen: number[], solved: number[], left: number[]}} Progress
 */

/** Stands in where storage is full or blocked, for as long as the page lives. @type {Map<string, any>} */
const unsaved = new Map();

/** @type {(area: import("../../widgets/storage.mjs").Area, key: string) => any} */
const read = (area, key) => unsaved.get(key) ?? readRecord(area, key, VERSION) ?? {};

/** @type {(area: import("../../widgets/storage.mjs").Area, key: string, fields: object) => void} */
function write(area, key, fields) {
  const record = { ...fields, version: VERSION };
  if (store(area, key, JSON.stringify(record))) unsaved.delete(key);
  else unsaved.set(key, record);
}

/** @param {unknown} value */
const isStep = (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < 2 ** 32;
/** @param {unknown} value */
const areSteps = (value) => Array.isArray(value) && value.every(isStep);

/** From the latest lesson back. Storage may hold anything, so what is damaged is left out. @returns {Progress[]} */
function everyProgress() {
  const saved = [read("localStorage", PROGRESS).lessons].flat();
  return saved.filter((each) => isStep(each?.step) && [each.seen, each.solved, each.left].every(areSteps));
}

/** @param {string} key */
export const progressOf = (key) => everyProgress().find((each) => each.key === key);

/**
 * The step at which a lesson goes on, and the words for that in the menu.
 * @param {string} name
 * @returns {[number, string]}
 */
export function standing(name) {
  const progress = progressOf(name);
  if (!progress) return [0, ""];
  if (!progress.left.length) return [0, "✓ Done"];
  const hasMoreAhead = progress.left.some((step) => step >= progress.step);
  const step = hasMoreAhead ? progress.step : progress.left[0];
  return [step, `Continue at step ${step + 1}`];
}

/**
 * Note that a step is open, and whether its task was answered rightly. A step is left to do until it has been seen,
 * and its task solved.
 * @param {LessonStep} step
 */
export function recordProgress({ lesson: { key, steps }, number }, right = false) {
  const before = progressOf(key);
  const seen = new Set(before?.seen).add(number);
  const solved = new Set(before?.solved);
  if (right) solved.add(number);
  const left = [...steps.keys()].filter((step) => !(steps[step].hasTask ? solved : seen).has(step));
  const others = everyProgress().filter((each) => each.key !== key);
  const lessons = [{ key, step: number, seen: [...seen], solved: [...solved], left }, ...others].slice(0, MOST_LESSONS);
  write("localStorage", PROGRESS, { lessons });
}

/**
 * The step that this tab has open, if any. `started` is the key of the last lesson that the command gave this tab.
 * @returns {{place: LessonPlace | null, started?: string}}
 */
export function tabMemory() {
  const { place, started } = read("sessionStorage", TAB);
  const isValid =
    typeof place?.name === "string" &&
    typeof (place.text ?? "") === "string" &&
    areSteps([place.step, place.seed ?? 0]);
  return { place: isValid ? place : null, started };
}

/** @param {Partial<ReturnType<typeof tabMemory>>} change */
export function rememberInTab(change) {
  write("sessionStorage", TAB, { ...tabMemory(), ...change });
}

/** The name under which a tab keeps what was done in a step. A practice game has its own. @param {LessonStep} step */
export const nameOfStep = ({ lesson, number, game }) => `${lesson.key} ${number} ${game.key}`;

/** What the student last typed for a task in this tab. @param {string} task */
export const typedAnswer = (task) => String(read("sessionStorage", TYPED).answers?.[task] ?? "");

/**
 * @param {string} task
 * @param {string} text
 */
export function rememberTypedAnswer(task, text) {
  write("sessionStorage", TYPED, { answers: { ...read("sessionStorage", TYPED).answers, [task]: text } });
}
