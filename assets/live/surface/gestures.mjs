/** The mouse and the fingers on the SVG: carrying a token, tapping, panning and zooming. */

import { notice, surface } from "../../graph/surface.mjs";
import { drawingPosition, vertexNear, zoomAndPan } from "../../graph/viewport.mjs";
import { state } from "../../store/state.mjs";
import { byId } from "../../widgets/dom.mjs";

/** How far a press may stray and still be a tap, in pixels. */
const MOUSE_SLACK = 3;
const FINGER_SLACK = 8;
/** How far beside a token a press still takes it, in pixels. */
const MOUSE_MARGIN = 1;
const FINGER_MARGIN = 9;

/** Some wheels report lines and not pixels. */
const PIXELS_PER_LINE = 33;
/** A pinch on a touchpad arrives as small turns of the wheel, with Ctrl held. */
const PINCH_FACTOR = 4;
const MOST_PIXELS_PER_TURN = 120;
const PIXELS_TO_DOUBLE_ZOOM = 400;

/** The facility that is being carried. */
export const hand = { facility: /** @type {number | undefined} */ (undefined) };

/**
 * A gesture, from the first pointer that goes down until the last comes up.
 * @typedef {object} Press
 * @property {PointerEvent} start
 * @property {number} [token] The facility whose token was pressed.
 * @property {number} [movable] The facility that a drag would carry. Without one, a drag pans.
 * @property {boolean} moved Whether it can no longer be a tap.
 */

/** The latest event of each pointer that is down. @type {Map<number, PointerEvent>} */
const pointers = new Map();
/** @type {Press | null} */
let press = null;

/** @param {PointerEvent} event */
const isMouse = (event) => event.pointerType === "mouse";

/** @type {(first: PointerEvent, second: PointerEvent) => number} */
const pixelsBetween = (first, second) => Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY);

/**
 * The facility whose token is nearest, within so many pixels.
 * @type {(at: Position, pixels: number) => number | undefined}
 */
function tokenNear({ x, y }, pixels) {
  let nearest = /** @type {number | undefined} */ (undefined);
  let least = pixels / surface.zoom();
  for (const facility of state.facilities.keys()) {
    const token = surface.drawnAt({ facility });
    const gap = token ? Math.max(Math.abs(token.x - x), Math.abs(token.y - y)) - token.size / 2 : Infinity;
    if (gap <= least) {
      nearest = facility;
      least = gap;
    }
  }
  return nearest;
}

/** What a first pointer takes hold of. @type {(event: PointerEvent) => Press} */
function pressOf(event) {
  const at = drawingPosition(event);
  const vertex = vertexNear(at, 0);
  const isOnDiagramVertex = vertex !== null && !state.game.geometry.isMap;
  const token = tokenNear(at, isMouse(event) || isOnDiagramVertex ? MOUSE_MARGIN : FINGER_MARGIN);
  let movable = token;
  if (token === undefined && isOnDiagramVertex) {
    // No vertex moves here, so a drag on one takes a facility that stands on it.
    const standing = state.shown?.placement.lastIndexOf(vertex) ?? -1;
    if (standing >= 0) movable = standing;
  }
  return { start: event, token, movable, moved: false };
}

/** @param {PointerEvent} event */
function onDown(event) {
  if (event.button || !state.game || hand.facility !== undefined) return;
  pointers.set(event.pointerId, event);
  // A second finger turns the gesture into a pinch.
  press = pointers.size > 1 ? { start: event, moved: true } : pressOf(event);
  byId("host-graph").setPointerCapture(event.pointerId);
}

/**
 * @param {PointerEvent} event
 * @param {(facility: number, at: Position) => void} putToken
 */
function onMove(event, putToken) {
  const before = pointers.get(event.pointerId);
  const at = drawingPosition(event);
  if (!press || !before) {
    if (isMouse(event) && state.game) notice("point", at, tokenNear(at, MOUSE_MARGIN));
    return;
  }
  press.moved ||= pixelsBetween(press.start, event) > (isMouse(event) ? MOUSE_SLACK : FINGER_SLACK);
  if (!press.moved) return;
  pointers.set(event.pointerId, event);
  if (press.movable === undefined) {
    panOrPinch(event, before);
    return;
  }
  hand.facility = press.movable;
  putToken(press.movable, at);
  notice("drag", { facility: press.movable }, at);
}

/**
 * One pointer pans. Of two, the one that moves zooms about the other.
 * @type {(event: PointerEvent, before: PointerEvent) => void}
 */
function panOrPinch(event, before) {
  const other = [...pointers.values()].find((each) => each !== event);
  if (other) {
    const factor = pixelsBetween(event, other) / pixelsBetween(before, other) || 1;
    zoomAndPan(factor, drawingPosition(other), [0, 0]);
  } else {
    zoomAndPan(1, drawingPosition(event), [event.clientX - before.clientX, event.clientY - before.clientY]);
  }
}

/** @param {PointerEvent} event */
function onUpOrCancel(event) {
  const wasDown = pointers.delete(event.pointerId);
  if (!wasDown || !press || pointers.size) return;
  const { facility } = hand;
  const { moved, token } = press;
  const isUp = event.type === "pointerup";
  hand.facility = undefined;
  press = null;
  if (facility !== undefined) {
    // A drag that is cancelled drops its token on no vertex.
    notice("drop", { facility }, isUp ? drawingPosition(event) : { x: Infinity, y: Infinity });
  } else if (!moved && isUp) {
    notice("tap", drawingPosition(event), token, !isMouse(event));
  }
}

/** A finger on a token must not scroll the page around, which would cancel the drag. @param {TouchEvent} event */
function onTouchStart(event) {
  if (press?.movable !== undefined) event.preventDefault();
}

/** @param {WheelEvent} event */
function onWheel(event) {
  // In a frame the wheel scrolls the page around, until the reader turns to a map.
  const isInFrame = window !== top;
  if (!event.ctrlKey && isInFrame && !(state.game.geometry.isMap && document.hasFocus())) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1) * (event.ctrlKey ? PINCH_FACTOR : 1);
  const limited = Math.max(-MOST_PIXELS_PER_TURN, Math.min(pixels, MOST_PIXELS_PER_TURN));
  zoomAndPan(2 ** (-limited / PIXELS_TO_DOUBLE_ZOOM), drawingPosition(event));
}

/** @param {(facility: number, at: Position) => void} putToken Draws a token that is being carried. */
export function mountGestures(putToken) {
  const host = byId("host-graph");
  host.onpointerdown = onDown;
  host.onpointermove = (event) => onMove(event, putToken);
  host.onpointerup = onUpOrCancel;
  host.onpointercancel = onUpOrCancel;
  host.addEventListener("touchstart", onTouchStart, { passive: false });
  host.addEventListener("wheel", onWheel, { passive: false });
}
