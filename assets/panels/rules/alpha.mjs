/** The slider from the nearest shop to the emptiest, and the chart of the loads along it. */

import { submit } from "../../store/edits.mjs";
import { bindField } from "../../store/fields.mjs";
import { follow, gameOnScreen, placementOnScreen } from "../../store/questions.mjs";
import { bindSlider } from "../../store/sliders.mjs";
import { afterChanges, on, state } from "../../store/state.mjs";
import { html } from "../../widgets/dom.mjs";
import { chart } from "../../widgets/plots.mjs";

/** @type {Answers["alphas"]["stops"]} */
let stops = [];
/** @type {any} */
let figure = null;
/** The stop that the chart marks. */
let marked = -1;

const slider = html("input", { id: "alpha", type: "range", min: 0, "aria-label": "α, the weight of the load" });
const exact = html("input", { id: "exact-alpha", autocomplete: "off", title: "Above 0 and at most 1, such as 1/4" });
const meaning = html("p", { id: "alpha-meaning" });
const loads = chart("alpha-chart", (stop) => binding.choose(toRule(stops[stop].rule)));

/** @type {(rule: string) => Change} */
const toRule = (rule) => ({ edit: "rule", rule });
/** @param {Change} change */
const isOfOtherControl = (change) => change.edit !== "rule";

const binding = bindSlider(
  slider,
  () => stops[slider.valueAsNumber] && toRule(stops[slider.valueAsNumber].rule),
  paint,
);

/** The rule with its α, as the user last chose it. */
const chosenRule = () => String(binding.latest()?.rule ?? [state.game.rule, state.game.alpha].join(" ").trim());

const paintExact = bindField(exact, {
  read: () => chosenRule().split(" ")[1] ?? "0",
  enter(text) {
    if (!text.trim()) return true;
    return submit(toRule(/^\s*0\s*$/.test(text) ? "nearest" : `blend ${text}`));
  },
});

function paint() {
  if (!state.game?.isOnAlphaSlider) return;
  paintExact();
  const place = stops.findIndex(({ rule }) => rule === chosenRule());
  // A typed α has no stop until the next answer.
  if (place < 0) return;
  slider.max = String(stops.length - 1);
  slider.value = String(place);
  slider.setAttribute("aria-valuetext", `${stops[place].rule}. ${stops[place].meaning}`);
  if (meaning.textContent !== stops[place].meaning) meaning.textContent = stops[place].meaning;
  if (!figure || marked === place) return;
  marked = place;
  /** @param {any} shape The one that spans the chart's height marks the stop. */
  const atStop = (shape) => (shape.yref === "paper" ? { ...shape, x0: place, x1: place } : shape);
  loads.draw({ data: figure.data, layout: { ...figure.layout, shapes: figure.layout.shapes.map(atStop) } });
}

/** @param {import("../../store/questions.mjs").Server} server */
async function fill(server) {
  figure = null;
  for (let done = 0; !figure;) {
    const answer = await server.ask("alphas", { done, tried: state.tried.filter(isOfOtherControl) });
    stops = answer.stops;
    figure = answer.chart;
    done = answer.done;
    marked = -1;
    paint();
    server.report(`Loads over α: ${done} of ${stops.length}`, done / stops.length);
  }
}

/** @param {HTMLDetailsElement} fold The chart is worked out only while this is open. */
export function alphaControls(fold) {
  const ends = html("div", { class: "ends" }, "nearest shop", html("label", {}, "α", exact), "emptiest shop");
  const box = html("div", { id: "alpha-box" }, slider, ends, meaning, loads.node);
  const check = follow({
    name: "alphas",
    title: "The chart over α",
    parts: [loads.node],
    // The chart holds for every α, so it stays while its own slider moves.
    basis: () => [gameOnScreen(isOfOtherControl), ...placementOnScreen()],
    subject: () => (fold.open && state.game.isOnAlphaSlider ? [] : null),
    paint: fill,
  });
  fold.addEventListener("toggle", check);
  afterChanges(paint);
  on("game", () => {
    box.hidden = !state.game.isOnAlphaSlider;
    exact.readOnly = state.game.reach === undefined;
  });
  return box;
}
