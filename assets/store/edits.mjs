/** Changing the game. The server makes the new game; edits wait for each other, so that none is lost. */

import { ask } from "../server/channels.mjs";
import { dismiss } from "../widgets/messages.mjs";
import { requestState } from "./frames.mjs";
import { fresh, markForUndo, restore, warnOf } from "./games.mjs";
import { state } from "./state.mjs";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {() => unknown} work Runs once the earlier edits are on screen. */
export function inTurn(work) {
  queue = queue.then(work).catch(reportError);
}

/**
 * Returns whether the server took the edit.
 * @param {{edit: string} & Record<string, unknown>} change
 * @param {{refit?: boolean, keepRun?: boolean}} options
 */
export async function edit(change, { refit = false, keepRun = false } = {}) {
  const before = state.game;
  const game = await ask("edit", { ...requestState(), name: before.name, ...change }, before);
  if (!game || state.game !== before) return false;
  dismiss("error");
  const warnings = game.warnings.filter((warning) => !before.warnings.includes(warning));
  if (warnings.length) warnOf(warnings);
  if (game.text === before.text && !state.moved.size) return true;
  markForUndo();
  await restore({ ...fresh(game), ...(keepRun && { steps: state.steps, now: state.now }) }, !refit);
  return true;
}
