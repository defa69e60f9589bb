/** The Cytoscape elements: vertices as pies, arcs and tokens. Drawing is the cost, so only changes are applied. */

import { isSite, isSquare, pointOf, radiusOf, state } from "../../store/state.mjs";
import { formulaPicture } from "../../widgets/maths.mjs";
import { inked, isDark } from "../../widgets/theme.mjs";
import { arrowScale, cy, fadeWith } from "./internals.mjs";
import { paintDots } from "./dots.mjs";

/** @type {any} */
const STYLESHEET = [
  { selector: "core", style: { "active-bg-opacity": 0 } },
  { selector: "node, edge", style: { "overlay-opacity": 0 } },
  {
    selector: "node",
    style: {
      width: "data(size)",
      height: "data(size)",
      "text-valign": "center",
      "text-wrap": "wrap",
      "font-family": "Helvetica Neue, Arial, sans-serif",
      "font-weight": "bold",
    },
  },
  { selector: ".pie", style: { "border-color": "#1f2933", "pie-size": "96%" } },
  { selector: ".site", style: { shape: "rectangle" } },
  // dots.mjs draws the vertices of a map.
  { selector: ".dot", style: { display: "none", opacity: 0, events: "no" } },
  { selector: ".dot.joined", style: { display: "element" } },
  { selector: ".dot.offered", style: { display: "element", events: "yes" } },
  {
    selector: "node[kind = 'facility']",
    style: {
      shape: "round-rectangle",
      "background-fit": "contain",
      label: "data(tag)",
      "z-index": 2,
    },
  },
  {
    selector: "edge",
    style: { events: "no", "target-arrow-shape": "triangle-backcurve", "edge-distances": "node-position" },
  },
];

const FADED = 0.3;
/** How a vertex looks on the what-if map if no facility may stand there. @type {Pie} */
const NO_SITE = { slices: [], outline: "#b6bdc6" };

/** What each element was last given, by its id. @type {Map<string, string>} */
const applied = new Map();
// Kept here, since a selector would search all of a map's nodes.
let arcIds = /** @type {string[]} */ ([]);
let joined = /** @type {number[]} */ ([]);
/** @type {number | undefined} */
let offered;
/** The one facility whose token is not faded, while the others are. @type {number | undefined} */
let unfaded;

// Users' ids are never element ids, since vertices, tokens and arcs share one id space.
/** @param {number} vertex */
const vertexNode = (vertex) => cy.getElementById(`v${vertex}`);
/** @param {number} facility */
export const tokenNode = (facility) => cy.getElementById(`f${facility}`);

export function build() {
  const { ids, radii, isMap } = state.game.geometry;
  applied.clear();
  offered = undefined;
  cy.elements().remove();
  cy.style(STYLESHEET);
  cy.add(
    ids.map((vertex, index) => ({
      data: { id: `v${index}`, kind: "vertex", vertex, index, size: 2 * radii[index] },
      position: { x: pointOf(index)[0], y: pointOf(index)[1] },
      classes: (isMap ? "dot" : "pie") + (isSquare(index) ? " site" : ""),
    })),
  );
}

/**
 * @param {string} id
 * @param {string} appearance
 */
function changed(id, appearance) {
  return applied.get(id) !== appearance && Boolean(applied.set(id, appearance));
}

/** @param {Scene} scene */
export function paintVertices(scene) {
  if (state.game.geometry.isMap) paintDots();
  else cy.batch(() => paintPies(scene));
}

/** @param {Scene} scene */
function paintPies({ pies, pie_of }) {
  pie_of.forEach((number, vertex) => {
    const style =
      state.whatIf && isSite(vertex)
        ? shadeStyle(state.whatIf.known.get(vertex))
        : pieStyle(state.whatIf ? NO_SITE : pies[number], isSquare(vertex));
    if (changed(`v${vertex}`, JSON.stringify(style))) vertexNode(vertex).removeStyle().style(style);
  });
}

/**
 * @param {Pie} pie
 * @param {boolean} square Then the pie lies in a white square, and is not taken for a token.
 */
function pieStyle({ slices, outline }, square) {
  /** @type {Record<string, string | number>} */
  const style = {
    "background-color": inked(square || !slices.length ? "#ffffff" : slices[0][0]),
    "border-color": inked(outline),
    "border-width": state.game.geometry.pen.rim * (state.scene?.pixel ?? 1),
  };
  if (square) style["pie-size"] = `${100 * state.game.geometry.pen.site_pie}%`;
  for (const [slice, [colour, part]] of square || slices.length > 1 ? slices.entries() : []) {
    style[`pie-${slice + 1}-background-color`] = colour;
    style[`pie-${slice + 1}-background-size`] = 100 * part;
  }
  return style;
}

