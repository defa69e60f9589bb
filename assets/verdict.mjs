/** Whether the placement on screen is stable, and the button that makes the improving move. */

import { byId } from "./dom.mjs";
import { openEfficiency } from "./efficiency.mjs";
import { makeMove } from "./player.mjs";
import { cancelled, resume } from "./run.mjs";
import { currentStep, on, state } from "./state.mjs";
import { withTerms } from "./terms.mjs";
import { cycleMoves, paintTrails } from "./trails.mjs";

/** A check that is over sooner than this does not flash "Checking…" in between. */
const GRACE_MILLISECONDS = 200;
let timer = 0;

function paintVerdict() {
  const [verdict, next] = [byId("verdict"), state.shown?.next];
  if (next === undefined) {
    delete verdict.dataset.stable;
    timer ||= setTimeout(() => write("unknown", "Checking…"), GRACE_MILLISECONDS);
    if (cancelled || verdict.parentElement?.dataset.state === "cancelled")
      write(cancelled ? "cancelled" : "unknown", cancelled ? "Not checked" : "Checking…");
  } else {
    verdict.dataset.stable = String(next === null);
    if (state.shown?.repeats !== undefined) write("cycle", `Not stable: a cycle, back at step ${state.shown.repeats}`);
    else
      write(
        next ? "unstable" : state.facilities.length ? "stable" : "unknown",
        next ? `Not stable: ${next.gain}` : state.facilities.length ? "Stable" : "No facilities yet",
      );
  }
}

/**
 * @param {"unknown" | "cancelled" | "stable" | "unstable" | "cycle"} kind
 * @param {string} text
 */
function write(kind, text) {
  clearTimeout(timer);
  timer = 0;
  const verdict = byId("verdict");
  if (verdict.textContent !== text) verdict.replaceChildren(...withTerms(text));
  for (const part of [verdict.parentElement, byId("sentence")]) part?.setAttribute("data-state", kind);
}

/** @param {boolean} visible */
function preview(visible) {
  // During a glide the arrow belongs to the move under way.
  if (!state.scene || state.shown !== currentStep()) return;
  const { next } = state.shown;
  paintTrails(visible && next ? [{ from: state.scene.tokens[next.mover], to: next.target }] : cycleMoves());
}

export function mountVerdict() {
  const button = byId("show-move");
  button.onclick = () => state.shown === currentStep() && makeMove();
  button.onpointerenter = () => preview(true);
  button.onpointerleave = () => preview(false);
  byId("any-stable").onclick = () => openEfficiency("equilibria");
  byId("check").onclick = resume;
  on("run", paintVerdict);
  on("painted", paintVerdict);
}
