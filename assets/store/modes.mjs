/**
 * The states that the page can be in, several at once, such as presenting, editing or taking a lesson. A panel defines
 * its mode by the traits that it changes. All other code reads `traits`, and never asks which mode is on.
 */

import { commit } from "./state.mjs";

const USUAL = {
  largeType: false,
  /** Whether a map shows the arcs that carry nothing. */
  allArcs: false,
  /** Whether the keys drive the player. */
  playable: true,
  autosaves: true,
  /** Why the user cannot move a facility, or add and remove one. Empty where they can. */
  fixedPlacement: "",
  fixedCount: "",
  /** Whether a client's card lets the user change its weight. */
  weighable: false,
  /** Whether the loads are known, or are still being worked out step by step. */
  settled: true,
  /** Where frames come from. @type {{channel: "frame" | "algorithm", fields: () => object}} */
  frames: { channel: "frame", fields: () => ({}) },
  /** What the player walks through, in place of the run. @type {Timeline | null} */
  timeline: null,
  /** What the keyboard's cursor does, in place of carrying facilities. @type {CursorTool | null} */
  cursorTool: null,
};

/** @typedef {{name: string, traits: Partial<typeof USUAL>}} Mode Its name is a class of the body while it is on. */

/** @type {Set<Mode>} */
const modes = new Set();
/** @type {Readonly<typeof USUAL>} */
export const traits = { ...USUAL };

/** @param {Mode} mode */
export const isOn = (mode) => modes.has(mode);

/**
 * Tells whether that changed anything. Where two modes set one trait, the later wins.
 * @param {Mode} mode
 * @param {boolean} wanted
 */
export function setMode(mode, wanted) {
  if (isOn(mode) === wanted) return false;
  if (wanted) modes.add(mode);
  else modes.delete(mode);
  Object.assign(traits, USUAL, ...[...modes].map((each) => each.traits));
  commit("mode", {}, mode);
  return true;
}
