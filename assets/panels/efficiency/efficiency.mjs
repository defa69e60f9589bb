/** The Efficiency tab. One fold is open at a time, and only that one is worked out. */

import { follow } from "../../store/questions.mjs";
import { on, state } from "../../store/state.mjs";
import { fold } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { addTab } from "../../widgets/page.mjs";
import { paragraphs, table } from "../../widgets/tables.mjs";
import { term } from "../../widgets/terms.mjs";
import { showEquilibria } from "./equilibria.mjs";
import { followFindings, news } from "./findings.mjs";
import { hideOptimum, showOptimum } from "./optimum.mjs";
import { showPayoffs } from "./payoffs.mjs";

/** @typedef {(box: HTMLElement, server: import("../../store/questions.mjs").Server) => unknown} Fill */

/**
 * @param {HTMLElement} box
 * @param {import("../../store/questions.mjs").Server} server
 */
async function showUtility(box, server) {
  const answer = await server.ask("utility");
  box.replaceChildren(table(answer), ...paragraphs(answer.sentences));
}

/** @type {[string, Node | string, Fill][]} */
const PARTS = [
  ["optimum", term("Optimum"), showOptimum],
  ["equilibria", term("Stable placements", "stable"), showEquilibria],
  ["payoffs", "Payoff table", showPayoffs],
  ["utility", term("Utility system"), showUtility],
];

export function mount() {
  let open = "optimum";
  const parts = PARTS.map(([name, title, fill]) => {
    const box = html("div", { id: name });
    return { name, fill, box, part: fold(box, title) };
  });
  const empty = html("p", { class: "quiet" }, "Add a facility first: these results depend on how many there are.");
  const tab = addTab("efficiency", ...parts.map(({ part }) => part), empty);

  followFindings();
  const checks = parts.map(({ name, fill, box }) =>
    follow({
      name: `efficiency-${name}`,
      title: "The result",
      parts: [box],
      subject() {
        const isOpen = state.tab === "efficiency" && open === name && state.facilities.length > 0;
        // The optimum's rings are drawn to suit the scene.
        return isOpen ? [news.count, name === "optimum" && state.scene] : null;
      },
      paint: (server) => fill(box, server),
      clear: name === "optimum" ? hideOptimum : undefined,
    }),
  );

  function refresh() {
    for (const { name, part } of parts) part.open = open === name;
    for (const check of checks) check();
  }
  for (const { name, part } of parts)
    part.ontoggle = () => {
      if (part.open === (open === name)) return;
      open = part.open ? name : "";
      refresh();
    };
  news.listener = refresh;
  on("facilities", () => tab.classList.toggle("empty", !state.facilities.length));
  on("tab", (name) => {
    if (state.tab === "efficiency") open = name ?? open;
    for (const { name, part } of parts) part.open = open === name;
  });
}
