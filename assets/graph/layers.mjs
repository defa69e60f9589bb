/** The SVG below the graph (regions, stems) and above it (labels, highlights), in the drawing's units. */

import { pointOf, radiusOf, state } from "../store/state.mjs";
import { byId, html, svg, syncChildren } from "../widgets/dom.mjs";
import { place } from "../widgets/page.mjs";
import { spans } from "../widgets/shapes.mjs";
import { themed } from "../widgets/theme.mjs";
import { onSurface, surface } from "./surface.mjs";

const pen = () => state.game.geometry.pen;
const BELOW = ["backdrop", "regions", "borders", "halos", "stems"];
const ABOVE = ["leaders", "labels", "best", "subject", "trail", "target", "cursor"];
export const layer = Object.fromEntries([...BELOW, ...ABOVE].map((name) => [name, svg("g", { class: name })]));
const [below, above] = [BELOW, ABOVE].map((names) => svg("g", {}, ...names.map((name) => layer[name])));
/** @type {(id: string, group: SVGElement) => HTMLElement} */
const sheetOf = (id, group) => html("div", { id, class: "layer", "aria-hidden": "true" }, svg("svg", {}, group));
export const underlay = sheetOf("underlay", below);
export const overlay = sheetOf("overlay", above);
/** @type {{label: Label, node: SVGElement}[]} */
let drawnLabels = [];

/**
 * A layer of a panel's own, which is emptied with the others.
 * @param {string} name
 * @param {string} under The layer that lies on top of it.
 */
export function addLayer(name, under) {
  layer[under].before((layer[name] = svg("g", { class: name })));
  return layer[name];
}

export function mountLayers() {
  place.graph.prepend(underlay);
  byId("top-bar").before(overlay);
  onSurface("viewport", () => {
    const transform = `translate(${surface.pan().x} ${surface.pan().y}) scale(${surface.zoom()})`;
    for (const group of [below, above]) group.setAttribute("transform", transform);
  });
}

export function clearLayers() {
  for (const group of Object.values(layer)) group.replaceChildren();
}

/** @param {Region} region */
function regionPath({ rings, fill, outline }) {
  const d = rings.map((ring) => `M${ring.join("L")}Z`).join("");
  return svg("path", { d, style: `fill:${themed(fill)};stroke:${themed(outline)}` });
}

/** @param {Region[]} regions */
export function paintBackdrop(regions) {
  for (const group of [layer.backdrop, layer.borders]) group.setAttribute("stroke-width", `${pen().land}`);
  layer.regions.setAttribute("stroke-width", `${pen().region}`);
  layer.backdrop.replaceChildren(...regions.filter(({ fill }) => fill).map(regionPath));
  layer.borders.replaceChildren(...regions.filter(({ fill }) => !fill).map(regionPath));
}

/** @param {Scene} scene */
export function paintLayers({ regions, tokens, labels, pixel }) {
  layer.regions.classList.remove("stale");
  syncChildren(layer.regions, regions, regionPath);
  layer.stems.replaceChildren(
    ...tokens.map(({ vertex, x, y, colour }) => {
      const [x1, y1] = pointOf(vertex);
      return svg("line", {
        x1,
        y1,
        x2: x,
        y2: y,
        stroke: colour,
        "stroke-width": pen().stem * pixel,
        "data-stem-of": vertex,
      });
    }),
  );
  layer.leaders.replaceChildren(...labels.flatMap((label) => leaderLine(label, pixel)));
  drawnLabels = syncChildren(layer.labels, labels, labelGroup).map((node, place) => ({ label: labels[place], node }));
  for (const { node } of drawnLabels) node.removeAttribute("transform");
}

/**
 * From the edge of a caption's box to its region, unless they all but touch.
 * @param {Label} label
 * @param {number} pixel
 */
function leaderLine({ kind, leader, x, y, width, height, lines }, pixel) {
  if (!leader) return [];
  const [dx, dy] = [leader[0] - x, leader[1] - y];
  const inside = Math.min(width / 2 / Math.abs(dx), height / 2 / Math.abs(dy));
  if (!((1 - inside) * Math.hypot(dx, dy) > 2 * pixel)) return [];
  const ends = { x1: x + dx * inside, y1: y + dy * inside, x2: leader[0], y2: leader[1] };
  return [
    svg("line", {
      ...ends,
      class: kind,
      style: `stroke:${themed(lines[0][0].colour, true)}`,
      "stroke-width": pen().leader * pixel,
    }),
  ];
}

