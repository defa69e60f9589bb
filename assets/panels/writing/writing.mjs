/** Writing a lesson: the draft and its steps, in a strip under the graph, and trying, saving and opening it. */

import { fit } from "../../graph/viewport.mjs";
import { ask, forget } from "../../server/channels.mjs";
import { intentions } from "../../store/intentions.mjs";
import { isOn, setMode } from "../../store/modes.mjs";
import { inTurn } from "../../store/queue.mjs";
import { on } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { base64, download } from "../../widgets/files.mjs";
import { dismiss, tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { oneAtATime, oneAtRest } from "../../widgets/timing.mjs";
import { lessonForm, stepForm } from "./forms.mjs";
import { EMPTY_STEP, emptyDraft, keepDraft, keepPlace, keptDraft, keptPlace, onOtherTab } from "./memory.mjs";
import { asSentence } from "./numbers.mjs";
import { isOnScreen, showStep, takeScreen } from "./screen.mjs";

/** @type {import("../../store/modes.mjs").Mode} */
const WRITING = { name: "writing", traits: {} };
/** As in flgviz/lessons/bounds.py. */
const MOST_STEPS = 50;

let draft = keptDraft();
/** The step in the form, or -1 for the lesson's own fields. */
let chosen = -1;
/** @type {WeakMap<DraftStep, DraftCheck["reviews"][number]>} */
const reviews = new WeakMap();
let lessonMistake = "";
/** @type {ReturnType<typeof stepForm> | null} */
let fields = null;
/** Takes back the latest deletion, or the latest change of a step's game. @type {(() => unknown) | null} */
let revert = null;

/** @type {(id: string, text: string, title: string, action: () => unknown) => HTMLButtonElement} */
const control = (id, text, title, action) =>
  button(text, action, { id: `writing-${id}`, title, "aria-label": text.length < 2 ? title : null });

const up = control("up", "↑", "Move the step up", () => move(-1));
const down = control("down", "↓", "Move the step down", () => move(1));
const drop = control("delete", "Delete", "Delete the step", remove);
const retake = control("retake", "Use the game on screen", "Give it to this step, with the view and the tab", takeAnew);
const undo = control("undo", "", "Take that back", () => revert?.());
const trying = control("try", "Try", "Take the lesson from this step, as a student does", tryIt);
const saving = control("save", "Save the lesson", "Save it as a .lesson file", save);
const exporting = control("export", "Export as a live page", "Save it as one HTML file that needs no server", publish);
const list = html("nav", { id: "writing-steps", "aria-label": "Steps of your lesson" });
const form = html("div", { id: "writing-form" });
const mistake = html("p", { id: "writing-mistake", role: "status" });
const strip = html("section", { id: "writing", "aria-label": "Write a lesson" });

/** The draft's file and its mistakes, as of the latest change. */
const check = oneAtATime(async () => {
  const steps = [...draft.steps];
  const asked = fields;
  const answer = await ask("draft", { ...draft, chosen: chosen < 0 ? null : chosen });
  if (!answer) return null;
  steps.forEach((step, at) => reviews.set(step, answer.reviews[at]));
  lessonMistake = answer.mistake;
  asked?.offer(answer);
  paint();
  return answer;
});
const checking = oneAtRest(check);

function changed() {
  keepDraft(draft);
  paint();
  checking.later();
}

function paint() {
  const { steps } = draft;
  // The buttons stay, so that one keeps the focus.
  while (list.children.length > steps.length + 1) list.lastChild?.remove();
  for (let at = list.children.length - 1; at < steps.length; at++) list.append(button("", () => visit(at)));
  [...list.children].forEach((item, at) => {
    const step = steps[at - 1];
    const text = step ? `${at}. ${step.title || "Untitled step"}` : draft.title || "Untitled lesson";
    const isWrong = Boolean(step ? reviews.get(step)?.mistake : lessonMistake);
    item.textContent = text;
    item.setAttribute("title", text + (isWrong ? " (has a mistake)" : ""));
    item.setAttribute("aria-current", String(at - 1 === chosen));
    item.classList.toggle("wrong", isWrong);
  });
  const review = reviews.get(steps[chosen]);
  const cause = asSentence(review?.mistake || lessonMistake);
  if (mistake.textContent !== cause) mistake.textContent = cause;
  for (const field of form.querySelectorAll("[name]"))
    field.setAttribute("aria-invalid", String(field.getAttribute("name") === review?.field));
  form.querySelector("#writing-prompt")?.replaceChildren(review?.prompt ? `The student reads: ${review.prompt}` : "");
  trying.disabled = saving.disabled = exporting.disabled = !steps.length;
  up.disabled = chosen < 1;
  down.disabled = chosen === steps.length - 1;
  exporting.hidden = !intentions.exportLesson;
  undo.hidden = !revert;
  paintRetake();
}

function paintRetake() {
  if (isOn(WRITING)) retake.hidden = chosen < 0 || isOnScreen(draft.steps[chosen]);
}

/** Put a step in the form, and leave the screen as it is. @param {number} wanted */
function choose(wanted) {
  const focused = /** @type {HTMLElement} */ (document.activeElement);
  const hadFocus = strip.contains(focused);
  chosen = Math.max(-1, Math.min(wanted, draft.steps.length - 1));
  forget("draftGame");
  keepPlace(chosen);
  fields = chosen < 0 ? null : stepForm(draft.steps[chosen], { changed, names: check }, [up, down, drop]);
  form.replaceChildren(...(fields?.parts ?? [lessonForm(draft, changed)]));
  byId("writing-number")?.after(retake);
  paint();
  const item = /** @type {HTMLElement} */ (list.children[chosen + 1]);
  list.scrollTop = item.offsetTop - list.clientHeight / 2;
  if (hadFocus) (focused.matches("#writing :enabled:not([hidden])") ? focused : item).focus({ preventScroll: true });
  check();
}

/** Open a step, with its game. @param {number} wanted */
async function visit(wanted) {
  choose(wanted);
  const step = draft.steps[chosen];
  if (step && !isOnScreen(step)) await showStep(step, draft.title || "Untitled lesson");
  paintRetake();
}

/**
 * Keep a change to the steps, and offer to take it back.
 * @param {string} words
 * @param {() => number} takeBack Gives the step to open then.
 */
function offerUndo(words, takeBack) {
  undo.textContent = words;
  revert = () => {
    revert = null;
    visit(takeBack());
    changed();
  };
  keepDraft(draft);
}

const tooMany = () => draft.steps.length >= MOST_STEPS;

function add() {
  if (tooMany()) return tell("error", `A lesson has at most ${MOST_STEPS} steps. Split it in two.`);
  // Until the new step is there, what is typed for it would overwrite the one before.
  form.style.visibility = "hidden";
  inTurn(async () => {
    const step = { ...EMPTY_STEP };
    const isTaken = await takeScreen(step, draft.steps).finally(() => (form.style.visibility = ""));
    if (!isTaken || tooMany()) return;
    const at = chosen < 0 ? draft.steps.length : chosen + 1;
    draft.steps.splice(at, 0, step);
    if (tooMany()) revert = null;
    dismiss("error");
    keepDraft(draft);
    choose(at);
    form.querySelector("input")?.focus();
  });
}

function takeAnew() {
  const old = draft.steps[chosen];
  inTurn(async () => {
    const { game, block, at, clients, view, tab } = old;
    if (!(await takeScreen(old, draft.steps))) return;
    offerUndo("Undo new game", () => {
      const index = draft.steps.indexOf(old);
      draft.steps[index] = { ...old, game, block, at, clients, view, tab };
      return index;
    });
    choose(chosen);
  });
}

/** @param {1 | -1} direction */
function move(direction) {
  draft.steps.splice(chosen + direction, 0, ...draft.steps.splice(chosen, 1));
  keepDraft(draft);
  choose(chosen + direction);
}

function remove() {
  const at = chosen;
  const gone = draft.steps.splice(chosen, 1);
  offerUndo("Undo deletion", () => (draft.steps.splice(at, 0, ...gone), at));
  visit(at);
}

/** @param {string} text */
function asSource(text) {
  const words = draft.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["untitled"];
  return { name: draft.name || `${words.join("_").slice(0, 60)}.lesson`, text };
}

/** The lesson, if it has no mistake. Otherwise the first one is shown. @param {string} action */
async function flawless(action) {
  const answer = await check();
  if (!answer) return null;
  const wrong = answer.reviews.findIndex((review) => review.mistake);
  if (wrong < 0 && !answer.mistake) return asSource(answer.text);
  if (wrong >= 0 && !answer.reviews[chosen]?.mistake) await visit(wrong);
  tell("hint", `Mend the mistake${wrong < 0 ? "" : ` in step ${chosen + 1}`} before you ${action} the lesson.`);
  return null;
}

async function tryIt() {
  const source = await flawless("try");
  if (!source || !(await intentions.lesson?.({ ...source, step: Math.max(chosen, 0) }))) return;
  tell("hint", "This is what a student sees. Close the lesson with × to go on writing.");
}

async function publish() {
  const source = await flawless("export");
  if (source) intentions.exportLesson?.(source);
}

async function save() {
  const answer = await check();
  if (!answer) return;
  const name = download(new Blob([answer.text], { type: "text/plain" }), asSource(answer.text).name, ".lesson");
  if (answer.mistake || answer.reviews.some((review) => review.mistake))
    tell("warning", `${name} is saved with its mistakes. Students cannot open it until they are mended.`);
}

/**
 * @param {Draft} other
 * @param {string[]} notes To tell once it is open.
 */
function replaceDraft(other, notes = []) {
  async function replace() {
    document.querySelector("#replace-dialog")?.remove();
    draft = other;
    revert = null;
    keepDraft(draft);
    await visit(0);
    if (notes.length) tell("warning", notes.join("\n"));
  }
  if (!draft.steps.length) return replace();
  const words = "The browser keeps one draft. Save this one first if you want to keep it.";
  openDialog("replace-dialog", "Replace your draft?", [html("p", {}, words)], { "Save it": save, Replace: replace });
}

/** @param {File} file */
async function openFile(file) {
  const content = await base64(file).catch((problem) => tell("error", problem));
  const answer = content !== undefined && (await ask("draftOpen", { file: content, fileName: file.name }));
  if (!answer) return;
  const moves = answer.draft.steps.some((step) => step.comments);
  const note = "Each step's comments are kept together, and are saved above its heading.";
  replaceDraft({ ...answer.draft, name: file.name }, [...answer.warnings, ...(moves ? [note] : [])]);
}

/** @param {number} step */
function open(step) {
  setMode(WRITING, true);
  choose(step);
}

function close() {
  setMode(WRITING, false);
  keepPlace(null);
  byId("lessons").focus();
}

export function mount() {
  const picker = html("input", { type: "file", hidden: true });
  picker.onchange = () => {
    if (picker.files?.length) openFile(picker.files[0]);
    picker.value = "";
  };
  const adding = control("add", "Add as a step", "Make a step of the game on screen, after the chosen one", add);
  adding.className = "primary";
  const bar = html(
    "div",
    { id: "writing-bar" },
    adding,
    trying,
    html("span"),
    control("new", "New", "Start another lesson", () => replaceDraft(emptyDraft())),
    control("open", "Open…", "Go on with a .lesson file", () => picker.click()),
    saving,
    exporting,
    control("close", "×", "Close. The browser keeps the draft.", close),
  );
  strip.append(bar, html("div", { id: "writing-outline" }, list, undo), form, mistake, picker);
  place.graph.after(strip);
  on(["frame", "tab"], paintRetake);
  onOtherTab(() => {
    draft = keptDraft();
    revert = null;
    if (isOn(WRITING)) choose(chosen);
  });
  intentions.writeLesson = () => {
    open(chosen);
    // The strip takes room from the graph, which would keep a viewport that the user has touched.
    fit();
    form.querySelector("input")?.focus();
  };
  return () => {
    const step = keptPlace();
    if (step !== null) open(step);
  };
}
