/** The Efficiency tab. One fold is open at a time, and only that one is worked out. */

import { ask } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { showEquilibria, mountEquilibria } from "./equilibria.mjs";
import { keepOnly } from "./findings.mjs";
import { layer } from "./layers.mjs";
import { showOptimum } from "./optimum.mjs";
import { showPayoffs } from "./payoffs.mjs";
import { on, situation, state } from "./state.mjs";
import { paragraphs, table } from "./tables.mjs";
import { openTab } from "./tabs.mjs";

async function showUtility() {
  const answer = await ask("utility", situation(), state.game);
  if (answer) byId("utility").replaceChildren(table(answer), ...paragraphs(answer.sentences));
}

/** @type {Record<string, () => unknown>} */
const FOLDS = { optimum: showOptimum, equilibria: showEquilibria, payoffs: showPayoffs, utility: showUtility };
const empty = html("p", { class: "quiet" }, "Add a facility first: these results depend on how many there are.");

function refresh() {
  const open = Object.keys(FOLDS).find(
    (name) => state.tab === "efficiency" && byId(`${name}-fold`).hasAttribute("open"),
  );
  keepOnly();
  if (open !== "optimum" || !state.facilities.length) layer.optimum.replaceChildren();
  byId("efficiency-tab").classList.toggle("empty", !state.facilities.length);
  if (open && state.shown && state.facilities.length) FOLDS[open]();
}

/** @param {string} fold */
export function openEfficiency(fold) {
  byId(`${fold}-fold`).toggleAttribute("open", true);
  openTab("efficiency");
}

export function mountEfficiency() {
  byId("efficiency-tab").append(empty);
  byId("optimum-fold").toggleAttribute("open", true);
  for (const name of Object.keys(FOLDS)) {
    byId(`${name}-fold`).setAttribute("name", "efficiency");
    byId(`${name}-fold`).addEventListener("toggle", refresh);
  }
  mountEquilibria();
  on("tab", refresh);
  on("painted", refresh);
}
