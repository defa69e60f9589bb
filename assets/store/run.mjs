/** The run: the steps so far, and the search for the moves after them, one slice at a time. */

import { askAbout, forget } from "../server/channels.mjs";
import { finish, report } from "../widgets/progress.mjs";
import { commit, currentStep, state } from "./state.mjs";

/** A run on no more than this many vertices times facilities is worked out before anyone asks for it. */
const CHEAP = 4000;

let generation = 0;
let searching = false;
let endWanted = false;
/** Whether a chart shows the whole run. */
let charted = false;

/**
 * @param {Step[]} steps The run so far.
 * @param {number} now
 */
export function beginRun(steps, now = 0) {
  commit(null, { steps: steps.map(({ next, search, ...step }) => step), now, shown: null });
  stop(false);
}

/** Whether the dynamics of the game on screen made the move to this step. @param {Step} step */
const isOfDynamics = (step) => step.byHand === false && !step.isEarlier;

/** The last step that the user has reached or made. Later ones were only worked out ahead. */
function lastOwnStep() {
  const lastGiven = state.steps.findLastIndex((step) => !isOfDynamics(step));
  return Math.max(state.now, lastGiven);
}

/**
 * The run for a changed game. The moves so far stay, as its history, and the dynamics go on from there.
 * @returns {Step[]}
 */
export function runSoFar() {
  const steps = state.steps.slice(0, lastOwnStep() + 1);
  return steps.map(({ placement, mover, source, byHand }) => ({
    placement,
    mover,
    source,
    byHand,
    isEarlier: !byHand,
  }));
}

/**
 * `earlier` counts the moves up to the last that was made before the game changed.
 * @typedef {typeof state.turns & {start: number[], moves: [mover: number, target: number, byHand: boolean][],
 *   now: number, earlier?: number}} PackedRun
 * @returns {PackedRun}
 */
export function packRun() {
  const [{ placement: start }, ...later] = state.steps;
  /** @type {PackedRun["moves"]} */
  const moves = later.map(({ placement, mover = 0, byHand = false }) => [mover, placement[mover], byHand]);
  const earlier = later.findLastIndex((step) => step.isEarlier) + 1 || undefined;
  return { ...state.turns, start, moves, now: state.now, earlier };
}

/**
 * Its steps, and its order of moves. A damaged run, which misses the placement, gives none.
 * @param {PackedRun} run
 * @param {number[]} placement
 */
export function unpackRun({ start, moves, now, order, seed, threshold, earlier = 0 }, placement) {
  const steps = [{ placement: start }];
  try {
    for (const [mover, target, byHand] of moves) {
      const step = extend(steps, mover, target, byHand);
      if (!byHand && steps.length <= earlier + 1) Object.assign(step, { isEarlier: true, repeats: undefined });
    }
  } catch {
    return null;
  }
  if (String(steps[now]?.placement) !== String(placement)) return null;
  return { steps, now, turns: { order, seed, threshold } };
}

/**
 * Put a move after the current step, in place of whatever came after it.
 * @param {number} mover
 * @param {number} target
 */
export function moveByHand(mover, target) {
  state.steps.length = state.now + 1;
  extend(state.steps, mover, target, true);
  commit(null, { now: state.now + 1, shown: null });
  stop(false);
}

/** @param {typeof state.turns} turns What the dynamics had worked out ahead is forgotten. */
export function setTurns(turns) {
  const { threshold } = state.turns;
  commit(null, { turns });
  // Another threshold changes the earlier steps' verdicts too.
  for (const step of turns.threshold === threshold ? [currentStep()] : state.steps) step.next = step.search = undefined;
  delete currentStep().repeats;
  cut(lastOwnStep());
  search();
}

