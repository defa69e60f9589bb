/** The handles that lie over the preview: selecting and dragging them, by pointer or by keys. */

import { state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";
import { current, sameKey, select } from "./figure.mjs";
import { bendThrough, isVertex, landing, move, moveFacility, setBend } from "./moving.mjs";

const SNAP_PIXELS = 5;
const DRAG_PIXELS = 3;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, string>} */
const KINDS = { name: "Label of", share: "Number on", group: "Name of the group", facility: "Facility" };

export const overlay = svg("svg", { class: "handles", role: "group", "aria-label": "Parts of the figure" });
/** @type {Map<Handle, SVGElement>} */
const nodes = new Map();
/** @type {SVGGElement[]} */
let groups = [];
export let dragging = false;

const handlesOf = (panel = current.panel) => current.drawn?.panels[panel]?.handles ?? [];
/** @param {Handle} handle */
const isSelected = ({ key }) => current.selection.some((each) => sameKey(each, key));
/** Of a brace or an outline, its text is what moves. */
const selected = () => handlesOf().filter((handle) => isSelected(handle) && !handle.path);

/** @param {Key} key */
function describe([kind, ...names]) {
  const { ids, labels } = state.game.geometry;
  const ofVertices = ["vertex", "name", "share", "length", "arc"].includes(kind);
  const words = names.map((name) => (ofVertices ? (labels[ids.indexOf(name)] ?? name) : name)).join(" to ");
  return `${KINDS[kind] ?? kind[0].toUpperCase() + kind.slice(1)} ${["note", "ellipsis"].includes(kind) ? Number(words) + 1 : words}`;
}

/**
 * @param {Handle} handle
 * @param {number} panel
 */
function nodeOf(handle, panel) {
  const { key, x, y, radius, size, path } = handle;
  const attributes = {
    "data-key": key.join(" "),
    role: "button",
    tabindex: 0,
    "aria-label": describe(key),
    onpointerdown: (/** @type {PointerEvent} */ event) => grab(event, handle, panel),
    onkeydown: (/** @type {KeyboardEvent} */ event) => press(event, handle, panel),
  };
  if (path) return svg("path", { ...attributes, d: path });
  if (!size) return svg("circle", { ...attributes, cx: x, cy: y, r: radius + 0.8 });
  return svg("rect", { ...attributes, x: x - size[0] / 2, y: y - size[1] / 2, width: size[0], height: size[1], rx: 1 });
}

export function paintHandles() {
  const { inches, panels = [] } = current.drawn ?? {};
  const focused = overlay.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  nodes.clear();
  groups = panels.map(({ origin, handles }, panel) => {
    for (const handle of handles) nodes.set(handle, nodeOf(handle, panel));
    const parts = handles.map((handle) => /** @type {SVGElement} */ (nodes.get(handle)));
    return svg("g", { transform: `translate(${origin})`, "data-panel": panel + 1 }, ...parts);
  });
  overlay.setAttribute("viewBox", `0 0 ${72 * (inches?.[0] ?? 1)} ${72 * (inches?.[1] ?? 1)}`);
  overlay.replaceChildren(...groups);
  markSelection();
  nodes.get(/** @type {Handle} */ (handlesOf().findLast(({ key }) => key.join(" ") === focused)))?.focus();
}

export function markSelection() {
  const own = new Set(handlesOf());
  for (const [handle, node] of nodes) node.setAttribute("aria-pressed", String(own.has(handle) && isSelected(handle)));
  overlay.querySelector(".current")?.remove();
  const [left, top, right, bottom] = current.drawn?.panels[current.panel]?.box ?? [];
  const frame = { class: "current", x: left - 3, y: top - 3, width: right - left + 6, height: bottom - top + 6, rx: 3 };
  if (groups.length > 1 && left !== undefined) groups[current.panel]?.prepend(svg("rect", frame));
}

/**
 * @param {PointerEvent} event
 * @param {number} panel
 * @returns {Point}
 */
function pointIn({ clientX, clientY }, panel) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(groups[panel].getScreenCTM()?.inverse());
  return [x, y];
}

/**
 * @param {Handle} handle
 * @param {number} panel
 * @param {boolean} adds
 */
function take(handle, panel, adds) {
  const held =
    panel === current.panel && isVertex(handle)
      ? selected()
          .filter(isVertex)
          .map(({ key }) => key)
      : [];
  const others = held.filter((key) => !sameKey(key, handle.key));
  select(panel, !adds ? [handle.key] : others.length < held.length ? others : [...held, handle.key]);
}

/**
 * Follow the pointer until it lets go.
 * @param {PointerEvent} start
 * @param {(event: PointerEvent) => void} onMove
 * @param {(moved: boolean) => void} onEnd
 */
function follow(start, onMove, onEnd) {
  let moved = false;
  dragging = true;
  overlay.setPointerCapture(start.pointerId);
  overlay.onpointermove = (event) => {
    moved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > DRAG_PIXELS;
    if (moved) onMove(event);
  };
  overlay.onpointerup = overlay.onpointercancel = ({ type }) => {
    overlay.onpointermove = overlay.onpointerup = overlay.onpointercancel = null;
    dragging = false;
    if (type === "pointerup") onEnd(moved);
    paintHandles();
  };
}

