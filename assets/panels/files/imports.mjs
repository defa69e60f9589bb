/** Opening users' files: by button or drop, with a dialog for what a file leaves open. */

import { ask } from "../../server/channels.mjs";
import { lastChanges, openGame, warnOf } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { countRefusal, inTurn } from "../../store/queue.mjs";
import { rebase } from "../../store/rebase.mjs";
import { on, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { hasDraft } from "../../widgets/drafts.mjs";
import { base64 } from "../../widgets/files.mjs";
import { dismiss, tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { askUser, showOptions } from "./import_options.mjs";

/** @typedef {import("./import_options.mjs").Recipe} Recipe */
/**
 * How a game was imported, so that it can be read again with other options.
 * @typedef {{recipe: Recipe, result: Import, ids: string[]}} Origin
 */
const originOf = (/** @type {Game} */ game) => /** @type {Origin | undefined} */ (game.origin);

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
  return readAnew({ files: named, choices: {} });
}

/** @param {Recipe} recipe */
async function readAnew(recipe) {
  await lastChanges();
  return read(recipe, false);
}

/**
 * Other options change the game on screen, so they take their turn as an edit does. Save and undo then wait for them.
 * @param {Recipe} recipe
 */
function readAgain(recipe) {
  return inTurn(async () => {
    if (!(await read(recipe, true))) countRefusal();
  });
}

/**
 * @param {Recipe} recipe
 * @param {boolean} again Whether the game on screen is an earlier reading of the same files.
 */
async function read(recipe, again) {
  const { files, ...options } = recipe;
  const result = await ask("import", { ...files, ...options });
  if (!result) return false;
  const { game, report, question, radiusRange, lesson } = result;
  if (lesson) return intentions.lesson?.(lesson) ?? false;
  const goOn = again ? readAgain : readAnew;
  if (question && result.table) showOptions(recipe, result, goOn);
  else if (question) askUser(recipe, result, goOn);
  // Places and distances give no arcs until they have a radius.
  if (radiusRange && recipe.radius === undefined) return read({ ...recipe, radius: radiusRange[1] }, again);
  if (!game) return true;
  const { ids } = game.geometry;
  if (report) game.origin = { recipe, result: { ...result, game: null }, ids };
  const hadDialog = again || recipe.choices.source !== undefined || recipe.choices.distance !== undefined;
  const hadEdits = again && Boolean(state.game.changes?.length);
  if (again && String(ids) === String(originOf(state.game)?.ids) && (await rebase(game))) {
    dismiss("report");
    warnOf(game.warnings);
  } else {
    document.getElementById("import-dialog")?.remove();
    await openGame(game);
    if (hadEdits) tell("warning", "Your edits do not fit this reading of the files. Undo brings them back.");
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
  const origin = originOf(state.game);
  // A radius that is being typed stays. Entering it brings the next reading, and the dialog with it.
  const radius = document.querySelector("#import-dialog input[type=number]");
  if (origin && radius instanceof HTMLInputElement && hasDraft(radius)) return;
  if (origin) showOptions(origin.recipe, origin.result, readAgain);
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
    options.hidden = !originOf(state.game);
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
