/** The Moves tab: the order of moves and their threshold, and charts of the run, which are kept current while it is open. */

import { ask } from "../../server/channels.mjs";
import { requestState } from "../../store/frames.mjs";
import { pause, seek } from "../../store/player.mjs";
import { chartRun, setTurns } from "../../store/run.mjs";
import { on, state } from "../../store/state.mjs";
import { dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { addTab } from "../../widgets/page.mjs";
import { chart } from "../../widgets/plots.mjs";
import { withTerms } from "../../widgets/terms.mjs";
import { oneAtATime, sleep } from "../../widgets/timing.mjs";

const ORDERS = { "round-robin": "Take turns (round robin)", "largest-gain": "Largest gain first", random: "Random" };
const NUMBER = String.raw`\s*\d{1,6}(\.\d{1,6}|/[1-9]\d{0,5})?\s*`;
const TITLES = { loads: "Loads, step by step", welfare: "Welfare", potential: "Potential: the loads, sorted upward" };
const NAMES = /** @type {const} */ (["loads", "welfare", "potential"]);
const charts = NAMES.map((name) => ({ name, ...chart(`${name}-chart`, name === "potential" ? undefined : seek) }));
const note = html("p", { id: "potential-note" });
/** What the charts show: the current step, and the last one. @type {Step[]} */
let drawn = [];

/** A long run changes faster than Plotly draws. */
const update = oneAtATime(async () => {
  const { shown, steps, tab, game } = state;
  const now = shown ? steps.indexOf(shown) : -1;
  const last = steps[steps.length - 1];
  if (tab !== "moves" || !shown || now < 0 || (drawn[0] === shown && drawn[1] === last)) return;
  drawn = [shown, last];
  const answer = await ask("charts", { ...requestState(shown), steps: steps.map((step) => step.placement), now }, game);
  if (!answer) return;
  note.replaceChildren(...withTerms(answer.note));
  for (const { name, draw } of charts) await draw(answer[name]);
  await sleep(100);
});

function orderChoice() {
  const order = dropDown("Order of moves", ORDERS, { id: "order" });
  const seed = html("input", { id: "seed", type: "number", min: 0, max: 2 ** 32 - 1, required: true });
  const seedLabel = html("label", {}, "Seed", seed);
  const threshold = html("input", { id: "threshold", autocomplete: "off", required: true, pattern: NUMBER });
  threshold.title = "A facility moves only if that multiplies its load by more than this, such as 1.1 or 4/3";
  const paint = () => {
    threshold.value = state.turns.threshold ?? "1";
    [order.value, seed.value] = [state.turns.order, String(state.turns.seed)];
    seedLabel.hidden = order.value !== "random";
  };
  order.onchange = seed.onchange = () => {
    if (!seedLabel.hidden && order.value === "random" && !seed.reportValidity()) return;
    pause();
    setTurns({
      ...state.turns,
      order: order.value,
      seed: seed.checkValidity() ? seed.valueAsNumber : state.turns.seed,
    });
    paint();
  };
  threshold.onchange = () => {
    const [above, below = 1] = threshold.value.split("/").map(Number);
    threshold.setCustomValidity(above >= below ? "" : "Type a factor of 1 or more, such as 1.1 or 4/3.");
    if (!threshold.reportValidity()) return;
    pause();
    setTurns({ ...state.turns, threshold: above === below ? undefined : threshold.value.trim() });
  };
  on(["game", "facilities"], paint);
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
  on(["tab", "run", "frame"], update);
}
