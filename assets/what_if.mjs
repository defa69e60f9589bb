/** The what-if map: what the facility that is picked up or selected would get at each vertex. */

import { ask, forget } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { fadeTokensBut, paintVertices } from "./graph.mjs";
import { paintLegend } from "./legend.mjs";
import { finish, report } from "./progress.mjs";
import { currentStep, pointOf, radiusOf, situation, state } from "./state.mjs";
import { cy } from "./viewport.mjs";

/** @type {{facility: number, step: Step, stopped: boolean} | null} */
let subject = null;
/** @type {number | null} */
let pointed = null;

/** @param {number | undefined} facility Without one, the map goes away. */
export function showWhatIf(facility) {
  if (facility === subject?.facility && (!subject || subject.step === currentStep())) return;
  forget("shades");
  finish("shades");
  subject = facility === undefined ? null : { facility, step: currentStep(), stopped: false };
  if (state.shades) {
    state.shades = null;
    paint(state.scene?.legend ?? []);
  }
  pointAt(null);
  if (subject) fill(subject);
}

/** @param {NonNullable<typeof subject>} mine */
async function fill(mine) {
  const size = state.game.stage.ids.length;
  for (let done = 0; done < size && !mine.stopped; ) {
    report("shades", `What-if: ${done.toLocaleString("en")} of ${size.toLocaleString("en")} vertices`, done / size, () => {
      mine.stopped = true;
      forget("shades");
    });
    const urgent = pointed === null || state.shades?.has(pointed) ? null : pointed;
    const slice = await ask("shades", { ...situation(mine.step), facility: mine.facility, done, pointed: urgent }, state.game);
    if (mine !== subject) return;
    if (!slice) break;
    state.shades ??= new Map();
    for (const shade of slice.shades) state.shades.set(shade.vertex, shade);
    done = slice.done;
    byId("legend").dataset.known = String(state.shades.size);
    paint(done < size ? slice.legend : slice.legend.filter((entry) => entry.symbol !== "hollow"));
  }
  mine.stopped = true;
  finish("shades");
  pointAt(pointed);
}

/** @param {LegendEntry[]} legend */
function paint(legend) {
  document.querySelector("main")?.classList.toggle("what-if", Boolean(state.shades));
  if (!state.shades) delete byId("legend").dataset.known;
  if (state.scene) paintVertices(state.scene);
  fadeTokensBut(state.shades ? subject?.facility : undefined);
  paintLegend(legend);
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
  const shade = state.shades?.get(vertex);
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
