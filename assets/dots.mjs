/**
 * The vertices of a map. Cytoscape keeps their nodes, for dragging and for arcs, but draws thousands of them too
 * slowly to follow a pan or a drop. So here they are painted on a canvas of their own.
 */

import { byId, html } from "./dom.mjs";
import { pointOf, radiusOf, state } from "./state.mjs";
import { cy } from "./viewport.mjs";

const canvas = html("canvas");
/** Largest first, so that no small vertex is hidden. @type {number[]} */
let order = [];
/** @type {Stage | undefined} */
let ordered;
/** The vertex in the hand, and where it is. @type {[number, Point] | null} */
let carried = null;
let scheduled = false;

export function mountDots() {
  byId("underlay").append(canvas);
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
  canvas.hidden = !scene || !game.stage.isMap;
  const pen = canvas.getContext("2d");
  if (!scene || canvas.hidden || !pen) return;
  if (ordered !== game.stage) {
    const { radii } = (ordered = game.stage);
    order = [...radii.keys()].sort((first, second) => radii[second] - radii[first]);
  }
  const [width, height, zoom, pan] = [cy.width(), cy.height(), cy.zoom(), cy.pan()];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  for (const vertex of order) {
    const point = carried?.[0] === vertex ? carried[1] : pointOf(vertex);
    const [x, y, radius] = [point[0] * zoom + pan.x, point[1] * zoom + pan.y, radiusOf(vertex) * zoom];
    if (x > -radius && y > -radius && x < width + radius && y < height + radius) {
      drawPie(pen, x, y, radius, scene.pies[scene.pie_of[vertex]]);
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {Pie} pie
 */
function drawPie(pen, x, y, radius, { slices, outline }) {
  // A speck has no room for a rim: it is one colour, and grey where it would be hollow.
  const speck = radius < 2;
  pen.fillStyle = slices[0]?.[0] ?? (speck ? outline : "#fff");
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
  pen.strokeStyle = outline;
  pen.lineWidth = slices.length ? 0.6 : 1;
  pen.stroke();
}
