/** What the user points at, has pinned, or holds. */

import { traits } from "./modes.mjs";
import { pause, seek } from "./player.mjs";
import { commit, currentStep, on, state } from "./state.mjs";
import { abandonWhatIf, pointAt, showWhatIf } from "./what_if.mjs";

/** @type {(first: Subject | null, second: Subject | null) => boolean} */
export const same = (first, second) => first?.facility === second?.facility && first?.vertex === second?.vertex;

/** @param {Subject | null} hovered */
export function hover(hovered) {
  if (!same(hovered, state.hovered)) commit("attention", { hovered });
}

/** @param {Subject | null} pinned */
export function pin(pinned) {
  if (pinned?.facility !== undefined) pause();
  commit("attention", { pinned, hovered: null });
}

/** @param {Subject | null} subject A second tap lets go of it. */
export function tap(subject) {
  pin(same(subject, state.pinned) ? null : subject);
  if (subject) commit("tap", {}, subject);
}

/**
 * Show what the pinned facility would get at a vertex, or else the vertex's own details.
 * @param {number} vertex
 */
export function attendTo(vertex) {
  commit("attention", {
    hovered: { vertex },
    pinned: state.pinned?.facility === undefined ? { vertex } : state.pinned,
  });
}

/** @param {import("./state.mjs").Changes["focus"]} lit */
export const lightUp = (lit) => commit("focus", {}, lit);

export function beginDrag() {
  if (state.dragging) return;
  commit("drag", { dragging: true });
  pin(null);
  pause();
  // A step that is not yet on screen is called off, so that the drop changes what the user sees.
  if (state.shown && state.shown !== currentStep() && !traits.timeline) seek(state.steps.indexOf(state.shown));
}

export function endDrag() {
  commit(null, { dragging: false });
  abandonWhatIf();
}

on(["attention", "frame"], () => {
  if (state.dragging) return;
  showWhatIf(state.pinned?.facility);
  pointAt(state.hovered?.vertex ?? null);
});
// Another game takes the token out of the user's hand, so no drop will come. Edits would wait for it for ever.
on("game", () => state.dragging && endDrag());
on("facilities", (change) => {
  if (change?.areKept) return;
  commit(null, { hovered: null, pinned: null });
  abandonWhatIf();
});

// The what-if map would hide the new view, or the pies of the run.
const closeWhatIf = () => state.pinned?.facility !== undefined && pin(null);
/** @type {number[] | undefined} */
let lastPlacement;
on("view", closeWhatIf);
on("run", () => {
  const { placement } = currentStep();
  if (String(placement) !== String(lastPlacement)) closeWhatIf();
  lastPlacement = placement;
});
