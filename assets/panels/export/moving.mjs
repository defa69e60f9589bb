/** What a drag in the preview does to the figure. Distances are in points. */

import { isSite, state } from "../../store/state.mjs";
import { change, current, drawnSpacing, touchOf, verticesOf } from "./figure.mjs";

const drawnPanel = () => /** @type {DrawnPanel} */ (current.drawn?.panels[current.panel]);

/** @param {number} length On paper. */
const held = (length) => Math.round((length / drawnPanel().enlargement) * 10) / 10;

/** @param {Handle} handle */
export const isVertex = ({ key }) => key[0] === "vertex" || key[0] === "ellipsis";

/**
 * @param {Handle[]} handles
 * @param {Point} shift
 */
export function move(handles, [dx, dy]) {
  for (const handle of handles) Object.assign(handle, { x: handle.x + dx, y: handle.y + dy });
  if (isVertex(handles[0])) return moveVertices(handles, [dx, dy]);
  const [handle] = handles;
  change((_, panel) => {
    const owner = handle.key[0] === "note" ? (panel.notes?.[Number(handle.key[1])] ?? {}) : touchOf(panel, handle.key);
    const [x, y] = handle.at ?? (owner.at ?? [0, 0]).map((length) => length * drawnPanel().enlargement);
    owner.at = [held(x + dx), held(y + dy)];
    handle.at &&= [x + dx, y + dy];
  });
}

/**
 * The spacing and the arrangement stay as they are from here on, or the other vertices would shift.
 * @param {Handle[]} handles
 * @param {Point} shift
 */
function moveVertices(handles, shift) {
  const { unit, isSpaced } = drawnPanel();
  const { ids } = state.game.geometry;
  const points = current.drawn?.panels[0].points ?? [];
  /** @type {(point: number[]) => Point} */
  const short = (point) =>
    /** @type {Point} */ (
      point.map((value, axis) =>
        Number(value.toFixed(Math.min(Math.max(Math.ceil(Math.log10(unit[axis] * 20)), 0), 20))),
      )
    );
  change((entry) => {
    const vertices = new Map(Object.entries(entry.vertices ?? {}));
    const pointOf = (/** @type {string} */ id) => vertices.get(id) ?? points[ids.indexOf(id)];
    for (const id of entry.arranged ? ids : []) vertices.set(id, short(pointOf(id)));
    for (const { key, x, y } of handles) {
      if (key[0] === "vertex") vertices.set(key[1], short([x / unit[0], y / unit[1]]));
      else
        for (const id of verticesOf([key]).filter(pointOf))
          vertices.set(id, short(pointOf(id).map((value, axis) => value + shift[axis] / unit[axis])));
    }
    Object.assign(entry, { vertices: Object.fromEntries(vertices), arranged: undefined });
    if (isSpaced) entry.spacing ??= drawnSpacing();
  });
}

/**
 * The bend that takes an arc's middle as far out as this point.
 * @param {Handle} arc
 * @param {Point} point
 */
export function bendThrough({ ends }, [x, y]) {
  const [[tailX, tailY], [headX, headY]] = /** @type {[Point, Point]} */ (ends);
  const across = headX - tailX;
  const down = headY - tailY;
  const length = Math.hypot(headX - tailX, headY - tailY) || 1;
  const bend = (2 * ((y - tailY) * across - (x - tailX) * down)) / length;
  const straightened = Math.abs(bend) < 3 ? 0 : bend;
  const control = [
    (tailX + headX) / 2 - (down * straightened) / length,
    (tailY + headY) / 2 + (across * straightened) / length,
  ];
  return { bend: straightened, path: `M${tailX} ${tailY}Q${control.join(" ")} ${headX} ${headY}` };
}

/** @type {(arc: Handle, bend: number) => void} */
export const setBend = ({ key }, bend) => change((_, panel) => (touchOf(panel, key).bend = held(bend)));

/**
 * The site that a facility's label would take it to.
 * @param {Handle} label
 * @param {Point} point
 */
export function landing({ key }, [x, y]) {
  const { handles, placement } = drawnPanel();
  const others = handles.filter((each) => each.key[0] === "vertex" && each.key[1] !== placement[Number(key[1]) - 1]);
  const under = others.filter((each) => key[0] === "facility" && Math.hypot(each.x - x, each.y - y) < each.radius);
  return under.find((each) => isSite(state.game.geometry.ids.indexOf(each.key[1])));
}

/**
 * @param {Handle} label
 * @param {Handle} vertex
 */
export function moveFacility({ key }, vertex) {
  change((_, panel) => {
    panel.placement = drawnPanel().placement = drawnPanel().placement.with(Number(key[1]) - 1, vertex.key[1]);
    touchOf(panel, key).at = undefined;
  });
}
