/** Playing, pausing and stepping: through the run, or through the timeline of a mode. */

import { sleep } from "../widgets/timing.mjs";
import { keepUp } from "./frames.mjs";
import { traits } from "./modes.mjs";
import { isOver, rejoinDynamics, resume, search, startOfDynamics, wantEnd } from "./run.mjs";
import { commit, currentStep, on, state } from "./state.mjs";

const GLIDE_MILLISECONDS = 650;
const REST_MILLISECONDS = 850;

/** Raised by whatever the user does next, which ends any loop below. */
let generation = 0;
let speed = 1;

/** @param {number} factor */
export const setSpeed = (factor) => void (speed = factor);

export function pause() {
  generation++;
  if (!state.game) return;
  commit(null, { playing: false });
  wantEnd(false);
  commit("run");
}

/**
 * @param {number} step
 * @param {number} glideMilliseconds
 */
function goTo(step, glideMilliseconds = 0) {
  const now = Math.max(0, Math.min(step, state.steps.length - 1));
  if (now !== state.now) commit("stepping");
  commit("run", { now });
  return keepUp(glideMilliseconds / speed);
}

/**
 * Wait for the search. Returns false if the user has moved on meanwhile.
 * @param {() => boolean} done
 */
async function until(done) {
  const mine = generation;
  if (!done()) resume();
  while (mine === generation && !done() && !state.cancelled) await sleep(15);
  return mine === generation && done();
}

/** Make the next move of the dynamics. Returns whether there was one. */
async function advance() {
  if (!(await until(() => currentStep().next !== undefined)) || !currentStep().next) return false;
  rejoinDynamics();
  // A cycle goes round again.
  await goTo((currentStep().repeats ?? state.now) + 1, GLIDE_MILLISECONDS);
  return true;
}

export function makeMove() {
  pause();
  advance();
}

/** @type {Timeline} */
const theRun = {
  position: () => ({ now: state.now, last: state.steps.length - 1, ended: isOver() }),
  goTo: (step) => goTo(step, Math.abs(step - state.now) === 1 ? GLIDE_MILLISECONDS / 2 : 0),
  async play(rest) {
    if (currentStep().next === null) {
      // At the end, play again from where the dynamics began.
      const start = startOfDynamics(state.now);
      const { threshold } = state.turns;
      const reason = threshold ? `no move passes the threshold ${threshold}` : "no facility gains by moving";
      if (start === state.now) return commit("sentence", {}, `Nothing to play: ${reason}.`);
      if (!(await goTo(start).then(() => rest(REST_MILLISECONDS)))) return;
    }
    const goesOn = () => currentStep().next !== null && currentStep().repeats === undefined;
    while ((await advance()) && goesOn() && (await rest(REST_MILLISECONDS)));
  },
};

const timeline = () => traits.timeline ?? theRun;
export const position = () => timeline().position();

/** @param {number} step */
export async function seek(step) {
  pause();
  const shown = timeline().goTo(step);
  commit("run");
  await shown;
}

/** @param {1 | -1} direction */
export function stepBy(direction) {
  const { now, last, ended } = position();
  if (now + direction > last) return ended || makeMove();
  return now + direction < 0 || seek(now + direction);
}

export async function playOrPause() {
  if (state.playing) return pause();
  const mine = ++generation;
  commit("run", { playing: true });
  await timeline().play((milliseconds) => sleep(milliseconds / speed).then(() => mine === generation));
  if (mine === generation) pause();
}

export async function goToEnd() {
  pause();
  if (!position().ended) wantEnd(true);
  if (position().ended || (await until(isOver))) seek(position().last);
}

on("frame", () => {
  // A mode's timeline learns its length from the frame.
  if (traits.timeline) commit("run");
  // Once it is painted, so that the loads never wait for the verdict.
  requestAnimationFrame(() => setTimeout(search));
});
