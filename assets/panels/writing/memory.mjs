/** What the browser keeps of writing: the draft in localStorage, and a tab's place in it in sessionStorage. */

import { dismiss, tell } from "../../widgets/messages.mjs";
import { readRecord, store } from "../../widgets/storage.mjs";

const VERSION = 1;
const DRAFT = "flgviz.draft";
const TAB = "flgviz.writing";

/** @type {DraftStep} */
// prettier-ignore
export const EMPTY_STEP = {
  title: "", body: "", comments: "", game: "", block: "", at: "", clients: "", view: "", tab: "", highlight: "",
  results: "", task: "", explanation: "",
};

/** @returns {Draft} */
export const emptyDraft = () => ({ name: "", title: "", summary: "", comments: "", steps: [] });

/**
 * `empty` with those of its texts that `saved` has. So a damaged field costs only itself.
 * @template {object} Fields
 * @param {Fields} empty
 * @param {any} saved
 * @returns {Fields}
 */
function filled(empty, saved) {
  const kept = Object.keys(empty).filter((key) => typeof saved?.[key] === "string");
  return { ...empty, ...Object.fromEntries(kept.map((key) => [key, saved[key]])) };
}

/** @returns {Draft} */
export function keptDraft() {
  const saved = readRecord("localStorage", DRAFT, VERSION);
  const steps = /** @type {unknown[]} */ (Array.isArray(saved?.steps) ? saved.steps : []);
  return { ...filled(emptyDraft(), saved), steps: steps.map((step) => filled(EMPTY_STEP, step)) };
}

let warned = false;

/** @param {Draft} draft */
export function keepDraft(draft) {
  const kept = store("localStorage", DRAFT, JSON.stringify({ version: VERSION, ...draft }));
  if (kept && warned) dismiss("unsaved");
  if (!kept && !warned)
    tell("unsaved", "The browser's storage has no room for this lesson, or is blocked. Save the lesson to keep it.");
  warned = !kept;
}

/** @param {() => unknown} follow Runs when another tab has changed the draft. */
export const onOtherTab = (follow) => addEventListener("storage", ({ key }) => key === DRAFT && follow());

/** The step that was open, -1 for the lesson's title, and null if this tab was not writing. @returns {number | null} */
export function keptPlace() {
  const step = readRecord("sessionStorage", TAB, VERSION)?.step;
  return Number.isInteger(step) ? step : null;
}

/** @param {number | null} step */
export const keepPlace = (step) => store("sessionStorage", TAB, JSON.stringify({ version: VERSION, step }));
