/** The stable placements of the game on screen, as a list and a chart. A click shows one. */

import { ask } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { adoptSites } from "./facilities.mjs";
import { SECONDS, find, findingOf, longerButton } from "./findings.mjs";
import { plot } from "./plots.mjs";
import { currentStep, situation, state } from "./state.mjs";
import { withTerms } from "./terms.mjs";

/** @type {Answers["equilibria"] | undefined} */
let listed;

/** @returns {Promise<unknown>} */
export async function showEquilibria() {
  const finding = findingOf("equilibria");
  if (finding?.answer !== listed) list((listed = finding?.answer));
  if (listed) return markCurrent(listed);
  if (finding) return finding.status.isConnected || byId("equilibria-head").replaceChildren(finding.status);
  const [{ game }, count] = [state, state.facilities.length];
  const answer = await ask("listable", situation(), game);
  if (!answer || game !== state.game || count !== state.facilities.length || findingOf("equilibria")) return;
  const start = () => find("equilibria", SECONDS[1], showEquilibria) && showEquilibria();
  if (!answer.warning) return start();
  const button = html("button", { id: "sample", class: "primary" }, "Sample them");
  button.onclick = start;
  const why = `${answer.warning} Dynamics from random starts can find some in ${SECONDS[1]} s, which gives bounds on the prices.`;
  byId("equilibria-head").replaceChildren(html("p", {}, why), button);
}

/** @param {Answers["equilibria"] | undefined} answer */
function list(answer) {
  byId("equilibria-plot").hidden = !answer?.rows.length;
  byId("equilibria-list").replaceChildren(
    answer?.rows.length ? html("p", { class: "quiet" }, html("span", {}, "Click to show"), "Welfare") : "",
    ...(answer?.rows ?? []).map(({ placement, at, text, exact }) => {
      const welfare = html("b", { title: `Welfare exactly ${exact}` }, text);
      const button = html("button", { "data-welfare": exact }, html("span", {}, at), welfare);
      button.onclick = () => adoptSites(placement);
      return button;
    }),
  );
  if (!answer) return byId("equilibria-head").replaceChildren();
  const prices = Object.entries(answer.prices).map(([name, value]) =>
    html("p", { class: "price" }, ...withTerms(`${name}: `), html("b", {}, value)),
  );
  const ends = answer.rows.length > 1 ? Object.entries({ "Show the worst": 0, "Show the best": -1 }) : [];
  const buttons = ends.map(([text, place]) => {
    const button = html("button", {}, text);
    button.onclick = () => adoptSites(answer.rows.at(place)?.placement ?? []);
    return button;
  });
  byId("equilibria-head").replaceChildren(
    html("p", {}, ...withTerms(answer.sentence)),
    ...prices,
    html("div", { class: "actions" }, ...buttons, answer.complete ? "" : longerButton("equilibria", showEquilibria)),
  );
  if (!answer.rows.length) return;
  if (!byId("equilibria-chart")) window.dash_clientside.set_props("equilibria-wanted", { data: true });
  plot("equilibria-chart", answer.chart);
}

/** @param {Answers["equilibria"]} answer */
function markCurrent({ rows }) {
  const now = String(currentStep().placement.toSorted((first, second) => first - second));
  rows.forEach(({ placement }, place) =>
    byId("equilibria-list").children[place + 1].setAttribute("aria-pressed", String(String(placement) === now)),
  );
}

export function mountEquilibria() {
  byId("equilibria-plot").hidden = true;
  // Sent by the chart's clientside callback.
  addEventListener("equilibrium", (event) => {
    const row = listed?.rows[/** @type {CustomEvent} */ (event).detail - 1];
    if (row) adoptSites(row.placement);
  });
}
