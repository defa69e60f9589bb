/** Taking a lesson: putting a step on the page, going from step to step, and returning to the user's own game. */

import { ask, forget } from "../../server/channels.mjs";
import { fresh, hasGameLink, lastChanges, markForUndo, replaceWork, snapshot, warnOf } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { setMode, traits } from "../../store/modes.mjs";
import { position, seek, stepBy } from "../../store/player.mjs";
import { on, state } from "../../store/state.mjs";
import { conceal, openTab } from "../../store/view.mjs";
import { byId } from "../../widgets/dom.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { dropLink, offerLink } from "../../widgets/links.mjs";
import { dismiss, tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { finish, report } from "../../widgets/progress.mjs";
import { highlight, mountHighlights } from "./highlights.mjs";
import { recordProgress, rememberInTab, standing, tabMemory } from "./memory.mjs";
import { lessonMenu } from "./menu.mjs";
import { keepStepWork, resumeStepWork } from "./step_work.mjs";
import { buttons, explain, mountStrip, paintDots, paintStrip, strip } from "./strip.mjs";
import { difference, dropTask, mountTasks, taskForm } from "./task.mjs";

/** Its games neither replace the user's own work nor count as recent work. @type {import("../../store/modes.mjs").Mode} */
const LEARNING = { name: "learning", traits: { autosaves: false } };

const SEEDS = 2 ** 32;

/** The step on screen. @type {{place: LessonPlace, step: LessonStep} | null} */
let open = null;
/** The step that is on its way, so that quick clicks add up. @type {LessonPlace | null} */
let wanted = null;
/** What the lesson took the place of. @type {{work: Snapshot, view: View, tab: string, concealed: boolean} | null} */
let before = null;

/**
 * Open a step of a lesson, and return whether that worked. If not, what is on screen stays.
 * @param {LessonPlace} place
 */
async function openLesson(place) {
  wanted = place;
  report("lesson", "Opening the lesson", null, () => forget("lesson"));
  const [step] = await Promise.all([ask("lesson", place), lastChanges()]);
  if (wanted !== place) return false;
  wanted = null;
  finish("lesson");
  if (!step) return false;
  if (!open) {
    before = { work: snapshot(), view: state.view, tab: state.tab, concealed: state.concealed };
    setMode(LEARNING, true);
  }
  keepForUndo();
  const moved = movedFor(step.game);
  open = { place: { ...place, step: step.number }, step };
  dismiss("report", "hint");
  warnOf(place.warnings ?? []);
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
  if (open && state.game.key !== open.step.game.key) markForUndo();
}

/**
 * Dragged vertices stay where they are for as long as the steps show the same picture.
 * @param {Game} game
 */
function movedFor({ geometry }) {
  const same =
    open && String([geometry.ids, geometry.points]) === String([state.game.geometry.ids, state.game.geometry.points]);
  return same ? state.moved : new Map();
}

/**
 * Put a step's game, view and tab on the page.
 * @param {LessonStep} step
 * @param {Snapshot["moved"]} moved
 */
async function setScene({ game, view, tab, fold, stretch }, moved) {
  openTab(fold ? "efficiency" : tab, fold ?? undefined);
  // A copy counts as another game, so the viewport is set anew.
  await replaceWork({ ...fresh({ ...game }), moved }, view);
  if (traits.timeline) seek(stretch?.[0] ?? 0);
}

/** Return to the step's game and placement. */
function putBack() {
  if (!open) return;
  markForUndo();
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
    another: () => openLesson({ ...place, seed: Math.floor(Math.random() * SEEDS) }),
    answered(explanation, earned) {
      recordProgress(step, earned);
      paintDots(step);
      explain(explanation);
    },
  });
}

/** Return to what was on the page before the lesson. */
function closeLesson() {
  if (!open || !before) return;
  keepForUndo();
  const { work, view, tab, concealed } = before;
  open = null;
  wanted = null;
  before = null;
  forget("lesson");
  finish("lesson");
  setMode(LEARNING, false);
  rememberInTab({ place: null });
  dropTask();
  highlight(null);
  if (strip.contains(document.activeElement)) byId("lessons").focus();
  strip.hidden = true;
  conceal(concealed);
  openTab(tab);
  replaceWork(work, view);
}

/** @param {number} step */
function goTo(step) {
  if (open) openLesson({ name: open.place.name, text: open.place.text, step });
}

/**
 * Go one step on or back, and from the last step to the next lesson.
 * @param {1 | -1} direction
 */
