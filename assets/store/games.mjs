/** Putting a game, or an earlier state of the page, on screen. */

import { ask, forget } from "../server/channels.mjs";
import { dropLink } from "../widgets/links.mjs";
import { setFormulas } from "../widgets/maths.mjs";
import { dismiss, tell } from "../widgets/messages.mjs";
import { finish, report } from "../widgets/progress.mjs";
import { show } from "./frames.mjs";
import { pause } from "./player.mjs";
import { beginRun } from "./run.mjs";
import { commit, state } from "./state.mjs";

/** Each game keeps the positions that the user gave it, by its key. @type {Map<string, Snapshot["moved"]>} */
const positions = new Map();

/** @returns {Snapshot} */
export function snapshot() {
  const { game, moved, facilities, steps, now, viewport } = state;
  return { game, moved, facilities, steps: steps.slice(0, now + 1), now, camera: viewport.camera };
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
  const otherGame = game !== state.game;
  const before = state.moved;
  pause();
  positions.set(game.key, moved);
  setFormulas(game.maths);
  commit(null, { game, moved, facilities, scene: otherGame ? null : state.scene });
  beginRun(steps, now);
  if (otherGame) commit("game", {}, keepViewport ? "kept" : camera);
  else commit("moved", {}, [...before.keys(), ...moved.keys()]);
  commit("facilities");
  return show();
}

/** Make what is on screen now the state that the next undo returns to. */
export const markForUndo = () => state.game && commit("changing");

/**
 * Put other work on screen, in a view. The order of moves stays, but a threshold suits one game alone.
 * @param {Snapshot & {turns?: typeof state.turns}} work
 * @param {View} view
 */
export function replaceWork(work, view) {
  commit("replacing");
  commit("view", { view, turns: work.turns ?? { ...state.turns, threshold: undefined } });
  return restore(work);
}

/** @param {Snapshot["moved"]} changes */
export function moveVertices(changes) {
  markForUndo();
  commit("moved", { moved: new Map([...state.moved, ...changes]) }, [...changes.keys()]);
  positions.set(state.game.key, state.moved);
  return show();
}

/**
 * Ask for a game, with a way to cancel.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 */
export async function askToOpen(channel, fields) {
  report("open", "Opening the game", null, () => forget(channel));
  const answer = await ask(channel, fields);
  finish("open");
  return answer;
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
  await replaceWork({ ...fresh(game), moved: positions.get(game.key) ?? new Map(), ...work }, game.view ?? state.view);
}

/** @param {object} source A sample, a link, or nothing for an empty game. */
export const openSource = async (source) => openGame(await askToOpen("open", source), {}, "sample" in source);

export const hasGameLink = () => location.hash.startsWith("#flgviz=");

export async function openGameLink() {
  if (!hasGameLink()) return;
  await openSource({ link: location.hash });
  dropLink();
}
