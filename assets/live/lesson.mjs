/** The script of a lesson's live file. */

import * as algorithm from "../panels/algorithm/algorithm.mjs";
import * as efficiency from "../panels/efficiency/efficiency.mjs";
import * as lessons from "../panels/lessons/lessons.mjs";
import * as moves from "../panels/moves/moves.mjs";
import * as rules from "../panels/rules/rules.mjs";
import { on, state } from "../store/state.mjs";
import { byId } from "../widgets/dom.mjs";
import { plotWith } from "../widgets/plots.mjs";
import { lessonHandlers } from "./answers/lessons.mjs";
import { findingsOf, tabHandlers, walkOf } from "./answers/tabs.mjs";
import { data } from "./games/data.mjs";
import { launch } from "./launch.mjs";
import { plot } from "./panels/plot.mjs";

/** A tab or a rule is on offer where the file has what it needs. */
function offerWhatApplies() {
  const game = /** @type {LiveGame} */ (state.game);
  const tabs = { algorithm: walkOf(game, game.placement), efficiency: findingsOf(game, game.placement) };
  for (const [name, recorded] of Object.entries(tabs))
    byId("tabs")
      .querySelector(`[data-tab=${name}]`)
      ?.toggleAttribute("hidden", !recorded && state.tab !== name);
  const known = Object.values(game.layout.rules).map(({ rule }) => rule);
  for (const choice of document.querySelectorAll("[data-rule]"))
    choice.toggleAttribute("hidden", !known.includes(choice.getAttribute("data-rule") ?? ""));
}

plotWith(plot);
launch({ ...lessonHandlers, ...tabHandlers }, () => {
  const known = data.layouts.flatMap((layout) => Object.values(layout.rules));
  const { key } = data.steps[0][0].step.lesson;
  const start = /** @type {any} */ ({
    rules: Object.fromEntries(known.map(({ rule, summary }) => [rule, [rule, summary]])),
    lesson: { source: { name: key }, key, isAlone: true },
  });
  on(["game", "tab"], () => state.game && offerWhatApplies());
  return [rules, moves, algorithm, efficiency, lessons].map((panel) => /** @type {Mount} */ (panel.mount)(start));
});
