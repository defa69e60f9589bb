/** The controls beside the preview, and which of them apply to what. */

import { requestState } from "../../store/frames.mjs";
import { traits } from "../../store/modes.mjs";
import { startOfDynamics } from "../../store/run.mjs";
import { currentStep, state } from "../../store/state.mjs";
import { button, optionsOf } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { showValue } from "../../widgets/drafts.mjs";
import { oneAtRest } from "../../widgets/timing.mjs";
import {
  change,
  choose,
  current,
  drawnSpacing,
  figureFields,
  isArrangedAtFirst,
  listeners,
  remove,
  rename,
  savedNames,
} from "./figure.mjs";

const PICTURES = { ".pdf": "PDF", ".svg": "SVG", ".png": "PNG" };
/** @type {Record<string, {title: string, ending: string, formats: Record<string, string>}>} */
export const KINDS = {
  figure: { title: "Figure", ending: "", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  live: { title: "Live game, in one file", ending: "", formats: { ".html": "HTML" } },
  dynamics: {
    title: "Dynamics",
    ending: "-dynamics",
    formats: { ".gif": "GIF", ".pdf": "PDF (a page for each step)", ".tex": "Beamer (.tex)" },
  },
  algorithm: { title: "Step of the algorithm", ending: "-algorithm", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  chart: { title: "Chart", ending: "-chart", formats: PICTURES },
  table: {
    title: "Loads table",
    ending: "-loads",
    formats: { ".csv": "CSV", ".tex": "LaTeX (.tex)", ".geojson": "GeoJSON, with the shares" },
  },
};
const PARTS = {
  weights: "Weights",
  labels: "Labels",
  shares: "Arc shares",
  lengths: "Lengths",
  unused: "Unused arcs",
  loads: "Loads",
  legend: "Legend",
  titles: "Step titles",
  key: "Hatching key",
};
/** By the lock that each lifts. */
const FREEDOMS = { placement: "Drag facilities", facilities: "Add and remove them", weights: "Change weights" };
const SPACING_STEP = 1.1;

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */
/** @type {(text: string, ...controls: (HTMLElement | string)[]) => HTMLElement} */
const row = (text, ...controls) =>
  html(controls.length > 1 ? "div" : "label", { class: "row" }, html("span", {}, text), ...controls);
/** @type {(name: string, options: Record<string, string>, label?: string) => HTMLSelectElement} */
const menu = (name, options, label) => html("select", { name, "aria-label": label }, ...optionsOf(options));
/** @type {(name: string, placeholder: string, label?: string) => HTMLInputElement} */
const field = (name, placeholder, label) =>
  html("input", { name, placeholder, "aria-label": label, autocomplete: "off" });
/** @type {(text: string, name: string, title?: string) => HTMLElement} */
const tick = (text, name, title) => html("label", { title }, html("input", { name, type: "checkbox" }), text);

/** @type {(axis: 0 | 1, factor: number, text: string, title: string) => HTMLElement} */
const spacer = (axis, factor, text, title) =>
  button(
    text,
    () =>
      change((entry) => {
        const unit = entry.spacing ?? drawnSpacing();
        entry.spacing = /** @type {Point | undefined} */ (
          unit?.with(axis, Number((unit[axis] * factor).toPrecision(4)))
        );
      }),
    { title, "aria-label": title },
  );
const autoSpacing = button("Auto", () => change((entry) => (entry.spacing = undefined)), {
  title: "Space it to suit its labels",
});
const removal = button("Delete", remove, { id: "figure-delete", title: "Remove this figure from the game" });
const ticks = Object.fromEntries(Object.entries(PARTS).map(([name, text]) => [name, tick(text, name)]));

const freedoms = Object.entries(FREEDOMS).map(([lock, text]) => tick(text, `free-${lock}`));
for (const label of freedoms) label.querySelector("input")?.setAttribute("checked", "");

/** @typedef {(kind: string, suffix: string, entry: FigureEntry) => unknown} Applies */
const always = () => true;
/** @param {string} kind */
const ofGraph = (kind) => hasSize(kind) && kind !== "chart";
/** @param {string} kind */
const hasSize = (kind) => kind !== "table" && kind !== "live";
const isSpaced = () => current.drawn?.panels.some((panel) => panel.isSpaced);

/** Those of the file. @type {[HTMLElement, Applies][]} */
const OF_THE_FILE = [
  [
    row("What", menu("kind", Object.fromEntries(Object.entries(KINDS).map(([kind, { title }]) => [kind, title])))),
    always,
  ],
  [
    row("Chart", menu("chart", { loads: "Loads", welfare: "Welfare", potential: "Potential" })),
    (kind) => kind === "chart",
  ],
  [row("Steps", field("steps", "All, or such as 0, 2, last")), (kind) => kind === "dynamics"],
  [row("Step", field("algorithmStep", "0, 1, 2 or last")), (kind) => kind === "algorithm"],
  [row("Format", menu("suffix", {})), (kind) => kind !== "live"],
  [
    html(
      "div",
      { class: "row", role: "group", "aria-label": "The reader may" },
      html("span", {}, "The reader may"),
      html("div", { class: "parts freedoms" }, ...freedoms),
    ),
    (kind) => kind === "live",
  ],
  [row("Resolution", field("dpi", "Automatic, in dpi")), (_, suffix) => [".png", ".gif"].includes(suffix)],
  [tick("Transparent background", "transparent"), (_, suffix) => suffix in PICTURES],
  [tick("Without the document around it", "bare"), (_, suffix) => suffix === ".tex"],
];
/** Those of the figure. @type {[HTMLElement, Applies][]} */
const OF_THE_FIGURE = [
  [row("Figure", menu("saved", {})), (kind) => kind === "figure" && savedNames().length],
  [row("Name", field("name", "To keep it in the game", "Name"), removal), (kind) => kind === "figure"],
  [
    row("Style", menu("style", { "": "Screen", ink: "Ink, for print", poster: "Poster" })),
    (kind) => hasSize(kind) && kind !== "algorithm",
  ],
  [
    row(
      "Size",
      menu("preset", { "": "Automatic", column: "One column (3.3 in)", full: "Full width (6.75 in)", slide: "Slide" }),
    ),
    hasSize,
  ],
  [row("At most", field("width", "Width: 8cm", "Width"), field("height", "Height", "Height")), hasSize],
  [
    row(
      "Type",
      menu("font", { "": "By the style", times: "Times", cm: "Computer Modern", sans: "Sans" }, "Font"),
      field("type_size", "pt", "Size of the type"),
    ),
    hasSize,
  ],
  [
    row(
      "Spacing",
      spacer(0, 1 / SPACING_STEP, "→←", "Narrower"),
      spacer(0, SPACING_STEP, "↔", "Wider"),
      spacer(1, 1 / SPACING_STEP, "↓↑", "Lower"),
      spacer(1, SPACING_STEP, "↕", "Taller"),
      autoSpacing,
    ),
    (kind) => kind === "figure" && isSpaced(),
  ],
  [
    html(
      "div",
      { class: "row", role: "group", "aria-label": "Show" },
      html("span", {}, "Show"),
      html("div", { class: "parts" }, ...Object.values(ticks)),
    ),
    hasSize,
  ],
  [row("Maths", menu("maths", { "": "By the style", true: "v1 as v₁, and $…$", false: "All as typed" })), ofGraph],
  [
    tick("Lay the graph out anew", "arranged", "On level rows, with few crossings"),
    (kind, _, { vertices }) =>
      ofGraph(kind) && !vertices && !state.game.geometry.isMap && state.game.geometry.ids.length <= 30,
  ],
  [
    tick("Decimals in place of fractions", "decimals"),
    (kind, suffix) => kind !== "chart" && ![".csv", ".geojson"].includes(suffix),
  ],
  [tick("Greyscale", "greyscale"), (kind, _, { style }) => hasSize(kind) && (!style || kind === "algorithm")],
  [
    tick(
      "Leave the game out of the file",
      "blind",
      "For a blind review. Otherwise, opening the file brings back the game.",
    ),
    (kind, suffix) => hasSize(kind) && suffix !== ".gif",
  ],
];

const [fileControls, figureControls] = [OF_THE_FILE, OF_THE_FIGURE].map((list) =>
  html("div", {}, ...list.map(([part]) => part)),
);
// Built once, so that the choices outlast the dialog.
export const controls = html("div", { class: "controls" }, fileControls, figureControls);

/** @param {string} name */
export const control = (name) =>
  /** @type {HTMLInputElement & HTMLSelectElement} */ (controls.querySelector(`[name=${name}]`));
/** The format that was last chosen for each kind. @type {Record<string, string>} */
const formats = {};

export function showControls() {
  const kind = control("kind").value;
  const suffix = control("suffix");
  const { entry, name, drawn } = current;
  if (suffix.dataset.kind !== kind) {
    suffix.dataset.kind = kind;
    suffix.replaceChildren(...optionsOf(KINDS[kind].formats));
    suffix.value = formats[kind] ?? suffix.options[0].value;
  }
  formats[kind] = suffix.value;
  for (const [part, applies] of [...OF_THE_FILE, ...OF_THE_FIGURE]) part.hidden = !applies(kind, suffix.value, entry);
  const names = [...new Set([...savedNames(), name ?? ""])].filter(Boolean);
  control("saved").replaceChildren(
    ...optionsOf([["", "A new one"], ...names.map((each) => /** @type {[string, string]} */ ([each, each]))]),
  );
  const values = /** @type {Record<string, unknown>} */ ({ ...entry, style: styleOf(entry), saved: name, name });
  for (const input of /** @type {NodeListOf<Control>} */ (figureControls.querySelectorAll("[name]"))) {
    const asked = entry.hide?.includes(input.name) ? false : entry.show?.includes(input.name) || undefined;
    if (input instanceof HTMLInputElement && input.type === "checkbox")
      input.checked =
        input.name in PARTS ? (asked ?? drawn?.shown?.includes(input.name) ?? true) : Boolean(values[input.name]);
    else if (input instanceof HTMLSelectElement) input.value = String(values[input.name] ?? "");
    else showValue(input, String(values[input.name] ?? ""));
  }
  for (const [part, label] of Object.entries(ticks)) label.hidden = kind === "chart" && part !== "legend";
  ticks.titles.hidden ||= kind !== "dynamics" && !entry.panels.some(({ placement }) => typeof placement === "number");
  control("free-facilities").disabled = !control("free-placement").checked;
  ticks.lengths.hidden ||= !drawn?.panels.some(({ hasLengths }) => hasLengths);
  ticks.key.hidden ||= !entry.greyscale;
  removal.hidden = name === null;
  autoSpacing.disabled = !entry.spacing;
}

/** @param {FigureEntry} entry */
const styleOf = ({ style }) => (style === "screen" ? "" : style);

/** @param {Control} input */
function setChoice(input) {
  const { name } = input;
  const value = input.value.trim();
  const checked = input instanceof HTMLInputElement && input.checked;
  /** @param {FigureEntry} entry */
  function values(entry) {
    /** @type {(list: string[] | undefined, wanted: boolean) => string[]} */
    const listed = (list, wanted) => [...(list ?? []).filter((part) => part !== name), ...(wanted ? [name] : [])];
    if (name in PARTS) return { hide: listed(entry.hide, !checked), show: listed(entry.show, checked) };
    if (input.type === "checkbox")
      return { [name]: checked || undefined, ...(name === "arranged" && { spacing: undefined }) };
    if (name === "style")
      return {
        style: value,
        greyscale: undefined,
        show: [],
        arranged: entry.arranged ?? (entry.vertices ? undefined : isArrangedAtFirst(value)),
      };
    if (name === "preset") return { preset: value, width: undefined, height: undefined };
    if (name === "maths") return { maths: value ? value === "true" : undefined };
    return { [name]: name === "type_size" ? Number(value.replace(",", ".").replace(/pt$/, "")) || value : value };
  }
  change((entry) => Object.assign(entry, values(entry)), false);
}

/** @param {Event} event */
function onInput({ target, type }) {
  const input = /** @type {Control} */ (target);
  if (input.name === "name") return type === "change" && rename(input.value.trim());
  if (input.type === "text") return type === "change" ? typing.now() : ((typedIn = input), typing.later());
  if (type === "change") apply(input);
}

/** @param {Control} input */
function apply(input) {
  if (input.name === "saved") choose(input.value || null);
  else if (input.name === "kind") choose(null);
  else if (figureControls.contains(input)) setChoice(input);
  else listeners.changed();
}

/** @type {Control} */
let typedIn;
const typing = oneAtRest(() => apply(typedIn));
controls.oninput = controls.onchange = onInput;

/** The choices that apply, and the placement that they are about. */
export function chosen() {
  /** @type {NodeListOf<HTMLInputElement>} */
  const inputs = fileControls.querySelectorAll(":scope > :not([hidden]) [name]");
  const values = [...inputs].map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value]);
  const kind = control("kind").value;
  const step = ["dynamics", "chart"].includes(kind) ? state.steps[startOfDynamics(state.now)] : currentStep();
  const lock = Object.keys(FREEDOMS).filter((name) => !control(`free-${name}`).checked);
  const entry = { ...state.turns, decimals: current.entry.decimals, panels: [{ view: state.view }] };
  const figure =
    kind === "live"
      ? { suffix: ".html", lock, entry: JSON.stringify(entry) }
      : kind === "algorithm"
        ? { entry: JSON.stringify({ ...current.entry, style: undefined }) }
        : figureFields();
  return { ...Object.fromEntries(values), ...requestState(step), ...figure, name: state.game.name };
}

/**
 * Take over from the page what it shows.
 * @param {string} kind
 */
export function startChoices(kind) {
  control("kind").value = kind === "algorithm" && state.tab !== "algorithm" ? "figure" : kind;
  control("algorithmStep").value = `${traits.timeline?.position().now ?? 0}`;
  control("chart").options[2].disabled = Boolean(state.game.noLayers);
}