/** @param {Label} label */
function labelGroup({ kind, lines, size, width, height, x, y, plate }) {
  const group = svg("g", { class: kind, "font-size": size, "stroke-width": size / 5 });
  if (plate) {
    const box = { x: x - width / 2, y: y - height / 2, width, height, rx: size * pen().plate_corner };
    group.append(svg("rect", { ...box, style: `stroke:${themed(plate)}`, "stroke-width": size * pen().plate_rim }));
  }
  lines.forEach((runs, line) => {
    const baseline = y + size * (pen().line_height * (line - (lines.length - 1) / 2) + pen().baseline);
    group.append(svg("text", { x, y: baseline }, ...spans(runs, themed)));
  });
  return group;
}

/**
 * Carry a dragged vertex's marks along until the server has placed them anew.
 * @param {number} vertex
 * @param {number} dx
 * @param {number} dy
 */
export function shiftMarks(vertex, dx, dy) {
  layer.regions.classList.add("stale");
  layer.leaders.replaceChildren();
  for (const { label, node } of drawnLabels) {
    const part = label.follows.includes(vertex) ? 1 / label.follows.length : 0;
    if (part) node.setAttribute("transform", `translate(${dx * part} ${dy * part})`);
  }
  for (const stem of layer.stems.querySelectorAll(`[data-stem-of="${vertex}"]`)) {
    stem.setAttribute("transform", `translate(${dx} ${dy})`);
  }
}

/** @param {number} facility */
export function hideStem(facility) {
  layer.stems.children[facility]?.setAttribute("visibility", "hidden");
}

/**
 * @param {number} vertex
 * @param {number} pixels How far it reaches beyond the rim.
 */
export function circleAround(vertex, pixels) {
  const [cx, cy] = pointOf(vertex);
  return { cx, cy, r: radiusOf(vertex) + pixels / surface.zoom() };
}

/** Name the first of the what-if map's best vertices. */
export function paintBest() {
  const best = [...(state.whatIf?.known.values() ?? [])].filter((shade) => shade.best).map((shade) => shade.vertex);
  const [tag] = best.length ? nameTag(Math.min(...best), 10) : [];
  if (!tag && !layer.best.firstChild) return;
  layer.best.replaceChildren(...(tag ? [tag] : []));
  const box = tag?.getBBox();
  for (const { label, node } of drawnLabels) {
    const across = box && Math.abs(box.x + box.width / 2 - label.x) < (box.width + label.width) / 2;
    node.style.opacity =
      across && Math.abs(box.y + box.height / 2 - label.y) < (box.height + label.height) / 2 ? "0" : "";
  }
}

/** @param {Focus | null} focus */
export function paintFocus(focus) {
  const pixels = state.game.geometry.isMap ? 4 : 8;
  layer.subject.replaceChildren(...(focus ? nameTag(focus.centre, pixels) : []));
  layer.halos.setAttribute("fill", focus?.colour ?? "none");
  layer.halos.replaceChildren(...(focus?.vertices ?? []).map((vertex) => svg("circle", circleAround(vertex, pixels))));
}

/**
 * Light up the vertex that a dragged token would land on.
 * @param {number | null} vertex
 */
export function paintTarget(vertex) {
  layer.target.replaceChildren();
  if (vertex === null) return;
  const pixels = state.game.geometry.isMap ? 13 : 8;
  layer.target.append(svg("circle", circleAround(vertex, pixels)), ...nameTag(vertex, pixels));
}

/**
 * A map names few vertices, so one that the user attends to gets its name here.
 * @param {number} vertex
 * @param {number} pixels How far below the rim.
 */
export function nameTag(vertex, pixels) {
  const named = drawnLabels.some(({ label }) => label.kind === "vertex" && label.follows[0] === vertex);
  if (named) return [];
  const circle = circleAround(vertex, pixels);
  const size = 13 / surface.zoom();
  const place = { x: circle.cx, y: circle.cy + circle.r + size, "font-size": size, "stroke-width": size / 3 };
  return [svg("text", { class: "name-tag", ...place }, state.game.geometry.labels[vertex])];
}
