/**
 * Keeping the work in the browser. A tab's own copy is in sessionStorage, for a reload. Another goes to localStorage
 * under a key that no other tab has, for when the tab is closed.
 */

import { ask } from "./channels.mjs";
import { restore, snapshot } from "./games.mjs";
import { dismiss, tell } from "./messages.mjs";
import { announce, currentStep, on, state } from "./state.mjs";
import { cy } from "./viewport.mjs";

const VERSION = 1;
const PREFIX = "flgviz.autosave";
const MOST_KEPT = 8;
const ownKey = `${PREFIX}.${Date.now()}.${Math.random().toString(36).slice(2)}`;

/**
 * @typedef {{version: number, time: number, title: string, name: string, text: string, scale: number, view: View,
 *   moved: [number, Point][], facilities: Snapshot["facilities"], placement: number[],
 *   viewport: Snapshot["viewport"], copy?: string}} Autosave
 */

/** A tab that was only looked at leaves nothing in the list of recent work. */
let touched = false;
let timer = 0;
let suspended = false;
/** The key of the copy that this tab left before it was reloaded. @type {string | undefined} */
let earlierCopy;

/**
 * @param {() => Storage} storage Even naming it throws where storage is forbidden.
 * @param {string} key
 * @returns {Autosave | null}
 */
function read(storage, key) {
  try {
    const saved = JSON.parse(storage().getItem(key) ?? "null");
    return saved?.version === VERSION ? saved : null;
  } catch {
    return null;
  }
}

export const ownWork = () => read(() => sessionStorage, PREFIX);

/** What other tabs and earlier visits left, newest first. */
export function recentWork() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && key !== ownKey);
    const found = keys.flatMap((key) => [read(() => localStorage, key) ?? []].flat().map((saved) => ({ key, saved })));
    return found.sort((first, second) => second.saved.time - first.saved.time);
  } catch {
    return [];
  }
}

function write() {
  clearTimeout(timer);
  if (!state.game || suspended) return;
  const { game, moved, facilities, viewport } = snapshot();
  const { title, name, text, scale } = game;
  const work = { title, name, text, scale, moved: [...moved], facilities, placement: currentStep().placement };
  const json = JSON.stringify({
    version: VERSION,
    time: Date.now(),
    view: state.view,
    viewport,
    copy: touched ? ownKey : earlierCopy,
    ...work,
  });
  try {
    sessionStorage.setItem(PREFIX, json);
    if (touched) {
      for (const { key } of recentWork().slice(MOST_KEPT - 1)) localStorage.removeItem(key);
      localStorage.setItem(ownKey, json);
      // Or reloads would fill the list with one game. A duplicated tab that still uses that key writes it again.
      if (earlierCopy) localStorage.removeItem(earlierCopy);
      earlierCopy = undefined;
    }
    dismiss("storage");
  } catch {
    tell("storage", "The browser's storage is full or blocked, so this game is not autosaved. Use Save to keep it.");
  }
}

/**
 * A lesson's games neither replace the user's own work nor count as recent work.
 * @param {boolean} wanted
 */
export function suspendAutosave(wanted) {
  if (wanted) write();
  suspended = wanted;
}

/** @param {Autosave} saved */
export async function resumeWork({ text, name, scale, view, moved, facilities, placement, viewport }) {
  const game = await ask("open", { text, name, scale });
  if (!game) return;
  if (state.game) announce("change");
  state.view = view;
  await restore({ game, moved: new Map(moved), facilities, steps: [{ placement }], viewport });
}

export function mountAutosave() {
  earlierCopy = ownWork()?.copy;
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(write, 400);
  };
  on("change", () => (touched ||= !suspended));
  on("step", () => (touched ||= !suspended));
  on("painted", soon);
  cy.on("viewport", soon);
  addEventListener("pagehide", write);
  document.addEventListener("visibilitychange", () => document.hidden && write());
}
