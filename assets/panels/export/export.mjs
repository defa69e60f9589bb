/** The export dialog: a live preview, and the file. The server's side is flgviz/web/panels/export.py. */

import { runJob } from "../../server/jobs.mjs";
import { intentions } from "../../store/intentions.mjs";
import { pause } from "../../store/player.mjs";
import { on, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { download } from "../../widgets/files.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import { taskRow } from "../../widgets/progress.mjs";
import { KINDS, chosen, controls, select, showControls, startChoices } from "./choices.mjs";

const TYPING_MILLISECONDS = 400;
/** Ending a job costs its process, so an outdated preview is left to finish unless it takes longer than this. */
const PATIENCE_MILLISECONDS = 5000;

const sheet = html("div", { class: "sheet" });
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
let timer = 0;

/**
 * Run a job in place of the last of its purpose, with its progress and a way to cancel it.
 * @param {"preview" | "file"} purpose
 * @param {object} fields
 */
async function run(purpose, fields) {
  const [job, began, mine] = [new AbortController(), performance.now(), generation];
  running.get(purpose)?.abort();
  running.set(purpose, job);
  const task = taskRow(purpose, () => {
    job.abort();
    note.textContent = purpose === "file" ? "Cancelled." : "The preview was cancelled.";
  });
  /** @type {import("../../server/jobs.mjs").OnProgress} */
  const onProgress = (text, part) => {
    if (purpose === "preview" && mine !== generation && performance.now() - began > PATIENCE_MILLISECONDS) job.abort();
    task.show(purpose === "preview" ? `Preview: ${text}` : text, part);
    if (!task.row.parentNode) tasks.append(task.row);
  };
  const reply = await runJob("export", fields, state.game, onProgress, job.signal);
  task.row.remove();
  if (running.get(purpose) === job) running.delete(purpose);
  return reply;
}

/** @param {Exported} answer */
const bytesOf = ({ data }) => Uint8Array.from(atob(data), (character) => character.charCodeAt(0));

/** @param {string[]} texts */
const warn = (texts) => warnings.replaceChildren(...texts.map((text) => html("li", {}, text)));

/** @param {Exported} answer */
function showPreview(answer) {
  const { data, inches, typeSize } = answer;
  sheet.replaceChildren(
    inches
      ? html("img", { src: `data:image/png;base64,${data}`, alt: "Preview of the export" })
      : html("pre", { tabindex: 0 }, new TextDecoder().decode(bytesOf(answer))),
  );
  sheet.classList.remove("stale");
  const facts = [
    inches && `${inches[0].toFixed(2)} × ${inches[1].toFixed(2)} in`,
    typeSize && `smallest type ${Number(typeSize.toFixed(1))} pt`,
    select("kind").value === "dynamics" && "the preview shows the first frame",
  ];
  size.textContent = facts.filter(Boolean).join(" · ");
  warn(answer.warnings);
}

async function preview() {
  if (previewing) return;
  previewing = true;
  for (let asked = -1; asked !== generation && !timer && controls.isConnected;) {
    asked = generation;
    const { answer, error } = await run("preview", { ...chosen(), preview: true });
    if (asked !== generation) continue;
    if (answer) showPreview(answer);
    else size.textContent = "";
    if (error) {
      problem.textContent = error;
      warn([]);
    }
  }
  previewing = false;
}

/** @param {number} delayMilliseconds */
function changed(delayMilliseconds) {
  generation++;
  showControls();
  sheet.classList.add("stale");
  sheet.classList.toggle("transparent", Boolean(chosen().transparent));
  problem.textContent = note.textContent = "";
  clearTimeout(timer);
  timer = setTimeout(() => {
    timer = 0;
    preview();
  }, delayMilliseconds);
}

/**
 * Resolves to null if the job fails or is cancelled.
 * @param {object} fields
 */
async function makeFile(fields) {
  problem.textContent = note.textContent = "";
  const mine = generation;
  const { answer, error } = await run("file", fields);
  if (error) problem.textContent = error;
  // The whole file may have more to warn of than its preview.
  if (answer && mine === generation) warn(answer.warnings);
  return answer ? bytesOf(answer) : null;
}

async function downloadFile() {
  const fields = chosen();
  const bytes = await makeFile(fields);
  if (!bytes) return;
  const ending = `${fields.chart ? `-${fields.chart}` : ""}${KINDS[fields.kind].ending}${fields.suffix}`;
  note.textContent = `Downloaded ${download(new Blob([bytes], { type: "application/octet-stream" }), state.game.name, ending)}.`;
}

async function copyImage() {
  const forbidden = "This browser does not let the page copy an image. Download a PNG instead.";
  // Browsers offer the clipboard to secure pages alone.
  if (!navigator.clipboard?.write || !window.ClipboardItem) return (problem.textContent = forbidden);
  let failed = false;
  const image = makeFile({ ...chosen(), suffix: ".png", bare: false }).then((bytes) => {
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

/** @param {string} [kind] */
function openExport(kind = state.tab === "algorithm" ? "algorithm" : select("kind").value) {
  if (!state.game) return;
  pause();
  startChoices(kind);
  for (const part of [sheet, size, warnings]) part.replaceChildren();
  const result = html(
    "div",
    { class: "result" },
    html("div", { class: "frame" }, sheet, tasks),
    size,
    warnings,
    problem,
  );
  const dialog = openDialog("export-dialog", "Export", [html("div", { class: "sides" }, result, controls)], {
    "Copy image": copyImage,
    Download: downloadFile,
  });
  const buttons = /** @type {HTMLElement} */ (dialog.lastElementChild);
  buttons.children[1].id = "export-copy";
  buttons.prepend(note);
  dialog.addEventListener("close", () => {
    generation++;
    for (const job of running.values()) job.abort();
  });
  changed(0);
}

export function mount() {
  const open = () => openExport();
  place.actions.append(
    button("Export", open, { id: "export", title: "Make a figure, an animation, a chart or a table" }),
  );
  bindKeys({ keys: ["Ctrl+E"], does: "Export", run: open });
  intentions.export = openExport;
  select("preset").value = "full";
  controls.oninput = ({ target }) =>
    changed(target instanceof HTMLInputElement && target.type === "text" ? TYPING_MILLISECONDS : 0);
  // A dropped file or a link can bring another game while the dialog is open.
  on("game", () => controls.isConnected && controls.closest("dialog")?.close());
}
