/** The stable placements of the game on screen, as a list and a chart. A click shows one. */

import { adoptSites } from "../../store/facilities.mjs";
import { currentStep } from "../../store/state.mjs";
import { button, markChosen } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { chart } from "../../widgets/plots.mjs";
import { paragraphs } from "../../widgets/tables.mjs";
import { withTerms } from "../../widgets/terms.mjs";
import { SECONDS, find, findingOf, longerButton } from "./findings.mjs";

/** @type {Answers["equilibria"] | undefined} */
let listed;
const head = html("div", { id: "equilibria-head" });
const items = html("div", { id: "equilibria-list" });
const welfares = chart("equilibria-chart", (x) => listed?.rows[x - 1] && adoptSites(listed.rows[x - 1].placement));
Object.assign(welfares.node, { hidden: true, title: "The welfare of each stable placement, from the worst up" });

/**
 * @param {HTMLElement} box
 * @param {import("../../store/questions.mjs").Server} server
 * @returns {Promise<unknown>}
 */
export async function showEquilibria(box, server) {
  if (!head.isConnected) box.append(head, welfares.node, items);
  const finding = findingOf("equilibria");
  if (finding?.answer !== listed) list((listed = finding?.answer));
  if (listed)
    return markChosen(items, "placement", String(currentStep().placement.toSorted((first, second) => first - second)));
  if (finding) return finding.status.isConnected || head.replaceChildren(finding.status);
  const answer = await server.ask("listable");
  const start = () => find("equilibria", SECONDS[1]) && showEquilibria(box, server);
  if (!answer.warning) return start();
  const why = `${answer.warning} Dynamics from random starts can find some in ${SECONDS[1]} s, which gives bounds on the prices.`;
  head.replaceChildren(html("p", {}, why), button("Sample them", start, { id: "sample", class: "primary" }));
}

/** @param {Answers["equilibria"] | undefined} answer */
function list(answer) {
  const rows = answer?.rows ?? [];
  welfares.node.hidden = !rows.length;
  items.replaceChildren(
    rows.length ? html("p", { class: "quiet" }, html("span", {}, "Click to show"), "Welfare") : "",
    ...rows.map(({ placement, at, text, exact }) =>
      html(
        "button",
        { "data-welfare": exact, "data-placement": String(placement), onclick: () => adoptSites(placement) },
        html("span", {}, at),
        html("b", { title: `Welfare exactly ${exact}` }, text),
      ),
    ),
  );
  if (!answer) return head.replaceChildren();
  const prices = Object.entries(answer.prices).map(([name, value]) =>
    html("p", { class: "price" }, ...withTerms(`${name}: `), html("b", {}, value)),
  );
  const ends =
    rows.length > 1 ? Object.entries({ "Show the worst": rows[0], "Show the best": rows[rows.length - 1] }) : [];
  const buttons = ends.map(([text, { placement }]) => button(text, () => adoptSites(placement)));
  const { sentence, placement } = answer.least ?? {};
  if (placement) buttons.push(button("Show it", () => adoptSites(placement), { id: "show-least" }));
  head.replaceChildren(
    ...paragraphs([answer.sentence, ...(sentence ? [sentence] : [])]),
    ...prices,
    html("div", { class: "actions" }, ...buttons, answer.complete ? "" : longerButton("equilibria")),
  );
  if (rows.length) welfares.draw(answer.chart);
}
