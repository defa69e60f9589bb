/**
 * The vertices of a map. Cytoscape keeps their nodes, for dragging and for arcs, but draws thousands of them too
 * slowly to follow a pan or a drop. So here they are painted on a canvas of their own.
 */

import { isSite, isSquare, pointOf, radiusOf, state } from "../../store/state.mjs";
import { html } from "../../widgets/dom.mjs";
import { inked, isDark } from "../../widgets/theme.mjs";
import { cy } from "./internals.mjs";
import { underlay } from "../layers.mjs";
import { STAR_PIXELS } from "../viewport.mjs";

/** Of the vertices that have no part in a what-if map, since they are no sites. */
const PALE = "#d3d8de";

/** The side of the squares that are repainted when the pies change, in the screen's own pixels. */
const TILE = 32;
/** A dot's rim reaches less far than this beyond its radius. */
const RIM = 3;

/** The what-if map has a canvas of its own, so that the pies are still there when a drop ends it. */
const canvases = { pies: html("canvas"), shades: html("canvas") };
/** What the pies' canvas shows: all that decides where its dots are, and the look of each. */
let painted = { view: /** @type {unknown[]} */ ([]), looks: /** @type {string[]} */ ([]) };
/** Largest first, so that no small vertex is hidden. @type {number[]} */
let order = [];
/** @type {Geometry | undefined} */
let ordered;
/** The vertex in the hand, and where it is. @type {[number, Point] | null} */
let carried = null;
let scheduled = false;

export function mountDots() {
  underlay.append(canvases.pies, canvases.shades);
  cy.on("viewport resize", () => paintDots());
}

/** @param {[number, Point] | null} inHand */
export function paintDots(inHand = null) {
  carried = inHand;
  if (scheduled) return;
  scheduled = true;
  requestAnimationFrame(draw);
}

function draw() {
  scheduled = false;
  const { scene, game, whatIf } = state;
  const isShown = Boolean(scene) && game.geometry.isMap;
  canvases.pies.hidden = !isShown || Boolean(whatIf);
  canvases.shades.hidden = !isShown || !whatIf;
  if (!scene || !isShown) return;
  if (ordered !== game.geometry) {
    const { radii } = (ordered = game.geometry);
    order = [...radii.keys()].sort((first, second) => radii[second] - radii[first] || +isSite(first) - +isSite(second));
  }
  if (whatIf) drawShades(whatIf.known);
  else drawPies(scene);
}

/** @typedef {{vertex: number, x: number, y: number, radius: number}} Dot Its place on the canvas. */

/** @param {number[]} vertices */
function dotsInSight(vertices) {
  const [width, height] = [cy.width(), cy.height()];
  const zoom = cy.zoom();
  const pan = cy.pan();
  /** @type {Dot[]} */
  const dots = [];
  for (const vertex of vertices) {
    const point = carried?.[0] === vertex ? carried[1] : pointOf(vertex);
    const x = point[0] * zoom + pan.x;
    const y = point[1] * zoom + pan.y;
    const radius = radiusOf(vertex) * zoom;
    if (x >= -radius && y >= -radius && x <= width + radius && y <= height + radius)
      dots.push({ vertex, x, y, radius });
  }
  return dots;
}

