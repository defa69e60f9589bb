/** The legend under the graph. */

import { byId, html, svg } from "./dom.mjs";
import { shapeNode } from "./shapes.mjs";
import { withTerms } from "./terms.mjs";
import { themed } from "./theme.mjs";

let drawn = "";

/** @param {LegendEntry[]} entries */
export function paintLegend(entries) {
  if (drawn === (drawn = JSON.stringify(entries))) return;
  byId("legend").replaceChildren(
    ...entries.map(({ text, width, shapes }) =>
      html(
        "li",
        {},
        svg("svg", { width, height: 16, "aria-hidden": "true" }, ...shapes.map((shape) => shapeNode(shape, themed))),
        html("span", {}, ...withTerms(text, true)),
      ),
    ),
  );
}
