/** The Generate panel, which remakes the game on screen whenever one of its values changes. */

import { ask, forget } from "../../server/channels.mjs";
import { askToOpen, fresh, openGame, restore, warnOf } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { on, state } from "../../store/state.mjs";
import { openTab } from "../../store/view.mjs";
import { button, dropDown } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { base64 } from "../../widgets/files.mjs";
import { chart } from "../../widgets/plots.mjs";
import { oneAtATime } from "../../widgets/timing.mjs";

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
/** @type {HTMLDialogElement | undefined} */
let dialog;
const problem = html("p", { id: "generate-problem", class: "problem", role: "alert" });
const ratios = chart("stars-chart");
const note = html("p", { id: "stars-note" });
const starsRatio = html(
  "section",
  { id: "stars-ratio" },
  html("h3", {}, "Optimum over worst stable welfare, by x"),
  ratios.node,
  note,
);

/** @param {string} text */
const complain = (text) => (problem.textContent = text);

/** A slider moves faster than a game is drawn. Tells whether the latest values gave a game. */
const update = oneAtATime(async () => {
  const name = family;
  const values = { ...entered[family] };
  const { rule: clients, alpha, reach } = state.game;
  const fields = { family: name, values, clients, alpha, reach, ...(name === "sat" ? upload : null) };
  const answer = dialog?.open && (await askToOpen("generate", fields));
  if (!answer || name !== family) return false;
  complain(answer.problem ?? "");
  if (answer.game) await put(answer.game);
  if (answer.game && name === "stars") chartRatios(values);
  return Boolean(answer.game);
});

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
  warnOf(game.warnings);
  return restore(fresh(game));
}

/** @param {Record<string, string>} values */
async function chartRatios({ k, x }) {
  const answer = await ask("stars", { k: Number(k), x: Number(x) });
  if (!answer) return;
  await ratios.draw(answer.chart);
  note.textContent = answer.note;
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
    row.className = "slider";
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
  const picker = html("input", { type: "file", hidden: true });
  const paint = () => {
    box.value = upload ? "" : values.formula;
    box.placeholder = upload ? `Read from ${upload.fileName}` : "(x | !y) & (y | z)";
  };
  let timer = 0;
  box.oninput = () => {
    upload = null;
    values.formula = box.value;
    clearTimeout(timer);
    timer = setTimeout(() => family === "sat" && update(), TYPING_MILLISECONDS);
  };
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
    dialog?.close();
    openTab("efficiency", "optimum");
  };
  return html(
    "div",
    {},
    box,
    hint,
    button("Open a DIMACS file", () => picker.click()),
    " ",
    solve,
    picker,
  );
}

async function openGenerator() {
  const families = await ask("families", {});
  if (!families) return;
  const titles = Object.fromEntries(Object.entries(families).map(([name, { title }]) => [name, title]));
  const menu = dropDown("Family", titles, { id: "family" });
  const own = html("div");
  const choose = () => {
    family = menu.value;
    const { summary, parameters } = families[family];
    const values = (entered[family] ??= {});
    const about = html("p", { class: "quiet" }, `${summary[0].toUpperCase()}${summary.slice(1)}.`);
    for (const { name, help, slider } of parameters) if (slider) about.append(` ${name} is ${help}.`);
    own.replaceChildren(about, ...parameters.map((parameter) => control(parameter, values)));
    starsRatio.hidden = family !== "stars";
    complain("");
    update();
  };
  menu.value = family;
  menu.onchange = choose;
  untouched = false;
  dialog = openDialog(
    "generate-dialog",
    "Generate",
    [html("div", { id: "generate-fields" }, menu, own), problem, starsRatio],
    {},
    false,
  );
  dialog.addEventListener("close", () => dialog?.open || forget("generate"));
  choose();
}

export function mount() {
  intentions.generate = openGenerator;
  on(["changing", "stepping"], () => (untouched = false));
  // The panel's values would no longer describe the game.
  on("game", () => state.game === made || dialog?.close());
}
