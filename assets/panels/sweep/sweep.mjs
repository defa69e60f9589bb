/** Sweeping one vertex's weight: a slider that the picture follows, and a chart of the loads over its whole range. */

import { pin } from "../../store/attention.mjs";
import { bindField } from "../../store/fields.mjs";
import { intentions } from "../../store/intentions.mjs";
import { setMode } from "../../store/modes.mjs";
import { follow, placementOnScreen, runOnce } from "../../store/questions.mjs";
import { onceEntered } from "../../store/queue.mjs";
import { bindSlider } from "../../store/sliders.mjs";
import { afterChanges, on, state } from "../../store/state.mjs";
import { openTab } from "../../store/view.mjs";
import { button, dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { enterDrafts } from "../../widgets/drafts.mjs";
import { bytesOf, download } from "../../widgets/files.mjs";
import { tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { chart } from "../../widgets/plots.mjs";
import { finish, report } from "../../widgets/progress.mjs";
import { withTerms } from "../../widgets/terms.mjs";

/** @type {import("../../store/modes.mjs").Mode} */
const SWEEPING = { name: "sweeping", traits: {} };
const FORMATS = { "": "Save chart…", ".pdf": "PDF", ".svg": "SVG", ".png": "PNG" };

/** The vertex goes by its id, which outlasts an edit. It is null while the sweep is closed. @type {string | null} */
let id = null;
/** The two ends of the range, as the user typed them. An empty one is left to the server. */
let typedRange = ["", ""];
/** The ends that the server chose. They are asked for from then on, so that the range keeps still. */
let usualRange = ["", ""];
/** @type {Answers["sweep"] | undefined} */
let found;
/** The stop that the chart marks. */
let marked = -1;
/** The keys of games that differ in the swept weight alone, and so share one chart. The first stands for all. */
let family = [""];

const vertex = () => state.game.geometry.ids.indexOf(id ?? "");
const endOfRange = (/** @type {number} */ side) => typedRange[side] || usualRange[side];
const sweepFields = () => ({ vertex: vertex(), start: endOfRange(0), end: endOfRange(1) });
/** @type {(weight: string) => Change} */
const toWeight = (weight) => ({ edit: "weight", vertex: vertex(), weight });
/** @param {Change} change */
const isOwn = (change) => change.edit === "weight" && change.vertex === vertex();

const title = html("h3", { "aria-level": 2 });
const words = html("span");
const problem = html("span", { class: "problem" });
const value = html("p", { id: "sweep-weight" });
const slider = html("input", { id: "sweep-slider", type: "range", min: 0, "aria-label": "The weight" });
const ends = ["start", "end"].map((name) => html("input", { id: `sweep-${name}`, autocomplete: "off" }));
const format = dropDown("Save the chart", FORMATS, { id: "sweep-save", onchange: save });
const loads = chart("sweep-chart", (x) => {
  const stop = found?.stops.find((each) => each.x === x);
  if (stop) binding.choose(toWeight(stop.weight));
});

const binding = bindSlider(slider, () => found && toWeight(found.stops[slider.valueAsNumber].weight), paint);

/** The index of the stop that has the weight which the user last chose, or −1. */
function chosenStop() {
  const chosen = binding.latest()?.weight ?? state.game.geometry.weights[vertex()];
  return found?.stops.findIndex(({ weight }) => weight === chosen) ?? -1;
}

function paint() {
  const stop = id === null ? -1 : chosenStop();
  if (!found || stop < 0 || stop === marked) return;
  marked = stop;
  const { text, x } = found.stops[stop];
  slider.max = String(found.stops.length - 1);
  slider.value = String(stop);
  slider.setAttribute("aria-valuetext", text);
  value.textContent = `Weight ${text}`;
  const cursor = { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: "#1c5fb8", width: 2 } };
  const { data, layout } = found.chart;
  loads.draw({ data, layout: { ...layout, shapes: [...layout.shapes, cursor] } });
}

/** A game joins the family if it came of one of the slider's own stops. */
function followFamily() {
  const { key, editOf = "", changes = [] } = state.game;
  if (id === null) return;
  if (vertex() < 0) return close();
  const isRelated = family.includes(key) || (family.includes(editOf) && isOwn(changes[changes.length - 1]));
  const weight = state.game.geometry.weights[vertex()];
  if (isRelated && found?.stops.some((stop) => stop.weight === weight)) family.push(key);
  else family = [key];
}

/** @param {import("../../store/questions.mjs").Server} server */
async function fill(server) {
  // Each step of a run would start a job of its own.
  if (state.playing) return false;
  title.textContent = `The weight of ${state.game.geometry.labels[vertex()]}`;
  const fields = { ...sweepFields(), tried: state.tried.filter((change) => !isOwn(change)) };
  const { answer, error } = await server.job("sweep", fields, (text, done) => server.report(`Sweep: ${text}`, done));
  problem.textContent = error ?? "";
  words.replaceChildren(...withTerms(answer?.sentence ?? ""));
  if (!answer) return false;
  found = answer;
  marked = -1;
  usualRange = answer.span;
  for (const paintEnd of endPainters) paintEnd();
  paint();
}

const endPainters = ends.map((field, side) =>
  bindField(field, {
    read: () => endOfRange(side),
    enter(text) {
      typedRange = typedRange.with(side, text.trim());
      usualRange = usualRange.with(side, "");
      check();
      return true;
    },
  }),
);

const check = follow({
  name: "sweep",
  title: "The sweep",
  parts: [words, loads.node, value],
  basis: () => [family[0], JSON.stringify(state.tried.filter((change) => !isOwn(change))), ...placementOnScreen()],
  subject: () => (id === null ? null : [id, typedRange, state.playing]),
  paint: fill,
});

async function save() {
  const suffix = format.value;
  format.value = "";
  const name = await onceEntered(() => state.game.name);
  if (name === undefined || id === null) return;
  const saving = new AbortController();
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const onProgress = (text, done) => report("sweep-file", text, done, () => saving.abort());
  const fields = { ...sweepFields(), kind: "sweep", suffix, name };
  const { answer, error } = await runOnce("export", fields, onProgress, saving.signal);
  finish("sweep-file");
  if (error) tell("error", error);
  if (answer) download(new Blob([bytesOf(answer)]), name, `-sweep${suffix}`);
}

/** @param {number} chosen */
function open(chosen) {
  enterDrafts();
  id = state.game.geometry.ids[chosen];
  family = [state.game.key];
  found = undefined;
  typedRange = ["", ""];
  usualRange = ["", ""];
  words.textContent = problem.textContent = value.textContent = "";
  setMode(SWEEPING, true);
  openTab("loads");
  pin(null);
}

function close() {
  id = null;
  found = undefined;
  setMode(SWEEPING, false);
}

export function mount() {
  const heading = html("div", { class: "heading" }, title, button("Close", close, { id: "sweep-close" }));
  const [from, to] = ends;
  const range = html("div", { class: "range" }, html("label", {}, "From", from), html("label", {}, "to", to), format);
  const parts = [
    heading,
    html("p", { id: "sweep-verdict", role: "status" }, words, problem),
    loads.node,
    slider,
    value,
    range,
  ];
  place.footer.before(html("section", { id: "sweep", "aria-label": "Sweep of a weight" }, ...parts));
  intentions.sweep = open;
  on("game", followFamily);
  on("replacing", close);
  afterChanges(paint);
}
