/** Opening users' files: by button or drop, with a dialog for what a file leaves open. */

import { askToOpen, fresh, markForUndo, openGame, restore, warnOf } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { currentStep, on, state } from "../../store/state.mjs";
import { button, dropDown } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { base64 } from "../../widgets/files.mjs";
import { tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";

/** Options of the import, each with its label and its choices. @type {Record<string, [string, Record<string, string>]>} */
const READINGS = {
  decimal: ["Decimal mark", { point: "Point: 2.5", comma: "Comma: 2,5" }],
  encoding: [
    "Encoding",
    {
      cp1252: "Western",
      cp1250: "Central European",
      cp1251: "Cyrillic",
      mac_roman: "Old Mac",
      cp932: "Japanese",
      gb18030: "Chinese",
    },
  ],
};

/** @typedef {{files: object, choices: Record<string, string>, undirected?: boolean, radius?: number}} Recipe */
/** How each imported game was read, so that it can be read again with other options. @type {WeakMap<Game, [Recipe, Import]>} */
const origins = new WeakMap();
/** What the options dialog shows. Undo may bring back another reading. @type {Recipe | undefined} */
let inDialog;

/**
 * Returns whether the server could read them.
 * @param {File[]} files One file, or a table of edges and one of vertices.
 */
export async function openFiles(files) {
  if (files.length > 2) tell("error", "Open one file, or two tables: one of edges and one of vertices.");
  if (!files.length || files.length > 2) return false;
  const contents = await Promise.all(files.map(base64)).catch((problem) => tell("error", problem));
  if (!contents) return false;
  const named = { file: contents[0], fileName: files[0].name, second: contents[1], secondName: files[1]?.name };
  return read({ files: named, choices: {} }, false);
}

/**
 * @param {Recipe} recipe
 * @param {boolean} again Whether the game on screen is an earlier reading of the same files.
 */
async function read(recipe, again) {
  const { files, ...options } = recipe;
  const result = await askToOpen("import", { ...files, ...options });
  if (!result) return false;
  const { game, report, question, radiusRange, lesson } = result;
  if (lesson) return intentions.lesson?.(lesson) ?? false;
  if (question) askUser(recipe, result, question, again);
  if (!game) return true;
  // A table of places has no arcs until it has a radius.
  if (radiusRange && recipe.radius === undefined) return read({ ...recipe, radius: radiusRange[1] }, again);
  if (report) origins.set(game, [recipe, result]);
  if (again && game.stage.ids.length === state.game.stage.ids.length) {
    markForUndo();
    warnOf(game.warnings);
    // The same vertices, so the facilities and the picture stay.
    const { moved, facilities } = state;
    restore({ ...fresh(game), moved, facilities, steps: [{ placement: currentStep().placement }] }, true);
  } else {
    document.getElementById("import-dialog")?.remove();
    await openGame(game);
    if (radiusRange) showOptions();
    if (game.shownFigure !== null) intentions.export?.("figure", game.shownFigure);
  }
  const line = document.getElementById("import-report");
  if (line) line.textContent = report ?? "";
  else if (report)
    tell(
      "report",
      report + (game.placement.length ? "" : " Drag facilities from the tray at the bottom left to play."),
    );
  return true;
}

/** @param {string[][]} rows */
function previewTable(rows) {
  const lines = rows.map((cells, place) => html("tr", {}, ...cells.map((cell) => html(place ? "td" : "th", {}, cell))));
  return html("div", { class: "preview" }, html("table", {}, ...lines));
}

/**
 * @param {Recipe} recipe
 * @param {Import} result
 * @param {NonNullable<Import["question"]>} question
 * @param {boolean} again
 */
function askUser(recipe, { preview }, { option, text, choices }, again) {
  const menu = dropDown(text, choices);
  const dialog = openDialog(
    "question-dialog",
    "How should this be read?",
    [html("p", {}, text), previewTable(preview), menu],
    {
      Open() {
        dialog.close();
        read({ ...recipe, choices: { ...recipe.choices, [option]: menu.value } }, again);
      },
    },
  );
}

function showOptions() {
  const origin = origins.get(state.game);
  if (!origin) return;
  let [recipe] = origin;
  inDialog = recipe;
  const { report, preview, weight, weightColumns = [], radiusRange, radiusUnit } = origin[1];
  /** @param {Partial<Recipe>} change */
  const reread = (change) => read((inDialog = recipe = { ...recipe, ...change }), true);

  const column = dropDown("Weight", [
    ["", "1 for every vertex"],
    ...weightColumns.map((name) => /** @type {[string, string]} */ ([name, name])),
  ]);
  column.value = weight ?? "";
  column.onchange = () => reread({ choices: { ...recipe.choices, weight: column.value } });
  const bothWays = html("input", { type: "checkbox", checked: recipe.undirected });
  bothWays.onchange = () => reread({ undirected: bothWays.checked });
  const controls = [
    html("label", {}, "Weight", column),
    html("label", { hidden: Boolean(radiusRange) }, bothWays, "Take every edge both ways"),
  ];
  for (const [option, [label, choices]] of Object.entries(READINGS)) {
    const menu = dropDown(label, { "": "Automatic", ...choices });
    menu.value = recipe.choices[option] ?? "";
    menu.onchange = () => {
      const { [option]: _, ...others } = recipe.choices;
      reread({ choices: menu.value ? { ...others, [option]: menu.value } : others });
    };
    controls.push(html("label", {}, label, menu));
  }
  if (radiusRange)
    controls.unshift(radiusControl(radiusRange, recipe.radius, radiusUnit, (radius) => reread({ radius })));
  openDialog(
    "import-dialog",
    "Import options",
    [html("p", { id: "import-report" }, report ?? ""), ...controls, previewTable(preview)],
    {},
    false,
  );
}

/**
 * @param {[number, number, number]} range
 * @param {number | undefined} value
 * @param {string | undefined} unit
 * @param {(radius: number) => unknown} chosen
 */
function radiusControl([least, suggested, most], value, unit, chosen) {
  const slider = html("input", {
    id: "radius",
    type: "range",
    min: least,
    max: most,
    step: "any",
    value: value ?? suggested,
  });
  const field = html("input", {
    type: "number",
    min: 0,
    step: "any",
    value: value ?? suggested,
    "aria-label": "Radius",
  });
  slider.oninput = () => (field.value = String(Number(slider.valueAsNumber.toPrecision(3))));
  slider.onchange = field.onchange = () => {
    slider.value = field.value;
    if (field.valueAsNumber > 0) chosen(field.valueAsNumber);
    else tell("error", "The radius must be a number above 0.");
  };
  return html("label", {}, "Radius", slider, field, unit ?? "");
}

const picker = html("input", { id: "file", type: "file", multiple: true, hidden: true });
export const pickFiles = () => picker.click();

export function mountImports() {
  const hint = "Choose the weight column, the radius and more";
  const options = button("Import options", showOptions, { id: "import-options", title: hint, hidden: true });
  place.tools.append(options);
  document.body.append(picker);
  picker.onchange = () => {
    openFiles([...(picker.files ?? [])]);
    picker.value = "";
  };
  on("game", () => {
    options.hidden = !origins.has(state.game);
    const [dialog, origin] = [document.getElementById("import-dialog"), origins.get(state.game)];
    if (!origin) dialog?.remove();
    else if (dialog && origin[0] !== inDialog) showOptions();
  });
  // Left alone, the browser would leave the page for a file that is dropped on it.
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  };
}