/** @param {HTMLCanvasElement} canvas Giving it its size also wipes it. */
function emptyPen(canvas) {
  canvas.width = cy.width() * devicePixelRatio;
  canvas.height = cy.height() * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/** @param {Map<number, Shade>} shades */
function drawShades(shades) {
  const pen = emptyPen(canvases.shades);
  /** Sites lie on top of other vertices, and gains on top of losses. @param {number} vertex */
  const rank = (vertex) =>
    Number(isSite(vertex)) +
    Number(shades.get(vertex)?.change === "gain") +
    2 * Number(Boolean(shades.get(vertex)?.best));
  for (const { vertex, x, y, radius } of dotsInSight(order.toSorted((first, second) => rank(first) - rank(second)))) {
    if (!isSite(vertex)) {
      drawPie(pen, x, y, radius, { slices: [[inked(PALE), 1]], outline: PALE });
      continue;
    }
    if (isSquare(vertex)) drawSite(pen, x, y, 1.5 * radius, { slices: [], outline: PALE });
    drawShade(pen, x, y, radius, shades.get(vertex));
  }
}

/**
 * A move changes few of the pies. So while the view stays as it is, only the tiles around those are painted again.
 * @param {Scene} scene
 */
function drawPies({ pies, pie_of, vertex_scale, pixel }) {
  const { x, y } = cy.pan();
  const screen = [cy.width(), cy.height(), devicePixelRatio, isDark()];
  const view = [ordered, state.moved, carried, x, y, cy.zoom(), vertex_scale, pixel, ...screen];
  const pieLooks = pies.map((pie) => JSON.stringify(pie));
  const looks = pie_of.map((number) => pieLooks[number]);
  const before = painted;
  painted = { view, looks };

  let dots = dotsInSight(order);
  const isSameView = view.every((each, place) => each === before.view[place]);
  const pen = isSameView
    ? /** @type {CanvasRenderingContext2D} */ (canvases.pies.getContext("2d"))
    : emptyPen(canvases.pies);
  pen.save();
  if (isSameView) {
    const tilesUnder = tileFinder();
    const tiles = new Set(dots.filter(({ vertex }) => looks[vertex] !== before.looks[vertex]).flatMap(tilesUnder));
    wipeAndClipTo(pen, tiles);
    dots = dots.filter((dot) => tilesUnder(dot).some((tile) => tiles.has(tile)));
  }
  for (const dot of dots) {
    const draw = isSquare(dot.vertex) ? drawSite : drawPie;
    draw(pen, dot.x, dot.y, dot.radius, pies[pie_of[dot.vertex]]);
  }
  pen.restore();
}

/** Tiles are numbered row by row. */
const tilesInRow = () => Math.ceil(canvases.pies.width / TILE);

/** Return a function that lists the tiles under a dot. */
function tileFinder() {
  const count = tilesInRow();
  const tilesInUnit = devicePixelRatio / TILE;
  const tileAt = (/** @type {number} */ position) => Math.max(Math.floor(position * tilesInUnit), 0);
  return (/** @type {Dot} */ { x, y, radius }) => {
    const extent = radius + RIM;
    const lastColumn = Math.min(tileAt(x + extent), count - 1);
    const tiles = [];
    for (let row = tileAt(y - extent); row <= tileAt(y + extent); row++)
      for (let column = tileAt(x - extent); column <= lastColumn; column++) tiles.push(row * count + column);
    return tiles;
  };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Set<number>} tiles
 */
function wipeAndClipTo(pen, tiles) {
  const count = tilesInRow();
  const scaled = pen.getTransform();
  // Tiles lie on whole pixels, so their edges leave no seams.
  pen.resetTransform();
  pen.beginPath();
  for (const tile of tiles) {
    const corner = /** @type {Point} */ ([(tile % count) * TILE, Math.floor(tile / count) * TILE]);
    pen.clearRect(...corner, TILE, TILE);
    pen.rect(...corner, TILE, TILE);
  }
  pen.clip();
  pen.setTransform(scaled);
}

/**
 * A star for the best, a triangle for a gain, a diamond for no change and a disc for a loss.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {Shade | undefined} shade
 */
function drawShade(pen, x, y, radius, shade) {
  const { geometry } = state.game;
  const size = geometry.isSite ? radius : Math.max(radius, geometry.ids.length < 1000 ? 5 : 2.2);
  const corners = shade?.best ? 10 : { gain: 3, same: 4, loss: 0 }[shade?.change ?? "loss"];
  const extent = shade?.best ? Math.max(size * 1.2, STAR_PIXELS) : Math.max(size * 1.25, 4);
  pen.beginPath();
  if (!corners) pen.arc(x, y, size, 0, 2 * Math.PI);
  for (let corner = 0; corner < corners; corner++) {
    const angle = (2 * Math.PI * corner) / corners;
    const length = shade?.best && corner % 2 ? extent * 0.45 : extent;
    pen.lineTo(x + length * Math.sin(angle), y - length * Math.cos(angle));
  }
  pen.closePath();
  pen.fillStyle = shade?.colour ?? inked("#ffffff");
  pen.fill();
  if (shade && !corners && size < 4) return;
  [pen.strokeStyle, pen.lineWidth] = shade
    ? [shade.best ? "#1f2933" : "#fff", shade.best ? 1.2 : 0.6]
    : ["#b6bdc6", 0.6];
  pen.stroke();
}

/**
 * A square, with the pie in it if the site spends anything itself.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {Pie} pie
 */
function drawSite(pen, x, y, radius, pie) {
  const widths = state.game.geometry.pen;
  pen.fillStyle = inked("#ffffff");
  pen.strokeStyle = inked("#1f2933");
  pen.lineWidth = widths.site_rim;
  pen.beginPath();
  pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  pen.fill();
  pen.stroke();
  if (pie.slices.length) drawPie(pen, x, y, radius * widths.site_pie, { ...pie, outline: "#ffffff" });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {Pie} pie
 */
function drawPie(pen, x, y, radius, { slices, outline }) {
  const widths = state.game.geometry.pen;
  const speck = radius < widths.speck;
  pen.fillStyle = slices[0]?.[0] ?? inked(speck ? outline : "#ffffff");
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  if (speck) return;
  if (slices.length > 1) {
    let angle = -Math.PI / 2;
    for (const [colour, part] of slices) {
      pen.fillStyle = colour;
      pen.beginPath();
      pen.moveTo(x, y);
      pen.arc(x, y, radius, angle, (angle += 2 * Math.PI * part));
      pen.fill();
    }
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  }
  pen.strokeStyle = inked(outline);
  pen.lineWidth = slices.length ? widths.dot_rim : widths.hollow_dot_rim;
  pen.stroke();
}
