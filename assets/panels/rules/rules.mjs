/** The client rule: choosing it, and the loads under the others. */

import { ask } from "../../server/channels.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { requestState } from "../../store/frames.mjs";
import { on, state } from "../../store/state.mjs";
import { fold, markChosen, segments } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { tell } from "../../widgets/messages.mjs";
import { addToTab } from "../../widgets/page.mjs";
import { paragraphs, table } from "../../widgets/tables.mjs";
import { term } from "../../widgets/terms.mjs";
import { alphaControls, followAlpha } from "./alpha.mjs";
import { reachControls } from "./reach.mjs";

/** @param {Start} start */
export function mount({ rules }) {
  const name = html("b", { id: "rule-name" });
  const loads = html("div", { id: "rule-loads" });
  const choice = segments("rule", rules, (rule) =>
    inTurn(async () => {
      const changed = rule !== state.game.rule && (await edit({ edit: "rule", rule }));
      if (changed && state.view === "layers" && state.game.noLayers) tell("hint", state.game.noLayers);
    }),
  );
  const content = html("div", { id: "rules" }, choice, alphaControls(), loads, reachControls());
  const part = fold(content, term("Client rule"), ": ", name);
  async function compare() {
    const step = part.open ? state.shown : null;
    followAlpha(state.game.weighsDistance ? step : null);
    const answer = step && !loads.hidden && (await ask("rules", requestState(step), state.game));
    if (answer) loads.replaceChildren(...paragraphs(answer.sentences), table(answer));
  }
  const makeRoom = () => document.body.classList.toggle("tuning", part.open && state.game.weighsDistance);
  addToTab("loads", part).ontoggle = () => {
    makeRoom();
    compare();
  };
  on("game", () => {
    const { rule, weighsDistance } = state.game;
    markChosen(choice, "rule", (name.textContent = rule));
    if (weighsDistance && !loads.hidden) part.open = true;
    loads.hidden = weighsDistance;
    makeRoom();
  });
  on("frame", compare);
}
