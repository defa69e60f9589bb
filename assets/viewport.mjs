/** The Cytoscape instance, and which part of the stage it shows. */

import { byId, sleep } from "./dom.mjs";
import { announce, pointOf, radiusOf, state } from "./state.mjs";

const MOST_FITTED_ZOOM = 1.7;
const LEAST_EASY_ZOOM = 0.72;
export const STAR_PIXELS = 12;

/** @type {import("cytoscape").Core} */
export let cy;
let untouched = true;
/** The part of the canvas that no bar covers, in pixels. */
let area = { left: 0, top: 0, right: 1, bottom: 1 };

/** Wait for Dash to mount the component, and take it over. */
export async function mount() {
  // window.cy would be whichever instance mounted last.
  while (!(cy = /** @type {any} */ (byId("host-graph"))?._cyreg?.cy) || !window.dash_clientside?.set_props) {
    await sleep(5);
  }
  // The component's own listeners copy every element, event and viewport into Dash's store.
  cy.off("dragfree add remove tap tapstart mouseover mouseout select unselect resize viewport");
  // So few elements are drawn that Cytoscape's texture caches cost more than they save, and they blur text.
  const renderer = /** @type {any} */ (cy).renderer();
  renderer.drawLayeredElements = renderer.drawCachedElements = (
    /** @type {unknown} */ pen,
    /** @type {any[]} */ elements,
  ) => {
    for (let place = 0; place < elements.length; place++)
      if (elements[place].visible()) renderer.drawElement(pen, elements[place]);
  };
  // Cytoscape keeps the canvas's place until it is resized, but on a phone a longer title only moves it.
  for (const type of ["pointerover", "pointerdown"])
    byId("host-graph").addEventListener(type, () => renderer.invalidateContainerClientCoordsCache(), true);
  cy.boxSelectionEnabled(false);
  cy.autounselectify(true);
  cy.on("dragpan scrollzoom pinchzoom drag", () => (untouched = false));
  new ResizeObserver(() => {
    cy.resize();
    measure();
    const { cramped } = state;
    if (untouched && state.game) fit();
    if (cramped !== state.cramped) announce("size");
  }).observe(byId("host-graph"));
}

/** Measured only on a resize, since it forces a layout, and since a longer legend must not change the picture. */
function measure() {
  const pane = byId("network");
  const [across, down] = pane.className === "beside" ? [pane.offsetWidth, 0] : [0, pane.offsetHeight];
  const top = Math.max(byId("top-bar").offsetHeight + byId("edit-bar").offsetHeight - 12, 0);
  area = {
    left: 0,
    top,
    right: cy.width() - across,
    bottom: cy.height() - Math.max(byId("bottom-bar").offsetHeight - 6, down),
  };
}

export function fit() {
  const { bounds, margin } = state.game.stage;
  const everywhere = state.game.stage.ids.map((_, vertex) => pointOf(vertex));
  const useBounds = state.game.stage.isMap || !everywhere.length;
  let [left, top, right, bottom] = useBounds ? bounds : [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of everywhere) {
    [left, right] = [Math.min(left, x - margin[0]), Math.max(right, x + margin[0])];
    [top, bottom] = [Math.min(top, y - margin[1]), Math.max(bottom, y + margin[1])];
  }
  measure();
  const room = Math.min((area.right - area.left) / (right - left), (area.bottom - area.top) / (bottom - top));
  const zoom = Math.max(Math.min(room, everywhere.length ? MOST_FITTED_ZOOM * (state.presenting ? 1.5 : 1) : 1), 1e-9);
  state.cramped = zoom < LEAST_EASY_ZOOM;
  cy.minZoom(zoom / 3);
  cy.maxZoom(Math.max(state.game.stage.isMap ? 1.6 : 3, zoom * 3));
  const x = (area.left + area.right - zoom * (left + right)) / 2;
  cy.viewport({ zoom, pan: { x, y: (area.top + area.bottom - zoom * (top + bottom)) / 2 } });
  untouched = true;
}

/** @returns {Snapshot["viewport"]} Null where the graph is simply fitted. */
export function viewport() {
  const [pan, zoom] = [cy.pan(), cy.zoom()];
  return untouched ? null : { zoom, centre: [(cy.width() / 2 - pan.x) / zoom, (cy.height() / 2 - pan.y) / zoom] };
}

/** @param {Snapshot["viewport"]} wanted */
export function setViewport(wanted) {
  fit();
  if (!wanted) return;
  const { zoom, centre } = wanted;
  cy.minZoom(Math.min(cy.minZoom(), zoom));
  cy.viewport({ zoom, pan: { x: cy.width() / 2 - zoom * centre[0], y: cy.height() / 2 - zoom * centre[1] } });
  untouched = false;
}

/** The picture has changed under the user's hand, so a resize must no longer refit it. */
export function holdViewport() {
  untouched = false;
}

/**
 * Bring a vertex to the middle, close enough to tell it from its neighbours.
 * @param {number} vertex
 */
export function centreOn(vertex) {
  setViewport({ zoom: Math.max(cy.zoom(), Math.min(cy.minZoom() * 15, 0.5)), centre: pointOf(vertex) });
}

/** Left, top, right and bottom of what is in sight, and the length of a pixel, in the stage's units. */
export function visibleWindow() {
  const [pan, zoom] = [cy.pan(), cy.zoom()];
  const [left, top] = [(area.left - pan.x) / zoom, (area.top - pan.y) / zoom];
  const [width, height] = [area.right - area.left, area.bottom - area.top].map((size) => Math.max(size, 1) / zoom);
  return [left, top, left + width, top + height, 1 / zoom];
}

/** @param {{clientX: number, clientY: number}} pointer */
export function stagePosition({ clientX, clientY }) {
  const [box, pan, zoom] = [byId("host-graph").getBoundingClientRect(), cy.pan(), cy.zoom()];
  return { x: (clientX - box.left - pan.x) / zoom, y: (clientY - box.top - pan.y) / zoom };
}

/**
 * The vertex whose rim is nearest, if it is within `reach` pixels.
 * @param {{x: number, y: number}} position
 * @param {number} reach
 */
export function vertexNear({ x, y }, reach) {
  let [nearest, least] = [/** @type {number | null} */ (null), reach / cy.zoom()];
  state.game.stage.ids.forEach((_, vertex) => {
    const [point, radius] = [pointOf(vertex), radiusOf(vertex)];
    const distance = Math.hypot(point[0] - x, point[1] - y);
    // Inside several discs at once, the one whose centre is nearest wins.
    let gap = distance < radius ? -1 / (1 + distance) : distance - radius;
    // A map draws the best vertices as large stars, above the others.
    if (distance < STAR_PIXELS / cy.zoom() && state.shades?.known.get(vertex)?.best) gap = -1 - 1 / (1 + distance);
    if (gap < least) [nearest, least] = [vertex, gap];
  });
  return nearest;
}
