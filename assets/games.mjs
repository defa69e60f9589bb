/** Putting a game, or an earlier state of the page, on screen. */

import { forget } from "./channels.mjs";
import { byId } from "./dom.mjs";
import { show } from "./frames.mjs";
import { buildGraph, vertexNode } from "./graph.mjs";
import { clearLayers, paintBackdrop } from "./layers.mjs";
import { dismiss, tell } from "./messages.mjs";
import { pause } from "./player.mjs";
import { finish, report } from "./progress.mjs";
import { beginRun } from "./run.mjs";
import { announce, pointOf, state } from "./state.mjs";
import { holdViewport, setViewport, viewport } from "./viewport.mjs";

/** Each game keeps the positions that the user gave it, by its key. @type {Map<string, Snapshot["moved"]>} */
const positions = new Map();

/** @returns {Snapshot} */
export function snapshot() {
  const { game, moved, facilities, steps, now } = state;
  return { game, moved, facilities, steps: steps.slice(0, now + 1), viewport: viewport() };
}

/**
 * A game as its file has it.
 * @param {Game} game
 * @returns {Snapshot}
 */
export function fresh(game) {
  const facilities = game.palettes.map((palette, place) => /** @type {[number, number]} */ ([palette, place]));
  return { game, moved: new Map(), facilities, steps: [{ placement: game.placement }], viewport: null };
}

/**
 * @param {Snapshot} wanted
 * @param {boolean} keepViewport
 */
export function restore(wanted, keepViewport = false) {
  const { game, moved, facilities, steps } = wanted;
  const [otherGame, before] = [game !== state.game, state.moved];
  if (state.game) pause();
  Object.assign(state, { game, moved, facilities });
  positions.set(game.key, moved);
  beginRun(steps);
  if (otherGame) {
    state.scene = null;
    byId("title").textContent = byId("title").title = game.title;
    document.title = `${game.title} · flgviz`;
    byId("search").hidden = !game.stage.isMap;
    document.querySelector("main")?.classList.toggle("map", game.stage.isMap);
    if (!keepViewport) clearLayers();
    buildGraph();
    paintBackdrop(game.stage.backdrop);
    if (keepViewport) holdViewport();
    else setViewport(wanted.viewport);
    announce("game");
  } else {
    placeNodes([...before.keys(), ...moved.keys()]);
  }
  announce("facilities");
  return show();
}

/** @param {Iterable<number>} vertices */
function placeNodes(vertices) {
  for (const vertex of vertices) vertexNode(vertex).position({ x: pointOf(vertex)[0], y: pointOf(vertex)[1] });
}

/** @param {Snapshot["moved"]} changes */
export function moveVertices(changes) {
  announce("change");
  positions.set(state.game.key, (state.moved = new Map([...state.moved, ...changes])));
  placeNodes(changes.keys());
  holdViewport();
  return show();
}

/**
 * Wait for the server, with a way to cancel.
 * @template Answer
 * @param {string} channel
 * @param {Promise<Answer>} answer
 */
export async function opening(channel, answer) {
  report("open", "Opening the game", null, () => forget(channel));
  const result = await answer;
  finish("open");
  return result;
}

/** @param {Game | null | undefined} game If there is none, the game on screen stays. */
export async function openGame(game) {
  if (!game) return;
  announce("opening");
  if (state.game) announce("change");
  dismiss("error", "warning", "report");
  if (game.warnings.length) tell("warning", game.warnings.join("\n"));
  state.view = game.view ?? state.view;
  await restore({ ...fresh(game), moved: positions.get(game.key) ?? new Map() });
}
