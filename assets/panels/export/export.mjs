/** The export dialog, which is also the editor of figures. The server's side is flgviz/web/panels/export.py. */

import { redo, undo } from "../../store/history.mjs";
import { intentions } from "../../store/intentions.mjs";
import { pause } from "../../store/player.mjs";
import { runOnce } from "../../store/questions.mjs";
import { inTurn, onceEntered } from "../../store/queue.mjs";
import { on, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { enterDrafts } from "../../widgets/drafts.mjs";
import { bytesOf, download } from "../../widgets/files.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import { taskRow } from "../../widgets/progress.mjs";
import { sleep } from "../../widgets/timing.mjs";
import { actions, paintActions, removeSelection } from "./actions.mjs";
import { KINDS, chosen, control, controls, showControls, startChoices } from "./choices.mjs";
import { choose, current, followGame, forgetName, listeners, select, startDraft } from "./figure.mjs";
import { dragging, markSelection } from "./handles.mjs";
import { exportLesson } from "./lesson.mjs";
import { mountPanels, paintPanels, panelBar } from "./panels.mjs";
import { sheet, showPreview, zooms } from "./preview.mjs";

/** Ending a job costs its process, so an outdated preview is left to finish unless it takes longer than this. */
const PATIENCE_MILLISECONDS = 5000;
const PROGRESS_AFTER_MILLISECONDS = 500;

const history = [
  button("Undo", () => travel(-1), { id: "figure-undo", disabled: true }),
  button("Redo", () => travel(1), { id: "figure-redo", disabled: true }),
];
const size = html("p", { class: "size quiet" });
const warnings = html("ul", { class: "warnings" });
const problem = html("p", { class: "problem", role: "alert" });
const note = html("p", { class: "note quiet", role: "status" });
const tasks = html("div", { class: "tasks" });

/** The jobs under way: at most a preview, and a file. @type {Map<"preview" | "file", AbortController>} */
const running = new Map();
/** Raised by each change of a choice. */
let generation = 0;
let previewing = false;
/** The changes since the dialog opened. Its undo goes no further back. */
const made = { now: 0, most: 0 };

const isComposing = () => control("kind").value === "figure";

/**
 * Run a job in place of the last of its purpose, with its progress and a way to cancel it.
 * @param {"preview" | "file"} purpose
 * @param {object} fields
 */
async function run(purpose, fields) {
  const job = new AbortController();
  const began = performance.now();
  const mine = generation;
  running.get(purpose)?.abort();
  running.set(purpose, job);
  const task = taskRow(purpose, () => {
    job.abort();
    note.textContent = purpose === "file" ? "Cancelled." : "The preview was cancelled.";
  });
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const onProgress = (text, part) => {
    if (purpose === "preview" && mine !== generation && performance.now() - began > PATIENCE_MILLISECONDS) job.abort();
    task.show(purpose === "preview" ? `Preview: ${text}` : text, part);
    if (!task.row.parentNode && (purpose === "file" || performance.now() - began > PROGRESS_AFTER_MILLISECONDS))
      tasks.append(task.row);
  };
  const reply = await runOnce("export", fields, onProgress, job.signal);
  task.row.remove();
  if (running.get(purpose) === job) running.delete(purpose);
  return reply;
}

/** @param {string[]} texts */
const warn = (texts) => warnings.replaceChildren(...texts.map((text) => html("li", {}, text)));

/** @param {Exported} answer */
function describe({ data, inches, typeSize, warnings }) {
  const facts = [
    inches && `${inches[0].toFixed(2)} × ${inches[1].toFixed(2)} in`,
    typeSize && `smallest type ${Number(typeSize.toFixed(1))} pt`,
    control("kind").value === "live" &&
      `${Math.ceil((data.length * 0.75) / 1000).toLocaleString("en")} KB · opens offline, with nothing installed`,
    control("suffix").value === ".geojson" && "the preview shows the loads alone",
    control("kind").value === "dynamics" && "the preview shows the first frame",
  ];
  size.textContent = facts.filter(Boolean).join(" · ");
  warn(warnings);
}

async function preview() {
  if (previewing) return;
  previewing = true;
  for (let asked = -1; asked !== generation && controls.isConnected;) {
    asked = generation;
    const { answer, error } = await run("preview", { ...chosen(), preview: true });
    while (dragging) await sleep(30);
    if (asked !== generation) continue;
    if (answer) {
      showPreview(answer, control("kind").value);
      describe(answer);
      paintControls();
    } else size.textContent = "";
    if (error) {
      problem.textContent = error;
      sheet.classList.add("failed");
      warn([]);
    }
  }
  previewing = false;
}

function paintControls() {
  if (!controls.isConnected) return;
  const kind = control("kind").value;
  showControls();
  paintPanels(isComposing());
  paintActions();
  markSelection();
  history[0].disabled = !made.now;
  history[1].disabled = made.now === made.most;
  for (const part of [actions, ...history]) part.hidden = !isComposing();
  panelBar.hidden = kind !== "figure" && kind !== "dynamics";
  byId("export-copy").hidden = !(".png" in KINDS[kind].formats);
}

function changed() {
  if (!controls.isConnected) return;
  generation++;
  paintControls();
  sheet.className = `sheet stale ${chosen().transparent ? "transparent" : ""}`;
  problem.textContent = note.textContent = "";
  preview();
}

/**
 * Resolves to null if the job fails or is cancelled.
 * @param {object} fields They win over the dialog's choices.
 */
async function makeFile(fields) {
  problem.textContent = note.textContent = "";
  if (!(await onceEntered(() => true))) return null;
  const mine = generation;
  const { answer, error } = await run("file", { ...chosen(), ...fields });
  if (error) problem.textContent = error;
  // The whole file may have more to warn of than its preview.
  if (answer && mine === generation) warn(answer.warnings);
  return answer ? bytesOf(answer) : null;
}

async function downloadFile() {
  enterDrafts();
  const fields = chosen();
  const bytes = await makeFile({});
  if (!bytes) return;
  const own = fields.chart ?? fields.figure?.replace(/[\\/:*?"<>|]/g, "-");
  const ending = `${own ? `-${own}` : ""}${KINDS[fields.kind].ending}${fields.suffix}`;
  note.textContent = `Downloaded ${download(new Blob([bytes], { type: "application/octet-stream" }), state.game.name, ending)}.`;
}

async function copyImage() {
  const forbidden = "This browser does not let the page copy an image. Download a PNG instead.";
  // Browsers offer the clipboard to secure pages alone.
  if (!navigator.clipboard?.write || !window.ClipboardItem) return (problem.textContent = forbidden);
  let failed = false;
  const image = makeFile({ suffix: ".png", bare: false }).then((bytes) => {
    failed = !bytes;
    return bytes ? new Blob([bytes], { type: "image/png" }) : Promise.reject(new Error("There is no image."));
  });
  image.catch(() => {});
  try {
    // Handed over as a promise, since the permission that the click gave would lapse before the image arrives.
    await navigator.clipboard.write([new ClipboardItem({ "image/png": image })]);
    note.textContent = "Copied.";
  } catch {
    if (!failed) problem.textContent = forbidden;
  }
}

/** @param {1 | -1} way */
function travel(way) {
  inTurn(() => {
    if (made.now + way < 0 || made.now + way > made.most) return;
    made.now += way;
    (way > 0 ? redo : undo)();
  });
}

/** @param {KeyboardEvent} event */
function press(event) {
  const key =
    (event.ctrlKey || event.metaKey ? `Ctrl+${event.shiftKey ? "Shift+" : ""}` : "") + event.key.toUpperCase();
  const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
  /** @type {Record<string, (() => unknown) | undefined>} */
  const bound = isTyping
    ? {}
    : {
        "Ctrl+Z": () => travel(-1),
        "Ctrl+Shift+Z": () => travel(1),
        "Ctrl+Y": () => travel(1),
        DELETE: removeSelection,
        BACKSPACE: removeSelection,
      };
  if (current.selection.length) bound.ESCAPE = () => select(current.panel);
  if (!controls.isConnected || !isComposing() || !bound[key]) return;
  event.preventDefault();
  bound[key]();
}

/**
 * @param {string} [kind]
 * @param {string} [figure] The name of one that the game holds.
 */
function openExport(kind = state.tab === "algorithm" ? "algorithm" : control("kind").value, figure) {
  if (!state.game) return;
  pause();
  startChoices(kind);
  made.now = made.most = 0;
  for (const part of [sheet, size, warnings]) part.replaceChildren();
  Object.assign(current, { drawn: null, panel: 0 });
  if (!isComposing()) forgetName();
  startDraft();
  if (figure) choose(figure);
  const result = html(
    "div",
    { class: "result" },
    html("div", { class: "tools" }, actions, ...history),
    html("div", { class: "frame" }, sheet, tasks),
    html("div", { class: "tools" }, size, zooms),
    warnings,
    problem,
    panelBar,
  );
  const dialog = openDialog("export-dialog", "Export", [html("div", { class: "sides" }, result, controls)], {
    "Copy image": copyImage,
    Download: downloadFile,
  });
  const buttons = /** @type {HTMLElement} */ (dialog.lastElementChild);
  buttons.children[1].id = "export-copy";
  buttons.prepend(note);
  control("kind").focus();
  dialog.addEventListener("cancel", enterDrafts);
  dialog.addEventListener("close", () => {
    generation++;
    for (const job of running.values()) job.abort();
  });
  changed();
}

/** @param {Start} start */
export function mount({ rules }) {
  const open = () => onceEntered(() => openExport());
  place.actions.append(
    button("Export", open, { id: "export", title: "Make a figure, a live file, an animation, a chart or a table" }),
  );
  bindKeys({ keys: ["Ctrl+E"], does: "Export", run: open });
  Object.assign(intentions, { export: openExport, exportLesson });
  mountPanels(rules);
  Object.assign(listeners, {
    changed,
    selected: paintControls,
    refused: (/** @type {string} */ text) => (problem.textContent = text),
  });
  document.addEventListener("keydown", press);
  on("changing", () => Object.assign(made, { now: made.now + 1, most: made.now + 1 }));
  on("facilities", () => controls.isConnected && followGame());
  // A dropped file or a link can bring another game while the dialog is open.
  on("replacing", () => {
    forgetName();
    controls.closest("dialog")?.close();
  });
}
