/** The client rule: choosing it, and the loads under the others. */

import { submit, unsent } from "../../store/edits.mjs";
import { follow } from "../../store/questions.mjs";
import { afterChanges, on, state } from "../../store/state.mjs";
import { fold, markChosen, segments } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { enterDrafts } from "../../widgets/drafts.mjs";
import { tell } from "../../widgets/messages.mjs";
import { addToTab } from "../../widgets/page.mjs";
import { paragraphs, table } from "../../widgets/tables.mjs";
import { term } from "../../widgets/terms.mjs";
import { alphaControls } from "./alpha.mjs";
import { reachControls } from "./reach.mjs";

/** @param {string} rule */
async function choose(rule) {
  enterDrafts();
  if (rule === ruleOnScreen() && !unsent.size) return;
  const isTaken = await submit({ edit: "rule", rule });
  if (isTaken && state.view === "layers" && state.game.noLayers) tell("hint", state.game.noLayers);
}

/** The rule's name without its α. The slider may be trying out another rule than the game's. */
function ruleOnScreen() {
  const tried = state.tried.find(({ edit }) => edit === "rule");
  return tried ? String(tried.rule).split(" ")[0] : state.game.rule;
}

/** @param {Start} start */
export function mount({ rules }) {
  const name = html("b", { id: "rule-name" });
  const loads = html("div", { id: "rule-loads" });
  const choice = segments("rule", rules, choose);
  const content = html("div", { id: "rules" });
  const part = fold(content, term("Client rule"), ": ", name);
  content.append(choice, alphaControls(part), loads, reachControls());

  const check = follow({
    name: "rules",
    title: "The table of rules",
    parts: [loads],
    subject: () => (part.open && !state.game.isOnAlphaSlider ? [] : null),
    async paint(server) {
      const answer = await server.ask("rules");
      loads.replaceChildren(...paragraphs(answer.sentences), table(answer));
    },
  });
  const makeRoom = () => document.body.classList.toggle("tuning", part.open && state.game.isOnAlphaSlider);
  addToTab("loads", part).ontoggle = () => {
    makeRoom();
    check();
  };
  on("game", () => {
    const { isOnAlphaSlider } = state.game;
    if (isOnAlphaSlider && !loads.hidden) part.open = true;
    loads.hidden = isOnAlphaSlider;
    makeRoom();
  });
  afterChanges(() => {
    if (!state.game || name.textContent === ruleOnScreen()) return;
    name.textContent = ruleOnScreen();
    markChosen(choice, "rule", ruleOnScreen());
  });
}
