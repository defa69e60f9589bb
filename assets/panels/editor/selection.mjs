/** What is selected for editing, what lies under the pointer, and how both are drawn. */

import { addLayer, circleAround } from "../../graph/layers.mjs";
import { magnification, vertexNear } from "../../graph/viewport.mjs";
import { isSite, pointOf, state } from "../../store/state.mjs";
import { byId, svg } from "../../widgets/dom.mjs";

const marks = addLayer("selection", "cursor");

/** Things go by names such as "vertex 3", "token 0" and "arc 3 4". @type {Set<string>} */
export const selection = new Set();

/**
 * The numbers of each selected thing of a kind.
 * @param {"vertex" | "token" | "arc"} kind
 */
export function selected(kind) {
  return [...selection].filter((name) => name.startsWith(kind)).map((name) => name.split(" ").slice(1).map(Number));
}

/**
 * @param {{tail: number, head: number, bend: number}} arc
 * @returns {Point[]}
 */
function curve({ tail, head, bend }) {
  const [x, y] = pointOf(tail);
  const [toX, toY] = pointOf(head);
  const [dx, dy] = [toX - x, toY - y];
  const length = Math.hypot(dx, dy) || 1;
  const count = Math.min(Math.ceil((length * magnification()) / 4), 400);
  return Array.from({ length: count + 1 }, (_, step) => {
    const part = step / count;
    const aside = (2 * part * (1 - part) * bend) / length;
    return [x + dx * part - dy * aside, y + dy * part + dx * aside];
  });
}

/**
 * The name of what lies at a position. A label counts as its vertex or its arc.
 * @param {Position} position
 */
export function thingAt({ x, y }) {
  const { tokens = [], arcs = [], labels = [] } = state.scene ?? {};
  const token = tokens.find((each) => Math.max(Math.abs(each.x - x), Math.abs(each.y - y)) <= each.size / 2);
  if (token) return `token ${token.facility}`;
  const label = labels.find(
    (each) =>
      ["vertex", "length"].includes(each.kind) &&
      Math.abs(each.x - x) < each.width / 2 &&
      Math.abs(each.y - y) < each.height / 2,
  );
  if (label?.kind === "length") return `arc ${label.follows.join(" ")}`;
  const vertex = vertexNear({ x, y }, 5) ?? label?.follows[0];
  if (vertex !== undefined) return `vertex ${vertex}`;
  let nearest = /** @type {string | null} */ (null);
  let least = 9 / magnification();
  for (const arc of arcs) {
    const distance = Math.min(...curve(arc).map((point) => Math.hypot(point[0] - x, point[1] - y)));
    if (distance < least) [nearest, least] = [`arc ${arc.tail} ${arc.head}`, distance];
  }
  return nearest;
}

/**
 * Everything whose middle lies in the box with these corners.
 * @param {Position} from
 * @param {Position} to
 */
export function thingsIn(from, to) {
  /** @type {(point: Point) => boolean} */
  const inside = ([x, y]) => (x - from.x) * (x - to.x) <= 0 && (y - from.y) * (y - to.y) <= 0;
  const { tokens = [], arcs = [] } = state.scene ?? {};
  /** @type {(points: Point[]) => Point} */
  const middle = (points) => points[points.length >> 1];
  return [
    ...state.game.geometry.ids.flatMap((_, vertex) => (inside(pointOf(vertex)) ? [`vertex ${vertex}`] : [])),
    ...tokens.filter(({ x, y }) => inside([x, y])).map(({ facility }) => `token ${facility}`),
    ...arcs.filter((arc) => inside(middle(curve(arc)))).map(({ tail, head }) => `arc ${tail} ${head}`),
  ];
}

/** @param {Iterable<string>} names */
export function select(names) {
  const wanted = [...names];
  selection.clear();
  for (const name of wanted) selection.add(name);
  paintSelection();
}

export function paintSelection() {
  const { tokens = [], arcs = [] } = state.scene ?? {};
  marks.replaceChildren(
    ...selected("vertex").map(([vertex]) => svg("circle", circleAround(vertex, 5))),
    ...tokens
      .filter(({ facility }) => selection.has(`token ${facility}`))
      .map(({ x, y, size }) =>
        svg("rect", { x: x - size * 0.65, y: y - size * 0.65, width: size * 1.3, height: size * 1.3, rx: size / 3 }),
      ),
    ...selected("arc").map(([tail, head]) => {
      const drawn = arcs.find((arc) => arc.tail === tail && arc.head === head);
      return svg("polyline", { points: curve(drawn ?? { tail, head, bend: 0 }).join(" ") });
    }),
  );
  byId("delete").hidden = !selection.size;
  byId("make-site").hidden = selected("vertex").flat().every(isSite);
  byId("make-no-site").hidden = !selected("vertex").flat().some(isSite);
  byId("reverse").hidden = !selected("arc").length;
  byId("describe").hidden = selection.size !== (selected("arc").length || 1);
}
