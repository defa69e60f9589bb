/** What the student has done in the open step, which outlasts a reload: edits, the placement, and the run. */

import { submit } from "../../store/edits.mjs";
import { restore } from "../../store/games.mjs";
import { state } from "../../store/state.mjs";
import { packWork, sendUnsent, unpackWork } from "../../store/work.mjs";
import { enterDrafts } from "../../widgets/drafts.mjs";
import { readRecord, store } from "../../widgets/storage.mjs";
import { nameOfStep } from "./memory.mjs";

const KEY = "flgviz.step";
const VERSION = 1;

/** @param {LessonStep | undefined} step The open one, if any. */
export function keepStepWork(step) {
  enterDrafts();
  // Undo may have brought another game on screen.
  const isOnScreen = step && (state.game.openedAs ?? state.game.key) === step.game.key;
  const record = isOnScreen && { version: VERSION, step: nameOfStep(step), changes: state.game.changes, ...packWork() };
  store("sessionStorage", KEY, record ? JSON.stringify(record) : null);
}

/** @param {LessonStep | undefined} step The one that has just opened after a reload. */
export async function resumeStepWork(step) {
  const saved = readRecord("sessionStorage", KEY, VERSION);
  if (!step || saved?.step !== nameOfStep(step)) return;
  for (const change of saved.changes ?? []) if (!(await submit(change))) return;
  await restore(unpackWork(saved, state.game));
  await sendUnsent(saved);
}
