/** The what-if map: what the facility that is picked up or selected would get at each site. */

import { ask, forget } from "../server/channels.mjs";
import { finish, report } from "../widgets/progress.mjs";
import { resultsHidden, situation } from "./frames.mjs";
import { candidateSites, commit, currentStep, isSite, siteNouns, state } from "./state.mjs";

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
  if (shown) commit("shades");
  if (facility !== undefined) fill((subject = { facility, step: currentStep(), stopped: false }));
}

/** Stop the work, but leave the picture as it is. After a drop, the next frame replaces it anyway. */
export function abandonWhatIf() {
  forget("shades");
  finish("shades");
  subject = null;
  commit(null, { shades: null });
  pointAt(null);
}

/** @param {NonNullable<typeof subject>} mine */
async function fill(mine) {
  const size = candidateSites().length;
  let paintedAt = -Infinity;
  for (let done = 0; done < size && !mine.stopped;) {
    report(
      "shades",
      `What-if: ${done.toLocaleString("en")} of ${size.toLocaleString("en")} ${siteNouns()[1]}`,
      done / size,
      () => {
        mine.stopped = true;
        forget("shades");
        commit("shades");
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
    commit(null, { shades: { facility: mine.facility, known, legend } });
    // Drawing a map takes about as long as a slice, so not every slice is drawn.
    if (done === size || performance.now() > paintedAt + PAINT_MILLISECONDS) {
      commit("shades");
      paintedAt = performance.now();
    }
    pointAt(pointed);
  }
  mine.stopped = true;
  finish("shades");
  pointAt(pointed);
}

/**
 * Ask for the exact value at the vertex under the pointer.
 * @param {number | null} vertex
 */
export function pointAt(vertex) {
  if (vertex !== null && !isSite(vertex)) vertex = null;
  pointed = vertex;
  if (vertex === null || !subject) return commit("pointed", {}, null);
  const { facility, stopped } = subject;
  commit("pointed", {}, { facility, vertex, shade: state.shades?.known.get(vertex), pending: !stopped });
}