/** Make sure that the step after this one is the move of the dynamics. Undo brings back the steps that this drops. */
export function rejoinDynamics() {
  const { next } = currentStep();
  const following = state.steps[state.now + 1];
  if (!following || !next) return;
  if (isOfDynamics(following) && following.mover === next.mover && following.placement[next.mover] === next.target)
    return;
  commit("stepping");
  cut(state.now);
  record(currentStep(), { moves: [next], stable: false, asked: 0, leader: null });
  search();
}

/** @param {number} last The step that ends the run from now on. */
function cut(last) {
  state.steps.length = last + 1;
  stop(false);
}

/** @param {boolean} byUser */
function stop(byUser) {
  generation++;
  searching = endWanted = false;
  forget("moves");
  finish("moves");
  commit("run", { cancelled: byUser });
}

export function resume() {
  commit("run", { cancelled: false });
  search();
}

/**
 * Add a move to the steps, and give the new one.
 * @param {Step[]} steps
 * @param {number} mover
 * @param {number} target
 * @param {boolean} byHand
 */
function extend(steps, mover, target, byHand) {
  const { placement } = steps[steps.length - 1];
  const start = startOfDynamics(steps.length, steps);
  /** @type {Step} */
  const step = { placement: placement.with(mover, target), mover, source: placement[mover], byHand };
  const isSame = (/** @type {Step} */ other) => other.placement.every((at, place) => at === step.placement[place]);
  const earlier = byHand ? -1 : steps.findIndex((other, place) => place >= start && isSame(other));
  if (earlier >= 0) step.repeats = earlier;
  steps.push(step);
  return step;
}

function lastStep() {
  return state.steps[state.steps.length - 1];
}

/** Whether the run is known to its end: a stable placement, or a cycle. */
export function isOver() {
  return lastStep().next === null || lastStep().repeats !== undefined;
}

/**
 * The step at which the dynamics last took over.
 * @param {number} now
 */
export function startOfDynamics(now, steps = state.steps) {
  return steps.findLastIndex((step, place) => place <= now && !isOfDynamics(step));
}

/** @param {boolean} wanted Whether to work out the whole run, however long it takes. */
export function wantEnd(wanted) {
  endWanted = wanted;
  search();
}

/** @param {boolean} wanted */
export function chartRun(wanted) {
  charted = wanted;
  if (wanted) search();
}

/** The step whose next move is needed most, if any is. */
function openStep() {
  if (currentStep().next === undefined) return currentStep();
  const cheap = state.game.geometry.ids.length * state.facilities.length <= CHEAP;
  return !isOver() && (cheap || endWanted || state.playing || charted) ? lastStep() : null;
}

export async function search() {
  if (searching || state.cancelled || !state.game) return;
  searching = true;
  const mine = generation;
  for (let step = openStep(); step; step = openStep()) {
    const { placement } = step;
    const lastMover = isOfDynamics(step) ? step.mover : null;
    const fields = {
      placement,
      facilities: state.facilities,
      tried: state.tried,
      lastMover,
      asked: 0,
      ...step.search,
      ...state.turns,
    };
    const asked = step.search?.asked ?? 0;
    const count = placement.length;
    const text =
      step === currentStep()
        ? `Checking facility ${Math.min(asked + 1, count)} of ${count}`
        : `Finding moves: ${state.steps.length - 1} so far`;
    report("moves", text, step === currentStep() ? asked / count : null, () => stop(true));
    const slice = await askAbout(state.game, "moves", fields);
    if (mine !== generation) return;
    if (!slice) return stop(true);
    record(step, slice);
    commit("run");
  }
  searching = false;
  finish("moves");
}

/**
 * @param {Step} step
 * @param {Slice} slice
 */
function record(step, { moves, stable, asked, leader }) {
  for (const move of moves) {
    step.next = move;
    // A step that was left by hand only needs its verdict, and so does one that closes a cycle.
    if (step !== lastStep() || step.repeats !== undefined) return;
    step = extend(state.steps, move.mover, move.target, false);
  }
  if (stable) step.next = null;
  else step.search = { asked, leader };
}
