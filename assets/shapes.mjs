/** Paths and lines of text from flgviz/scene/shapes.py, as SVG. An exported page holds a copy of this and dom.mjs. */

import { svg } from "./dom.mjs";

/** @param {Shape} shape */
export function shapeNode(shape) {
  if ("path" in shape) {
    const { path, fill, stroke, width, dash } = shape;
    const line = { stroke, "stroke-width": width, "stroke-dasharray": dash || null, "stroke-linejoin": "round" };
    return svg("path", { d: path, fill: fill ?? "none", ...line });
  }
  const { runs, x, y, size, centred } = shape;
  const style = `white-space:pre;text-anchor:${centred ? "middle" : "start"}`;
  return svg("text", { x, y, "font-size": size, style }, ...spans(runs));
}

/** @param {Run[]} runs */
export function spans(runs) {
  return runs.map(({ text, colour, bold }) => svg("tspan", { fill: colour, "font-weight": bold ? 700 : null }, text));
}
