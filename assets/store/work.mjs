/** The user's work on a game as plain data, which an autosave keeps, and the way back. */

import { isChanged, submit, unsent } from "./edits.mjs";
import { packRun, unpackRun } from "./run.mjs";
import { currentStep, state } from "./state.mjs";

/**
 * `placement` is that of the run's current step, and `viewport` is the camera. `unsent` are the edits that were still on
 * their way. `isChanged` says that edits have changed the game since it was opened.
 * @typedef {{view: View, moved: [number, Point][], facilities: Snapshot["facilities"], placement: number[],
 *   viewport: Camera, run?: import("./run.mjs").PackedRun, unsent?: Change[], isChanged?: boolean}} Work
 */

/** @returns {Work} */
export function packWork() {
  return {
    moved: [...state.moved],
    facilities: state.facilities,
    placement: currentStep().placement,
    run: packRun(),
    view: state.view,
    viewport: state.viewport.camera,
    unsent: unsent.size ? [...unsent] : undefined,
    isChanged: isChanged(state.game) || undefined,
  };
}

/**
 * @param {Work} work
 * @param {Game} game
 * @returns {Snapshot & {turns?: typeof state.turns}}
 */
export function unpackWork({ moved, facilities, placement, viewport, run, isChanged }, game) {
  const steps = (run && unpackRun(run, placement)) ?? { steps: [{ placement }], now: 0 };
  const changes = game.changes ?? (isChanged ? [{ edit: "earlier" }] : undefined);
  return { game: { ...game, changes }, moved: new Map(moved), facilities, camera: viewport, ...steps };
}

/** @param {Work} work Its game must be on screen. */
export const sendUnsent = (work) => Promise.all((work.unsent ?? []).map((change) => submit(change)));
