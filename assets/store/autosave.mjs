/**
 * Keeping the work in the browser. A tab's own copy is in sessionStorage, for a reload. Another goes to localStorage
 * under a key that no other tab has, for when the tab is closed.
 *
 * Where work does not fit, a short note takes its place. So older work is never taken for the latest.
 */

import { enterDrafts } from "../widgets/drafts.mjs";
import { dismiss, tell } from "../widgets/messages.mjs";
import { readRecord, store, withStorage } from "../widgets/storage.mjs";
import { unsent } from "./edits.mjs";
import { askToOpen, openGame } from "./games.mjs";
import { traits } from "./modes.mjs";
import { on, state } from "./state.mjs";
import { packWork, sendUnsent, unpackWork } from "./work.mjs";

const VERSION = 1;
const PREFIX = "flgviz.autosave";
const UNSAVED = "flgviz.unsaved";
const MOST_KEPT = 8;
/** Characters that stay free for that note, the theme and the progress in lessons. */
const HEADROOM = 20_000;
const newKey = () => `${PREFIX}.${Date.now()}.${Math.random().toString(36).slice(2)}`;
let ownKey = newKey();

/**
 * `time` is that of the last change. `copy` is the key of the same work in localStorage.
 * @typedef {import("./work.mjs").Work & {version: number, time: number, title: string, name: string, text: string,
 *   scale: number, copy?: string, isGlance?: boolean}} Autosave
 */

/** A tab that was only looked at has none, and leaves nothing in the list of recent work. @type {number | undefined} */
let changedAt;
/** An example that was only opened. It gives way to any other work. */
let isGlance = Boolean(readRecord("sessionStorage", PREFIX, VERSION)?.isGlance);
let opensExample = false;
let timer = 0;
/** The trait, which this follows only once the work before a mode is safe. */
let saves = true;
/** @type {Game | undefined} */
let warnedOf;
/** The key of the copy that this tab left before it was reloaded. @type {string | undefined} */
let earlierCopy = readRecord("sessionStorage", PREFIX, VERSION)?.copy;

const othersKeys = () =>
  (withStorage("localStorage", Object.keys) ?? []).filter((key) => key.startsWith(PREFIX) && key !== ownKey);

/**
 * What other tabs and earlier visits left, newest first.
 * @returns {{key: string, saved: Autosave}[]}
 */
export function recentWork() {
  const found = othersKeys().map((key) => ({ key, saved: readRecord("localStorage", key, VERSION) }));
  return found.filter(({ saved }) => saved).sort((first, second) => second.saved.time - first.saved.time);
}

/**
 * Make room for a text in localStorage, from the oldest work on. If it never fits, all stays as it was.
 * @param {string} key
 * @param {string} text
 * @param {number} headroom
 */
function keep(key, text, headroom) {
  // This tab's copy from before a reload goes in any case, or reloads would fill the list with one game.
  const recent = recentWork().filter((each) => each.key !== earlierCopy);
  recent.sort((first, second) => Number(first.saved.isGlance ?? false) - Number(second.saved.isGlance ?? false));
  const going = key === ownKey ? [...recent.splice(MOST_KEPT - 1).map((each) => each.key), earlierCopy ?? ""] : [];
  const mayGo = recent.filter(({ saved }) => saved.time <= (changedAt ?? 0) && (saved.isGlance || !isGlance));
  const others = mayGo.map((each) => each.key);
  /** @type {Map<string, string | null>} */
  const removed = new Map();
  for (;;) {
    for (const old of going.splice(0)) {
      removed.set(old, withStorage("localStorage", (storage) => storage.getItem(old)) ?? null);
      store("localStorage", old, null);
    }
    // Blanks after JSON change nothing, and prove the room.
    if (store("localStorage", key, text + " ".repeat(headroom))) return store("localStorage", key, text);
    if (!others.length) break;
    going.push(...others.splice(-1));
  }
  for (const [old, value] of removed) store("localStorage", old, value);
  return false;
}

export function autosave() {
  clearTimeout(timer);
  if (!state.game || !saves) return;
  const { game } = state;
  const { title, name, text, scale } = game;
  const head = { version: VERSION, time: changedAt ?? Date.now(), title };
  const copy = changedAt ? ownKey : earlierCopy;
  const json = JSON.stringify({ ...head, name, text, scale, ...packWork(), isGlance, copy });
  const note = JSON.stringify({ ...head, title: title.slice(0, 100) });

  const inTab = store("sessionStorage", PREFIX, json);
  if (!inTab) store("sessionStorage", PREFIX, null);
  store("sessionStorage", UNSAVED, inTab ? null : note);
  const forLater = !changedAt || keep(ownKey, json, HEADROOM);
  if (forLater && changedAt) earlierCopy = undefined;
  if (!forLater && !(readRecord("localStorage", UNSAVED, VERSION)?.time >= head.time)) keep(UNSAVED, note, 0);

  if (inTab && forLater) dismiss("storage");
  else if (game !== warnedOf)
    tell("storage", "The browser's storage has no room for this game, or is blocked. Use Save to keep the game.");
  warnedOf = inTab && forLater ? undefined : game;
}

/** @param {Autosave} saved */
export async function resumeWork(saved) {
  const { text, name, scale, view } = saved;
  const game = await askToOpen("open", { text, name, scale });
  if (!game) return;
  await openGame({ ...game, view }, unpackWork(saved, game));
  await sendUnsent(saved);
}

/**
 * Open this tab's own work, or else the latest of any.
 * @param {boolean} orLatest
 */
export async function resumeLastWork(orLatest) {
  const own = readRecord("sessionStorage", PREFIX, VERSION);
  if (own) return resumeWork(own);
  const latest = recentWork()[0]?.saved;
  const later = readRecord("localStorage", UNSAVED, VERSION);
  const lost = readRecord("sessionStorage", UNSAVED, VERSION) ?? (orLatest && !(latest?.time >= later?.time) && later);
  if (lost) {
    const earlier = latest ? " Earlier work is under Examples." : "";
    tell(
      "unsaved",
      `Your latest work, "${lost.title}", did not fit the browser's storage. If you saved it, open that file.${earlier}`,
    );
  } else if (orLatest && latest) {
    await resumeWork(latest);
    if (state.game) tell("hint", "This is your latest work. The examples are in the menu above.");
  }
}

function noteChange() {
  if (!traits.autosaves) return;
  changedAt = Date.now();
  isGlance = false;
}

on(["changing", "stepping"], noteChange);
on("opening", ({ isExample }) => {
  dismiss("unsaved");
  opensExample = isExample && Boolean(state.game);
  if (!state.game || isGlance) return;
  // The work before stays in the list.
  autosave();
  ownKey = newKey();
  earlierCopy = undefined;
});
on("mode", () => {
  if (!traits.autosaves) autosave();
  saves = traits.autosaves;
});
on("replacing", () => {
  isGlance ||= opensExample;
  opensExample = false;
});
on(["frame", "viewport"], () => {
  clearTimeout(timer);
  timer = setTimeout(autosave, 400);
});
addEventListener("pagehide", () => {
  // The edits that this makes cannot be sent any more, so they are saved, and made after the reload.
  enterDrafts();
  if (unsent.size) noteChange();
  autosave();
});
document.addEventListener("visibilitychange", () => document.hidden && autosave());
