/** The what-if map: what the facility that is picked up or selected would get at each vertex. */

import { ask, forget } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { paintShading } from "./frames.mjs";
import { finish, report } from "./progress.mjs";
import { currentStep, pointOf, radiusOf, resultsHidden, situation, state } from "./state.mjs";
import { cy } from "./viewport.mjs";

const PAINT_MILLISECONDS = 250;

/** @type {{facility: number, step: Step, stopped: boolean} | null} */
let subject = null;
/** @type {number | null} */
let pointed = null;

/** @param {number | undefined} facility Without one, the map goes away. */
export function showWhatIf(facility) {
  if (resultsHidden()) facility = undefined;
  if (facility === subject?.facility && (!subject || subject.step === currentStep())) return;
  const shown = state.shades;
  abandonWhatIf();
  if (shown) paintShading();
  if (facility !== undefined) fill((subject = { facility, step: currentStep(), stopped: false }));
}

/** Stop the work, but leave the picture as it is. After a drop, the next frame replaces it anyway. */
export function abandonWhatIf() {
  forget("shades");
  finish("shades");
  subject = state.shades = null;
  pointAt(null);
}

/** @param {NonNullable<typeof subject>} mine */
async function fill(mine) {
  const size = state.game.stage.ids.length;
  let paintedAt = -Infinity;
  for (let done = 0; done < size && !mine.stopped;) {
    report(
      "shades",
      `What-if: ${done.toLocaleString("en")} of ${size.toLocaleString("en")} vertices`,
      done / size,
      () => {
        mine.stopped = true;
        forget("shades");
        paintShading();
      },
    );
    const urgent = pointed === null || state.shades?.known.has(pointed) ? null : pointed;
    const slice = await ask(
      "shades",
      { ...situation(mine.step), facility: mine.facility, done, pointed: urgent },
      state.game,
    );
    if (mine !== subject) return;
    if (!slice) break;
    done = slice.done;
    const known = state.shades?.known ?? new Map();
    for (const shade of slice.shades) known.set(shade.vertex, shade);
    const legend = slice.legend.filter((entry) => done < size || entry.symbol !== "hollow");
    state.shades = { facility: mine.facility, known, legend };
    // Drawing a map takes about as long as a slice, so not every slice is drawn.
    if (done === size || performance.now() > paintedAt + PAINT_MILLISECONDS) {
      paintShading();
      paintedAt = performance.now();
    }
    pointAt(pointed);
  }
  mine.stopped = true;
  finish("shades");
  pointAt(pointed);
}

/**
 * Give the exact value at the vertex under the pointer.
 * @param {number | null} vertex
 */
export function pointAt(vertex) {
  pointed = vertex;
  const tooltip = byId("tooltip");
  tooltip.hidden = vertex === null || !subject;
  if (vertex === null || !subject) return;
  const shade = state.shades?.known.get(vertex);
  const words = shade?.words ?? (subject.stopped ? "not worked out" : "working it out…");
  tooltip.replaceChildren(html("b", {}, `f${subject.facility + 1} at ${state.game.stage.labels[vertex]}: `), words);
  tooltip.dataset.whatIf = shade?.load ?? "";
  // Above the vertex, where no finger covers it.
  const [zoom, pan, [x, y]] = [cy.zoom(), cy.pan(), pointOf(vertex)];
  const [gap, middle] = [radiusOf(vertex) * zoom + 22, y * zoom + pan.y];
  const left = Math.min(x * zoom + pan.x - tooltip.offsetWidth / 2, cy.width() - tooltip.offsetWidth - 4);
  tooltip.style.left = `${Math.max(left, 4)}px`;
  tooltip.style.top = `${middle - gap > tooltip.offsetHeight ? middle - gap - tooltip.offsetHeight : middle + gap}px`;
}
