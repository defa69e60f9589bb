/**
 * Light and dark. The stylesheets follow by theme.css. A scene's colours are chosen for white paper, so here they
 * get their counterparts for a dark ground, and each facility keeps its own.
 */

import { store, withStorage } from "./storage.mjs";

const KEY = "flgviz.theme";
/** The lightness that white and black take on. The first is that of --ground. */
const DARKEST = 0.1;
const LIGHTEST = 1;
const system = matchMedia("(prefers-color-scheme: dark)");

export const isDark = () => document.documentElement.dataset.theme === "dark";

/** @type {Map<string, {flipped: string, plain: boolean}>} */
const known = new Map();

/**
 * The same hue at the opposite lightness, and whether the colour is grey or pale.
 * @param {string} colour
 */
function counterpart(colour) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  const lightness = (low + high) / 2;
  const shifted = channels.map((channel) => channel - lightness + LIGHTEST - lightness * (LIGHTEST - DARKEST));
  const digits = shifted.map((channel) =>
    Math.round(255 * Math.min(Math.max(channel, 0), 1))
      .toString(16)
      .padStart(2, "0"),
  );
  return { flipped: `#${digits.join("")}${colour.slice(7)}`, plain: lightness > 0.8 || high - low < 0.13 };
}

/**
 * For a canvas, which is painted anew when the theme changes.
 * @param {string} colour
 * @param {boolean} isText Text changes whatever its hue, unless it is the black or white on a token.
 */
export function inked(colour, isText = false, dark = isDark()) {
  if (!dark) return colour;
  const found = known.get(colour) ?? counterpart(colour);
  known.set(colour, found);
  return (isText ? !["#000000", "#ffffff"].includes(colour) : found.plain) ? found.flipped : colour;
}

/**
 * For an element, which then follows the theme by itself.
 * @param {string | null} colour
 */
export function themed(colour, isText = false) {
  if (!colour) return "none";
  const dark = inked(colour, isText, true);
  return dark === colour ? colour : `var(--light, ${colour}) var(--dark, ${dark})`;
}

/** @type {(() => unknown)[]} */
const listeners = [];
/** @param {() => unknown} listener */
export const onTheme = (listener) => void listeners.push(listener);

/** @param {string | null | undefined} theme Without one, the system's. */
function apply(theme = withStorage("localStorage", (storage) => storage.getItem(KEY))) {
  document.documentElement.dataset.theme = theme ?? (system.matches ? "dark" : "light");
  for (const listener of listeners) listener();
}

/** Choosing what the system has goes back to following it. */
export function switchTheme() {
  const theme = isDark() ? "light" : "dark";
  apply(theme);
  store("localStorage", KEY, isDark() === system.matches ? null : theme);
}

apply();
system.onchange = () => apply();
