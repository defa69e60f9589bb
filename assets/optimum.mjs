/** The optimum beside the placement on screen: in the panel, and as rings on the graph. */

import { ask } from "./channels.mjs";
import { byId, html, svg } from "./dom.mjs";
import { adoptSites } from "./facilities.mjs";
import { SECONDS, find, findingOf, longerButton } from "./findings.mjs";
import { circleAround, layer } from "./layers.mjs";
import { situation, state } from "./state.mjs";
import { paragraphs, tableCell } from "./tables.mjs";
import { cy } from "./viewport.mjs";

const isOpen = () => state.tab === "efficiency" && byId("optimum-fold").hasAttribute("open");

export async function showOptimum() {
  if (!isOpen()) return;
  const { answer, status } = findingOf("optimum") ?? find("optimum", SECONDS[0], showOptimum);
  if (!answer) {
    layer.optimum.replaceChildren();
    return status.isConnected || byId("optimum").replaceChildren(status);
  }
  const compared = await ask("comparison", { ...situation(), optimal: [answer.placement] }, state.game);
  if (!compared || !isOpen() || findingOf("optimum")?.answer !== answer) return;
  const { sides, asGood } = compared;
  const adopt = html("button", { id: "adopt", class: "primary" }, "Adopt it");
  adopt.onclick = () => adoptSites(answer.placement);
  /** @type {(name: string, cells: HTMLElement[]) => HTMLElement} */
  const row = (name, cells) => html("tr", {}, html("th", { scope: "row" }, name), ...cells);
  const key = (/** @type {number} */ side) =>
    html("span", { class: "ring", style: ringStyle(sides[side].colour, side) });
  const best = answer.proved ? "Optimum" : "Best found";
  byId("optimum").replaceChildren(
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
        sides.map(({ alone, aloneText }, side) => html("td", {}, alone.length && !asGood ? key(side) : "", aloneText)),
      ),
    ),
    html(
      "div",
      { class: "actions" },
      asGood ? html("b", {}, `The placement on screen is ${answer.proved ? "optimal" : "as good"}.`) : adopt,
      answer.proved ? "" : longerButton("optimum", showOptimum),
    ),
  );
  layer.optimum.replaceChildren(
    ...(asGood ? [] : [...sides.flatMap(rings), ...[...new Set(answer.placement)].map(star)]),
  );
}

/** @type {(colour: string, side: number) => string} */
const ringStyle = (colour, side) => `border:2px ${side ? "solid" : "dashed"} ${colour}`;

/**
 * @param {Answers["comparison"]["sides"][number]} side
 * @param {number} optimal
 */
function rings({ alone, colour }, optimal) {
  const [gap, width] = state.game.stage.isMap ? [1.5, 1] : [5, 3];
  const look = { stroke: colour, "stroke-width": width, "stroke-dasharray": optimal ? null : 2 * width };
  return alone.map((vertex) => svg("circle", { ...circleAround(vertex, gap), ...look }));
}

/** @param {number} vertex */
function star(vertex) {
  const { cx, cy: middle, r } = circleAround(vertex, 0);
  const size = state.game.stage.isMap ? 19 / cy.zoom() : 1.25 * r;
  return svg("text", { x: cx, y: middle + 0.35 * size, "font-size": size, "stroke-width": size / 9 }, "★");
}
