/** The script of an exported page. flgviz/figures/web_page.py writes its data. */

import { byId, html, svg } from "../widgets/dom.mjs";
import { shapeNode } from "../widgets/shapes.mjs";
import { sleep } from "../widgets/timing.mjs";

const [GLIDE_MILLISECONDS, REST_MILLISECONDS] = [600, 900];

/**
 * A frame's panels each have a shift and places in `marks`. Its glide has the places of the mover's stem and token,
 * and how far it goes.
 * @type {{box: number[], view: string, views: Record<string, string>, marks: Shape[][],
 *   frames: Record<string, {panels: [number, number, number[]][], words: string, glide: number[] | null}[]>}}
 */
const data = JSON.parse(byId("data").textContent ?? "");
const scrubber = /** @type {HTMLInputElement} */ (byId("scrubber"));
const last = data.frames[data.view].length - 1;
let [view, now, playing] = [data.view, 0, false];
/** Raised by whatever the user does next, which ends the playing. */
let generation = 0;

/** @param {number} step */
function show(step) {
  now = Math.max(0, Math.min(step, last));
  const { panels, words } = data.frames[view][now];
  /** @param {number} place */
  const mark = (place) => svg("g", { "data-mark": place }, ...data.marks[place].map((shape) => shapeNode(shape)));
  byId("picture").replaceChildren(
    ...panels.map(([x, y, places]) => svg("g", { transform: `translate(${x} ${y})` }, ...places.map(mark))),
  );
  byId("words").textContent = words;
  scrubber.value = String(now);
  byId("play").textContent = playing ? "Pause" : "Play";
  byId("back").toggleAttribute("disabled", now === 0);
  byId("forward").toggleAttribute("disabled", now === last);
  for (const button of document.querySelectorAll("[data-view]"))
    button.setAttribute("aria-pressed", String(button.getAttribute("data-view") === view));
}

/** @param {number} step */
function seek(step) {
  generation++;
  playing = false;
  show(step);
}

async function glide() {
  const [stem, place, x, y] = data.frames[view][now].glide ?? [];
  const token = document.querySelector(`[data-mark="${place}"]`);
  if (!token || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  document.querySelector(`[data-mark="${stem}"]`)?.remove();
  token.parentNode?.append(token);
  token.animate({ translate: `${x}px ${y}px` }, { duration: GLIDE_MILLISECONDS, easing: "ease-in-out", fill: "both" });
  await sleep(GLIDE_MILLISECONDS);
}

async function play() {
  const mine = ++generation;
  playing = true;
  const again = now === last;
  show(again ? 0 : now);
  if (again) await sleep(REST_MILLISECONDS);
  while (mine === generation && now < last) {
    await glide();
    if (mine !== generation) return;
    show(now + 1);
    if (now < last) await sleep(REST_MILLISECONDS);
  }
  if (mine === generation) seek(now);
}

for (const [name, title] of Object.entries(data.views)) {
  byId("views").appendChild(html("button", { "data-view": name }, title)).onclick = () => {
    view = name;
    show(now);
  };
}
byId("picture").setAttribute("viewBox", data.box.join(" "));
scrubber.max = String(last);
scrubber.oninput = () => seek(scrubber.valueAsNumber);
byId("play").toggleAttribute("disabled", last === 0);
byId("play").onclick = () => (playing ? seek(now) : play());
byId("back").onclick = () => seek(now - 1);
byId("forward").onclick = () => seek(now + 1);
document.onkeydown = (event) => {
  const step = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 }[event.key];
  if (!step || event.target === scrubber) return;
  event.preventDefault();
  seek(now + step);
};
show(0);
