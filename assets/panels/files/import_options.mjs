/** The dialogs in which a user says how a file should be read. */

import { dropDown } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { tell } from "../../widgets/messages.mjs";

/** @typedef {{files: object, choices: Record<string, string>, undirected?: boolean, radius?: number}} Recipe */
/** @typedef {(recipe: Recipe) => unknown} Read */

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

const ROLES = {
  "": "",
  source: "From: client",
  target: "To: site",
  distance: "Distance or time",
  along: "Road length",
  weight: "Client's weight",
};

/** @param {string[][]} rows */
function previewTable(rows) {
  const lines = rows.map((cells, place) => html("tr", {}, ...cells.map((cell) => html(place ? "td" : "th", {}, cell))));
  return html("div", { class: "preview" }, html("table", {}, ...lines));
}

/**
 * @param {Recipe} recipe
 * @param {Record<string, string | undefined>} choices Those without a value are left to the file.
 * @returns {Recipe}
 */
function choosing(recipe, choices) {
  const given = Object.entries({ ...recipe.choices, ...choices }).filter(([, value]) => value !== undefined);
  return { ...recipe, choices: /** @type {Record<string, string>} */ (Object.fromEntries(given)) };
}

/**
 * @param {Recipe} recipe
 * @param {Import} result
 * @param {Read} read
 */
export function askUser(recipe, { preview = [], question }, read) {
  if (!question) return;
  const menu = dropDown(question.text, question.choices);
  const content = [html("p", { style: "overflow-wrap: anywhere" }, question.text), previewTable(preview), menu];
  const dialog = openDialog("question-dialog", "How should this be read?", content, {
    Open() {
      dialog.close();
      read(choosing(recipe, { [question.option]: menu.value }));
    },
  });
}

/**
 * Each column of a table in a line of its own, with its first cells and its role.
 * @param {string[][]} table
 * @param {Record<string, string>} roles
 * @param {(choices: Record<string, string | undefined>) => unknown} chosen
 */
function roleTable([names, ...rows], roles, chosen) {
  const lines = names.map((name, column) => {
    const menu = dropDown(`Role of ${name}`, { ...ROLES, "": roles.target ? "Not used" : "Automatic" });
    const before = (menu.value = Object.keys(ROLES).find((role) => roles[role] === name) ?? "");
    menu.onchange = () => {
      const role = menu.value;
      /** @type {Record<string, string | undefined>} */
      const choices = { source: roles.source, target: roles.target };
      // The two ends change places, and a column without distances leaves the rows plain edges.
      if (before === "source" || before === "target")
        choices[before] = role === "source" || role === "target" ? roles[role] : undefined;
      if (before === "distance" || before === "along") Object.assign(choices, { distance: "", along: undefined });
      if (before === "weight") choices.weight = "";
      if (role === "distance" || role === "along") Object.assign(choices, { distance: undefined, along: undefined });
      chosen(role ? { ...choices, [role]: name } : choices);
    };
    const cells = rows.map((row) => row[column] || "–").join(", ");
    return html("tr", {}, html("th", { title: cells }, name, html("small", {}, cells)), html("td", {}, menu));
  });
  return html("table", { id: "roles" }, ...lines);
}

/**
 * Not modal, so that the picture can be watched. While `result` is a question, it has only the columns' roles.
 * @param {Recipe} recipe
 * @param {Import} result
 * @param {Read} read
 */
export function showOptions(recipe, result, read) {
  const { report, question, preview, table, weight, weightColumns = [], siteColumns = [], radiusRange } = result;
  /** @param {Partial<Recipe>} change */
  const reread = (change) => read((recipe = { ...recipe, ...change }));
  /**
   * @param {string} option
   * @param {string} label
   * @param {Record<string, string> | [string, string][]} choices
   * @param {string} value
   * @param {string} [empty] What its empty choice sends.
   */
  function choice(option, label, choices, value = recipe.choices[option] ?? "", empty = undefined) {
    const menu = dropDown(label, choices);
    menu.value = value;
    menu.onchange = () => reread(choosing(recipe, { [option]: menu.value || empty }));
    return html("label", {}, label, menu);
  }
  /** @type {(none: string, names: string[]) => [string, string][]} */
  const among = (none, names) => [["", none], ...names.map((name) => /** @type {[string, string]} */ ([name, name]))];
  const bothWays = html("input", { type: "checkbox", checked: recipe.undirected });
  bothWays.onchange = () => reread({ undirected: bothWays.checked });

  const roles = { ...(question ? recipe.choices : { weight: weight ?? "" }), ...result.roles };
  const columns =
    table &&
    roleTable(table, roles, (choices) =>
      // Other distances need another radius.
      reread({ ...choosing(recipe, choices), ...("distance" in choices && { radius: undefined }) }),
    );
  const controls = question
    ? [columns]
    : [
        radiusRange && radiusControl(radiusRange, recipe.radius, result.radiusUnit, (radius) => reread({ radius })),
        columns,
        choice("weight", "Weight", among("1 for every vertex", weightColumns), weight ?? "", ""),
        siteColumns.length > 0 && choice("sites", "Sites", among("Automatic", siteColumns)),
        result.hasEdges && html("label", {}, bothWays, "Take every edge both ways"),
        result.hasXAndY && choice("degrees", "x and y", { "": "Automatic", no: "Plane units", yes: "Degrees" }),
        ...Object.entries(READINGS).map(([option, [label, ways]]) =>
          choice(option, label, { "": "Automatic", ...ways }),
        ),
        preview && previewTable(preview),
      ];
  const line = html("p", { id: "import-report", class: question ? "question" : null }, question?.text ?? report ?? "");
  const focused = document.activeElement;
  const scrolled = document.getElementById("import-dialog")?.scrollTop;
  const name = focused?.closest("#import-dialog") && focused.getAttribute("aria-label");
  const dialog = openDialog("import-dialog", "Import options", [line, ...controls.filter((each) => !!each)], {}, false);
  dialog.scrollTop = scrolled ?? 0;
  if (name) /** @type {HTMLElement | null} */ (dialog.querySelector(`[aria-label="${CSS.escape(name)}"]`))?.focus();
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
    "aria-label": "Radius, roughly",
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
