/** Changing the game. The server makes the new game, and the user's placement, run and dragged vertices stay. */

import { askAbout } from "../server/channels.mjs";
import { dismiss } from "../widgets/messages.mjs";
import { atMostAMoment, sleep } from "../widgets/timing.mjs";
import { requestState } from "./frames.mjs";
import { fresh, markForUndo, restore, snapshot, warnOf } from "./games.mjs";
import { countRefusal, inTurn } from "./queue.mjs";
import { runSoFar } from "./run.mjs";
import { on, state } from "./state.mjs";

/** After these, every load and every move is as it was. */
const OF_LOOKS_ALONE = ["title", "name", "figure", "arrange"];

/** The changes that the user has made and the game does not have yet. An autosave keeps them. @type {Set<Change>} */
export const unsent = new Set();
on("replacing", () => unsent.clear());

/** @param {Game} game */
export const isChanged = (game) => Boolean(game.changes?.some(({ edit }) => !OF_LOOKS_ALONE.includes(edit)));

/**
 * Make an edit in its turn. It resolves to whether the game took it.
 * @param {Change} change
 * @param {() => unknown} [onAnswer] Runs just before the new game comes on screen, or after a refusal.
 */
export async function submit(change, onAnswer) {
  unsent.add(change);
  const ids = state.game.geometry.ids;
  const isTaken = await inTurn(() => {
    // An earlier change in the queue may have opened other work, or renumbered the vertices.
    const vertex = change.vertex ?? -1;
    if (unsent.has(change) && ids[vertex] === state.game.geometry.ids[vertex]) return edit(change, onAnswer);
    unsent.delete(change);
    onAnswer?.();
    return false;
  });
  return Boolean(isTaken);
}

/**
 * The same for work that already has its turn.
 * @param {Change} change
 * @param {() => unknown} [onAnswer]
 */
export async function edit(change, onAnswer) {
  const before = state.game;
  unsent.add(change);
  const game = await askForGame(before, change);
  unsent.delete(change);
  onAnswer?.();
  if (state.game !== before) return false;
  if (!game) {
    countRefusal();
    return false;
  }
  dismiss("error");
  const warnings = game.warnings.filter((warning) => !before.warnings.includes(warning));
  if (warnings.length) warnOf(warnings);
  if (game.text === before.text && change.edit !== "arrange") return true;
  markForUndo();
  const changes = [...(before.changes ?? []), { ...(fixesFacilities(change) && fieldsFor(change)), ...change }];
  const openedAs = before.openedAs ?? before.key;
  const edited = { ...game, origin: before.origin, changes, editOf: before.key, openedAs };
  await atMostAMoment(restore(workAfter(change, edited), change.edit !== "arrange"));
  return true;
}

/**
 * Whether a change needs the facilities as they stand, and so writes them into the game. Others leave the game's own
 * placement alone, for Reset to return to.
 * @param {Change} change
 */
const fixesFacilities = ({ edit, site }) => edit === "delete" || edit === "name" || (edit === "site" && !site);

/**
 * @param {Game} game
 * @param {Change} change
 */
async function askForGame(game, change) {
  for (;;) {
    const fields = JSON.stringify(fieldsFor(change));
    const answer = await askAbout(game, "edit", { name: game.name, ...JSON.parse(fields), ...change });
    // The new game rebuilds the picture, which would take a token out of the user's hand.
    while (state.dragging) await sleep(30);
    // If the user has meanwhile moved what the edit writes down, it is made again.
    if (!answer || state.game !== game || fields === JSON.stringify(fieldsFor(change))) return answer;
  }
}

/** @param {Change} change */
function fieldsFor(change) {
  if (change.edit === "name") return { ...requestState(state.steps[0]), tried: [] };
  if (fixesFacilities(change)) return { ...requestState(), tried: [] };
  const { placement } = state.game;
  return { placement, facilities: fresh(state.game).facilities };
}

/**
 * @param {Change} change
 * @param {Game} game The one that came of it.
 * @returns {Snapshot}
 */
function workAfter(change, game) {
  const { steps, now } = state;
  if (change.edit === "name") return { ...fresh(game), steps, now };
  if (fixesFacilities(change)) return fresh(game);
  const moved = change.edit === "arrange" ? new Map() : state.moved;
  return { ...snapshot(), game, moved, camera: null, steps: OF_LOOKS_ALONE.includes(change.edit) ? steps : runSoFar() };
}
