/** Taking a lesson: putting a step on the page, going from step to step, and returning to the user's own game. */

import { suspendAutosave } from "./autosave.mjs";
import { ask, forget } from "./channels.mjs";
import { conceal } from "./conceal.mjs";
import { byId } from "./dom.mjs";
import { setEditing } from "./editor.mjs";
import { openEfficiency } from "./efficiency.mjs";
import { fresh, restore, snapshot } from "./games.mjs";
import { offerLink } from "./header.mjs";
import { highlight, mountHighlights } from "./lesson_highlights.mjs";
import { recordProgress, rememberInTab, tabMemory } from "./lesson_memory.mjs";
import { mountLessonMenu } from "./lesson_menu.mjs";
import { buttons, explain, mountStrip, paintDots, paintStrip } from "./lesson_strip.mjs";
import { difference, dropTask, mountTasks, taskForm } from "./lesson_task.mjs";
import { dismiss, tell } from "./messages.mjs";
import { seek } from "./player.mjs";
import { finish, report } from "./progress.mjs";
import { announce, on, state } from "./state.mjs";
import { openTab } from "./tabs.mjs";

/** @type {{place: LessonPlace, step: LessonStep} | null} */
let open = null;
/** The step that is on its way, so that quick clicks add up. @type {LessonPlace | null} */
let wanted = null;
/** What the lesson took the place of. @type {{work: Snapshot, view: View, tab: string, concealed: boolean} | null} */
let before = null;

/**
 * Returns whether it opened. If not, what is on screen stays.
 * @param {LessonPlace} place
 */
export async function openLesson(place) {
  wanted = place;
  report("lesson", "Opening the lesson", null, () => forget("lesson"));
  const step = await ask("lesson", place);
  if (wanted !== place) return false;
  wanted = null;
  finish("lesson");
  if (!step) return false;
  if (!open) {
    before = { work: snapshot(), view: state.view, tab: state.tab, concealed: state.concealed };
    suspendAutosave(true);
  }
  keepForUndo();
  const moved = movedFor(step.game);
  open = { place: { ...place, step: step.number }, step };
  dismiss("error", "warning", "report", "hint");
  if (place.warnings?.length) tell("warning", place.warnings.join("\n"));
  rememberInTab({ place: open.place });
  recordProgress(step);
  dropTask();
  paintStrip(step, place.seed !== undefined, formFor(open.place, step));
  paintDots(step);
  highlight(step);
  conceal(step.hidden);
  await setScene(step, moved);
  return true;
}

/** A game that the user edited during the lesson is one undo away. */
function keepForUndo() {
  if (open && state.game.key !== open.step.game.key) announce("change");
}

/**
 * Dragged vertices stay where they are for as long as the steps show the same picture.
 * @param {Game} game
 */
function movedFor({ stage }) {
  const same = open && String([stage.ids, stage.points]) === String([state.game.stage.ids, state.game.stage.points]);
  return same ? state.moved : new Map();
}

/**
 * @param {LessonStep} step
 * @param {Snapshot["moved"]} moved
 */
async function setScene({ game, view, tab, fold, stretch }, moved) {
  if (state.editing) setEditing(false);
  state.view = view;
  if (fold) openEfficiency(fold);
  else openTab(tab);
  // A copy counts as another game, so the view's buttons and the viewport are set anew.
  await restore({ ...fresh({ ...game }), moved });
  if (state.algorithm) seek(stretch?.[0] ?? 0);
}

function putBack() {
  if (!open) return;
  announce("change");
  setScene(open.step, movedFor(open.step.game));
}

/**
 * @param {LessonPlace} place
 * @param {LessonStep} step
 */
function formFor(place, step) {
  if (!step.task) return null;
  return taskForm(place, step, step.task, {
    putBack,
    another: () => openLesson({ ...place, seed: Math.floor(Math.random() * 2 ** 32) }),
    answered(explanation, earned) {
      recordProgress(step, earned);
      paintDots(step);
      explain(explanation);
    },
  });
}

function closeLesson() {
  if (!open || !before) return;
  keepForUndo();
  const { work, view, tab, concealed } = before;
  open = wanted = before = null;
  forget("lesson");
  finish("lesson");
  suspendAutosave(false);
  rememberInTab({ place: null });
  dropTask();
  highlight(null);
  if (byId("lesson").contains(document.activeElement)) byId("lessons").focus();
  byId("lesson").hidden = true;
  if (state.editing) setEditing(false);
  conceal(concealed);
  state.view = view;
  openTab(tab);
  restore(work);
}

/** @param {number} step */
function goTo(step) {
  if (open) openLesson({ name: open.place.name, text: open.place.text, step });
}

/** The steps of the algorithm that the clicker goes through before it goes on with the lesson. */
export const stretchOfLesson = () => open?.step.stretch;

/**
 * Go one step on or back, and from the last step to the next lesson. Returns false if no lesson is open.
 * @param {1 | -1} direction
 */
export function stepLesson(direction) {
  if (!open) return false;
  if (wanted && wanted.name !== open.place.name) return true;
  const [{ steps, next }, step] = [open.step.lesson, (wanted ?? open.place).step + direction];
  if (step >= 0 && step < steps.length) goTo(step);
  else if (step > 0 && next) openLesson({ name: next.name, step: 0 });
  return true;
}

/** @param {string} link A fragment that starts with `#lesson=`. */
export async function openLessonLink(link) {
  const fields = new URLSearchParams(link.slice(1));
  const source = fields.has("flgviz") ? await ask("unpack", { link }) : { name: fields.get("lesson") ?? "" };
  const typed = fields.get("step") ?? "1";
  const step = /^[1-9]\d{0,5}$/.test(typed) ? Number(typed) - 1 : 0;
  if (source && (await openLesson({ ...source, step })) && String((open?.step.number ?? 0) + 1) !== typed)
    tell("hint", "The lesson has no step with the link's number.");
}

/** Open the lesson that the command named, if it is new to this tab, or else the step that a reload interrupted. */
export async function resumeLesson() {
  const { place, started } = tabMemory();
  /** @type {{source: LessonSource, key: string} | null} */
  const start = JSON.parse(byId("lesson").dataset.start ?? "null");
  if (start && start.key !== started) {
    rememberInTab({ started: start.key });
    // Its author has changed the file and restarted flgviz, and wants to see the same step.
    await openLesson({ ...start.source, step: place?.name === start.source.name ? place.step : 0 });
  } else if (place && !(await openLesson(place))) rememberInTab({ place: open?.place ?? null });
}

async function share() {
  const own = open?.place.text !== undefined;
  const answer = open && (await ask("pack", open.place));
  if (!answer) return;
  if (answer.fragment)
    offerLink(answer.fragment, own ? "The link holds the whole lesson." : "The link leads to this step.");
  else tell("error", "This lesson is too large for a link. Send its file instead.");
}

export function mountLessons() {
  mountStrip(goTo);
  mountLessonMenu(openLesson);
  mountHighlights();
  mountTasks();
  buttons.back.onclick = () => stepLesson(-1);
  buttons.next.onclick = () => {
    const isEnd = open && !open.step.lesson.next && open.step.number === open.step.lesson.steps.length - 1;
    if (isEnd) closeLesson();
    else stepLesson(1);
  };
  buttons.restore.onclick = putBack;
  buttons.original.onclick = () => goTo(open?.step.number ?? 0);
  buttons.link.onclick = share;
  buttons.close.onclick = closeLesson;
  on("opening", closeLesson);
  on("painted", () => (buttons.restore.hidden = !open || !difference(open.step)));
  buttons.restore.hidden = true;
}
