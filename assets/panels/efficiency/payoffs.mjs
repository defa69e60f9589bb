/** The payoff table of two facilities, as a heat map. A click sets that placement. */

import { adopt } from "../../store/facilities.mjs";
import { allSites, currentStep, siteNouns, state } from "../../store/state.mjs";
import { html } from "../../widgets/dom.mjs";
import { SECONDS, find, findingOf } from "./findings.mjs";

const MOST_ROWS = 60;
const MOST_WITH_NUMBERS = 12;
/** @type {Answers["payoffs"] | undefined} */
let drawn;

/** @param {HTMLElement} panel */
export function showPayoffs(panel) {
  const size = allSites().length;
  const noun = siteNouns()[1];
  if (state.facilities.length !== 2 || size > MOST_ROWS) {
    drawn = undefined;
    const has = `Here k = ${state.facilities.length}, with ${size.toLocaleString("en")} ${noun}.`;
    return panel.replaceChildren(
      html("p", {}, `The table needs exactly 2 facilities and at most ${MOST_ROWS} ${noun}. ${has}`),
    );
  }
  const { answer, status } = findingOf("payoffs") ?? find("payoffs", SECONDS[0]);
  if (!answer) return status.isConnected || panel.replaceChildren(status);
  if (answer !== drawn) panel.replaceChildren(...heatMap((drawn = answer)));
  panel.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
  panel.querySelector(`[data-cell="${currentStep().placement}"]`)?.setAttribute("aria-pressed", "true");
}

/** @param {Answers["payoffs"]} answer */
function heatMap({ cells }) {
  const sites = allSites();
  const labels = sites.map((vertex) => state.game.geometry.labels[vertex]);
  const numbers = labels.length <= MOST_WITH_NUMBERS && cells.flat().every(({ texts }) => texts.join("").length < 14);
  const rows = cells.map((line, row) => {
    const buttons = line.map(({ texts, exact, best, colour, textColour }, column) => {
      const stable = best[0] && best[1];
      const words = [row, column].map(
        (place, f) => `f${f + 1} at ${labels[place]}: ${exact[f]}${best[f] ? ", a best response" : ""}`,
      );
      const title = words.join("; ") + (stable ? "; stable" : "");
      const attributes = { class: stable ? "stable" : null, style: `background:${colour};color:${textColour}` };
      const marks = numbers
        ? texts.map((text, f) => html(best[f] ? "u" : "span", {}, text))
        : [stable ? "★" : best[0] ? "1" : best[1] ? "2" : ""];
      const placement = [sites[row], sites[column]];
      const onclick = () => adopt(placement);
      return html(
        "td",
        {},
        html("button", { "data-cell": String(placement), title, onclick, ...attributes }, ...marks),
      );
    });
    return html("tr", {}, html("th", { scope: "row", title: labels[row] }, labels[row]), ...buttons);
  });
  const head = html(
    "tr",
    {},
    html("td"),
    ...labels.map((label) => html("th", { title: label }, html("span", {}, label))),
  );
  const marking = numbers
    ? "A cell has f1's load above f2's. A best response is underlined, and a stable placement has an orange frame."
    : "1 and 2 mark best responses of f1 and f2, and ★ both: a stable placement.";
  return [
    html("div", { class: numbers ? "heat numbers" : "heat" }, html("table", {}, head, ...rows)),
    html(
      "p",
      { class: "quiet" },
      `f1 picks the row and f2 the column. Darker is more for f1. ${marking} The black frame is the placement on screen; click a cell to go there.`,
    ),
  ];
}
