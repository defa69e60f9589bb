/** Putting a game, or an earlier state of the page, on screen. */

import { ask } from "../server/channels.mjs";
import { enterDrafts } from "../widgets/drafts.mjs";
import { dropLink } from "../widgets/links.mjs";
import { setFormulas } from "../widgets/maths.mjs";
import { dismiss, tell } from "../widgets/messages.mjs";
import { show } from "./frames.mjs";
import { pause } from "./player.mjs";
import { inTurn } from "./queue.mjs";
import { beginRun } from "./run.mjs";
import { commit, state } from "./state.mjs";

/** @returns {Snapshot} */
export function snapshot() {
  const { game, moved, facilities, steps, now, viewport } = state;
  return { game, moved, facilities, steps: [...steps], now, camera: viewport.camera };
}

/**
 * A game as its file has it.
 * @param {Game} game
 * @returns {Snapshot}
 */
export function fresh(game) {
  const facilities = game.palettes.map((palette, place) => /** @type {[number, number]} */ ([palette, place]));
  return { game, moved: new Map(), facilities, steps: [{ placement: game.placement }], now: 0, camera: null };
}

/**
 * @param {Snapshot} wanted
 * @param {boolean} keepViewport
 */
export function restore({ game, moved, facilities, steps, now, camera }, keepViewport = false) {
  const isOtherGame = game !== state.game;
  const before = state.moved;
  const areKept = facilities === state.facilities && startsAlike(game.geometry.ids, state.game.geometry.ids);
  // After an edit that moves nothing, the tokens stay within reach until the next frame.
  const keepsScene = !isOtherGame || (areKept && keepViewport);
  pause();
  setFormulas(game.maths);
  commit(null, { game, moved, facilities, scene: keepsScene ? state.scene : null });
  beginRun(steps, now);
  if (isOtherGame) commit("game", {}, keepViewport ? "kept" : camera);
  else commit("moved", {}, [...before.keys(), ...moved.keys()]);
  commit("facilities", {}, { areKept });
  return show();
}

/** @type {(first: string[], second: string[]) => boolean} */
const startsAlike = (first, second) => first.length >= second.length && second.every((id, at) => id === first[at]);

/** Make what is on screen now the state that the next undo returns to. */
export const markForUndo = () => state.game && commit("changing");

/**
 * Put other work on screen, in a view. The order of moves stays, but a threshold suits one game alone.
 * @param {Snapshot & {turns?: typeof state.turns}} work
 * @param {View} view
 */
export function replaceWork(work, view) {
  commit("replacing", { tried: [] });
  commit("view", { view, turns: work.turns ?? { ...state.turns, threshold: undefined } });
  return restore(work);
}

/** @param {Snapshot["moved"]} changes */
export function moveVertices(changes) {
  markForUndo();
  commit("moved", { moved: new Map([...state.moved, ...changes]) }, [...changes.keys()]);
  return show();
}

/**
 * Ask for another game. The user's last changes go into the game on screen first, which stays in the recent work.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 */
export async function askToOpen(channel, fields) {
  // A dialog that asks at each key must keep what is being typed in it.
  await (document.activeElement?.closest("dialog") ? inTurn(() => {}) : lastChanges());
  return ask(channel, fields);
}

/** Wait until the game has all that the user has typed, slid and edited. */
export function lastChanges() {
  enterDrafts();
  return inTurn(() => {});
}

/** @param {string[]} warnings They take the place of the messages about the game before. */
export function warnOf(warnings) {
  dismiss("error", "warning");
  if (warnings.length) tell("warning", warnings.join("\n"));
}

/**
 * @param {Game | null | undefined} game If there is none, the game on screen stays.
 * @param {Partial<Snapshot>} work What the user has done with it.
 */
export async function openGame(game, work = {}, isExample = false) {
  if (!game) return;
  commit("opening", {}, { isExample });
  markForUndo();
  dismiss("report");
  warnOf(game.warnings);
  await replaceWork({ ...fresh(game), ...work }, game.view ?? state.view);
}

/** @param {object} source A sample, a link, or nothing for an empty game. */
export const openSource = async (source) => openGame(await askToOpen("open", source), {}, "sample" in source);

export const hasGameLink = () => location.hash.startsWith("#flgviz=");

export async function openGameLink() {
  if (!hasGameLink()) return;
  await openSource({ link: location.hash });
  dropLink();
}
