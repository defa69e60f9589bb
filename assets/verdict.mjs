/** Whether the placement on screen is stable, and the button that makes the improving move. */

import { byId } from "./dom.mjs";
import { paintTrail } from "./layers.mjs";
import { makeMove } from "./player.mjs";
import { cancelled, resume } from "./run.mjs";
import { currentStep, on, state } from "./state.mjs";

function paintVerdict() {
  const [verdict, next] = [byId("verdict"), state.shown?.next];
  let text = cancelled ? "Not checked" : "Checking…";
  if (next === undefined) {
    delete verdict.dataset.stable;
  } else {
    verdict.dataset.stable = String(next === null);
    text = next ? `Not stable: ${next.gain}` : "Stable";
  }
  if (verdict.textContent !== text) verdict.textContent = text;
  byId("show-move").hidden = !next;
  byId("check").hidden = !(cancelled && next === undefined);
}

/** @param {boolean} visible */
function preview(visible) {
  // During a glide the arrow belongs to the move under way.
  if (!state.scene || state.shown !== currentStep()) return;
  const { next } = state.shown;
  paintTrail(visible && next ? { from: state.scene.tokens[next.mover], to: next.target } : null);
}

export function mountVerdict() {
  const button = byId("show-move");
  button.onclick = () => state.shown === currentStep() && makeMove();
  button.onpointerenter = () => preview(true);
  button.onpointerleave = () => preview(false);
  byId("check").onclick = resume;
  on("run", paintVerdict);
  on("painted", paintVerdict);
}
