/** Puts the page's parts together, with the file's own solver for a server and SVG for Cytoscape. */

import { mountGraph } from "../graph/graph.mjs";
import * as details from "../panels/details/details.mjs";
import * as help from "../panels/help/help.mjs";
import * as loads from "../panels/loads/loads.mjs";
import * as player from "../panels/player/player.mjs";
import * as present from "../panels/present/present.mjs";
import { connect } from "../server/channels.mjs";
import { fresh, replaceWork } from "../store/games.mjs";
import { mirrorState } from "../store/mirror.mjs";
import { unpackRun } from "../store/run.mjs";
import { state } from "../store/state.mjs";
import { resumeTab } from "../store/tab_memory.mjs";
import { byId, html } from "../widgets/dom.mjs";
import { bindKeys, listenForKeys } from "../widgets/keys.mjs";
import { place, showTab } from "../widgets/page.mjs";
import { endKeysInTab } from "../widgets/storage.mjs";
import { mountTerms } from "../widgets/terms.mjs";
import { transportWith } from "./answers/transport.mjs";
import { data } from "./games/data.mjs";
import { gameOf } from "./games/games.mjs";
import { mountLocks } from "./panels/locks.mjs";
import { svgSurface } from "./surface/surface.mjs";

/** The game, with as much of its run as the file has. */
function startingWork() {
  const { opening, run, now, options } = data;
  /** @type {import("../store/run.mjs").PackedRun["moves"]} */
  const moves = run.slice(1).map((placement, step) => {
    const mover = placement.findIndex((vertex, facility) => vertex !== run[step][facility]);
    return [mover, placement[mover], false];
  });
  // A seed may be too large for a number, and is only ever written out.
  const threshold = options.threshold === "1" ? undefined : options.threshold;
  const turns = { order: options.order, seed: /** @type {any} */ (options.seed), threshold };
  const steps = unpackRun({ ...turns, start: opening.placement, moves, now }, run[now] ?? opening.placement);
  return { ...fresh(gameOf(opening)), ...steps };
}

/**
 * The FNV-1a hash of a text, which tells one live file from another.
 * @param {string} text
 */
function hashOf(text) {
  let hash = 0x811c9dc5;
  for (let place = 0; place < text.length; place++) hash = Math.imul(hash ^ text.charCodeAt(place), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * Where a frame stands among those of its tab, so that two frames with one file keep their own work.
 * @param {Window} frame
 * @returns {string}
 */
function framePath(frame) {
  const outer = frame.parent;
  if (outer === frame) return "";
  const place = Array.from({ length: outer.length }, (_, each) => outer[each]).indexOf(frame);
  return `${framePath(outer)}/${place}`;
}

/**
 * @param {Handlers} handlers Beyond those of any game.
 * @param {(start: Snapshot) => (void | (() => unknown))[]} mountMore It gives what to run once the game is on screen.
 */
export async function launch(handlers, mountMore) {
  const packed = byId("data").textContent ?? "";
  endKeysInTab(` ${hashOf(packed)} ${framePath(window)}`);
  Object.assign(data, JSON.parse(packed));
  const { view, hide, home } = data.options;
  document.body.classList.add(...hide.map((part) => `no-${part}`));
  if (home) place.title.before(html("a", { id: "home", href: home, title: "All games and lessons" }, "All"));
  connect(transportWith(handlers));
  await mountGraph(svgSurface);
  mountTerms(data.glossary);
  mirrorState();
  for (const panel of [player, loads, details]) panel.mount();
  const start = startingWork();
  const followUps = [...mountMore(start), present.mount(), help.mount(), mountLocks()];
  showTab(state.tab);
  await replaceWork(start, view);
  for (const followUp of followUps) await followUp?.();
  await resumeTab(true);
  // A frame gets keys only while it has the focus. This gives them back, to a talk's slides say.
  bindKeys({ keys: ["Escape"], run: () => parent.focus(), when: () => window !== top, rank: -2 });
  listenForKeys();
  document.body.classList.add("ready");
}
