/** The Lessons menu: the course, and how far the student has come. */

import { ask } from "../../server/channels.mjs";
import { intentions } from "../../store/intentions.mjs";
import { menu } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { progressOf } from "./memory.mjs";

/**
 * Where a lesson goes on, and the words for that.
 * @param {string} name
 * @returns {[number, string]}
 */
function standing(name) {
  const progress = progressOf(name);
  if (!progress) return [0, ""];
  if (!progress.left.length) return [0, "✓ Done"];
  const step = progress.left.some((place) => place >= progress.step) ? progress.step : progress.left[0];
  return [step, `Continue at step ${step + 1}`];
}

/**
 * @param {(place: LessonPlace) => unknown} open
 * @param {() => unknown} close
 */
export function lessonMenu(open, close) {
  const write = html(
    "button",
    { id: "write-lesson", onclick: () => (close(), intentions.writeLesson?.()) },
    html("b", {}, "Write a lesson"),
    html("span", {}, "Make steps of the games on this page, with your own text and tasks."),
  );
  /** @type {CourseEntry[] | undefined} */
  let entries;
  /** @type {(entry: CourseEntry, place: number) => HTMLElement} */
  const item = ({ name, title, summary }, place) => {
    const [step, words] = standing(name);
    return html(
      "button",
      { "data-lesson": name, onclick: () => open({ name, step }) },
      html("em", { class: words.startsWith("✓") && "done" }, words),
      html("b", {}, `${place + 1}. ${title}`),
      html("span", {}, summary),
    );
  };
  return menu("lessons", "Lessons", "Learn the game, step by step", async (list) => {
    if (!entries) list.replaceChildren(html("p", { class: "quiet" }, "Loading the lessons…"));
    entries ??= (await ask("course", {}))?.entries;
    const own = "A lesson of your own opens like a game: use Open, or drop its file here.";
    if (entries) list.replaceChildren(...entries.map(item), write, html("p", { class: "quiet" }, own));
  });
}
