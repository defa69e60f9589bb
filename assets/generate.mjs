/** The Generate panel, which remakes the game on screen whenever one of its values changes. */

import { ask, forget } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { openEfficiency } from "./efficiency.mjs";
import { fresh, openGame, opening, restore } from "./games.mjs";
import { dismiss, tell } from "./messages.mjs";
import { plot } from "./plots.mjs";
import { on, state } from "./state.mjs";
import { base64 } from "./uploads.mjs";

const TYPING_MILLISECONDS = 500;

let family = "stars";
/** What has been entered, for each family. @type {Record<string, Record<string, string>>} */
const entered = {};
/** The file that stands in for the formula. @type {{file: string, fileName: string} | null} */
let upload = null;
/** The game that the panel made last. @type {Game | null} */
let made = null;
/** Whether the user has left that game alone, so that the next may replace it within one undo step. */
let untouched = false;
let [stale, mounted] = [false, false];
/** @type {Promise<boolean> | null} */
let remaking = null;

const dialog = () => /** @type {HTMLDialogElement} */ (byId("generate-dialog"));
/** @param {string} text */
const complain = (text) => (byId("generate-problem").textContent = text);

/** One request at a time: a slider moves faster than a game is drawn. Tells whether the latest values gave a game. */
function update() {
  stale = true;
  return (remaking ??= remake().finally(() => (remaking = null)));
}

async function remake() {
  let current = false;
  while (stale && dialog().open) {
    stale = current = false;
    const [name, values] = [family, { ...entered[family] }];
    const fields = { family: name, values, clients: state.game.rule, ...(name === "sat" ? upload : null) };
    const answer = await opening("generate", ask("generate", fields));
    if (!answer || name !== family) continue;
    complain(answer.problem ?? "");
    if (answer.game) await put(answer.game);
    if (answer.game && name === "stars") chart(values);
    current = Boolean(answer.game);
  }
  return current && !stale;
}

/** @param {Game} game */
async function put(game) {
  const replaces = untouched && state.game === made;
  made = game;
  const shown = replaces ? replace(game) : openGame(game);
  untouched = true;
  await shown;
}

/** @param {Game} game */
function replace(game) {
  dismiss("error", "warning");
  if (game.warnings.length) tell("warning", game.warnings.join("\n"));
  return restore(fresh(game));
}

/** @param {Record<string, string>} values */
async function chart({ k, x }) {
  if (!mounted) window.dash_clientside.set_props("stars-chart-wanted", { data: (mounted = true) });
  const answer = await ask("stars", { k: Number(k), x: Number(x) });
  if (!answer) return;
  await plot("stars-chart", answer.chart);
  byId("stars-note").textContent = answer.note;
}

/**
 * @param {Parameter} parameter
 * @param {Record<string, string>} values
 */
function control(parameter, values) {
  const { name, kind, label, help, least, slider } = parameter;
  if (parameter.default !== null) values[name] ??= String(parameter.default);
  if (kind === "formula") return formulaControl(values);
  const input = html("input", { name, value: values[name] });
  const row = html("label", { title: help[0].toUpperCase() + help.slice(1) }, html("span", {}, label), input);
  /** @param {string} value */
  const enter = (value) => {
    if (value || parameter.default !== null) values[name] = value;
    else delete values[name];
    update();
  };
  if (kind === "flag") {
    Object.assign(input, { type: "checkbox", checked: values[name] === "true" });
    input.onchange = () => enter(String(input.checked));
  } else if (slider) {
    const shown = row.appendChild(html("output", {}, values[name]));
    Object.assign(input, { type: "range", min: least, max: slider, value: values[name] });
    input.oninput = () => enter((shown.value = input.value));
  } else {
    const look = kind === "real" ? { step: "any", placeholder: "automatic" } : {};
    Object.assign(input, { type: "number", min: least, ...look });
    input.onchange = () => (input.validity.badInput ? complain(`${label}: type a number.`) : enter(input.value));
  }
  return row;
}

/** @param {Record<string, string>} values */
function formulaControl(values) {
  const box = html("textarea", { name: "formula", rows: 6, "aria-label": "Formula", spellcheck: "false" });
  const [picker, button] = [html("input", { type: "file", hidden: "" }), html("button", {}, "Open a DIMACS file")];
  const paint = () => {
    box.value = upload ? "" : values.formula;
    box.placeholder = upload ? `Read from ${upload.fileName}` : "(x | !y) & (y | z)";
  };
  let timer = 0;
  box.oninput = () => {
    [upload, values.formula] = [null, box.value];
    clearTimeout(timer);
    timer = setTimeout(() => family === "sat" && update(), TYPING_MILLISECONDS);
  };
  button.onclick = () => picker.click();
  picker.onchange = () => {
    const [file] = picker.files ?? [];
    picker.value = "";
    if (!file) return;
    base64(file).then((content) => {
      upload = { file: content, fileName: file.name };
      paint();
      update();
    }, complain);
  };
  paint();
  const hint = html("p", { class: "quiet" }, "Write | for or, & for and, ! for not. DIMACS can be pasted too.");
  const solve = html("button", { id: "satisfiable", class: "primary" }, "Is it satisfiable?");
  solve.onclick = async () => {
    // The game on screen may still be that of an earlier formula.
    clearTimeout(timer);
    if (!(await update()) || family !== "sat") return;
    dialog().close();
    openEfficiency("optimum");
  };
  return html("div", {}, box, hint, button, " ", solve, picker);
}

export function openGenerator() {
  /** @type {Record<string, Family>} */
  const families = JSON.parse(byId("generate-fields").dataset.families ?? "{}");
  const options = Object.entries(families).map(([value, { title }]) => html("option", { value }, title));
  const [menu, own] = [html("select", { id: "family", "aria-label": "Family" }, ...options), html("div")];
  const choose = () => {
    family = menu.value;
    const [{ summary, parameters }, values] = [families[family], (entered[family] ??= {})];
    const about = html("p", { class: "quiet" }, `${summary[0].toUpperCase()}${summary.slice(1)}.`);
    for (const { name, help, slider } of parameters) if (slider) about.append(` ${name} is ${help}.`);
    own.replaceChildren(about, ...parameters.map((parameter) => control(parameter, values)));
    byId("stars-ratio").hidden = family !== "stars";
    complain("");
    update();
  };
  [menu.value, menu.onchange, untouched] = [family, choose, false];
  byId("generate-fields").replaceChildren(menu, own);
  dialog().show();
  choose();
}

export function mountGenerator() {
  const close = () => {
    dialog().close();
    forget("generate");
  };
  byId("generate-close").onclick = close;
  dialog().addEventListener("keydown", ({ key }) => key === "Escape" && close());
  on("change", () => (untouched = false));
  on("step", () => (untouched = false));
  // The panel's values would no longer describe the game.
  on("game", () => state.game === made || close());
}
