/** The controls of the export dialog, and which of them apply to what. */

import { situation } from "../../store/frames.mjs";
import { traits } from "../../store/modes.mjs";
import { startOfDynamics } from "../../store/run.mjs";
import { currentStep, state } from "../../store/state.mjs";
import { optionsOf } from "../../widgets/controls.mjs";
import { byId, html } from "../../widgets/dom.mjs";

const PICTURES = { ".pdf": "PDF", ".svg": "SVG", ".png": "PNG" };
/** @type {Record<string, {title: string, ending: string, formats: Record<string, string>}>} */
export const KINDS = {
  figure: { title: "Figure", ending: "", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  dynamics: {
    title: "Dynamics",
    ending: "-dynamics",
    formats: { ".gif": "GIF", ".pdf": "PDF (a page for each step)", ".tex": "Beamer (.tex)", ".html": "HTML page" },
  },
  steps: { title: "Steps side by side", ending: "-steps", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  algorithm: { title: "Step of the algorithm", ending: "-algorithm", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  chart: { title: "Chart", ending: "-chart", formats: PICTURES },
  table: { title: "Loads table", ending: "-loads", formats: { ".csv": "CSV", ".tex": "LaTeX (.tex)" } },
};
const PARTS = {
  weights: "Weights",
  labels: "Labels",
  shares: "Arc shares",
  unused: "Unused arcs",
  loads: "Loads",
  legend: "Legend",
};

/** @type {(text: string, control: HTMLElement, unit?: string) => HTMLElement} */
const row = (text, control, unit = "") => html("label", { class: "row" }, html("span", {}, text), control, unit);
/** @type {(text: string, name: string, options: Record<string, string>) => HTMLElement} */
const menu = (text, name, options) => row(text, html("select", { name }, ...optionsOf(options)));
/** @type {(name: string, placeholder: string, value?: string) => HTMLElement} */
const field = (name, placeholder, value) => html("input", { name, placeholder, value, autocomplete: "off" });
/** @type {(text: string, name: string, checked?: boolean) => HTMLElement} */
const tick = (text, name, checked) => html("label", {}, html("input", { name, type: "checkbox", checked }), text);

const always = () => true;
/** @param {string} kind */
const ofGraph = (kind) => kind !== "chart" && kind !== "table";

/** Each control, and the kinds and formats that it applies to. @type {[HTMLElement, (kind: string, suffix: string) => boolean][]} */
const CONTROLS = [
  [menu("What", "kind", Object.fromEntries(Object.entries(KINDS).map(([kind, { title }]) => [kind, title]))), always],
  [menu("Chart", "chart", { loads: "Loads", welfare: "Welfare", potential: "Potential" }), (kind) => kind === "chart"],
  [row("Steps", field("steps", "0, 2, last", "0, last")), (kind) => kind === "steps"],
  [row("Steps", field("steps", "All, or such as 0, 2, last")), (kind) => kind === "dynamics"],
  [row("Step", field("algorithmStep", "0, 1, 2 or last", "0")), (kind) => kind === "algorithm"],
  [menu("Format", "suffix", {}), always],
  [
    menu("Size", "preset", { column: "One column (3.3 in)", full: "Full width", slide: "Slide" }),
    (kind) => kind !== "table",
  ],
  [
    menu("View", "view", { shares: "Shares", sets: "Shared sets", layers: "Layers" }),
    (kind) => ofGraph(kind) && kind !== "algorithm",
  ],
  [
    html(
      "div",
      { class: "row", role: "group", "aria-label": "Show" },
      html("span", {}, "Show"),
      html("div", { class: "parts" }, ...Object.entries(PARTS).map(([name, text]) => tick(text, name, true))),
    ),
    ofGraph,
  ],
  [
    menu("Numbers", "numbers", { fractions: "Fractions", decimals: "Decimals" }),
    (kind, suffix) => kind !== "chart" && suffix !== ".csv",
  ],
  [menu("Colours", "colours", { colour: "Colour", greyscale: "Greyscale" }), (kind) => kind !== "table"],
  [row("Resolution", field("dpi", "Automatic"), "dpi"), (_, suffix) => [".png", ".gif"].includes(suffix)],
  [tick("Legend", "legend", true), (kind) => kind === "chart" && select("chart").value !== "welfare"],
  [tick("Typeset maths (v1 as v₁, $…$)", "maths"), ofGraph],
  [tick("Transparent background", "transparent"), (_, suffix) => suffix in PICTURES],
  [tick("Without the document around it", "bare"), (_, suffix) => suffix === ".tex"],
];

// Built once, so that the choices outlast the dialog.
export const controls = html("div", { class: "controls" }, ...CONTROLS.map(([control]) => control));

/** @param {string} name */
export const select = (name) => /** @type {HTMLSelectElement} */ (controls.querySelector(`select[name=${name}]`));
/** The format that was last chosen for each kind. @type {Record<string, string>} */
const formats = {};

export function showControls() {
  const [kind, suffix] = [select("kind").value, select("suffix")];
  if (suffix.dataset.kind !== kind) {
    suffix.dataset.kind = kind;
    suffix.replaceChildren(...optionsOf(KINDS[kind].formats));
    suffix.value = formats[kind] ?? suffix.options[0].value;
  }
  if (kind === "dynamics" && suffix.value === ".tex" && formats[kind] !== ".tex") select("preset").value = "slide";
  formats[kind] = suffix.value;
  for (const [control, applies] of CONTROLS) control.hidden = !applies(kind, suffix.value);
  byId("export-copy").hidden = !(".png" in KINDS[kind].formats);
}

/** The choices that apply, and the placement that they are about. */
export function chosen() {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
  const inputs = controls.querySelectorAll(":scope > :not([hidden]) [name]");
  const values = [...inputs].map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value]);
  const began = state.steps[startOfDynamics(state.now)];
  const step = ["figure", "algorithm", "table"].includes(select("kind").value) ? currentStep() : began;
  const address = location.origin + location.pathname;
  return { ...Object.fromEntries(values), ...situation(step), ...state.turns, name: state.game.name, address };
}

/**
 * Take over from the page what it shows.
 * @param {string} kind
 */
export function startChoices(kind) {
  select("kind").value = kind === "algorithm" && state.tab !== "algorithm" ? "figure" : kind;
  controls
    .querySelector("[name=algorithmStep]")
    ?.replaceWith(field("algorithmStep", "0, 1, 2 or last", `${traits.timeline?.position().now ?? 0}`));
  select("view").options[2].disabled = select("chart").options[2].disabled = Boolean(state.game.noLayers);
  select("view").value = state.game.noLayers && state.view === "layers" ? "shares" : state.view;
}
