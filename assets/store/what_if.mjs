/** The what-if map: what the facility that is picked up or selected would get at each site. */

import { askAbout, forget } from "../server/channels.mjs";
import { finish, report } from "../widgets/progress.mjs";
import { resultsHidden, requestState } from "./frames.mjs";
import { allSites, commit, currentStep, isSite, on, siteNouns, state } from "./state.mjs";

const PAINT_MILLISECONDS = 250;

/** The map that is being filled. @type {{facility: number, step: Step, stopped: boolean} | null} */
let subject = null;
/** @type {number | null} */
let pointed = null;

/** @param {number | undefined} facility Without one, the map goes away. */
export function showWhatIf(facility) {
  if (resultsHidden()) facility = undefined;
  if (subject ? subject.facility === facility : facility === undefined && !state.whatIf) return;
  if (state.whatIf && state.whatIf.facility !== facility) commit("whatIf", { whatIf: null });
  outdateWhatIf();
  if (facility !== undefined) fill((subject = { facility, step: currentStep(), stopped: false }));
}

/** Stop the work, and mark the map on screen as out of date. */
function outdateWhatIf() {
  forget("whatIf");
  finish("whatIf");
  subject = null;
  if (state.whatIf) commit(null, { whatIf: { ...state.whatIf, isOutdated: true } });
  pointAt(null);
}

/** Stop the work, but leave the picture as it is. After a drop, the next frame replaces it anyway. */
export function abandonWhatIf() {
  commit(null, { whatIf: null });
  outdateWhatIf();
}

// Each change of the game or the placement makes new steps.
on("run", () => subject && subject.step !== currentStep() && outdateWhatIf());

/** @param {NonNullable<typeof subject>} mine */
async function fill(mine) {
  const { facility, step } = mine;
  const size = allSites().length;
  /** @type {Map<number, Shade>} */
  const known = new Map();
  let paintedAt = -Infinity;
  for (let done = 0; done < size;) {
    const count = `${done.toLocaleString("en")} of ${size.toLocaleString("en")} ${siteNouns()[1]}`;
    report("whatIf", `What-if: ${count}`, done / size, () => forget("whatIf"));
    const urgent = pointed === null || known.has(pointed) ? null : pointed;
    const slice = await askAbout(state.game, "whatIf", { ...requestState(step), facility, done, pointed: urgent });
    if (mine !== subject) return;
    if (!slice) {
      commit("whatIf");
      break;
    }
    done = slice.done;
    for (const shade of slice.shades) known.set(shade.vertex, shade);
    const legend = slice.legend.filter((entry) => done < size || entry.symbol !== "hollow");
    commit(null, { whatIf: { facility, known, legend } });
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
  const shade = state.whatIf?.isOutdated ? undefined : state.whatIf?.known.get(vertex);
  commit("pointed", {}, { facility, vertex, shade, pending: !stopped });
}
