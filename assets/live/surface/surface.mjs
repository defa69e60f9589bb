/** SVG as the graph's surface. Each vertex and each token is an element that stays, and only changes are applied. */

import { notice } from "../../graph/surface.mjs";
import { isSite, pointOf, radiusOf, state } from "../../store/state.mjs";
import { byId, svg, syncChildren } from "../../widgets/dom.mjs";
import { hand, mountGestures } from "./gestures.mjs";
import { arrow, pieMarks, tokenMarks, whatIfMarks } from "./marks.mjs";

const vertices = svg("g");
const whatIf = svg("g", { "pointer-events": "none" });
const arcs = svg("g");
const tokens = svg("g");
const world = svg("g", {}, vertices, whatIf, arcs, tokens);
let zoom = 1;
let pan = { x: 0, y: 0 };
let limits = /** @type {Point} */ ([0, Infinity]);
let size = /** @type {Point} */ ([1, 1]);

/**
 * An element, with a text that sums up what it shows. It is repainted only when that text changes.
 * @typedef {{node: SVGElement, appearance?: string}} Drawn
 */
/** @type {Drawn[]} */
let drawnVertices = [];
/**
 * `glide` is the animation frame that a moving token waits for.
 * @type {(Drawn & Position & {size: number, glide?: number})[]}
 */
const drawnTokens = [];

/** @type {(drawn: Drawn, appearance: string, marks: () => SVGElement[]) => void} */
function repaint(drawn, appearance, marks) {
  if (drawn.appearance === appearance) return;
  drawn.appearance = appearance;
  drawn.node.replaceChildren(...marks());
}

/** Cubic easing, which starts and ends slowly. @param {number} time From 0 to 1. */
const eased = (time) => (time < 0.5 ? 4 * time ** 3 : 1 - 4 * (1 - time) ** 3);

/** Put a token somewhere at once, and end its glide. @type {(facility: number, at: Position) => void} */
function putToken(facility, { x, y }) {
  const drawn = drawnTokens[facility];
  if (!drawn) return;
  cancelAnimationFrame(drawn.glide ?? 0);
  if (drawn.x === x && drawn.y === y) return;
  drawn.x = x;
  drawn.y = y;
  drawn.node.setAttribute("transform", `translate(${x} ${y})`);
  notice("motion");
}

/** Order the vertices with the largest first and sites above their equals, so that no small vertex is hidden. */
function stack() {
  const { radii, isMap } = state.game.geometry;
  const order = [...radii.keys()].sort(
    (first, second) => radii[second] - radii[first] || +isSite(first) - +isSite(second),
  );
  vertices.replaceChildren(...order.map((vertex) => drawnVertices[vertex].node));
  byId("host-graph").style.touchAction = isMap ? "none" : "pan-y";
}

/** @type {Surface} */
export const svgSurface = {
  mount() {
    byId("host-graph").append(svg("svg", { "aria-hidden": "true" }, world));
    mountGestures(putToken);
  },
  zoom: () => zoom,
  pan: () => pan,
  size: () => size,
  limits(wanted = limits) {
    limits = wanted;
    return limits;
  },
  setView(level, corner) {
    zoom = level;
    pan = corner;
    world.setAttribute("transform", `translate(${pan.x} ${pan.y}) scale(${zoom})`);
    notice("viewport");
  },
  resize() {
    size = [byId("host-graph").clientWidth, byId("host-graph").clientHeight];
  },

  build() {
    svgSurface.resize();
    drawnVertices = state.game.geometry.ids.map((id) => ({ node: svg("g", { "data-vertex": id }) }));
    drawnTokens.length = 0;
    for (const group of [arcs, tokens]) syncChildren(group, [], arrow);
    stack();
  },
  paintVertices({ pies, pie_of, pixel }) {
    // The pies stay as they are under a what-if map, so that a drop has few of them to change.
    whatIf.replaceChildren(...(state.whatIf ? whatIfMarks(state.whatIf.known, pixel) : []));
    vertices.style.opacity = state.whatIf ? "0" : "";
    const appearances = pies.map((pie) => `${pixel} ${pie.slices} ${pie.outline}`);
    drawnVertices.forEach((drawn, vertex) =>
      repaint(drawn, appearances[pie_of[vertex]], () => pieMarks(vertex, pies[pie_of[vertex]], pixel)),
    );
  },
  paintTokens({ tokens: wanted, formulas }) {
    for (const { node } of drawnTokens.splice(wanted.length)) node.remove();
    for (const token of wanted) {
      const { facility, size, colour } = token;
      drawnTokens[facility] ??= {
        node: tokens.appendChild(svg("g", { "data-token": facility })),
        x: NaN,
        y: NaN,
        size,
      };
      drawnTokens[facility].size = size;
      repaint(drawnTokens[facility], `${size} ${colour} ${formulas[facility]}`, () =>
        tokenMarks(token, formulas[facility]),
      );
      if (facility !== hand.facility) putToken(facility, token);
    }
  },
  paintArcs(wanted) {
    // One that is lit takes the place of its plain self.
    const latest = new Map(
      wanted.map((arc) => [`${arc.tail} ${arc.head}`, { ...arc, scale: state.scene?.vertex_scale }]),
    );
    syncChildren(arcs, [...latest.values()], arrow);
  },
  fadeTokensBut(facility) {
    const fades = state.game.geometry.isMap && facility !== undefined;
    drawnTokens.forEach(({ node }, other) => {
      node.style.opacity = fades && other !== facility ? "0.3" : "";
    });
  },
  glide({ facility, x, y }, milliseconds) {
    const drawn = drawnTokens[facility];
    const from = { ...drawnTokens[facility] };
    const began = performance.now();
    const advance = () => {
      const time = Math.min((performance.now() - began) / milliseconds, 1);
      const part = eased(time);
      putToken(facility, { x: from.x + (x - from.x) * part, y: from.y + (y - from.y) * part });
      if (time < 1) drawn.glide = requestAnimationFrame(advance);
    };
    if (drawn) advance();
  },
  drawnAt({ facility, vertex }) {
    if (facility !== undefined) return drawnTokens[facility] ?? null;
    const [x, y] = pointOf(vertex);
    return { x, y, size: 2 * radiusOf(vertex) };
  },
};
