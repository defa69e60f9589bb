/** A step's task: taking an answer, having it graded, and showing a right one. */

import { ask, forget } from "../../server/channels.mjs";
import { adopt } from "../../store/facilities.mjs";
import { currentStep, on, state } from "../../store/state.mjs";
import { conceal } from "../../store/view.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { highlight } from "./highlights.mjs";
import { nameOfStep, rememberTypedAnswer, typedAnswer } from "./memory.mjs";

/**
 * What a task asks of its lesson.
 * @typedef {object} Hooks
 * @property {() => unknown} putBack Returns to the step's game.
 * @property {() => unknown} another Opens a practice game.
 * @property {(explanation: LessonNode[], earned: boolean) => unknown} answered An answer that was shown is not earned.
 */
/** The controls for one kind of answer. @typedef {{controls: HTMLElement[], read: () => string | number[], fill: (answer: any) => unknown}} Entry */

/** The buttons for choosing facilities, while the task has them. @type {HTMLElement[]} */
let chips = [];
let asksForMove = false;
const status = html("p", { id: "lesson-grade", role: "status" });

/**
 * Show a grade under the task, or with no arguments take it away.
 * @param {"" | "right" | "wrong" | "shown" | "note"} kind
 */
function showGrade(kind = "", heading = "", text = "") {
  status.dataset.grade = kind;
  status.parentElement?.classList.toggle("graded", kind !== "");
  // The verdict names a move, which would answer the task.
  document.body.classList.toggle("awaiting-move", asksForMove && !["right", "shown"].includes(kind));
  status.replaceChildren(heading && html("b", {}, `${heading} `), text);
}

/**
 * How what is on screen differs from the step's game, if it does.
 * @param {LessonStep} step
 * @param {boolean} mayMove
 */
export function difference({ game }, mayMove = false) {
  const { placement } = currentStep();
  if (state.game.key !== game.key) return "The game on screen is no longer the one that this task is about.";
  if (placement.length !== game.placement.length)
    return `This task is about ${game.placement.length} facilities, and the screen has ${placement.length}.`;
  if (!mayMove && String(placement) !== String(game.placement))
    return "The facilities have moved, and this task is about where they stood.";
  return null;
}

/**
 * What was typed is there again when the student comes back to the step, or reloads.
 * @param {LessonStep} step
 * @returns {Entry}
 */
function numberEntry(step) {
  const task = nameOfStep(step);
  const field = html("input", {
    value: typedAnswer(task),
    id: "lesson-number",
    "data-number": true,
    maxlength: 200,
    autocomplete: "off",
    placeholder: "A number",
    title: "A whole number, a decimal or a fraction",
    "aria-labelledby": "lesson-prompt",
  });
  field.addEventListener("input", () => rememberTypedAnswer(task, field.value));
  return { controls: [field], read: () => field.value, fill: (answer) => (field.value = answer) };
}

/**
 * @param {LessonStep} step
 * @returns {Entry}
 */
function facilitiesEntry(step) {
  const read = () => chips.flatMap((chip, facility) => (chip.matches("[aria-pressed=true]") ? [facility] : []));
  /** @param {number[]} chosen */
  const fill = (chosen) => {
    chips.forEach((chip, facility) => chip.setAttribute("aria-pressed", String(chosen.includes(facility))));
    highlight(step, chosen);
  };
  chips = step.game.placement.map((_, facility) => {
    const chip = html("button", { type: "button", "aria-pressed": "false" }, html("i"), `f${facility + 1}`);
    chip.onclick = () => {
      const chosen = read();
      fill(chosen.includes(facility) ? chosen.filter((other) => other !== facility) : [...chosen, facility]);
      showGrade();
    };
    return chip;
  });
  const group = html("div", { id: "lesson-chips", role: "group", "aria-labelledby": "lesson-prompt" }, ...chips);
  group.dataset.game = step.game.key;
  return { controls: [group], read, fill };
}

/** @returns {Entry} */
function placementEntry() {
  const hint = html("span", { class: "quiet" }, "Drag on the graph, then");
  return { controls: [hint], read: () => currentStep().placement, fill: adopt };
}

const ENTRIES = { number: numberEntry, facilities: facilitiesEntry, placement: placementEntry };

/** Forget the task of the step that is being left. */
export function dropTask() {
  forget("grade");
  chips = [];
  asksForMove = false;
  showGrade();
}

/**
 * Make the form in which a task is answered.
 * @param {LessonPlace} place
 * @param {LessonStep} step
 * @param {LessonTask} task
 * @param {Hooks} hooks
 */
export function taskForm(place, step, task, { putBack, another, answered }) {
  const entry = ENTRIES[task.answer](step);
  const changed = () => difference(step, task.answer === "placement");
  asksForMove = task.answer === "placement";
  let wasShown = false;
  showGrade();

  /** @param {boolean} reveal */
  const askForGrade = (reveal) => ask("grade", { ...place, reveal, answer: entry.read() });

  /** @param {LessonNode[]} explanation */
  function accept(explanation) {
    conceal(false);
    answered(explanation, !wasShown);
  }

  async function check() {
    if (changed()) return showGrade("note", "", `${changed()} Put the game back first.`);
    const grade = await askForGrade(false);
    if (!grade) return;
    if (!grade.right) return showGrade("wrong", "Not yet.", grade.reason);
    showGrade("right", "Right.", grade.reason);
    accept(grade.explanation);
  }

  async function reveal() {
    const grade = await askForGrade(true);
    if (!grade) return;
    if (changed()) putBack();
    entry.fill(grade.answer);
    showGrade("shown", "The answer:", grade.reason);
    wasShown = true;
    accept(grade.explanation);
  }

  /** @type {(id: string, text: string, action: () => unknown) => HTMLElement} */
  const offer = (id, text, action) => button(text, action, { id, class: "plain" });
  const form = html(
    "form",
    { id: "lesson-task", "data-answer": task.answer },
    html("p", { id: "lesson-prompt" }, task.prompt),
    html(
      "div",
      { class: "answer" },
      ...entry.controls,
      button("Check", check, { id: "lesson-check", class: "primary" }),
      html(
        "span",
        { class: "offers" },
        offer("lesson-reveal", "Show the answer", reveal),
        task.hasOthers ? offer("lesson-another", "Another one", another) : "",
      ),
    ),
    status,
  );
  form.oninput = () => showGrade();
  // A sandboxed frame may submit no form.
  form.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement) || event.isComposing) return;
    event.preventDefault();
    check();
  };
  return form;
}

/** Whether the task has a button for each facility on screen, so that a tap on a token can stand for it. */
const chipsMatchTokens = () =>
  chips[0]?.parentElement?.dataset.game === state.game.key && chips.length === state.facilities.length;

export function mountTasks() {
  on("tap", ({ facility }) => {
    if (facility !== undefined && chipsMatchTokens()) chips[facility].click();
  });
  on("frame", () => {
    if (!chipsMatchTokens()) return;
    for (const { facility, colour } of state.scene?.tokens ?? []) chips[facility].style.setProperty("--token", colour);
  });
  // A grade is about the placement that it was given for. Only a right number or selection stays right.
  const outdate = () => {
    forget("grade");
    if (status.dataset.grade !== "right" || status.closest("[data-answer=placement]")) showGrade();
  };
  on(["changing", "stepping"], outdate);
  // Scroll only the task, since a phone's page must stay where it is.
  new ResizeObserver(() => status.textContent && status.parentElement?.scrollTo(0, status.offsetTop)).observe(status);
}
