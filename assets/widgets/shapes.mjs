/** Paths and lines of text from flgviz/scene/marks/shapes.py, as SVG. An exported page holds a copy of this and dom.mjs. */

import { svg } from "./dom.mjs";

/** @typedef {(colour: string | null, isText?: boolean) => string} Paint */
/** @type {Paint} */
const onPaper = (colour) => colour ?? "none";

/** @param {Shape} shape */
export function shapeNode(shape, paint = onPaper) {
  if ("path" in shape) {
    const { path, fill, stroke, width, dash, gap } = shape;
    const line = {
      "stroke-width": width,
      "stroke-dasharray": dash ? `${dash} ${gap}` : null,
      "stroke-linejoin": "round",
    };
    return svg("path", { d: path, style: `fill:${paint(fill)};stroke:${paint(stroke)}`, ...line });
  }
  const { runs, x, y, size, centred } = shape;
  const style = `white-space:pre;text-anchor:${centred ? "middle" : "start"}`;
  return svg("text", { x, y, "font-size": size, style }, ...spans(runs, paint));
}

/**
 * @param {Run[]} runs
 * @param {Paint} paint
 */
export function spans(runs, paint) {
  return runs.map(({ text, colour, bold, kind }) =>
    svg(
      "tspan",
      { style: `fill:${paint(colour, true)}`, "font-weight": bold ? 700 : null },
      kind === "maths" ? `$${text}$` : text,
    ),
  );
}
