/** Opening users' files: by button or drop, with a dialog for what a file leaves open. */

import { askToOpen, fresh, markForUndo, openGame, restore, warnOf } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { currentStep, on, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { base64 } from "../../widgets/files.mjs";
import { tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { askUser, showOptions } from "./import_options.mjs";

/** @typedef {import("./import_options.mjs").Recipe} Recipe */
/** How each imported game was read, so that it can be read again with other options. @type {WeakMap<Game, [Recipe, Import]>} */
const origins = new WeakMap();

/**
 * Returns whether the server could read them.
 * @param {File[]} files One file, and any tables of its vertices.
 */
export async function openFiles(files) {
  const fields = ["file", "second", "third", "fourth"];
  if (files.length > fields.length) tell("error", "Open one file, or one of edges and up to three tables of vertices.");
  if (!files.length || files.length > fields.length) return false;
  const contents = await Promise.all(files.map(base64)).catch((problem) => tell("error", problem));
  if (!contents) return false;
  const named = Object.assign(
    {},
    ...files.map(({ name }, at) => ({ [fields[at]]: contents[at], [`${fields[at]}Name`]: name })),
  );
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
  if (question && result.table) showOptions(recipe, result, (chosen) => read(chosen, again));
  else if (question) askUser(recipe, result, (chosen) => read(chosen, again));
  // Places and distances give no arcs until they have a radius.
  if (radiusRange && recipe.radius === undefined) return read({ ...recipe, radius: radiusRange[1] }, again);
  if (!game) return true;
  if (report) origins.set(game, [recipe, result]);
  const hadDialog = again || recipe.choices.source !== undefined || recipe.choices.distance !== undefined;
  const { ids, isSite } = game.geometry;
  const hasSameVertices =
    ids.length === state.game.geometry.ids.length && ids.every((id, vertex) => id === state.game.geometry.ids[vertex]);
  if (again && hasSameVertices && currentStep().placement.every((vertex) => isSite?.[vertex] ?? true)) {
    markForUndo();
    warnOf(game.warnings);
    // The same vertices, so the facilities and the picture stay.
    const { moved, facilities } = state;
    restore({ ...fresh(game), moved, facilities, steps: [{ placement: currentStep().placement }] }, true);
  } else {
    document.getElementById("import-dialog")?.remove();
    await openGame(game);
    if (radiusRange || hadDialog) showOrigin();
    if (game.shownFigure !== null) intentions.export?.("figure", game.shownFigure);
  }
  if (report && !document.getElementById("import-dialog"))
    tell(
      "report",
      report + (game.placement.length ? "" : " Drag facilities from the tray at the bottom left to play."),
    );
  return true;
}

function showOrigin() {
  const origin = origins.get(state.game);
  if (origin) showOptions(...origin, (recipe) => read(recipe, true));
  else document.getElementById("import-dialog")?.remove();
}

const picker = html("input", { id: "file", type: "file", multiple: true, hidden: true });
export const pickFiles = () => picker.click();

export function mountImports() {
  const hint = "Choose the weight column, the radius and more";
  const options = button("Import options", showOrigin, { id: "import-options", title: hint, hidden: true });
  place.tools.append(options);
  document.body.append(picker);
  picker.onchange = () => {
    openFiles([...(picker.files ?? [])]);
    picker.value = "";
  };
  on("game", () => {
    options.hidden = !origins.has(state.game);
    if (document.getElementById("import-dialog")) showOrigin();
  });
  // Left alone, the browser would leave the page for a file that is dropped on it.
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  };
}
