/** Presenting: the whole screen, large type, and keys that a clicker has. */

import { conceal } from "./conceal.mjs";
import { byId } from "./dom.mjs";
import { setEditing } from "./editor.mjs";
import { show } from "./frames.mjs";
import { stepLesson, stretchOfLesson } from "./lessons.mjs";
import { state } from "./state.mjs";
import { fit } from "./viewport.mjs";

/** @param {boolean} wanted */
export function present(wanted) {
  if (state.presenting === wanted) return;
  document.body.classList.toggle("presenting", (state.presenting = wanted));
  if (wanted) setEditing(false);
  // Where the browser refuses the whole screen, the window will do.
  if (wanted) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
  fit();
  show();
}

/**
 * One click, forward or back. It drives the algorithm to its end, then a lesson, and else the dynamics.
 * @param {1 | -1} direction
 */
export function click(direction) {
  const button = /** @type {HTMLButtonElement} */ (byId(direction > 0 ? "forward" : "back"));
  const [first, last] = stretchOfLesson() ?? [0, Infinity];
  const within = state.algorithm && (direction > 0 ? state.algorithm.now < last : state.algorithm.now > first);
  if ((within && !button.disabled) || !stepLesson(direction)) button.click();
}

export function mountPresenting() {
  byId("present").onclick = () => present(true);
  byId("leave").onclick = () => present(false);
  byId("conceal").onclick = byId("reveal").onclick = () => conceal(!state.concealed);
  // In full screen, the browser keeps Escape for itself.
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false));
}
