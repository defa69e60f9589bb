/** The client rule: choosing it, and the loads under each. */

import { ask } from "../../server/channels.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { situation } from "../../store/frames.mjs";
import { on, state } from "../../store/state.mjs";
import { fold, markChosen, segments } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { tell } from "../../widgets/messages.mjs";
import { addToTab } from "../../widgets/page.mjs";
import { paragraphs, table } from "../../widgets/tables.mjs";
import { term } from "../../widgets/terms.mjs";

/** @param {Start} start */
export function mount({ rules }) {
  const [name, loads] = [html("b", { id: "rule-name" }), html("div", { id: "rule-loads" })];
  const choice = segments("rule", rules, (rule) =>
    inTurn(async () => {
      const changed = rule !== state.game.rule && (await edit({ edit: "rule", rule }));
      if (changed && state.view === "layers" && state.game.noLayers) tell("hint", state.game.noLayers);
    }),
  );
  const part = fold(html("div", { id: "rules" }, choice, loads), term("Client rule"), ": ", name);
  async function compare() {
    const answer = state.shown && part.open && (await ask("rules", situation(state.shown), state.game));
    if (answer) loads.replaceChildren(...paragraphs(answer.sentences), table(answer));
  }
  addToTab("loads", part).ontoggle = compare;
  on("game", () => markChosen(choice, "rule", (name.textContent = state.game.rule)));
  on("frame", compare);
}
