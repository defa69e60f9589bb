/** The Lessons menu: the course, and how far the student has come. */

import { ask } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { progressOf } from "./lesson_memory.mjs";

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

/** @param {(place: LessonPlace) => unknown} open */
export function mountLessonMenu(open) {
  const menu = byId("lessons-menu");
  /** @type {CourseEntry[] | undefined} */
  let entries;
  /** @type {(entry: CourseEntry, place: number) => HTMLElement} */
  const item = ({ name, title, summary }, place) => {
    const [step, words] = standing(name);
    const button = html(
      "button",
      { "data-lesson": name },
      html("em", { class: words.startsWith("✓") ? "done" : null }, words),
      html("b", {}, `${place + 1}. ${title}`),
      html("span", {}, summary),
    );
    button.onclick = () => {
      menu.hidePopover();
      open({ name, step });
    };
    return button;
  };
  menu.popover = "auto";
  menu.append(html("p", { class: "quiet" }, "Loading the lessons…"));
  /** @type {HTMLButtonElement} */ (byId("lessons")).popoverTargetElement = menu;
  byId("lessons").addEventListener("click", async () => {
    entries ??= (await ask("course", {}))?.entries;
    const own = html(
      "p",
      { class: "quiet" },
      "A lesson of your own opens like a game: use Open, or drop its file here.",
    );
    if (entries) menu.replaceChildren(...entries.map(item), own);
  });
}
