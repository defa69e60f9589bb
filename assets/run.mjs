/** The run: the steps so far, and the search for the moves after them, one slice at a time. */

import { ask, forget } from "./channels.mjs";
import { finish, report } from "./progress.mjs";
import { announce, currentStep, state } from "./state.mjs";

/** A run on no more than this many vertices times facilities is worked out before anyone asks for it. */
const CHEAP = 4000;

export const rule = { order: "round-robin", seed: 0 };
let generation = 0;
let searching = false;
let endWanted = false;
/** The user has stopped the search. It stays so until they ask for moves or change the placement. */
export let cancelled = false;

/** @param {Step[]} steps The run so far. Its last step becomes the current one. */
export function beginRun(steps) {
  state.steps = steps.map(({ next, search, ...step }) => step);
  state.now = steps.length - 1;
  state.shown = null;
  cut();
}

/**
 * Put a move after the current step, in place of whatever came after it.
 * @param {number} mover
 * @param {number} target
 */
export function moveByHand(mover, target) {
  state.steps[state.now + 1] = after(currentStep(), mover, target, true);
  state.now++;
  state.shown = null;
  cut();
}

/** Forget what the dynamics would do from the current step on. */
export function rethink() {
  delete currentStep().next;
  delete currentStep().search;
  delete currentStep().repeats;
  cut();
  search();
}

/** Make sure that the step after this one is the move of the dynamics, and not one that was made by hand. */
export function rejoinDynamics() {
  const { next } = currentStep();
  if (!state.steps[state.now + 1]?.byHand) return;
  cut();
  if (next) record(currentStep(), { moves: [next], stable: false, asked: 0, leader: null });
  search();
}

function cut() {
  state.steps.length = state.now + 1;
  stop(false);
}

/** @param {boolean} byUser */
function stop(byUser) {
  generation++;
  searching = endWanted = false;
  cancelled = byUser;
  forget("moves");
  finish("moves");
  announce("run");
}

export function resume() {
  cancelled = false;
  search();
  announce("run");
}

/**
 * @param {Step} step
 * @param {number} mover
 * @param {number} target
 * @param {boolean} byHand
 * @returns {Step}
 */
function after({ placement }, mover, target, byHand) {
  return { placement: placement.with(mover, target), mover, source: placement[mover], byHand };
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
export function startOfDynamics(now) {
  return state.steps.findLastIndex((step, place) => place <= now && step.byHand !== false);
}

/** @param {boolean} wanted Whether to work out the whole run, however long it takes. */
export function wantEnd(wanted) {
  endWanted = wanted;
  search();
}

/** The step whose next move is needed most, if any is. */
function openStep() {
  if (currentStep().next === undefined) return currentStep();
  const cheap = state.game.stage.ids.length * state.facilities.length <= CHEAP;
  return !isOver() && (cheap || endWanted || state.playing || state.tab === "moves") ? lastStep() : null;
}

export async function search() {
  if (searching || cancelled) return;
  searching = true;
  const mine = generation;
  for (let step = openStep(); step; step = openStep()) {
    const { placement, byHand, mover } = step;
    const fields = { placement, lastMover: byHand ? null : mover, asked: 0, ...step.search, ...rule };
    const [asked, count] = [step.search?.asked ?? 0, placement.length];
    const text =
      step === currentStep()
        ? `Checking facility ${Math.min(asked + 1, count)} of ${count}`
        : `Finding moves: ${state.steps.length - 1} so far`;
    report("moves", text, step === currentStep() ? asked / count : null, () => stop(true));
    const slice = await ask("moves", fields, state.game);
    if (mine !== generation) return;
    if (!slice) break;
    record(step, slice);
    announce("run");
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
    const start = startOfDynamics(state.steps.length);
    step = after(step, move.mover, move.target, false);
    const same = String(step.placement);
    const earlier = state.steps.findIndex((other, place) => place >= start && String(other.placement) === same);
    if (earlier >= 0) step.repeats = earlier;
    state.steps.push(step);
  }
  if (stable) step.next = null;
  else step.search = { asked, leader };
}
