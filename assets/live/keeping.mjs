/** Where a live game starts: at the reader's own work after a reload, or else at the link in its address. */

import { askAbout } from "../server/channels.mjs";
import { fresh, markForUndo, replaceWork } from "../store/games.mjs";
import { state } from "../store/state.mjs";
import { packWork, sendUnsent, unpackWork } from "../store/work.mjs";
import { enterDrafts } from "../widgets/drafts.mjs";
import { readRecord, store } from "../widgets/storage.mjs";
import { gameOf } from "./games/games.mjs";
import { fixed } from "./panels/locks.mjs";

const KEY = "flgviz.live";
const VERSION = 1;

/** @param {Snapshot} start */
async function openLink(start) {
  if (!location.hash.startsWith("#live=")) return;
  const game = await askAbout(start.game, "open", { link: location.hash, fixed: fixed(start.game) });
  if (!game) return;
  const isChanged = game.key !== start.game.key;
  await replaceWork(fresh({ ...game, changes: isChanged ? [{ edit: "weight" }] : [] }), game.view ?? state.view);
}

function remember() {
  enterDrafts();
  const { opening, geometry } = /** @type {LiveGame} */ (state.game);
  const record = { version: VERSION, link: location.hash, opening, weights: geometry.weights, ...packWork() };
  store("sessionStorage", KEY, JSON.stringify(record));
}

/** @param {Snapshot} start */
export async function resumeOrOpenLink(start) {
  const saved = readRecord("sessionStorage", KEY, VERSION);
  if (saved?.link === location.hash) {
    await replaceWork(unpackWork(saved, gameOf(saved.opening, saved.weights)), saved.view);
    await sendUnsent(saved);
  } else await openLink(start);
  addEventListener("hashchange", () => {
    markForUndo();
    openLink(start);
  });
  addEventListener("pagehide", remember);
}
