/** The page's few kinds of chart as plain SVG, from Plotly's description of them. Plotly is thirty times this file. */

import { svg } from "../../widgets/dom.mjs";

const LEFT = 44;
const RIGHT = 10;
const TOP = 14;
const BOTTOM = 20;

/** The least of 1, 2 and 5 times a power of ten that is no less. @param {number} least */
function round(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
}

/** @type {import("../../widgets/plots.mjs").Plotter} */
export async function plot(node, traces, { width, height, shapes = [], annotations = [], xaxis }, clicked) {
  const levels = shapes.filter((/** @type {any} */ shape) => shape.yref !== "paper");
  const xs = traces.flatMap((trace) => trace.x);
  const first = Math.min(...xs);
  const last = Math.max(...xs);
  const highest =
    Math.max(0, ...traces.flatMap((trace) => trace.y), ...levels.map((/** @type {any} */ level) => level.y0)) || 1;
  const slot = (width - LEFT - RIGHT) / (last - first + 1);
  const floor = height - BOTTOM;
  /** @type {((value: number) => number)[]} */
  const [across, down] = [(x) => LEFT + slot * (x - first + 0.5), (y) => floor - ((floor - TOP) * y) / highest];
  /** @type {(x: number, y: number, anchor: string, text: string) => SVGElement} */
  const write = (x, y, anchor, text) => svg("text", { x, y, "text-anchor": anchor }, text);
  /** @type {(y: number, kind: string) => SVGElement} */
  const rule = (y, kind) => svg("path", { d: `M${LEFT} ${down(y)}H${width - RIGHT}`, class: kind });

  const marks = [];
  for (const { yref, x0 } of shapes)
    if (yref === "paper") marks.push(svg("path", { d: `M${across(x0)} ${TOP - 8}V${floor}`, class: "now" }));
  for (let y = 0, step = round(highest / (height > 110 ? 4 : 2)); y <= highest; y += step)
    marks.push(rule(y, "grid"), write(LEFT - 5, down(y) + 4, "end", y.toLocaleString("en", { notation: "compact" })));
  for (let x = first; x <= last; x += Math.max(round((xaxis?.ticktext ? 44 : 28) / slot), 1))
    marks.push(write(across(x), height - 5, "middle", xaxis?.ticktext?.[x] ?? `${x}`));
  for (const { y0 } of levels) marks.push(rule(y0, "level"));
  for (const { y, text } of annotations) marks.push(write(LEFT, down(y) - 3, "start", text));
  traces.forEach(({ type, mode, x, y, hovertext, marker: { color } }, number) => {
    const points = x.map((/** @type {number} */ each, /** @type {number} */ place) => [across(each), down(y[place])]);
    if (type !== "bar" && mode !== "markers")
      marks.push(svg("path", { d: `M${points.join("L")}`, stroke: color, class: "line" }));
    points.forEach((/** @type {Point} */ [cx, cy], /** @type {number} */ place) => {
      const side = (0.75 * slot) / traces.length;
      const title = svg("title", {}, hovertext[place]);
      const look = { fill: Array.isArray(color) ? color[place] : color, onclick: () => clicked?.(x[place]) };
      const bar = { x: cx - 0.375 * slot + number * side, y: cy, width: side, height: floor - cy };
      marks.push(
        type === "bar" ? svg("rect", { ...bar, ...look }, title) : svg("circle", { cx, cy, r: 4, ...look }, title),
      );
    });
  });
  node.replaceChildren(
    svg("svg", { width, height, class: "plot", "aria-hidden": "true" }, ...(xs.length ? marks : [])),
  );
}
