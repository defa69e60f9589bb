/** The Efficiency tab. One fold is open at a time, and only that one is worked out. */

import { ask } from "../../server/channels.mjs";
import { requestState } from "../../store/frames.mjs";
import { on, state } from "../../store/state.mjs";
import { fold } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { addTab } from "../../widgets/page.mjs";
import { paragraphs, table } from "../../widgets/tables.mjs";
import { term } from "../../widgets/terms.mjs";
import { showEquilibria } from "./equilibria.mjs";
import { keepOnly, onFinding } from "./findings.mjs";
import { hideOptimum, showOptimum } from "./optimum.mjs";
import { showPayoffs } from "./payoffs.mjs";

/** @param {HTMLElement} box */
async function showUtility(box) {
  const answer = await ask("utility", requestState(), state.game);
  if (answer) box.replaceChildren(table(answer), ...paragraphs(answer.sentences));
}

/** @type {[string, Node | string, (box: HTMLElement, isOpen: () => boolean) => unknown][]} */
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

  function refresh() {
    keepOnly();
    tab.classList.toggle("empty", !state.facilities.length);
    for (const { name, fill, box, part } of parts) {
      const isOpen = () => state.tab === "efficiency" && open === name && state.facilities.length > 0;
      part.open = open === name;
      if (isOpen() && state.shown) fill(box, isOpen);
      else if (name === "optimum") hideOptimum();
    }
  }
  for (const { name, part } of parts)
    part.ontoggle = () => {
      if (part.open === (open === name)) return;
      open = part.open ? name : "";
      refresh();
    };
  onFinding(refresh);
  on("frame", refresh);
  on("tab", (name) => {
    if (state.tab === "efficiency") open = name ?? open;
    refresh();
  });
}
