/** Using the graph by keyboard: a cursor that goes from vertex to vertex, and carries facilities. */

import { attendTo, pin } from "../store/attention.mjs";
import { addFacility, admits, moveFacility, removeFacility } from "../store/facilities.mjs";
import { intentions } from "../store/intentions.mjs";
import { traits } from "../store/modes.mjs";
import { currentStep, isSite, isSquare, on, pointOf, siteNouns, state } from "../store/state.mjs";
import { html, svg } from "../widgets/dom.mjs";
import { bindKeys } from "../widgets/keys.mjs";
import { speak } from "../widgets/speech.mjs";
import { circleAround, layer, overlay } from "./layers.mjs";
import { magnification, setCamera } from "./viewport.mjs";

/** @type {Record<string, Point>} */
export const HEADINGS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Its vertex, and what it holds: a facility, or whatever a mode's tool picks up. */
export const cursor = { vertex: 0, held: /** @type {number | null} */ (null) };

const hint = html("p", { id: "keyboard-hint" });
const SPOKEN = { role: "application", "aria-label": "Host graph", "aria-describedby": hint.id };
const pad = html("div", { id: "keyboard", tabindex: 0, ...SPOKEN }, hint);

const tool = () => traits.cursorTool ?? carrying;
/** With a facility in hand, the cursor goes from site to site. */
const seeksSite = () => tool() === carrying && cursor.held !== null;
/** @param {number} vertex */
const isStop = (vertex) => !seeksSite() || isSite(vertex);
const facilitiesHere = () =>
  currentStep().placement.flatMap((at, facility) => (at === cursor.vertex ? [facility] : []));

export function paintCursor() {
  const size = state.game.geometry.ids.length;
  cursor.vertex = Math.max(Math.min(cursor.vertex, size - 1), 0);
  const stop = seeksSite() ? siteNouns()[0] : "vertex";
  hint.textContent = `Arrows, or [ and ], go to a ${stop}. ${tool().hints[cursor.held === null ? 0 : 1]}`;
  const marks = document.activeElement === pad && size ? [svg("circle", circleAround(cursor.vertex, 4))] : [];
  layer.cursor.replaceChildren(...marks, ...((marks.length && tool().marks?.()) || []));
}

/** @param {number} vertex */
export function moveCursor(vertex) {
  const { labels, weights } = state.game.geometry;
  if (!labels.length) return paintCursor();
  const at = (cursor.vertex = (vertex + labels.length) % labels.length);
  const [x, y] = pointOf(at);
  const [left, top, right, bottom] = state.viewport.window;
  if (x < left || x > right || y < top || y > bottom) setCamera({ zoom: magnification(), centre: [x, y] });
  tool().arrive(at);
  const here = facilitiesHere().map((facility) => `f${facility + 1}`);
  const whatIf = state.whatIf?.known.get(at)?.words;
  const name = isSquare(at) ? `${labels[at]}, a site` : labels[at];
  speak(`${name}, weight ${weights[at]}${here.length ? `, with ${here.join(", ")}` : ""}. ${whatIf ?? ""}`);
  paintCursor();
}

/**
 * The nearest vertex that lies that way, where straying to the side counts double.
 * @param {Point} heading
 */
function neighbour([across, down]) {
  let nearest = cursor.vertex;
  let least = Infinity;
  state.game.geometry.ids.forEach((_, vertex) => {
    if (!isStop(vertex)) return;
    const [x, y] = [0, 1].map((axis) => pointOf(vertex)[axis] - pointOf(cursor.vertex)[axis]);
    const ahead = x * across + y * down;
    const aside = Math.abs(x * down - y * across);
    if (ahead > aside / 4 && ahead + 2 * aside < least) [nearest, least] = [vertex, ahead + 2 * aside];
  });
  return nearest;
}

/**
 * The next stop in the order of the vertices, going round.
 * @param {1 | -1} step
 */
function following(step) {
  const size = state.game.geometry.ids.length;
  const round = Array.from({ length: size }, (_, count) => (cursor.vertex + step * (count + 1) + size) % size);
  return round.find(isStop) ?? cursor.vertex;
}

/** @param {number | null} facility */
function hold(facility) {
  cursor.held = facility;
  pin(facility === null ? null : { facility });
  speak(facility === null ? "Let go." : `Picked up f${facility + 1}.`);
}

/** @type {CursorTool} */
const carrying = {
  /** @returns {[string, string]} */
  get hints() {
    const { fixedPlacement, fixedCount, weighable } = traits;
    const more = `${fixedCount ? "" : " A adds a facility."}${weighable ? " W changes the weight." : ""}`;
    return [
      `Enter picks up the facility there, and 1 to 9 pick one by number.${more}`,
      `${fixedPlacement ? "" : "Enter puts the facility there. "}${fixedCount ? "" : "Delete removes it. "}Escape lets go.`,
    ];
  },
  arrive: attendTo,
  press(key) {
    const here = facilitiesHere();
    const facility = cursor.held;
    if (!state.game.geometry.ids.length) return false;
    if (/^[1-9]$/.test(key) && Number(key) <= state.facilities.length) hold(Number(key) - 1);
    else if (key === "a") addFacility(cursor.vertex);
    else if (key === "w" && traits.weighable) intentions.weigh?.(cursor.vertex);
    else if (key === "Escape" && facility !== null) hold(null);
    else if (["Delete", "Backspace"].includes(key) && facility !== null) removeFacility(facility);
    else if (key !== "Enter") return false;
    // On its own vertex, Enter takes the next facility that stands there.
    else if (facility === null || here.includes(facility)) hold(here.find((other) => other > (facility ?? -1)) ?? null);
    else if (admits(cursor.vertex)) {
      hold(null);
      moveFacility(facility, cursor.vertex);
    }
    return true;
  },
};

/** @param {KeyboardEvent} event */
function press(event) {
  if (!state.game || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (tool().press(key, event.shiftKey)) paintCursor();
  else if (HEADINGS[key]) moveCursor(neighbour(HEADINGS[key]));
  else if (key === "[" || key === "]") moveCursor(following(key === "]" ? 1 : -1));
  else return;
  event.preventDefault();
  event.stopPropagation();
}

export function mountCursor() {
  overlay.after(pad);
  pad.onkeydown = press;
  pad.onfocus = () => state.game && moveCursor(cursor.vertex);
  pad.onblur = ({ relatedTarget }) => {
    cursor.held = null;
    // The card of the cursor's vertex stays while the focus is in it.
    if (!(relatedTarget instanceof HTMLInputElement && relatedTarget.closest("#details"))) pin(null);
    if (state.game) paintCursor();
  };
  on(["facilities", "drag", "mode"], () => (cursor.held = null));
  on(["drag", "mode", "frame"], () => state.game && paintCursor());
  bindKeys({ keys: ["Tab"], does: "Reach the graph, where a hint lists the keys that work there" });
}
