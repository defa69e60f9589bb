/** Keeping the charts of the Moves tab current while it is open. */

import { ask } from "./channels.mjs";
import { byId, sleep } from "./dom.mjs";
import { seek } from "./player.mjs";
import { plot } from "./plots.mjs";
import { search } from "./run.mjs";
import { on, situation, state } from "./state.mjs";
import { withTerms } from "./terms.mjs";

const CHARTS = /** @type {const} */ (["loads", "welfare", "potential"]);
/** What the charts show: the current step, and the last one. @type {(Step | null)[]} */
let drawn = [];
let busy = false;
let mounted = false;

/** One request at a time: a long run changes faster than Plotly draws. */
async function update() {
  if (busy) return;
  busy = true;
  while (state.tab === "moves" && state.shown && (drawn[0] !== state.shown || drawn[1] !== state.steps.at(-1))) {
    const now = state.steps.indexOf(state.shown);
    if (now < 0) break;
    drawn = [state.shown, state.steps[state.steps.length - 1]];
    const steps = state.steps.map((step) => step.placement);
    const charts = await ask("charts", { ...situation(state.shown), steps, now }, state.game);
    if (!charts) break;
    for (const name of CHARTS) await plot(`${name}-chart`, charts[name]);
    byId("potential-note").replaceChildren(...withTerms(charts.note));
    await sleep(100);
  }
  busy = false;
}

export function mountCharts() {
  on("tab", () => {
    if (state.tab !== "moves") return;
    if (!mounted) window.dash_clientside.set_props("charts-wanted", { data: (mounted = true) });
    search();
    update();
  });
  // Sent by the clientside callback of flgviz/web/panels/charts.py.
  addEventListener("seek", (event) => seek(/** @type {CustomEvent} */ (event).detail));
  on("run", update);
  on("painted", update);
}
