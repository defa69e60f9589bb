/** Sliders that try out a change. While one is held the picture follows it, and the game takes its last stop. */

import { oneAtRest } from "../widgets/timing.mjs";
import { inTurn } from "./edits.mjs";
import { keepUp, show } from "./frames.mjs";
import { setMode } from "./modes.mjs";
import { pause } from "./player.mjs";
import { state } from "./state.mjs";

/**
 * Gives a function that tells whether the slider is held.
 * @template {object} Fields
 * @param {HTMLInputElement} slider
 * @param {object} trial
 * @param {() => Fields | undefined} trial.fields What a frame's request says of the slider's stop, once it has stops.
 * @param {() => unknown} trial.moved
 * @param {(fields: Fields) => Promise<unknown>} trial.keep Makes the edit.
 */
export function tryOutWith(slider, { fields, moved, keep }) {
  /** @type {Fields | undefined} */
  let tried;
  let isPressed = false;
  /** @type {import("./modes.mjs").Mode} */
  const mode = { name: "trying", traits: { frames: { channel: "frame", fields: () => tried ?? {} } } };
  slider.oninput = () => {
    if (!(tried = fields())) return;
    pause();
    setMode(mode, true);
    moved();
    keepUp();
  };
  function release() {
    const last = tried;
    tried = undefined;
    if (!last) return;
    inTurn(async () => {
      const { game } = state;
      if (!tried) setMode(mode, false);
      await keep(last);
      if (state.game === game) await show();
    });
  }
  // Keys report a change at each stop, so they wait for a rest, and make one step to undo.
  slider.onchange = oneAtRest(() => isPressed || release()).later;
  slider.onpointerdown = () => void (isPressed = true);
  slider.onpointerup =
    slider.onpointercancel =
    slider.onblur =
      () => {
        isPressed = false;
        release();
      };
  return () => tried !== undefined;
}
