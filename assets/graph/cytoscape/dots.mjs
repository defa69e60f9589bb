/**
 * The vertices of a map. Cytoscape keeps their nodes, for dragging and for arcs, but draws thousands of them too
 * slowly to follow a pan or a drop. So here they are painted on a canvas of their own.
 */

import { isSite, isSquare, pointOf, radiusOf, state } from "../../store/state.mjs";
import { html } from "../../widgets/dom.mjs";
import { inked } from "../../widgets/theme.mjs";
import { cy } from "./internals.mjs";
import { underlay } from "../layers.mjs";
import { STAR_PIXELS } from "../viewport.mjs";

/** Of the vertices that have no part in a what-if map, since they are no sites. */
const PALE = "#d3d8de";

const canvas = html("canvas");
/** Largest first, so that no small vertex is hidden. @type {number[]} */
let order = [];
/** @type {Geometry | undefined} */
let ordered;
/** The vertex in the hand, and where it is. @type {[number, Point] | null} */
let carried = null;
let scheduled = false;

export function mountDots() {
  underlay.append(canvas);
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
  const { scene, game } = state;
  canvas.hidden = !scene || !game.geometry.isMap;
  const pen = canvas.getContext("2d");
  if (!scene || canvas.hidden || !pen) return;
  if (ordered !== game.geometry) {
    const { radii } = (ordered = game.geometry);
    order = [...radii.keys()].sort((first, second) => radii[second] - radii[first] || +isSite(first) - +isSite(second));
  }
  const width = cy.width();
  const height = cy.height();
  const zoom = cy.zoom();
  const pan = cy.pan();
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const shades = state.whatIf?.known;
  /** @type {(vertex: number) => number} */
  const rank = (vertex) =>
    Number(isSite(vertex)) +
    Number(shades?.get(vertex)?.change === "gain") +
    2 * Number(Boolean(shades?.get(vertex)?.best));
  for (const vertex of shades ? order.toSorted((first, second) => rank(first) - rank(second)) : order) {
    const point = carried?.[0] === vertex ? carried[1] : pointOf(vertex);
    const x = point[0] * zoom + pan.x;
    const y = point[1] * zoom + pan.y;
    const radius = radiusOf(vertex) * zoom;
    if (x < -radius || y < -radius || x > width + radius || y > height + radius) continue;
    if (shades && !isSite(vertex)) drawPie(pen, x, y, radius, { slices: [[inked(PALE), 1]], outline: PALE });
    else if (shades && isSquare(vertex)) {
      drawSite(pen, x, y, 1.5 * radius, { slices: [], outline: PALE });
      drawShade(pen, x, y, radius, shades.get(vertex));
    } else if (shades) drawShade(pen, x, y, radius, shades.get(vertex));
    else if (isSquare(vertex)) drawSite(pen, x, y, radius, scene.pies[scene.pie_of[vertex]]);
    else drawPie(pen, x, y, radius, scene.pies[scene.pie_of[vertex]]);
  }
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
  const reach = shade?.best ? Math.max(size * 1.2, STAR_PIXELS) : Math.max(size * 1.25, 4);
  pen.beginPath();
  if (!corners) pen.arc(x, y, size, 0, 2 * Math.PI);
  for (let corner = 0; corner < corners; corner++) {
    const angle = (2 * Math.PI * corner) / corners;
    const length = shade?.best && corner % 2 ? reach * 0.45 : reach;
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
  [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [inked("#ffffff"), inked("#1f2933"), widths.site_rim];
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
