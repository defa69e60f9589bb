/** Dragging tokens, vertices, and new facilities from the tray, with a mouse or a finger. */

import { beginDrag, endDrag } from "../store/attention.mjs";
import { addFacility, admits, moveFacility, removeFacility } from "../store/facilities.mjs";
import { prepareMove } from "../store/frames.mjs";
import { moveVertices } from "../store/games.mjs";
import { traits } from "../store/modes.mjs";
import { allSites, currentStep, isSite, pointOf, radiusOf, siteNouns, state } from "../store/state.mjs";
import { pointAt, showWhatIf } from "../store/what_if.mjs";
import { byId, html } from "../widgets/dom.mjs";
import { bindKeys } from "../widgets/keys.mjs";
import { tell } from "../widgets/messages.mjs";
import { place } from "../widgets/page.mjs";
import { redraw } from "./draw.mjs";
import { hideStem, paintTarget, shiftMarks } from "./layers.mjs";
import { onSurface, surface } from "./surface.mjs";
import { magnification, drawingPosition, vertexNear } from "./viewport.mjs";

/** How many pixels from a vertex's rim a drop still lands on it. */
const SNAP_PIXELS = 20;
/** On a map, a few small sites lie among many clients. */
const MAP_SNAP_PIXELS = 32;
const TRAY_TEXT = "Drag a new facility";

/** Escape was pressed, so whatever is in the hand goes back when it is let go. */
let calledOff = false;

const trayText = html("span", { id: "tray-text" }, TRAY_TEXT);
const tray = html("div", { id: "tray" }, html("span", { class: "chip" }, "+"), trayText);

function end() {
  endDrag();
  calledOff = false;
  paintTarget(null);
  paintTray(null);
}

/** @param {"offered" | "aimed" | null} removal */
function paintTray(removal) {
  tray.className = removal ?? "";
  trayText.textContent = removal ? "Drop here to remove" : TRAY_TEXT;
}

/**
 * @param {Position} position In the drawing.
 * @param {string} id
 */
function isOver({ x, y }, id) {
  const box = byId(id).getBoundingClientRect();
  const from = drawingPosition({ clientX: box.left - 4, clientY: box.top - 4 });
  const to = drawingPosition({ clientX: box.right + 4, clientY: box.bottom + 4 });
  return from.x <= x && x <= to.x && from.y <= y && y <= to.y;
}

/** @param {Position} position */
const isOnTray = (position) => tray.offsetWidth > 0 && isOver(position, "tray");

/** @param {Position} position */
function isInSight(position) {
  return !calledOff && isOver(position, "host-graph") && !isOnTray(position);
}

/**
 * Where a token that is let go here lands. A vertex out of sight is no target.
 * @param {Position} position
 */
function targetAt(position) {
  if (!isInSight(position)) return null;
  const nearest = vertexNear(position, SNAP_PIXELS);
  return nearest !== null && isSite(nearest) ? nearest : state.game.geometry.isSite && siteNear(position);
}

/**
 * The site whose rim is nearest, whatever clients lie between.
 * @param {Position} position
 */
function siteNear({ x, y }) {
  const pixels = state.game.geometry.isMap ? MAP_SNAP_PIXELS : SNAP_PIXELS;
  let nearest = /** @type {number | null} */ (null);
  let least = pixels / magnification();
  for (const site of allSites()) {
    const gap = Math.hypot(pointOf(site)[0] - x, pointOf(site)[1] - y) - radiusOf(site);
    if (gap < least) [nearest, least] = [site, gap];
  }
  return nearest;
}

/**
 * If a drop found no target because it was on a mere client, say so.
 * @param {Position} position
 */
function explainMiss(position) {
  const vertex = isInSight(position) ? vertexNear(position, SNAP_PIXELS) : null;
  return vertex !== null && !admits(vertex);
}

/** @type {(facility: number, position: Position) => void} */
function dragToken(facility, position) {
  beginDrag();
  const target = targetAt(position);
  hideStem(facility);
  showWhatIf(facility);
  pointAt(target);
  if (!traits.fixedPlacement) prepareMove(facility, target);
  paintTarget(traits.fixedPlacement ? null : target);
  paintTray(isOnTray(position) ? "aimed" : "offered");
}

/** @type {(facility: number, position: Position) => void} */
function dropToken(facility, position) {
  const target = targetAt(position);
  const removed = !calledOff && isOnTray(position);
  if (target === null) explainMiss(position);
  end();
  if (removed) removeFacility(facility);
  else if (target === null || target === currentStep().placement[facility] || !moveFacility(facility, target)) redraw();
}

/** @type {(vertex: number, position: Position) => void} */
function dragVertex(vertex, { x, y }) {
  beginDrag();
  shiftMarks(vertex, x - pointOf(vertex)[0], y - pointOf(vertex)[1]);
}

/** @type {(vertex: number, position: Position) => void} */
function dropVertex(vertex, { x, y }) {
  const inSight = isInSight({ x, y });
  end();
  const { ids, isMap } = state.game.geometry;
  const hides = (/** @type {number} */ other) =>
    other !== vertex && Math.hypot(pointOf(other)[0] - x, pointOf(other)[1] - y) < radiusOf(other) + radiusOf(vertex);
  const onAnother = !isMap && ids.some((_, other) => hides(other));
  if (onAnother)
    tell("hint", "That was a vertex, which cannot lie on another. To move a facility, drag its square token.");
  if (onAnother || !inSight) {
    surface.placeVertices?.([vertex]);
    return redraw();
  }
  moveVertices(new Map([[vertex, [Math.round(x), Math.round(y)]]]));
}

function mountTray() {
  const ghost = html("span", { class: "chip ghost" }, "+");
  place.underGraph.prepend(tray);
  // Or WebKit would select the text that the drag passes.
  tray.onmousedown = (event) => event.preventDefault();
  tray.onpointerdown = (event) => event.button === 0 && tray.setPointerCapture(event.pointerId);
  tray.onpointermove = (event) => {
    if (!tray.hasPointerCapture(event.pointerId)) return;
    beginDrag();
    document.body.append(ghost);
    ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
    paintTarget(targetAt(drawingPosition(event)));
  };
  tray.onpointerup = (event) => {
    if (!tray.hasPointerCapture(event.pointerId)) return;
    const target = targetAt(drawingPosition(event));
    if (target !== null) addFacility(target);
    else if (!explainMiss(drawingPosition(event)))
      tell("hint", `To add a facility, drag it from the tray onto a ${siteNouns()[0]}.`);
  };
  tray.onlostpointercapture = () => {
    ghost.remove();
    end();
  };
}

export function mountDragging() {
  onSurface("drag", ({ facility, vertex }, at) =>
    facility === undefined ? dragVertex(vertex, at) : dragToken(facility, at),
  );
  onSurface("drop", ({ facility, vertex }, at) =>
    facility === undefined ? dropVertex(vertex, at) : dropToken(facility, at),
  );
  mountTray();
  const callOff = () => {
    calledOff = true;
    paintTarget(null);
    pointAt(null);
  };
  bindKeys({ keys: ["Escape"], run: callOff, when: () => state.dragging, rank: 2 });
}
