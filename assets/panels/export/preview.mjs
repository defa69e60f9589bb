/** The preview: the file itself at its printed size, or enlarged, with the handles over it. */

import { markChosen, segments } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { bytesOf } from "../../widgets/files.mjs";
import { current } from "./figure.mjs";
import { overlay, paintHandles, pressPaper } from "./handles.mjs";

const PIXELS_PER_INCH = 96;
const MARGIN_PIXELS = 2 * 34;
const ZOOMS = {
  1: ["Printed size", "As large as on paper"],
  2: ["2×", "Twice that"],
  fit: ["Fit", "As large as there is room for"],
};

let zoom = "1";
const paper = html("div", { class: "paper" });
export const sheet = html("div", { class: "sheet", tabindex: 0, role: "group", "aria-label": "Preview" });
export const zooms = segments("zoom", ZOOMS, (chosen) => {
  zoom = chosen;
  resize();
});

function resize() {
  markChosen(zooms, "zoom", zoom);
  const [width, height] = (current.drawn?.inches ?? [1, 1]).map((inches) => inches * PIXELS_PER_INCH);
  const fitting = Math.min((sheet.offsetWidth - MARGIN_PIXELS) / width, (sheet.offsetHeight - MARGIN_PIXELS) / height);
  const factor = zoom === "fit" ? Math.min(fitting, 5) : Number(zoom);
  paper.style.cssText = `width:${width * factor}px;height:${height * factor}px`;
}

/**
 * @param {Exported} answer
 * @param {string} kind
 */
export function showPreview(answer, kind) {
  current.drawn = answer;
  sheet.classList.remove("stale");
  zooms.hidden = !answer.inches;
  if (!answer.inches) {
    const text = new TextDecoder().decode(bytesOf(answer));
    const frame = { title: "Preview of the live file", sandbox: "allow-scripts", srcdoc: text };
    return sheet.replaceChildren(kind === "live" ? html("iframe", frame) : html("pre", {}, text));
  }
  const picture =
    paper.querySelector("img") ?? paper.appendChild(html("img", { alt: "Preview of the export", draggable: "false" }));
  picture.src = `data:image/svg+xml;base64,${answer.data}`;
  if (kind !== "figure") overlay.remove();
  else if (!paper.contains(overlay)) paper.append(overlay);
  if (!sheet.contains(paper)) sheet.replaceChildren(paper);
  resize();
  paintHandles();
}

new ResizeObserver(resize).observe(sheet);
// The margin around the paper belongs to it, so that a box can start there.
sheet.addEventListener("pointerdown", (event) => {
  const isBar = event.target === sheet && (event.offsetX > sheet.clientWidth || event.offsetY > sheet.clientHeight);
  if (!isBar) pressPaper(event);
});
