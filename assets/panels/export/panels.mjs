/** The bar below the preview: the figure's panels, and what the current one shows. */

import { pointOf, state } from "../../store/state.mjs";
import { button, dropDown, markChosen, optionsOf } from "../../widgets/controls.mjs";
import { html, syncChildren } from "../../widgets/dom.mjs";
import { enterDrafts, showValue } from "../../widgets/drafts.mjs";
import { oneAtRest } from "../../widgets/timing.mjs";
import { TEXT_HINT } from "./actions.mjs";
import { change, current, panelOf, select } from "./figure.mjs";

const VIEWS = {
  shares: "Shares",
  sets: "Shared sets",
  layers: "Layers",
  "what-if": "What-if map",
  network: "Flow network",
};
const PLACEMENTS = {
  game: "The game's",
  step: "After moves:",
  last: "End of the dynamics",
  optimum: "Optimum",
  worst: "Worst equilibrium",
  best: "Best equilibrium",
  own: "Its own",
  none: "No facilities",
};
/** @type {Start["rules"]} */
let rules = {};

/** Each makes the panels that stand in place of the current one. @type {Record<string, (panel: FigurePanel) => FigurePanel[]>} */
const ADDITIONS = {
  "A copy": (panel) => [panel, panel],
  "After the next move": (panel) => {
    const step = typeof panel.placement === "number" ? Math.max(panel.placement, 0) : 0;
    return [step, step + 1].map((placement) => ({ ...panel, placement }));
  },
  "The optimum": (panel) => [panel, { ...panel, placement: "optimum", caption: "Optimum: welfare {welfare}" }],
  "The worst equilibrium": (panel) => [
    panel,
    { ...panel, placement: "worst", caption: "Worst equilibrium: welfare {welfare}" },
  ],
  "The other client rules": (panel) =>
    state.game.peers.map((clients) => ({
      ...panel,
      clients,
      caption: "{rule}",
      view: panel.view === "sets" ? "sets" : undefined,
    })),
  "The what-if map": (panel) => [panel, { ...panel, view: "what-if", caption: undefined }],
  "The flow network": (panel) => [panel, { placement: panel.placement, clients: panel.clients, view: "network" }],
};

/** @type {(text: string, ...controls: HTMLElement[]) => HTMLElement} */
const field = (text, ...controls) => html("label", {}, text, ...controls);
/** @type {(values: FigurePanel, composes?: boolean) => void} */
const set = (values, composes) => change((_, panel) => Object.assign(panel, values), composes);

const tabs = html("div", { class: "segments" });
const add = dropDown(
  "Add a panel",
  [["", "Add a panel…"], ...Object.keys(ADDITIONS).map((name) => /** @type {[string, string]} */ ([name, name]))],
  { name: "add" },
);
const columns = dropDown("Panels in a row", [], { name: "columns" });
const earlier = button("Move left", () => reorder(1), { id: "panel-earlier" });
const remove = button("Remove", () => reorder(0), { id: "panel-remove" });
const crop = button("", toggleCrop, { id: "panel-crop" });
const placement = dropDown("Placement", PLACEMENTS, { name: "placement" });
const step = html("input", { name: "step", type: "number", min: 0, "aria-label": "Moves" });
const view = dropDown("View", VIEWS, { name: "view" });
const facility = dropDown("Facility", [], { name: "facility" });
const symbols = html("input", { name: "symbols", type: "checkbox" });
const alpha = html("input", { name: "panel-alpha", size: 10, "aria-label": "α", autocomplete: "off" });
const clients = dropDown("Clients", [], { name: "clients" });
const caption = html("input", {
  name: "caption",
  maxlength: 600,
  title: TEXT_HINT,
  placeholder: "Such as (a) Welfare {welfare}",
  autocomplete: "off",
});
const fields = {
  placement: field("Placement", placement, step),
  symbols: html("label", {}, symbols, "w(v) and i"),
  clients: field("Clients", clients, alpha),
  caption: field("Caption", caption),
};
const strip = html("div", {}, tabs, add, columns, earlier, remove, crop);
export const panelBar = html(
  "div",
  { class: "panel-bar" },
  strip,
  html("div", {}, fields.placement, field("View", view, facility), fields.symbols, fields.clients),
  fields.caption,
);

/** @param {0 | 1} count Of the current panel's copies that go back in, one place earlier. */
function reorder(count) {
  enterDrafts();
  const from = current.panel;
  Object.assign(current, { panel: Math.max(from - 1, 0), selection: [] });
  change(({ panels }) => panels.splice(current.panel, 0, ...panels.splice(from, 1).slice(0, count)));
}

function toggleCrop() {
  const box = state.viewport.window.slice(0, 4).map((side) => Number((side / state.game.scale).toPrecision(9)));
  set({ crop: panelOf().crop ? undefined : box });
}

