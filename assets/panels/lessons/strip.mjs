/** The strip under the graph: where the lesson stands, the step's text, and room for its task. */

import { traits } from "../../store/modes.mjs";
import { html } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";
import { progressOf } from "./memory.mjs";
import { typeset } from "./text.mjs";

/** The sizes of type for a hall, as parts of the largest. */
const HALL_SIZES = [1, 0.94, 0.88, 0.82, 0.76];
const FRESH_GAME = "This is a fresh game for the same task. The step's text was about the first one.";

/** A button with only a sign on it is read out by its hint. @type {(id: string, text: string, hint: string, style?: string) => HTMLButtonElement} */
const button = (id, text, hint, style) =>
  html("button", { id: `lesson-${id}`, title: hint, class: style, "aria-label": text.length < 2 ? hint : null }, text);

export const buttons = {
  restore: button("restore", "Put the game back", "Return to this step's game and placement"),
  back: button("back", "Back", "Go to the previous step"),
  next: button("next", "Next", "Go to the next step", "primary"),
  link: button("link", "Share", "Get a link to this step, or the lesson as a live file", "plain"),
  close: button("close", "×", "Close the lesson, and return to your game"),
  original: button("original", "Return to the step's own game", "Show the step's text and game again", "plain"),
};
export const strip = html("section", { id: "lesson", hidden: true, "aria-label": "Lesson" });
const title = html("h2", { id: "lesson-title", "aria-live": "polite" });
const dots = html("nav", { id: "lesson-dots", "aria-label": "Steps" });
const text = html("div", { id: "lesson-text", tabindex: 0, role: "region", "aria-labelledby": "lesson-title" });
const explanation = html("div", { id: "lesson-explanation", role: "status" });
const content = html("div", { id: "lesson-content" }, text);

/**
 * Show a step: its title, its text and the form of its task.
 * @param {LessonStep} step
 * @param {boolean} isFresh Whether its game is a practice game.
 * @param {HTMLElement | null} task
 */
export function paintStrip(step, isFresh, task) {
  const { lesson, number, body } = step;
  const focused = document.activeElement;
  const hadFocus = strip.contains(focused);
  Object.assign(strip.dataset, { lesson: lesson.key, step: number + 1, fresh: isFresh });
  strip.hidden = false;
  title.title = lesson.steps[number].title;
  title.replaceChildren(html("small", {}, `${number + 1}/${lesson.steps.length} `), title.title);
  buttons.back.disabled = number === 0;
  paintNextButton(step);
  explain([]);
  const paragraphs = isFresh && !body.length ? [html("p", {}, FRESH_GAME)] : typeset(body);
  text.replaceChildren(...paragraphs, explanation);
  if (isFresh) explanation.before(buttons.original);
  text.scrollTop = 0;
  text.nextSibling?.remove();
  if (task) content.append(task);
  // The control that had the focus may be gone or disabled now.
  if (hadFocus && focused?.matches("#lesson :enabled") === false) text.focus({ preventScroll: true });
  fitType();
}

/** @param {LessonStep} step */
function paintNextButton({ lesson, number }) {
  const { next, close } = buttons;
  if (number + 1 < lesson.steps.length)
    Object.assign(next, { textContent: "Next", title: "Go to the next step", hidden: false });
  else if (lesson.next) Object.assign(next, { textContent: "Next lesson", title: lesson.next.title, hidden: false });
  else Object.assign(next, { textContent: "Finish", title: close.title, hidden: close.hidden });
}

/** Show a dot for each step, which tells whether it has a task and whether it is done. @param {LessonStep} step */
export function paintDots({ lesson, number }) {
  const left = progressOf(lesson.key)?.left;
  // The buttons stay from step to step, so that one keeps the focus.
  if (dots.children.length !== lesson.steps.length) dots.replaceChildren(...lesson.steps.map(() => html("button")));
  dots.querySelectorAll("button").forEach((dot, place) => {
    const { title, hasTask } = lesson.steps[place];
    const done = left?.includes(place) === false;
    dot.title = `Step ${place + 1}: ${title}`;
    if (hasTask) dot.title += done ? " (task solved)" : " (task)";
    dot.setAttribute("aria-label", dot.title);
    dot.setAttribute("aria-current", place === number ? "step" : "false");
    dot.classList.toggle("done", done);
    dot.classList.toggle("asks", hasTask);
  });
  dots.scrollLeft = /** @type {HTMLElement} */ (dots.children[number]).offsetLeft - dots.clientWidth / 2;
}

/** Show the explanation that follows a right answer, and scroll to it. @param {LessonNode[]} nodes */
export function explain(nodes) {
  explanation.replaceChildren(...typeset(nodes));
  strip.classList.toggle("explained", nodes.length > 0);
  fitType();
  if (nodes.length) text.scrollTop = explanation.offsetTop - 6;
}

/** Nobody scrolls with a clicker, so in a hall a long step gets smaller type. */
function fitType() {
  for (const size of traits.largeType ? HALL_SIZES : [1]) {
    content.style.fontSize = `${size}em`;
    if ([...content.children].every((part) => part.scrollHeight <= part.clientHeight + 1)) break;
  }
}

/**
 * @param {(step: number) => unknown} goTo
 * @param {boolean} isAlone Whether there is no game to return to.
 */
export function mountStrip(goTo, isAlone) {
  const { restore, back, next, link, close } = buttons;
  close.hidden = isAlone;
  if (isAlone) link.title = "Get a link to this step";
  place.graph.after(strip);
  strip.append(html("div", { id: "lesson-bar" }, title, restore, dots, back, next, link, close), content);
  dots.onclick = ({ target }) => {
    if (target !== dots) goTo([...dots.children].indexOf(/** @type {Element} */ (target)));
  };
  new ResizeObserver(fitType).observe(strip);
}
