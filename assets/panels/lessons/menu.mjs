/** The Lessons menu: the course, and how far the student has come. */

import { ask } from "../../server/channels.mjs";
import { intentions } from "../../store/intentions.mjs";
import { menu } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { standing } from "./memory.mjs";

/**
 * Make the menu's button and its list. The course is asked for when the menu first opens.
 * @param {(place: LessonPlace) => unknown} open
 * @param {() => unknown} close Closes the open lesson, if there is one.
 */
export function lessonMenu(open, close) {
  function startWriting() {
    close();
    intentions.writeLesson?.();
  }
  const write = html(
    "button",
    { id: "write-lesson", onclick: startWriting },
    html("b", {}, "Write a lesson"),
    html("span", {}, "Make steps of the games on this page, with your own text and tasks."),
  );
  /** @type {CourseEntry[] | undefined} */
  let entries;
  /** @type {(entry: CourseEntry, number: number) => HTMLElement} */
  const item = ({ name, title, summary }, number) => {
    const [step, words] = standing(name);
    return html(
      "button",
      { "data-lesson": name, onclick: () => open({ name, step }) },
      html("em", { class: words.startsWith("✓") && "done" }, words),
      html("b", {}, `${number + 1}. ${title}`),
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