/** @param {FigurePanel["placement"]} value */
function kindOf(value) {
  if (Array.isArray(value)) return value.length ? "own" : "none";
  return typeof value === "number" ? (value < 0 ? "last" : "step") : (value ?? "game");
}

/** @param {Start["rules"]} known */
export function mountPanels(known) {
  rules = known;
  clients.append(
    ...optionsOf({ "": "The game's", ...Object.fromEntries(Object.keys(rules).map((rule) => [rule, rule])) }),
  );
  add.onchange = () => {
    const addition = ADDITIONS[add.value];
    enterDrafts();
    const from = current.panel;
    const made = addition(panelOf());
    Object.assign(current, { panel: from + made.length - 1, selection: [] });
    change(({ panels }) => panels.splice(from, 1, ...made));
  };
  placement.onchange = () => {
    const own = current.drawn?.panels[current.panel]?.placement;
    /** @type {Record<string, FigurePanel["placement"]>} */
    const values = { game: undefined, step: 1, last: -1, own, none: [] };
    set({ placement: placement.value in values ? values[placement.value] : placement.value });
  };
  step.onchange = () => set({ placement: Math.max(Math.round(step.valueAsNumber) || 0, 0) });
  view.onchange = () => set({ view: view.value === "shares" ? undefined : view.value }, false);
  facility.onchange = () => set({ facility: Number(facility.value) }, false);
  symbols.onchange = () => set({ symbols: symbols.checked || undefined }, false);
  clients.onchange = () => set({ clients: clients.value });
  alpha.onchange = () => set({ clients: `${clients.value} ${alpha.value.trim()}`.trim() });
  columns.onchange = () => change((entry) => (entry.columns = Number(columns.value) || undefined));
  const typing = oneAtRest(() => set({ caption: caption.value }));
  caption.oninput = typing.later;
  caption.onchange = typing.now;
}

/** @param {boolean} composing Else only the view can be chosen. */
export function paintPanels(composing) {
  const { panels } = current.entry;
  const panel = panelOf();
  const count = current.drawn?.panels[current.panel]?.placement.length ?? state.facilities.length;
  /** @type {(length: number, words: (number: number) => string) => [string, string][]} */
  const numbered = (length, words) => Array.from({ length }, (_, place) => [`${place + 1}`, words(place + 1)]);
  // Leaving the caption repaints this bar between a press on a panel's button and its release. So the buttons stay.
  syncChildren(tabs, [...panels.keys()], (place) =>
    button(`Panel ${place + 1}`, () => select(place), { "data-panel": place + 1 }),
  );
  markChosen(tabs, "panel", String(current.panel + 1));
  columns.replaceChildren(
    ...optionsOf([["", "Rows as fit"], ...numbered(panels.length, (number) => `${number} in a row`)]),
  );
  facility.replaceChildren(...optionsOf(numbered(count, (number) => `of f${number}`)));
  add.value = "";
  columns.value = `${current.entry.columns ?? ""}`;
  facility.value = `${panel.facility ?? 1}`;
  placement.value = kindOf(panel.placement);
  view.value = panel.view ?? "shares";
  const [rule, ownAlpha = ""] = (panel.clients ?? "").split(" ");
  clients.value = rule;
  showValue(alpha, ownAlpha);
  alpha.placeholder = `α = ${current.drawn?.panels[current.panel]?.alpha ?? ""}`;
  alpha.hidden = !rules[clients.value]?.[2];
  showValue(step, placement.value === "step" ? `${panel.placement}` : "");
  symbols.checked = Boolean(panel.symbols);
  showValue(caption, panel.caption ?? "");
  const hasLayers = panel.clients ? panel.clients === Object.keys(rules)[0] : !state.game.noLayers;
  for (const option of view.options) option.disabled = !hasLayers && ["layers", "network"].includes(option.value);
  crop.textContent = panel.crop ? "Show the whole graph" : "Crop to the screen";
  const [left, top, right, bottom] = state.viewport.window;
  const isInSight = (/** @type {Point} */ [x, y]) => left <= x && x <= right && top <= y && y <= bottom;
  crop.disabled = !panel.crop && state.game.geometry.ids.every((_, vertex) => isInSight(pointOf(vertex)));
  crop.title = crop.disabled ? "Zoom in on the page first" : "";
  crop.hidden = view.value === "network" || (crop.disabled && !state.game.geometry.isMap);
  tabs.hidden = columns.hidden = remove.hidden = panels.length < 2;
  earlier.hidden = !current.panel;
  step.hidden = placement.value !== "step";
  facility.hidden = view.value !== "what-if";
  fields.symbols.hidden = view.value !== "network";
  for (const part of [strip, fields.placement, fields.clients, fields.caption]) part.hidden = !composing;
}
