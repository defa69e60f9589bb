/** Putting another reading of the same vertices under the user's work, as when an import's options change. */

import { askAbout } from "../server/channels.mjs";
import { dismiss } from "../widgets/messages.mjs";
import { fresh, markForUndo, restore, snapshot } from "./games.mjs";
import { runSoFar } from "./run.mjs";
import { state } from "./state.mjs";

/**
 * Make the user's edits again on this game, and show it with their facilities and dragged vertices. It resolves to
 * false, and changes nothing, if those do not fit. The caller must have its turn in the queue.
 * @param {Game} base It has the same vertices as the game on screen had before its edits.
 */
export async function rebase(base) {
  const before = state.game;
  const game = await edited(base, before.changes ?? []);
  if (!game || state.game !== before || String(game.geometry.ids) !== String(before.geometry.ids)) return false;
  const steps = runSoFar();
  const isSite = (/** @type {number} */ vertex) => game.geometry.isSite?.[vertex] ?? true;
  if (!steps.every(({ placement }) => placement.every(isSite))) return false;
  // A facility keeps its place in the file only where the new file still has it.
  const facilities = state.facilities.map(
    ([palette, place]) =>
      /** @type {[number, number | null]} */ ([palette, game.names[place ?? -1] === undefined ? null : place]),
  );
  markForUndo();
  restore({ ...snapshot(), game: { ...game, origin: base.origin, changes: before.changes }, facilities, steps }, true);
  return true;
}

/**
 * @param {Game} base
 * @param {Change[]} changes Those that wrote the facilities into the game say where they stood.
 */
async function edited(base, changes) {
  let game = base;
  for (const change of changes) {
    const own = { placement: game.placement, facilities: fresh(game).facilities };
    const answer = await askAbout(game, "edit", { name: game.name, ...own, ...change });
    if (!answer) {
      dismiss("error");
      return null;
    }
    game = answer;
  }
  return game;
}
