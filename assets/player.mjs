/** Playing, pausing and stepping through the run. */

import { byId, html, sleep } from "./dom.mjs";
import { show } from "./frames.mjs";
import { cancelled, isOver, rejoinDynamics, resume, rethink, rule, search, startOfDynamics, wantEnd } from "./run.mjs";
import { announce, currentStep, on, state } from "./state.mjs";

const GLIDE_MILLISECONDS = 650;
const REST_MILLISECONDS = 850;
const READING_MILLISECONDS = 3000;

const scrubber = html("input", { id: "scrubber", type: "range", min: 0, max: 0, value: 0, "aria-label": "Step" });
/** Raised by whatever the user does next, which ends any loop below. */
let generation = 0;

const speed = () => Number(/** @type {HTMLSelectElement} */ (byId("speed")).value);

/** Shows a step of the paper's algorithms, which the player walks through while their tab is open. @type {(step: number) => unknown} */
let showAlgorithmStep;

/** @param {typeof showAlgorithmStep} goToStep */
export function followSteps(goToStep) {
  showAlgorithmStep = goToStep;
}

const position = () => state.algorithm ?? { now: state.now, last: state.steps.length - 1 };

export function pause() {
  generation++;
  state.playing = false;
  if (!state.game) return;
  wantEnd(false);
  announce("run");
}

/**
 * @param {number} step
 * @param {number} glideMilliseconds
 */
function goTo(step, glideMilliseconds = 0) {
  if (step !== state.now) announce("step");
  state.now = Math.max(0, Math.min(step, state.steps.length - 1));
  announce("run");
  return show(glideMilliseconds);
}

/** @param {number} step */
export function seek(step) {
  pause();
  if (state.algorithm) return void showAlgorithmStep(step);
  goTo(step, Math.abs(step - state.now) === 1 ? GLIDE_MILLISECONDS / 2 / speed() : 0);
}

/**
 * Wait for the search. Returns false if the user has moved on meanwhile.
 * @param {() => boolean} done
 */
async function until(done) {
  const mine = generation;
  if (!done()) resume();
  while (mine === generation && !done() && !cancelled) await sleep(15);
  return mine === generation && done();
}

/** Make the next move of the dynamics. Returns whether there was one. */
async function advance() {
  if (!(await until(() => currentStep().next !== undefined)) || !currentStep().next) return false;
  rejoinDynamics();
  // A cycle goes round again.
  await goTo((currentStep().repeats ?? state.now) + 1, GLIDE_MILLISECONDS / speed());
  return true;
}

export function makeMove() {
  pause();
  advance();
}

async function play() {
  const mine = ++generation;
  const rest = () => sleep(REST_MILLISECONDS / speed());
  state.playing = true;
  announce("run");
  if (state.algorithm) {
    const walk = state.algorithm;
    for (let next = walk.now < walk.last ? walk.now + 1 : 0; mine === generation && next <= walk.last; next++) {
      await showAlgorithmStep(next);
      if (next < walk.last) await sleep(READING_MILLISECONDS / speed());
    }
    return mine === generation && pause();
  }
  if (currentStep().next === null) {
    // At the end, play again from where the dynamics began.
    const start = startOfDynamics(state.now);
    if (start === state.now) byId("sentence").textContent = "Nothing to play: no facility gains by moving.";
    else await goTo(start).then(rest);
  }
  while (mine === generation && (await advance()) && currentStep().next !== null && currentStep().repeats === undefined)
    await rest();
  if (mine === generation) pause();
}

async function goToEnd() {
  if (state.algorithm) return seek(state.algorithm.last);
  pause();
  wantEnd(true);
  if (await until(isOver)) seek(state.steps.length - 1);
}

function paintControls() {
  const [{ now, last }, ended] = [position(), Boolean(state.algorithm) || isOver()];
  scrubber.max = String(last);
  scrubber.value = String(now);
  byId("step").textContent = `Step ${now} of ${last}${ended ? "" : "+"}`;
  byId("play").textContent = state.playing ? "Pause" : "Play";
  byId("play").classList.toggle("playing", state.playing);
  for (const id of ["first", "back"]) byId(id).toggleAttribute("disabled", now === 0);
  for (const id of ["forward", "last"]) byId(id).toggleAttribute("disabled", ended && now === last);
}

function mountOrder() {
  const order = /** @type {HTMLSelectElement} */ (byId("order"));
  const seed = html("input", { id: "seed", type: "number", min: 0, max: 2 ** 32 - 1, value: 0, required: "" });
  byId("seed-label").append(seed);
  byId("seed-label").hidden = true;
  order.onchange = seed.onchange = () => {
    byId("seed-label").hidden = order.value !== "random";
    rule.order = order.value;
    if (seed.checkValidity()) rule.seed = seed.valueAsNumber;
    else seed.reportValidity();
    pause();
    rethink();
  };
}

export function mountPlayer() {
  byId("scrubber-box").append(scrubber);
  /** @type {HTMLSelectElement} */ (byId("speed")).value = "1";
  scrubber.oninput = () => seek(scrubber.valueAsNumber);
  byId("play").onclick = () => (state.playing ? pause() : play());
  byId("first").onclick = () => seek(0);
  byId("back").onclick = () => seek(position().now - 1);
  byId("forward").onclick = () => (position().now < position().last ? seek(position().now + 1) : makeMove());
  byId("last").onclick = goToEnd;
  mountOrder();
  on("run", paintControls);
  // After the frame, so that the loads never wait for the verdict.
  on("painted", () => requestAnimationFrame(() => setTimeout(search)));
}
