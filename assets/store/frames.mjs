/** Getting the picture of the current step from the server, for the subscribers to draw. */

import { ask } from "../server/channels.mjs";
import { sleep } from "../widgets/timing.mjs";
import { traits } from "./modes.mjs";
import { commit, currentStep, state } from "./state.mjs";

let generation = 0;
/** Whether a frame is on its way, and whether the user has gone on since it was asked for. */
let asking = false;
let behind = false;
/** A map's land may follow its vertices. @type {Snapshot["moved"] | undefined} */
let backdropFor;

/** The fields that tell the server what is on the board. */
export function requestState(step = currentStep()) {
  return {
    placement: step.placement,
    facilities: state.facilities,
    moved: [...state.moved].map(([vertex, point]) => [vertex, ...point]),
    largeType: traits.largeType,
    cramped: state.viewport.cramped,
  };
}

export const resultsHidden = () => state.concealed || !traits.settled;

/**
 * Show the current step. A later call overtakes this one, also in the middle of a glide.
 * @param {number} glideMilliseconds If not 0, the mover's token glides first, and the rest follows when it lands.
 */
export async function show(glideMilliseconds = 0) {
  if (!state.game) return;
  const mine = ++generation;
  const step = currentStep();
  const { game, view, now, moved, concealed, viewport } = state;
  const { mover, source, byHand = false, repeats } = step;
  const move = { mover, source, byHand, repeats, now };
  const look = { view, concealed, window: viewport.window, allArcs: traits.allArcs };
  const backdrop = game.geometry.isMap && moved !== backdropFor;
  [asking, behind] = [true, false];
  const fields = { ...requestState(), ...move, ...look, backdrop, ...traits.frames.fields() };
  const frame = await ask(traits.frames.channel, fields, game);
  if (mine !== generation) return;
  asking = false;
  if (!frame) return;
  commit("sentence", {}, frame.sentence ?? "");
  const token = frame.scene.tokens.find(({ vertex, facility }) => vertex !== state.shown?.placement[facility]);
  if (glideMilliseconds && !behind && token && state.scene && state.shown) {
    commit("travel", {}, { token, milliseconds: glideMilliseconds });
    // A timer, since a stopped animation never reports its end.
    await sleep(glideMilliseconds);
    if (mine !== generation) return;
  }
  backdropFor = moved;
  commit("frame", { scene: frame.scene, shown: step }, { ...frame, view, concealed });
  if (behind) await show();
}

/**
 * The same for a held key or a slider. Overtaking would draw nothing until they rest, and the server would still work
 * through every frame. So the one on its way is drawn, and then the latest.
 * @param {number} glideMilliseconds
 */
export async function keepUp(glideMilliseconds = 0) {
  if (asking) behind = true;
  else await show(glideMilliseconds);
}
