/** Sweeping one vertex's weight: a slider that the picture follows, and a chart of the loads over its whole range. */

import { runJob } from "../../server/channels.mjs";
import { pin } from "../../store/attention.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { requestState } from "../../store/frames.mjs";
import { intentions } from "../../store/intentions.mjs";
import { setMode } from "../../store/modes.mjs";
import { on, state } from "../../store/state.mjs";
import { tryOutWith } from "../../store/trying.mjs";
import { openTab } from "../../store/view.mjs";
import { button, dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { bytesOf, download } from "../../widgets/files.mjs";
import { tell } from "../../widgets/messages.mjs";
import { addToTab } from "../../widgets/page.mjs";
import { chart } from "../../widgets/plots.mjs";
import { finish, report } from "../../widgets/progress.mjs";
import { withTerms } from "../../widgets/terms.mjs";

/** @type {import("../../store/modes.mjs").Mode} */
const SWEEPING = { name: "sweeping", traits: {} };
const FORMATS = { "": "Save chart…", ".pdf": "PDF", ".svg": "SVG", ".png": "PNG" };

/** The vertex goes by its id, which outlasts an edit. @type {string | null} */
let id = null;
/** @type {Answers["sweep"] | undefined} */
let found;
/** What was last asked for. */
let subject = "";
let job = new AbortController();
/** Whether the game is taking a weight from the slider. The chart then still holds. */
let reweighed = false;
let isHeld = () => false;

const vertex = () => state.game.geometry.ids.indexOf(id ?? "");
const title = html("h3", { "aria-level": 2 });
const words = html("p", { id: "sweep-verdict", role: "status" });
const value = html("p", { id: "sweep-weight" });
const loads = chart("sweep-chart", (x) => choose(nearest(x)));
const slider = html("input", { id: "sweep-slider", type: "range", min: 0, "aria-label": "The weight" });
const [start, end] = ["start", "end"].map((name) => html("input", { id: `sweep-${name}`, autocomplete: "off" }));
const format = dropDown("Save the chart", FORMATS, { id: "sweep-save" });
const stop = () => /** @type {Answers["sweep"]} */ (found).stops[slider.valueAsNumber];

/** @param {number} x */
const nearest = (x) => found?.stops.findIndex((each) => each.x === x) ?? -1;

function describe() {
  if (!found) return;
  const { text, x } = stop();
  slider.setAttribute("aria-valuetext", text);
  value.textContent = `Weight ${text}`;
  const cursor = { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: "#1c5fb8", width: 2 } };
  const { data, layout } = found.chart;
  loads.draw({ data, layout: { ...layout, shapes: [...layout.shapes, cursor] } });
}

/** Put the slider where the game has the weight. Tells whether it has a stop there. */
function settle() {
  const place = found?.stops.findIndex(({ weight }) => weight === state.game.geometry.weights[vertex()]) ?? -1;
  if (found && place >= 0 && !isHeld()) Object.assign(slider, { max: found.stops.length - 1, value: place });
  if (place >= 0) describe();
  return place >= 0;
}

/** @param {number} place */
function choose(place) {
  if (place >= 0) inTurn(() => weigh(/** @type {Answers["sweep"]} */ (found).stops[place].weight));
}

/** @param {string} weight */
async function weigh(weight) {
  const at = vertex();
  const { game, shown } = state;
  if (at < 0 || weight === game.geometry.weights[at]) return void settle();
  reweighed = subject === subjectOf(game, shown?.placement);
  await edit({ edit: "describe", vertex: at, label: game.geometry.labels[at], weight });
  reweighed = false;
  settle();
}

/** @type {(game: Game, placement?: number[]) => string} */
const subjectOf = (game, placement) => JSON.stringify([game.key, placement, id, start.value, end.value]);

async function follow() {
  const { game, shown, playing } = state;
  if (id === null || !shown || subject === subjectOf(game, shown.placement)) return;
  if (vertex() < 0) return close();
  if (reweighed && settle()) return void (subject = subjectOf(game, shown.placement));
  part.classList.add("stale");
  if (playing) return void (subject = "");
  subject = subjectOf(game, shown.placement);
  title.textContent = `The weight of ${game.geometry.labels[vertex()]}`;
  const fields = { ...requestState(shown), vertex: vertex(), start: start.value, end: end.value };
  job.abort();
  const mine = (job = new AbortController());
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const onProgress = (text, done) => report("sweep", `Sweep: ${text}`, done, () => mine.abort());
  const { answer, error } = await runJob("sweep", fields, game, onProgress, mine.signal);
  if (mine !== job) return;
  finish("sweep");
  words.classList.toggle("problem", Boolean(error));
  words.replaceChildren(...withTerms(answer?.sentence ?? error ?? "Cancelled."));
  if (!answer) return;
  found = answer;
  [start.value, end.value] = answer.span;
  subject = subjectOf(game, shown.placement);
  part.classList.remove("stale");
  settle();
}

async function save() {
  const suffix = format.value;
  const { game } = state;
  format.value = "";
  const sweep = { vertex: vertex(), start: start.value, end: end.value };
  const fields = { ...requestState(), ...sweep, kind: "sweep", suffix, name: game.name };
  const saving = new AbortController();
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const onProgress = (text, done) => report("sweep-file", text, done, () => saving.abort());
  const { answer, error } = await runJob("export", fields, game, onProgress, saving.signal);
  finish("sweep-file");
  if (error) tell("error", error);
  if (answer) download(new Blob([bytesOf(answer)]), game.name, `-sweep${suffix}`);
}

function close() {
  [id, found, subject] = [null, undefined, ""];
  job.abort();
  finish("sweep");
  setMode(SWEEPING, false);
}

const part = html(
  "section",
  { id: "sweep", "aria-label": "Sweep of a weight" },
  html("div", { class: "heading" }, title, button("Close", close, { id: "sweep-close" })),
  words,
  loads.node,
  slider,
  value,
  html("div", { class: "range" }, html("label", {}, "From", start), html("label", {}, "to", end), format),
);

export function mount() {
  addToTab("loads", part);
  isHeld = tryOutWith(slider, {
    fields: () => found && { triedWeight: stop().weight, triedVertex: vertex() },
    moved: describe,
    keep: ({ triedWeight }) => weigh(triedWeight),
  });
  start.onchange = end.onchange = follow;
  format.onchange = save;
  intentions.sweep = (chosen) => {
    close();
    id = state.game.geometry.ids[chosen];
    start.value = end.value = words.textContent = value.textContent = "";
    setMode(SWEEPING, true);
    openTab("loads");
    pin(null);
    follow();
  };
  on(["frame", "run"], follow);
  on("replacing", close);
}