/**
 * @param {PointerEvent} start
 * @param {Handle} handle
 * @param {number} panel
 */
function grab(start, handle, panel) {
  start.stopPropagation();
  if (start.button) return;
  // A finger has no Shift key, so each of its taps adds a vertex or takes it away.
  const adds = start.shiftKey || start.pointerType === "touch";
  const wasSelected = panel === current.panel && isSelected(handle);
  if (!wasSelected && !adds) take(handle, panel, false);
  const carried =
    wasSelected && !handle.path
      ? selected()
      : handlesOf(panel).filter((each) => sameKey(each.key, handle.key) && !each.path);
  const from = pointIn(start, panel);
  const aids = groups[panel].appendChild(svg("g", { class: "aids" }));
  let drop = () => {};
  /** @param {PointerEvent} event */
  function onMove(event) {
    if (panel !== current.panel || !isSelected(handle)) take(handle, panel, false);
    const point = pointIn(event, panel);
    if (handle.ends) {
      const { bend, path } = bendThrough(handle, point);
      aids.replaceChildren(svg("path", { d: path }));
      return void (drop = () => setBend(handle, bend));
    }
    const { shift, guides } = snapped(handle, carried, [point[0] - from[0], point[1] - from[1]], !event.altKey);
    const target = landing(handle, point);
    const ring = target ? [svg("circle", { cx: target.x, cy: target.y, r: target.radius + 3 })] : [];
    aids.replaceChildren(...guides, ...ring);
    for (const each of carried) nodes.get(each)?.setAttribute("transform", `translate(${shift})`);
    drop = () => (target ? moveFacility(handle, target) : carried.length && move(carried, shift));
  }
  follow(start, onMove, (moved) => (moved ? drop() : take(handle, panel, adds)));
}

/**
 * A vertex comes level with another that it is nearly level with.
 * @param {Handle} handle
 * @param {Handle[]} carried
 * @param {Point} shift
 * @param {boolean} wanted
 */
function snapped(handle, carried, shift, wanted) {
  const snapDistance = SNAP_PIXELS / (groups[current.panel].getScreenCTM()?.a ?? 1);
  const others = wanted && handle.radius ? handlesOf().filter((each) => each.radius && !carried.includes(each)) : [];
  const guides = /** @type {const} */ (["x", "y"]).flatMap((axis, number) => {
    /** @param {Handle} other */
    const off = (other) => Math.abs(other[axis] - handle[axis] - shift[number]);
    const [near] = [...others, ...(others.length ? [handle] : [])].sort((first, second) => off(first) - off(second));
    if (!near || off(near) > snapDistance) return [];
    shift[number] = near[axis] - handle[axis];
    return [svg("path", { d: number ? `M-9999 ${near.y}H9999` : `M${near.x} -9999V9999` })];
  });
  return { shift, guides };
}

/**
 * A click on the paper chooses a panel, and a drag the vertices in a box.
 * @param {PointerEvent} start
 */
export function pressPaper(start) {
  if (start.button || !overlay.isConnected || !groups.length) return;
  const distances = (current.drawn?.panels ?? []).map(({ box }, panel) => {
    const [x, y] = pointIn(start, panel);
    return Math.hypot(Math.max(box[0] - x, x - box[2], 0), Math.max(box[1] - y, y - box[3], 0));
  });
  const panel = distances.indexOf(Math.min(...distances));
  const before = start.shiftKey && panel === current.panel ? selected().filter(isVertex) : [];
  const from = pointIn(start, panel);
  const aids = groups[panel].appendChild(svg("g", { class: "aids" }));
  /** @param {PointerEvent} event */
  function onMove(event) {
    const [x, y] = pointIn(event, panel);
    aids.replaceChildren(svg("path", { d: `M${from}H${x}V${y}H${from[0]}Z` }));
    const isInside = (/** @type {Handle} */ each) =>
      (each.x - x) * (each.x - from[0]) < 0 && (each.y - y) * (each.y - from[1]) < 0;
    const chosen = handlesOf(panel).filter((each) => isVertex(each) && (isInside(each) || before.includes(each)));
    select(
      panel,
      chosen.map(({ key }) => key),
    );
  }
  follow(start, onMove, (moved) => moved || select(panel));
}

/**
 * @param {KeyboardEvent} event
 * @param {Handle} handle
 * @param {number} panel
 */
function press(event, handle, panel) {
  const way = ARROWS[event.key];
  if (!way && ![" ", "Enter"].includes(event.key)) return;
  event.preventDefault();
  if (!way || panel !== current.panel || !isSelected(handle)) take(handle, panel, !way && event.shiftKey);
  if (!way) return;
  const step = event.shiftKey ? 5 : 1;
  const path = /** @type {SVGPathElement} */ (nodes.get(handle));
  if (handle.ends) {
    const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
    const bent = bendThrough(handle, [x + 2 * step * way[0], y + 2 * step * way[1]]);
    handle.path = bent.path;
    setBend(handle, bent.bend);
  } else if (selected().length) move(selected(), [way[0] * step, way[1] * step]);
  paintHandles();
}
