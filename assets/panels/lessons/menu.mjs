/** The Lessons menu: the course, and how far the student has come. */

import { ask } from "../../server/channels.mjs";
import { intentions } from "../../store/intentions.mjs";
import { menu } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { standing } from "./memory.mjs";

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
