/** Plotly's charts, in the theme's colours. */

import { html } from "./dom.mjs";
import { inked, onTheme } from "./theme.mjs";

const CONFIG = { displayModeBar: false, doubleClick: false };
/** @type {Promise<any> | undefined} */
let loading;

/** It is larger than the rest of the page, so it loads with the first chart. */
function plotly() {
  return (loading ??= new Promise((resolve) => {
    const onload = () => resolve(/** @type {any} */ (window).Plotly);
    const onerror = () => resolve((loading = undefined));
    document.head.append(html("script", { src: "_plotly.js", onload, onerror }));
  }));
}

/** @typedef {(node: HTMLElement & {on?: Function}, data: any[], layout: any, clicked?: (x: number) => unknown) => Promise<void>} Plotter */

/** @type {Plotter} */
let plotter = async (node, data, layout, clicked) => {
  const Plotly = await plotly();
  const isNew = !node.on;
  const drawn = Plotly?.react(node, data, layout, CONFIG);
  if (isNew && clicked) node.on?.("plotly_click", (/** @type {any} */ { points }) => clicked(points[0].x));
  await drawn;
};

/** @param {Plotter} other */
export const plotWith = (other) => void (plotter = other);

/**
 * An element, and a function that draws a figure in it.
 * @param {string} id
 * @param {(x: number) => unknown} [clicked] Gets the x of a point.
 */
export function chart(id, clicked) {
  const node = html("div", { id, class: clicked ? "chart clickable" : "chart" });
  let text = "";
  async function redraw() {
    if (!text || !node.clientWidth) return;
    const { data, layout } = JSON.parse(text, (_, value) =>
      typeof value === "string" && /^#[0-9a-f]{6}$/.test(value) ? inked(value) : value,
    );
    await plotter(node, data, { ...layout, width: node.clientWidth, height: node.clientHeight }, clicked);
  }
  new ResizeObserver(redraw).observe(node);
  onTheme(redraw);
  /** @param {object} figure */
  const draw = (figure) => {
    text = JSON.stringify(figure);
    return redraw();
  };
  return { node, draw };
}
