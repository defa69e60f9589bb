/** The Moves tab: the order of moves and their threshold, and charts of the run, which are kept current while it is open. */

import { bindField } from "../../store/fields.mjs";
import { pause, seek } from "../../store/player.mjs";
import { follow } from "../../store/questions.mjs";
import { chartRun, isOver, setTurns } from "../../store/run.mjs";
import { on, state } from "../../store/state.mjs";
import { dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { addTab } from "../../widgets/page.mjs";
import { chart } from "../../widgets/plots.mjs";
import { withTerms } from "../../widgets/terms.mjs";

const ORDERS = { "round-robin": "Take turns (round robin)", "largest-gain": "Largest gain first", random: "Random" };
const NUMBER = String.raw`\s*\d{1,6}(\.\d{1,6}|/[1-9]\d{0,5})?\s*`;
const TITLES = { loads: "Loads, step by step", welfare: "Welfare", potential: "Potential: the loads, sorted upward" };
const NAMES = /** @type {const} */ (["loads", "welfare", "potential"]);
const charts = NAMES.map((name) => ({ name, ...chart(`${name}-chart`, name === "potential" ? undefined : seek) }));
const note = html("p", { id: "potential-note" });
/** A long run grows faster than Plotly draws, so its charts follow at every so many moves. */
const MOVES_AT_ONCE = 10;

/** The charts are drawn anew when the step on screen or this later step changes. */
function subjectOfCharts() {
  const { shown, steps, tab, cancelled } = state;
  if (tab !== "moves") return null;
  const count = steps.length - 1;
  const last = isOver() || cancelled ? count : count - (count % MOVES_AT_ONCE);
  return [shown, steps[last], isOver()];
}

/** @param {import("../../store/questions.mjs").Server} server */
async function paintCharts(server) {
  const now = state.steps.indexOf(/** @type {Step} */ (state.shown));
  if (now < 0) return false;
  const answer = await server.ask("charts", { steps: state.steps.map((step) => step.placement), now });
  note.replaceChildren(...withTerms(answer.note));
  await Promise.all(charts.map(({ name, draw }) => draw(answer[name])));
}

/**
 * @param {Partial<typeof state.turns>} change
 * @param {HTMLInputElement} [field] The one that it was typed in. The browser says what is wrong with it.
 */
function changeTurns(change, field) {
  if (field && !field.reportValidity()) return false;
  pause();
  setTurns({ ...state.turns, ...change });
  return true;
}

function orderChoice() {
  const order = dropDown("Order of moves", ORDERS, { id: "order" });
  const seed = html("input", { id: "seed", type: "number", min: 0, max: 2 ** 32 - 1, required: true });
  const seedLabel = html("label", {}, "Seed", seed);
  const threshold = html("input", { id: "threshold", autocomplete: "off", required: true, pattern: NUMBER });
  threshold.title = "A facility moves only if that multiplies its load by more than this, such as 1.1 or 4/3";

  order.onchange = () => changeTurns({ order: order.value });
  bindField(seed, {
    read: () => String(state.turns.seed),
    enter: () => changeTurns({ seed: seed.valueAsNumber }, seed),
  });
  bindField(threshold, {
    read: () => state.turns.threshold ?? "1",
    enter(text) {
      const [above, below = 1] = text.split("/").map(Number);
      threshold.setCustomValidity(above >= below ? "" : "Type a factor of 1 or more, such as 1.1 or 4/3.");
      return changeTurns({ threshold: above === below ? undefined : text.trim() }, threshold);
    },
  });
  on("run", () => {
    order.value = state.turns.order;
    seedLabel.hidden = state.turns.order !== "random";
  });
  const labels = [html("label", {}, "Order of moves", order), seedLabel, html("label", {}, "Threshold", threshold)];
  return html("div", { class: "order" }, ...labels);
}

export function mount() {
  const box = html(
    "div",
    { id: "charts" },
    ...charts.flatMap(({ name, node }) => [html("h3", {}, TITLES[name]), node]),
  );
  addTab("moves", orderChoice(), box, note);
  on("game", () => box.classList.toggle("no-potential", Boolean(state.game.noLayers)));
  on("tab", () => chartRun(state.tab === "moves"));
  follow({
    name: "charts",
    title: "The chart of the run",
    parts: [box, note],
    subject: subjectOfCharts,
    paint: paintCharts,
  });
}
