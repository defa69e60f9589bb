/** The optimum beside the placement on screen: in the panel, and as rings on the graph. */

import { addLayer, circleAround } from "../../graph/layers.mjs";
import { magnification } from "../../graph/viewport.mjs";
import { adoptSites } from "../../store/facilities.mjs";
import { state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html, svg } from "../../widgets/dom.mjs";
import { paragraphs, tableCell } from "../../widgets/tables.mjs";
import { SECONDS, find, findingOf, longerButton } from "./findings.mjs";

const marks = addLayer("optimum", "leaders");
export const hideOptimum = () => marks.replaceChildren();

/** @type {(box: HTMLElement, server: import("../../store/questions.mjs").Server) => Promise<unknown>} */
export async function showOptimum(box, server) {
  const { answer, status } = findingOf("optimum") ?? find("optimum", SECONDS[0]);
  if (!answer) {
    marks.replaceChildren();
    return status.isConnected || box.replaceChildren(status);
  }
  const { sides, asGood } = await server.ask("comparison", { optimal: [answer.placement] });
  const adopt = button("Adopt it", () => adoptSites(answer.placement), { id: "adopt", class: "primary" });
  /** @type {(name: string, cells: HTMLElement[]) => HTMLElement} */
  const row = (name, cells) => html("tr", {}, html("th", { scope: "row" }, name), ...cells);
  const sampleRing = (/** @type {number} */ side) =>
    html("span", { class: "ring", style: ringStyle(sides[side].colour, side) });
  const best = answer.proved ? "Optimum" : "Best found";
  box.replaceChildren(
    ...paragraphs(answer.sentences),
    html(
      "table",
      { class: "sides" },
      html("tr", {}, html("td"), html("th", {}, "On screen"), html("th", {}, asGood ? best : `★ ${best}`)),
      row(
        "Welfare",
        sides.map(({ welfare }) => tableCell(welfare)),
      ),
      row(
        "At",
        sides.map(({ at }) => html("td", {}, at)),
      ),
      row(
        "Only it covers",
        sides.map(({ alone, aloneText }, side) =>
          html("td", {}, alone.length && !asGood ? sampleRing(side) : "", aloneText),
        ),
      ),
    ),
    html(
      "div",
      { class: "actions" },
      asGood ? html("b", {}, `The placement on screen is ${answer.proved ? "optimal" : "as good"}.`) : adopt,
      answer.proved ? "" : longerButton("optimum"),
    ),
  );
  marks.replaceChildren(...(asGood ? [] : [...sides.flatMap(rings), ...[...new Set(answer.placement)].map(star)]));
}

/** @type {(colour: string, side: number) => string} */
const ringStyle = (colour, side) => `border:2px ${side ? "solid" : "dashed"} ${colour}`;

/**
 * @param {Answers["comparison"]["sides"][number]} side
 * @param {number} number It is 0 for the placement on screen, whose rings are dashed, and 1 for the optimum.
 */
function rings({ alone, colour }, number) {
  const [gap, width] = state.game.geometry.isMap ? [1.5, 1] : [5, 3];
  const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": number ? null : 2 * width };
  return alone.map((vertex) => svg("circle", { ...circleAround(vertex, gap), ...stroke }));
}

/** @param {number} vertex */
function star(vertex) {
  const { cx, cy: middle, r } = circleAround(vertex, 0);
  const size = state.game.geometry.isMap ? 19 / magnification() : 1.25 * r;
  return svg("text", { x: cx, y: middle + 0.35 * size, "font-size": size, "stroke-width": size / 9 }, "★");
}
