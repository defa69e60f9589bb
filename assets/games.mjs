/** Opening and saving games, and the other controls of the top bar. */

import { ask, forget } from "./channels.mjs";
import { byId, choices, html } from "./dom.mjs";
import { MOST_FACILITIES, resetFacilities, resized, setFacilities } from "./facilities.mjs";
import { buildGraph } from "./graph.mjs";
import { clearLayers, paintBackdrop } from "./layers.mjs";
import { dismiss, tell } from "./messages.mjs";
import { pause } from "./player.mjs";
import { finish, report } from "./progress.mjs";
import { on, situation, state } from "./state.mjs";
import { fit } from "./viewport.mjs";

const MOST_BYTES = 100e6;

/**
 * The game on screen stays until the new one has been read.
 * @param {Promise<Game | null>} opening
 */
export async function openGame(opening) {
  report("open", "Opening the game", null, () => forget("open"));
  const game = await opening;
  finish("open");
  if (!game) return;
  if (state.game) pause();
  dismiss("error", "warning");
  if (game.warnings.length) tell("warning", game.warnings.join("\n"));
  Object.assign(state, { game, moved: new Map(), steps: [], shown: null, scene: null });
  byId("title").textContent = byId("title").title = game.title;
  document.title = `${game.title} · flgviz`;
  byId("search").hidden = !game.stage.isMap;
  document.querySelector("main")?.classList.toggle("map", game.stage.isMap);
  clearLayers();
  buildGraph();
  paintBackdrop(game.stage.backdrop);
  fit();
  resetFacilities();
}

/** @param {File | undefined} file */
function openFile(file) {
  if (!file) return;
  if (file.size > MOST_BYTES) return tell("error", `${file.name}: the file is larger than the limit of 100 MB.`);
  const reader = new FileReader();
  reader.onload = () => openGame(ask("open", { name: file.name, file: String(reader.result).split("base64,")[1] ?? "" }));
  reader.onerror = () => tell("error", `${file.name}: the browser could not read the file.`);
  reader.readAsDataURL(file);
}

async function save() {
  const { game } = state;
  const answer = await ask("save", situation(), game);
  if (!answer) return;
  const href = URL.createObjectURL(new Blob([answer.text], { type: "application/json" }));
  html("a", { href, download: game.fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function mountFiles() {
  const picker = html("input", { id: "file", type: "file", accept: ".json,application/json", hidden: "" });
  document.body.append(picker);
  picker.onchange = () => {
    openFile(picker.files?.[0]);
    picker.value = "";
  };
  byId("open").onclick = () => picker.click();
  byId("save").onclick = save;
  // Left alone, the browser would leave the page for a file that is dropped on it.
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    openFile(event.dataTransfer?.files[0]);
  };
}

function mountExamples() {
  const menu = byId("examples-menu");
  /** @type {{name: string, section: string, title: string, description: string}[]} */
  const samples = JSON.parse(menu.dataset.samples ?? "[]");
  samples.forEach(({ name, section, title, description }, place) => {
    if (section !== samples[place - 1]?.section) menu.append(html("h3", {}, section));
    menu.append(html("button", { "data-sample": name }, html("b", {}, title), html("span", {}, description)));
  });
  menu.popover = "auto";
  /** @type {HTMLButtonElement} */ (byId("examples")).popoverTargetElement = menu;
  choices("sample", (sample) => {
    menu.hidePopover();
    openGame(ask("open", { sample }));
  });
}

function mountPlacements() {
  const count = html("input", { id: "facility-count", type: "number", min: 0, max: MOST_FACILITIES, required: "" });
  byId("facility-count-label").append(count);
  on("facilities", () => (count.value = String(state.facilities.length || 3)));
  const place = async () => {
    if (!count.checkValidity()) return tell("error", "The number of facilities must be a whole number from 0 to the limit of 1,000.");
    dismiss("error");
    const { game } = state;
    const answer = await ask("random", { count: count.valueAsNumber, seed: Math.floor(Math.random() * 2 ** 32) }, game);
    if (answer && game === state.game) setFacilities(answer.placement, resized(answer.placement.length));
  };
  byId("random").onclick = place;
  count.onkeydown = ({ key }) => void (key === "Enter" && place());
  byId("reset").onclick = resetFacilities;
}

export function mountGames() {
  mountFiles();
  mountExamples();
  mountPlacements();
}
