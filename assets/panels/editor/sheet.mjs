/** A sheet over the graph that takes the pointer while editing, so that no drag there can move a facility. */

import { addLayer, circleAround, overlay, paintTarget } from "../../graph/layers.mjs";
import { magnification, drawingPosition, vertexNear, zoomAndPan } from "../../graph/viewport.mjs";
import { edit } from "../../store/edits.mjs";
import { moveVertices } from "../../store/games.mjs";
import { inTurn } from "../../store/queue.mjs";
import { pointOf, state } from "../../store/state.mjs";
import { html, svg } from "../../widgets/dom.mjs";
import { describeSelection } from "./actions.mjs";
import { restingPoint } from "./grid.mjs";
import { select, selected, selection, thingAt, thingsIn } from "./selection.mjs";

const CLICK_PIXELS = 6;
const SNAP_PIXELS = 12;

/** Its class is the tool. */
export const sheet = html("div", { id: "sheet", class: "arc" });
const sketches = addLayer("sketch", "cursor");

/** @type {(from: Position, to: Position) => boolean} */
const isClick = (from, to) => Math.hypot(to.x - from.x, to.y - from.y) * magnification() < CLICK_PIXELS;

/**
 * The vertices that a drag from `vertex` takes along, and where they land.
 * @param {number} vertex
 * @param {Position} from
 * @param {Position} to
 */
function carried(vertex, from, to) {
  const vertices = selection.has(`vertex ${vertex}`) ? selected("vertex").flat() : [vertex];
  return new Map(
    vertices.map((each) => [
      each,
      restingPoint({ x: pointOf(each)[0] + to.x - from.x, y: pointOf(each)[1] + to.y - from.y }),
    ]),
  );
}

/**
 * Show what a drag would do.
 * @param {Position} from
 * @param {Position} to
 */
function sketch(from, to) {
  const vertex = vertexNear(from, 5);
  if (vertex === null) {
    const box = {
      x: Math.min(from.x, to.x),
      y: Math.min(from.y, to.y),
      width: Math.abs(to.x - from.x),
      height: Math.abs(to.y - from.y),
    };
    return [svg("rect", box)];
  }
  if (sheet.className === "select")
    return [...carried(vertex, from, to)].map(([each, [cx, cy]]) =>
      svg("circle", { ...circleAround(each, 0), cx, cy }),
    );
  const target = vertexNear(to, SNAP_PIXELS);
  paintTarget(target === vertex ? null : target);
  const [x1, y1] = pointOf(vertex);
  const [x2, y2] = restingPoint(to);
  const newVertex = target === null ? [svg("circle", { ...circleAround(vertex, 0), cx: x2, cy: y2 })] : [];
  return [svg("line", { x1, y1, x2: to.x, y2: to.y }), ...newVertex];
}

/**
 * @param {Position} from
 * @param {Position} to
 * @param {boolean} adding Whether Shift or Ctrl was held.
 */
async function finishGesture(from, to, adding) {
  const vertex = vertexNear(from, 5);
  const size = state.game.geometry.ids.length;
  const kept = adding ? [...selection] : [];
  if (isClick(from, to)) {
    const thing = thingAt(from);
    if (thing) return select(kept.includes(thing) ? kept.filter((name) => name !== thing) : [...kept, thing]);
    if (sheet.className === "select" || adding || vertexNear(to, 24) !== null) return select(kept);
    if (await edit({ edit: "draw", points: [restingPoint(to)] })) select([`vertex ${size}`]);
  } else if (vertex === null) {
    select([...kept, ...thingsIn(from, to)]);
  } else if (sheet.className === "select") {
    await moveVertices(carried(vertex, from, to));
  } else {
    // An arc that ends on nothing gets a new vertex to end on.
    const target = vertexNear(to, SNAP_PIXELS);
    const arcs = [
      [vertex, target ?? size],
      [target ?? size, vertex],
    ].slice(0, sheet.className === "edge" ? 2 : 1);
    if (target === vertex || !(await edit({ edit: "draw", points: target === null ? [restingPoint(to)] : [], arcs })))
      return;
    select(target === null ? [`vertex ${size}`] : arcs.map((arc) => `arc ${arc.join(" ")}`));
  }
}

/**
 * One finger has moved, and the graph follows about the other.
 * @param {PointerEvent} before
 * @param {PointerEvent} after
 * @param {PointerEvent} other
 */
function pinch(before, after, other) {
  const [from, to] = [before, after].map(({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1);
  const middle = drawingPosition({ clientX: (after.x + other.x) / 2, clientY: (after.y + other.y) / 2 });
  zoomAndPan(to / from, middle, [(after.x - before.x) / 2, (after.y - before.y) / 2]);
}

export function mountSheet() {
  overlay.after(sheet);
  /** @type {Position | null} */
  let from = null;
  /** Two fingers pan and zoom. @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  sheet.onpointerdown = (event) => {
    sheet.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, event);
    const form = /** @type {HTMLFormElement | null} */ (document.getElementById("fields"));
    form?.requestSubmit();
    from = event.button === 0 && !form && fingers.size === 1 ? drawingPosition(event) : null;
  };
  sheet.onpointermove = (event) => {
    const before = fingers.get(event.pointerId);
    const other = [...fingers.values()].find((each) => each.pointerId !== event.pointerId);
    if (before) fingers.set(event.pointerId, event);
    if (before && other) pinch(before, event, other);
    if (event.buttons & 6) zoomAndPan(1, drawingPosition(event), [event.movementX, event.movementY]);
    if (from && !isClick(from, drawingPosition(event)))
      sketches.replaceChildren(...sketch(from, drawingPosition(event)));
  };
  sheet.onpointerup = (event) => {
    const start = from;
    const end = drawingPosition(event);
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    const onSheet = document.elementFromPoint(event.clientX, event.clientY) === sheet;
    if (start && onSheet) inTurn(() => finishGesture(start, end, adding));
  };
  sheet.onlostpointercapture = (event) => {
    fingers.delete(event.pointerId);
    from = null;
    sketches.replaceChildren();
    paintTarget(null);
  };
  sheet.ondblclick = () => inTurn(() => describeSelection());
  sheet.oncontextmenu = (event) => event.preventDefault();
  sheet.onwheel = (event) => {
    event.preventDefault();
    zoomAndPan(10 ** (-event.deltaY / 830), drawingPosition(event));
  };
}
