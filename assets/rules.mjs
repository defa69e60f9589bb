/** The client rule: choosing it, and the loads under each. */

import { ask } from "./channels.mjs";
import { byId, choices } from "./dom.mjs";
import { edit, inTurn } from "./edits.mjs";
import { on, situation, state } from "./state.mjs";
import { paragraphs, table } from "./tables.mjs";

async function compare() {
  if (!state.shown || !byId("rules-fold").hasAttribute("open")) return;
  const answer = await ask("rules", situation(state.shown), state.game);
  if (answer) byId("rule-loads").replaceChildren(...paragraphs(answer.sentences), table(answer));
}

export function mountRules() {
  const mark = choices("rule", (rule) => inTurn(() => rule !== state.game.rule && edit({ edit: "rule", rule })));
  on("game", () => {
    mark((byId("rule-name").textContent = state.game.rule));
    document.body.classList.toggle("no-layers", Boolean(state.game.noLayers));
  });
  byId("rules-fold").addEventListener("toggle", compare);
  on("painted", compare);
}
