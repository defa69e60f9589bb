/** The slider from the nearest shop to the emptiest, and the chart of the loads along it. */

import { ask, forget } from "../../server/channels.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { requestState } from "../../store/frames.mjs";
import { on, state } from "../../store/state.mjs";
import { tryOutWith } from "../../store/trying.mjs";
import { html } from "../../widgets/dom.mjs";
import { chart } from "../../widgets/plots.mjs";
import { finish, report } from "../../widgets/progress.mjs";

/** @type {Answers["alphas"]["stops"]} */
let stops = [];
/** The stop of the game's own rule. */
let own = 0;
/** The step that the stops and the chart are for. @type {Step | null} */
let subject = null;

const slider = html("input", { id: "alpha", type: "range", min: 0, "aria-label": "α, the weight of the load" });
const exact = html("input", { id: "exact-alpha", autocomplete: "off", title: "Above 0 and at most 1, such as 1/4" });
const meaning = html("p", { id: "alpha-meaning" });
const loads = chart("alpha-chart", (stop) => choose(stops[stop].rule));

let isHeld = () => false;

function describe() {
  const stop = stops[slider.valueAsNumber];
  exact.value = stop.rule.split(" ")[1] ?? "0";
  slider.setAttribute("aria-valuetext", `${stop.rule}. ${(meaning.textContent = stop.meaning)}`);
}

/** @param {string} rule */
async function take(rule) {
  const { game } = state;
  if (rule !== [game.rule, game.alpha].join(" ").trim()) await edit({ edit: "rule", rule });
  if (state.game !== game || isHeld()) return;
  slider.value = String(own);
  describe();
}

const choose = (/** @type {string} */ rule) => inTurn(() => take(rule));

/** @param {Step | null} step The one on screen, while these controls are. */
export async function followAlpha(step) {
  if (step === subject) return;
  forget("alphas");
  finish("alphas");
  subject = step;
  for (let done = 0; step;) {
    const answer = await ask("alphas", { ...requestState(step), done }, state.game);
    if (step !== subject) return;
    if (!answer) break;
    if (!isHeld()) {
      ({ stops, now: own } = answer);
      Object.assign(slider, { max: stops.length - 1, value: own });
      describe();
    }
    loads.node.classList.toggle("stale", !answer.chart);
    if (answer.chart) {
      loads.draw(answer.chart);
      break;
    }
    done = answer.done;
    report("alphas", `Loads over α: ${done} of ${stops.length}`, done / stops.length, () => forget("alphas"));
  }
  finish("alphas");
}

export function alphaControls() {
  isHeld = tryOutWith(slider, {
    fields: () => stops[slider.valueAsNumber] && { tried: stops[slider.valueAsNumber].rule },
    moved: describe,
    keep: ({ tried }) => take(tried),
  });
  exact.onchange = () =>
    !exact.value.trim() ? describe() : choose(/^\s*0\s*$/.test(exact.value) ? stops[0].rule : `blend ${exact.value}`);
  const ends = html("div", { class: "ends" }, "nearest shop", html("label", {}, "α", exact), "emptiest shop");
  const box = html("div", { id: "alpha-box" }, slider, ends, meaning, loads.node);
  on("game", () => {
    box.hidden = !state.game.weighsDistance;
    exact.readOnly = state.game.reach === undefined;
  });
  return box;
}
