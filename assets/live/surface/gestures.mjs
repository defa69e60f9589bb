/** The mouse and the fingers on the SVG: carrying a token, tapping, panning and zooming. */

import { notice, surface } from "../../graph/surface.mjs";
import { drawingPosition, vertexNear, zoomAndPan } from "../../graph/viewport.mjs";
import { state } from "../../store/state.mjs";
import { byId } from "../../widgets/dom.mjs";

/** In pixels: how far a press may stray and still be a tap, and how far from a token a finger still takes it. */
const SLACK = 3;
const FINGER_SLACK = 8;
const FINGER_REACH = 9;

/** The facility that is being carried. */
export const hand = { facility: /** @type {number | undefined} */ (undefined) };

/** @type {(at: Position, pixels: number) => number | undefined} */
function tokenNear({ x, y }, pixels) {
  let nearest = /** @type {number | undefined} */ (undefined);
  let least = pixels / surface.zoom();
  for (const facility of state.facilities.keys()) {
    const token = surface.drawnAt({ facility });
    const gap = token ? Math.max(Math.abs(token.x - x), Math.abs(token.y - y)) - token.size / 2 : Infinity;
    if (gap <= least) [nearest, least] = [facility, gap];
  }
  return nearest;
}

/** @param {(facility: number, at: Position) => void} putToken */
export function mountGestures(putToken) {
  const host = byId("host-graph");
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  /** @type {{start: PointerEvent, token?: number, movable?: number, moved: boolean} | null} */
  let press = null;

  /** @type {(first: PointerEvent, second: PointerEvent) => number} */
  const apart = (first, second) => Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY);

  host.onpointerdown = (event) => {
    if (event.button || !state.game || hand.facility !== undefined) return;
    const at = drawingPosition(event);
    const vertex = vertexNear(at, 0);
    const { shown, game } = state;
    const token = tokenNear(
      at,
      event.pointerType === "mouse" || (vertex !== null && !game.geometry.isMap) ? 1 : FINGER_REACH,
    );
    // No vertex moves here, so a drag on one of a diagram takes a facility that stands on it.
    const standing = game.geometry.isMap ? -1 : (shown?.placement.lastIndexOf(vertex ?? -1) ?? -1);
    pointers.set(event.pointerId, event);
    press =
      pointers.size > 1
        ? { start: event, moved: true }
        : { start: event, token, movable: token ?? (standing < 0 ? undefined : standing), moved: false };
    host.setPointerCapture(event.pointerId);
  };
  // Or the page around would scroll, and take the finger away.
  host.addEventListener("touchstart", (event) => press?.movable !== undefined && event.preventDefault(), {
    passive: false,
  });

  host.onpointermove = (event) => {
    const before = pointers.get(event.pointerId);
    const at = drawingPosition(event);
    if (!press || !before) return event.pointerType === "mouse" && state.game && notice("point", at, tokenNear(at, 1));
    press.moved ||= apart(press.start, event) > (event.pointerType === "mouse" ? SLACK : FINGER_SLACK);
    if (!press.moved) return;
    pointers.set(event.pointerId, event);
    if (press.movable !== undefined) {
      putToken((hand.facility = press.movable), at);
      return notice("drag", { facility: press.movable }, at);
    }
    const other = [...pointers.values()].find((each) => each !== event);
    const factor = other ? apart(event, other) / apart(before, other) || 1 : 1;
    zoomAndPan(
      factor,
      drawingPosition(other ?? event),
      other ? [0, 0] : [event.clientX - before.clientX, event.clientY - before.clientY],
    );
  };

  host.onpointerup = host.onpointercancel = (event) => {
    if (!pointers.delete(event.pointerId) || !press || pointers.size) return;
    const { facility } = hand;
    const { moved, token } = press;
    const isUp = event.type === "pointerup";
    [hand.facility, press] = [undefined, null];
    if (facility !== undefined)
      notice("drop", { facility }, isUp ? drawingPosition(event) : { x: Infinity, y: Infinity });
    else if (!moved && isUp) notice("tap", drawingPosition(event), token, event.pointerType !== "mouse");
  };

  const onWheel = (/** @type {WheelEvent} */ event) => {
    // In a frame the wheel scrolls the page around, until the reader turns to a map.
    if (!event.ctrlKey && window !== top && !(state.game.geometry.isMap && document.hasFocus())) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 33 : 1) * (event.ctrlKey ? 4 : 1);
    zoomAndPan(2 ** (-Math.max(-120, Math.min(pixels, 120)) / 400), drawingPosition(event));
  };
  host.addEventListener("wheel", onWheel, { passive: false });
}
