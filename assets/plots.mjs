/** Putting a figure into one of Dash's graphs, in the theme's colours. */

import { byId, sleep } from "./dom.mjs";
import { on } from "./state.mjs";
import { inked } from "./theme.mjs";

/** The latest figure of each graph. @type {Map<string, object>} */
const figures = new Map();

/**
 * Waits for Dash to mount the graph.
 * @param {string} id
 * @param {object} figure
 */
export async function plot(id, figure) {
  figures.set(id, figure);
  while (!byId(id)) await sleep(20);
  const text = JSON.stringify(figures.get(id));
  const themed = JSON.parse(text, (_, value) =>
    /^#[0-9a-f]{6}$/.test(value) && typeof value === "string" ? inked(value) : value,
  );
  window.dash_clientside.set_props(id, { figure: themed });
}

on("theme", () => figures.forEach((figure, id) => plot(id, figure)));
