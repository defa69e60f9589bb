/** The export dialog: its choices, a live preview, and the file. The server's side is flgviz/web/export.py. */

import { openDialog } from "./dialogs.mjs";
import { byId, html, taskRow } from "./dom.mjs";
import { download } from "./header.mjs";
import { runJob } from "./jobs.mjs";
import { pause } from "./player.mjs";
import { rule, startOfDynamics } from "./run.mjs";
import { currentStep, on, situation, state } from "./state.mjs";

const TYPING_MILLISECONDS = 400;
/** Ending a job costs its process, so an outdated preview is left to finish unless it takes longer than this. */
const PATIENCE_MILLISECONDS = 5000;

const PICTURES = { ".pdf": "PDF", ".svg": "SVG", ".png": "PNG" };
/** @type {Record<string, {title: string, ending: string, formats: Record<string, string>}>} */
const KINDS = {
  figure: { title: "Figure", ending: "", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  dynamics: {
    title: "Dynamics",
    ending: "-dynamics",
    formats: { ".gif": "GIF", ".pdf": "PDF (a page for each step)", ".tex": "Beamer (.tex)", ".html": "HTML page" },
  },
  steps: { title: "Steps side by side", ending: "-steps", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  algorithm: { title: "Step of the algorithm", ending: "-algorithm", formats: { ...PICTURES, ".tex": "TikZ (.tex)" } },
  chart: { title: "Chart", ending: "-chart", formats: PICTURES },
  table: { title: "Loads table", ending: "-loads", formats: { ".csv": "CSV", ".tex": "LaTeX (.tex)" } },
};
const PARTS = { weights: "Weights", labels: "Labels", shares: "Arc shares", loads: "Loads", legend: "Legend" };

/** @param {Record<string, string>} options */
const entries = (options) => Object.entries(options).map(([value, text]) => html("option", { value }, text));
/** @type {(text: string, control: HTMLElement, unit?: string) => HTMLElement} */
const row = (text, control, unit = "") => html("label", { class: "row" }, html("span", {}, text), control, unit);
/** @type {(text: string, name: string, options: Record<string, string>) => HTMLElement} */
const menu = (text, name, options) => row(text, html("select", { name }, ...entries(options)));
/** @type {(name: string, placeholder: string, value?: string) => HTMLElement} */
const field = (name, placeholder, value) => html("input", { name, placeholder, value, autocomplete: "off" });
/** @type {(text: string, name: string, checked?: boolean) => HTMLElement} */
const tick = (text, name, checked) =>
  html("label", {}, html("input", { name, type: "checkbox", checked: checked ? "" : null }), text);

const always = () => true;
/** @param {string} kind */
const ofGraph = (kind) => kind !== "chart" && kind !== "table";

/** Each control, and the kinds and formats that it applies to. @type {[HTMLElement, (kind: string, suffix: string) => boolean][]} */
const CONTROLS = [
  [menu("What", "kind", Object.fromEntries(Object.entries(KINDS).map(([kind, { title }]) => [kind, title]))), always],
  [menu("Chart", "chart", { loads: "Loads", welfare: "Welfare", potential: "Potential" }), (kind) => kind === "chart"],
  [row("Steps", field("steps", "0, 2, last", "0, last")), (kind) => kind === "steps"],
  [row("Steps", field("steps", "All, or such as 0, 2, last")), (kind) => kind === "dynamics"],
  [row("Step", field("algorithmStep", "0, 1, 2 or last", "0")), (kind) => kind === "algorithm"],
  [menu("Format", "suffix", {}), always],
  [
    menu("Size", "preset", { column: "One column (3.3 in)", full: "Full width", slide: "Slide" }),
    (kind) => kind !== "table",
  ],
  [
    menu("View", "view", { shares: "Shares", sets: "Shared sets", layers: "Layers" }),
    (kind) => ofGraph(kind) && kind !== "algorithm",
  ],
  [
    html(
      "div",
      { class: "row", role: "group", "aria-label": "Show" },
      html("span", {}, "Show"),
      html("div", { class: "parts" }, ...Object.entries(PARTS).map(([name, text]) => tick(text, name, true))),
    ),
    ofGraph,
  ],
  [
    menu("Numbers", "numbers", { fractions: "Fractions", decimals: "Decimals" }),
    (kind, suffix) => kind !== "chart" && suffix !== ".csv",
  ],
  [menu("Colours", "colours", { colour: "Colour", greyscale: "Greyscale" }), (kind) => kind !== "table"],
  [row("Resolution", field("dpi", "Automatic"), "dpi"), (_, suffix) => [".png", ".gif"].includes(suffix)],
  [tick("Legend", "legend", true), (kind) => kind === "chart" && select("chart").value !== "welfare"],
  [tick("Typeset maths (v1 as v₁, $…$)", "maths"), ofGraph],
  [tick("Transparent background", "transparent"), (_, suffix) => suffix in PICTURES],
  [tick("Without the document around it", "bare"), (_, suffix) => suffix === ".tex"],
];

// Built once, so that the choices outlast the dialog.
const controls = html("div", { class: "controls" }, ...CONTROLS.map(([control]) => control));
const sheet = html("div", { class: "sheet" });
const size = html("p", { class: "size quiet" });
const warnings = html("ul", { class: "warnings" });
const problem = html("p", { class: "problem", role: "alert" });
const note = html("p", { class: "note quiet", role: "status" });
const tasks = html("div", { class: "tasks" });

/** @param {string} name */
const select = (name) => /** @type {HTMLSelectElement} */ (controls.querySelector(`select[name=${name}]`));
/** The format that was last chosen for each kind. @type {Record<string, string>} */
const formats = {};
/** The jobs under way: at most a preview, and a file. @type {Map<"preview" | "file", AbortController>} */
const running = new Map();
/** Raised by each change of a choice. */
let generation = 0;
let previewing = false;
let timer = 0;

function showControls() {
  const [kind, suffix] = [select("kind").value, select("suffix")];
  if (suffix.dataset.kind !== kind) {
    suffix.dataset.kind = kind;
    suffix.replaceChildren(...entries(KINDS[kind].formats));
    suffix.value = formats[kind] ?? suffix.options[0].value;
  }
  formats[kind] = suffix.value;
  for (const [control, applies] of CONTROLS) control.hidden = !applies(kind, suffix.value);
  byId("export-copy").hidden = !(".png" in KINDS[kind].formats);
}

/** The choices that apply, and the placement that they are about. */
function chosen() {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
  const inputs = controls.querySelectorAll(":scope > :not([hidden]) [name]");
  const values = [...inputs].map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value]);
  const began = state.steps[startOfDynamics(state.now)];
  const step = ["figure", "algorithm", "table"].includes(select("kind").value) ? currentStep() : began;
  const address = location.origin + location.pathname;
  return { ...Object.fromEntries(values), ...situation(step), ...rule, name: state.game.name, address };
}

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
  /** @type {import("./jobs.mjs").OnProgress} */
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
  note.textContent = `Downloaded ${download(new Blob([bytes], { type: "application/octet-stream" }), ending)}.`;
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
export function openExport(kind = state.algorithm ? "algorithm" : select("kind").value) {
  if (!state.game) return;
  pause();
  select("kind").value = kind === "algorithm" && !state.algorithm ? "figure" : kind;
  controls
    .querySelector("[name=algorithmStep]")
    ?.replaceWith(field("algorithmStep", "0, 1, 2 or last", `${state.algorithm?.now ?? 0}`));
  select("view").options[2].disabled = select("chart").options[2].disabled = Boolean(state.game.noLayers);
  select("view").value = state.game.noLayers && state.view === "layers" ? "shares" : state.view;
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

export function mountExport() {
  byId("export").onclick = () => openExport();
  select("preset").value = "full";
  controls.oninput = ({ target }) =>
    changed(target instanceof HTMLInputElement && target.type === "text" ? TYPING_MILLISECONDS : 0);
  // A dropped file or a link can bring another game while the dialog is open.
  on("game", () => controls.isConnected && controls.closest("dialog")?.close());
}
