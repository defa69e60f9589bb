/** An entry of the legend under the graph. */

import { html, svg } from "./dom.mjs";
import { shapeNode } from "./shapes.mjs";
import { withTerms } from "./terms.mjs";
import { themed } from "./theme.mjs";

/** @param {LegendEntry} entry */
export const legendItem = ({ text, width, shapes }) =>
  html(
    "li",
    {},
    svg("svg", { width, height: 16, "aria-hidden": "true" }, ...shapes.map((shape) => shapeNode(shape, themed))),
    html("span", {}, ...withTerms(text, true)),
  );
