/** The what-if map: what the facility that is picked up or selected would get at each site. */

import { ask, forget } from "../server/channels.mjs";
import { finish, report } from "../widgets/progress.mjs";
import { resultsHidden, requestState } from "./frames.mjs";
import { allSites, commit, currentStep, isSite, siteNouns, state } from "./state.mjs";

const PAINT_MILLISECONDS = 250;

/** @type {{facility: number, step: Step, stopped: boolean} | null} */
let subject = null;
/** @type {number | null} */
let pointed = null;

/** @param {number | undefined} facility Without one, the map goes away. */
export function showWhatIf(facility) {
  if (resultsHidden()) facility = undefined;
  if (facility === subject?.facility && (!subject || subject.step === currentStep())) return;
  const shown = state.whatIf;
  abandonWhatIf();
  if (shown) commit("whatIf");
  if (facility !== undefined) fill((subject = { facility, step: currentStep(), stopped: false }));
}

/** Stop the work, but leave the picture as it is. After a drop, the next frame replaces it anyway. */
export function abandonWhatIf() {
  forget("whatIf");
  finish("whatIf");
  subject = null;
  commit(null, { whatIf: null });
  pointAt(null);
}

/** @param {NonNullable<typeof subject>} mine */
async function fill(mine) {
  const size = allSites().length;
  let paintedAt = -Infinity;
  for (let done = 0; done < size && !mine.stopped;) {
    report(
      "whatIf",
      `What-if: ${done.toLocaleString("en")} of ${size.toLocaleString("en")} ${siteNouns()[1]}`,
      done / size,
      () => {
        mine.stopped = true;
        forget("whatIf");
        commit("whatIf");
      },
    );
    const urgent = pointed === null || state.whatIf?.known.has(pointed) ? null : pointed;
    const slice = await ask(
      "whatIf",
      { ...requestState(mine.step), facility: mine.facility, done, pointed: urgent },
      state.game,
    );
    if (mine !== subject) return;
    if (!slice) break;
    done = slice.done;
    const known = state.whatIf?.known ?? new Map();
    for (const shade of slice.shades) known.set(shade.vertex, shade);
    const legend = slice.legend.filter((entry) => done < size || entry.symbol !== "hollow");
    commit(null, { whatIf: { facility: mine.facility, known, legend } });
    // Drawing a map takes about as long as a slice, so not every slice is drawn.
    if (done === size || performance.now() > paintedAt + PAINT_MILLISECONDS) {
      commit("whatIf");
      paintedAt = performance.now();
    }
    pointAt(pointed);
  }
  mine.stopped = true;
  finish("whatIf");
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
  commit("pointed", {}, { facility, vertex, shade: state.whatIf?.known.get(vertex), pending: !stopped });
}
