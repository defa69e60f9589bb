/** Which part of the drawing is in sight, and going between its units and pixels. */

import { show } from "../store/frames.mjs";
import { traits } from "../store/modes.mjs";
import { pointOf, radiusOf, state } from "../store/state.mjs";
import { setViewport } from "../store/view.mjs";
import { byId } from "../widgets/dom.mjs";
import { place } from "../widgets/page.mjs";
import { onSurface, surface } from "./surface.mjs";

const MOST_FITTED_ZOOM = 1.7;
const LEAST_EASY_ZOOM = 0.72;
export const STAR_PIXELS = 12;

let untouched = true;
/** Whether the graph fits only so small that its type must be drawn larger. */
let cramped = false;
/** The part of the canvas that no bar covers, in pixels. */
let area = { left: 0, top: 0, right: 1, bottom: 1 };

export function mountViewport() {
  onSurface("gesture", holdViewport);
  onSurface("viewport", publish);
  new ResizeObserver(() => {
    surface.resize();
    measure();
    const before = cramped;
    if (untouched && state.game) fit();
    else publish();
    if (before !== cramped) show();
  }).observe(byId("host-graph"));
}

/** Measured only on a resize, since it forces a layout, and since a longer legend must not change the picture. */
function measure() {
  /** @type {(side: string, length: "offsetWidth" | "offsetHeight") => number} */
  const covered = (side, length) =>
    [...place.graph.querySelectorAll(`[data-covers=${side}]`)].reduce(
      (sum, part) => sum + /** @type {HTMLElement} */ (part)[length],
      0,
    );
  area = {
    left: 0,
    top: Math.max(covered("top", "offsetHeight") - 12, 0),
    right: surface.size()[0] - covered("right", "offsetWidth"),
    bottom: surface.size()[1] - Math.max(covered("bottom", "offsetHeight") - 6, 0),
  };
}

function publish() {
  const pan = surface.pan();
  const zoom = surface.zoom();
  /** @type {(x: number, y: number) => Point} */
  const inDrawing = (x, y) => [(x - pan.x) / zoom, (y - pan.y) / zoom];
  const corner = inDrawing(Math.max(area.right, area.left + 1), Math.max(area.bottom, area.top + 1));
  setViewport({
    camera: untouched ? null : { zoom, centre: inDrawing(surface.size()[0] / 2, surface.size()[1] / 2) },
    window: [...inDrawing(area.left, area.top), ...corner, 1 / zoom],
    cramped,
  });
}

export function fit() {
  if (!state.game) return;
  const { bounds, margin } = state.game.geometry;
  const everywhere = state.game.geometry.ids.map((_, vertex) => pointOf(vertex));
  const useBounds = state.game.geometry.isMap || !everywhere.length;
  let [left, top, right, bottom] = useBounds ? bounds : [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of everywhere) {
    [left, right] = [Math.min(left, x - margin[0]), Math.max(right, x + margin[0])];
    [top, bottom] = [Math.min(top, y - margin[1]), Math.max(bottom, y + margin[1])];
  }
  measure();
  const room = Math.min((area.right - area.left) / (right - left), (area.bottom - area.top) / (bottom - top));
  const zoom = Math.max(Math.min(room, everywhere.length ? MOST_FITTED_ZOOM * (traits.largeType ? 1.5 : 1) : 1), 1e-9);
  cramped = zoom < LEAST_EASY_ZOOM;
  surface.limits([zoom / 3, state.game.geometry.isMap ? Math.max(1.6, zoom * 10) : Math.max(3, zoom * 3)]);
  const x = (area.left + area.right - zoom * (left + right)) / 2;
  untouched = true;
  surface.setView(zoom, { x, y: (area.top + area.bottom - zoom * (top + bottom)) / 2 });
}

/** @param {Camera} wanted */
export function setCamera(wanted) {
  fit();
  if (!wanted) return;
  const { zoom, centre } = wanted;
  const [least, most] = surface.limits();
  const [width, height] = surface.size();
  surface.limits([Math.min(least, zoom), most]);
  untouched = false;
  surface.setView(zoom, { x: width / 2 - zoom * centre[0], y: height / 2 - zoom * centre[1] });
}

/** The picture has changed under the user's hand, so a resize must no longer refit it. */
export function holdViewport() {
  if (!untouched) return;
  untouched = false;
  publish();
}

/**
 * Bring a vertex to the middle, close enough to tell it from its neighbours.
 * @param {number} vertex
 */
export function centreOn(vertex) {
  setCamera({ zoom: Math.max(surface.zoom(), Math.min(surface.limits()[0] * 15, 0.5)), centre: pointOf(vertex) });
}

/**
 * @param {number} factor
 * @param {Position} position It stays where it is on the screen, before the shift.
 * @param {Point} shift In pixels.
 */
export function zoomAndPan(factor, position, [x, y] = [0, 0]) {
  holdViewport();
  const [least, most] = surface.limits();
  const [left, top] = inPixels([position.x, position.y]);
  const zoom = Math.min(Math.max(surface.zoom() * factor, least), most);
  surface.setView(zoom, { x: left - position.x * zoom + x, y: top - position.y * zoom + y });
}

/** Pixels in one unit of the drawing. */
export const magnification = () => surface.zoom();

/** @type {(point: Point) => Point} */
export const inPixels = ([x, y]) => [x * surface.zoom() + surface.pan().x, y * surface.zoom() + surface.pan().y];

/** @param {{clientX: number, clientY: number}} pointer */
export function drawingPosition({ clientX, clientY }) {
  const box = byId("host-graph").getBoundingClientRect();
  const pan = surface.pan();
  const zoom = surface.zoom();
  return { x: (clientX - box.left - pan.x) / zoom, y: (clientY - box.top - pan.y) / zoom };
}

/**
 * The vertex whose rim is nearest, if it is within so many `pixels`.
 * @param {Position} position
 * @param {number} pixels
 */
export function vertexNear({ x, y }, pixels) {
  let nearest = /** @type {number | null} */ (null);
  let least = pixels / surface.zoom();
  state.game.geometry.ids.forEach((_, vertex) => {
    const point = pointOf(vertex);
    const radius = radiusOf(vertex);
    const distance = Math.hypot(point[0] - x, point[1] - y);
    // Inside several discs at once, the one whose centre is nearest wins.
    let gap = distance < radius ? -1 / (1 + distance) : distance - radius;
    // A map draws the best vertices as large stars, above the others.
    if (distance < STAR_PIXELS / surface.zoom() && state.whatIf?.known.get(vertex)?.best) gap = -1 - 1 / (1 + distance);
    if (gap < least) [nearest, least] = [vertex, gap];
  });
  return nearest;
}