function stepLesson(direction) {
  if (!open || (wanted && wanted.name !== open.place.name)) return;
  const { steps, next } = open.step.lesson;
  const step = (wanted ?? open.place).step + direction;
  if (step >= 0 && step < steps.length) goTo(step);
  else if (step > 0 && next?.address) location.assign(next.address);
  else if (step > 0 && next) openLesson({ name: next.name, step: 0 });
}

/**
 * A clicker goes through the step's stretch of the algorithm before it goes on with the lesson.
 * @param {1 | -1} direction
 */
function stepByClicker(direction) {
  const { now, last } = position();
  const [from, to] = open?.step.stretch ?? [0, Infinity];
  const hasStepsLeft = direction > 0 ? now < Math.min(to, last) : now > from;
  if (traits.timeline && hasStepsLeft) stepBy(direction);
  else stepLesson(direction);
}

/** The Next button. After the last step of the last lesson it is Finish. */
function nextOrFinish() {
  const isEnd = open && !open.step.lesson.next && open.step.number === open.step.lesson.steps.length - 1;
  if (isEnd) closeLesson();
  else stepLesson(1);
}

const hasLessonLink = () => location.hash.startsWith("#lesson=");

/** Open the step that the address names. The link to a user's own lesson holds its text too. */
async function openLessonLink() {
  const link = location.hash;
  const fields = new URLSearchParams(location.hash.slice(1));
  const source = fields.has("flgviz") ? await ask("unpack", { link }) : { name: fields.get("lesson") ?? "" };
  const typed = fields.get("step") ?? "1";
  const step = /^[1-9]\d{0,5}$/.test(typed) ? Number(typed) - 1 : 0;
  const hasOpened = source && (await openLesson({ ...source, step }));
  if (hasOpened && String((open?.step.number ?? 0) + 1) !== typed)
    tell("hint", "The lesson has no step with the link's number.");
  dropLink();
}

/**
 * Open the lesson that the command named, if it is new to this tab, or else the step that a reload interrupted.
 * @param {Start["lesson"]} start
 */
async function resumeLesson(start) {
  const { place, started } = tabMemory();
  if (start?.isAlone) {
    const [step] = place ? [place.step] : standing(start.key);
    await openLesson({ ...start.source, step });
  } else if (start && start.key !== started) {
    rememberInTab({ started: start.key });
    // Its author has changed the file and restarted flgviz, and wants to see the same step.
    await openLesson({ ...start.source, step: place?.name === start.source.name ? place.step : 0 });
  } else if (place) {
    const hasOpened = await openLesson(place);
    if (!hasOpened) rememberInTab({ place: open?.place ?? null });
  }
  await resumeStepWork(open?.step);
}

/** Offer a link to the open step or, if the lesson is too large for one, its live file. */
async function share() {
  if (!open) return;
  const { place } = open;
  const answer = await ask("pack", place);
  if (!answer) return;
  const { exportLesson } = intentions;
  const getFile = exportLesson && (() => exportLesson(place));
  if (answer.fragment) {
    const words = place.text === undefined ? "The link leads to this step." : "The link holds the whole lesson.";
    offerLink(answer.fragment, words, getFile);
  } else {
    tell("hint", "This lesson is too large for a link, so here is its live file.");
    getFile?.();
  }
}

/** @param {Start} start */
export function mount(start) {
  const isAlone = Boolean(start.lesson?.isAlone);
  mountStrip(goTo, isAlone);
  if (!isAlone) place.tools.append(...lessonMenu(openLesson, closeLesson));
  mountHighlights();
  mountTasks();
  buttons.back.onclick = () => stepLesson(-1);
  buttons.next.onclick = nextOrFinish;
  buttons.restore.onclick = putBack;
  buttons.original.onclick = () => goTo(open?.step.number ?? 0);
  buttons.link.onclick = share;
  buttons.close.onclick = closeLesson;
  on("opening", closeLesson);
  addEventListener("pagehide", () => keepStepWork(open?.step));
  on("frame", () => (buttons.restore.hidden = !open || !difference(open.step)));
  buttons.restore.hidden = true;
  intentions.lesson = (source) => openLesson({ step: 0, ...source });
  const when = () => open && traits.playable;
  bindKeys(
    { keys: ["ArrowLeft", "PageUp"], run: () => stepByClicker(-1), when, rank: 1 },
    { keys: ["ArrowRight", "PageDown"], run: () => stepByClicker(1), when, rank: 1 },
  );
  // A lesson waits for a game to return to. A link to a game ends the tab's lesson.
  if (hasGameLink()) rememberInTab({ place: null, started: start.lesson?.key });
  return () => {
    addEventListener("hashchange", () => hasLessonLink() && openLessonLink());
    return hasLessonLink() ? openLessonLink() : resumeLesson(start.lesson);
  };
}