/** @param {Shade | undefined} shade */
function shadeStyle(shade) {
  if (!shade) return { "background-color": inked("#ffffff"), "border-style": "dotted", "border-width": 1 };
  const { colour, text_colour, inside, best } = shade;
  const size = inside.length > 6 ? 10.5 : 13.5;
  return {
    "background-color": colour,
    color: text_colour,
    label: inside,
    "font-size": size,
    "border-width": best ? 3.5 : 1,
  };
}

/** @param {Scene} scene */
export function paintTokens({ tokens, formulas }) {
  const { pen } = state.game.geometry;
  for (let facility = tokens.length; applied.delete(`f${facility}`); facility++) tokenNode(facility).remove();
  for (const { facility, x, y, size, colour, text_colour } of tokens) {
    const id = `f${facility}`;
    if (!applied.has(id)) cy.add({ data: { id, kind: "facility", facility, tag: `f${facility + 1}`, size } });
    const node = tokenNode(facility);
    if (changed(id, `${size} ${colour} ${isDark()} ${formulas[facility]}`)) {
      node.data({ size }).style({
        "background-color": inked(colour),
        "border-color": inked("#ffffff"),
        color: inked(text_colour, true),
        "text-opacity": formulas[facility] ? 0 : 1,
        "background-image": formulas[facility] ? formulaPicture(formulas[facility], inked(text_colour, true)) : "none",
        "font-size":
          size * (facility < 9 ? pen.token_text : facility < 99 ? pen.long_token_text : pen.longest_token_text),
        "border-width": size * pen.token_rim,
      });
    }
    if (node.animated()) node.stop(true);
    if (!node.grabbed() && (node.position().x !== x || node.position().y !== y)) node.position({ x, y });
  }
}

/** @param {number | undefined} facility */
export function fadeTokensBut(facility) {
  const spared = state.game.geometry.isMap ? facility : undefined;
  if (spared === unfaded) return;
  unfaded = spared;
  fadeWith((element) => (spared === undefined || (element.data("facility") ?? spared) === spared ? 1 : FADED));
}

/** @param {Arc[]} arcs */
export function paintArcs(arcs) {
  const wanted = new Map(arcs.map((arc) => [`a${arc.tail}-${arc.head}`, arc]));
  const ends = new Set(state.game.geometry.isMap ? arcs.flatMap(({ tail, head }) => [tail, head]) : []);
  cy.batch(() => {
    for (const id of arcIds) if (!wanted.has(id) && applied.delete(id)) cy.getElementById(id).remove();
    for (const vertex of joined) if (!ends.has(vertex)) vertexNode(vertex).removeClass("joined");
    for (const vertex of ends) fitNode(vertex).addClass("joined");
    arcIds = [...wanted.keys()];
    joined = [...ends];
    for (const [id, { tail, head, bend, colour, width, tip }] of wanted) {
      if (!applied.has(id)) cy.add({ data: { id, kind: "arc", source: `v${tail}`, target: `v${head}` } });
      if (!changed(id, `${bend} ${inked(colour)} ${width}`)) continue;
      cy.getElementById(id).style({
        "curve-style": bend ? "unbundled-bezier" : "straight",
        "control-point-distances": bend,
        "line-color": inked(colour),
        "target-arrow-color": inked(colour),
        "arrow-scale": arrowScale(width, tip),
        width,
      });
    }
  });
}

/**
 * A map's vertices change size with the zoom. A node catches up only when it is needed.
 * @param {number} vertex
 */
function fitNode(vertex) {
  const node = vertexNode(vertex);
  const size = 2 * radiusOf(vertex);
  if (node.data("size") !== size) node.data({ size });
  return node;
}

/**
 * Let one vertex of a map be dragged: the one that is pointed at or was tapped. A finger on the others pans.
 * @param {number | undefined} vertex
 */
export function offerVertex(vertex) {
  if (!state.game.geometry.isMap || vertex === offered) return;
  if (offered !== undefined) vertexNode(offered).removeClass("offered");
  if (vertex !== undefined) fitNode(vertex).addClass("offered");
  offered = vertex;
}

/**
 * @param {Token} token
 * @param {number} duration In milliseconds.
 */
export function glide({ facility, x, y }, duration) {
  tokenNode(facility).stop(true).animate({ position: { x, y } }, { duration, easing: "ease-in-out-cubic" });
}

/** @param {number[]} vertices */
export function placeVertices(vertices) {
  for (const vertex of vertices) vertexNode(vertex).position({ x: pointOf(vertex)[0], y: pointOf(vertex)[1] });
}

/** @param {Subject} subject */
export function drawnAt(subject) {
  const node = subject.facility === undefined ? vertexNode(subject.vertex) : tokenNode(subject.facility);
  return node.empty() ? null : { ...node.position(), size: Number(node.data("size")) };
}
