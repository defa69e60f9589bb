/** Changing the facilities by hand. */

import { tell } from "../widgets/messages.mjs";
import { show } from "./frames.mjs";
import { traits } from "./modes.mjs";
import { pause } from "./player.mjs";
import { askOnce } from "./questions.mjs";
import { inTurn } from "./queue.mjs";
import { beginRun, moveByHand } from "./run.mjs";
import { commit, currentStep, isSite, state } from "./state.mjs";

export const MOST_FACILITIES = 1000;

/**
 * Whether a facility may stand on the vertex. If not, the user is told.
 * @param {number} vertex
 */
export function admits(vertex) {
  if (!isSite(vertex))
    tell("hint", `${state.game.geometry.labels[vertex]} is no site. Facilities stand on the squares.`);
  return isSite(vertex);
}

/**
 * Whether something stands in the way. If so, the user is told.
 * @param {string} reason
 */
function forbids(reason) {
  if (reason) tell("hint", reason);
  return Boolean(reason);
}

/**
 * Tells whether it was allowed.
 * @param {number} facility
 * @param {number} vertex
 */
export function moveFacility(facility, vertex) {
  if (forbids(traits.fixedPlacement)) return false;
  commit("changing");
  moveByHand(facility, vertex);
  show();
  return true;
}

/**
 * Another set of facilities begins another run.
 * @param {number[]} placement
 * @param {typeof state.facilities} facilities
 */
function setFacilities(placement, facilities) {
  commit("changing");
  pause();
  commit(null, { facilities });
  beginRun([{ placement }]);
  commit("facilities");
  show();
}

/**
 * Put the same facilities elsewhere.
 * @param {number[]} placement
 */
export function adopt(placement) {
  setFacilities(placement, state.facilities);
}

/**
 * The same for vertices in any order. A facility that is on one of them stays.
 * @param {number[]} vertices
 */
export function adoptSites(vertices) {
  const free = [...vertices];
  const staying = currentStep().placement.map((at) => (free.includes(at) ? free.splice(free.indexOf(at), 1)[0] : null));
  adopt(staying.map((at) => at ?? free.shift() ?? 0));
}

export function resetFacilities() {
  setFacilities(
    state.game.placement,
    state.game.palettes.map((palette, place) => [palette, place]),
  );
}

/**
 * The facilities, cut or filled up to `count`. New ones take the first free colours.
 * @param {number} count
 */
function resized(count) {
  const facilities = state.facilities.slice(0, count);
  const taken = new Set(facilities.map(([palette]) => palette));
  for (let palette = 0; facilities.length < count; palette++) {
    if (!taken.has(palette)) facilities.push([palette, null]);
  }
  return facilities;
}

/** @param {number} vertex */
export function addFacility(vertex) {
  if (forbids(traits.fixedCount) || !admits(vertex)) return;
  const { placement } = currentStep();
  if (placement.length < MOST_FACILITIES) setFacilities([...placement, vertex], resized(placement.length + 1));
  else tell("error", "The game has reached the limit of 1,000 facilities.");
}

/** @param {number} facility */
export function removeFacility(facility) {
  if (forbids(traits.fixedCount)) return;
  setFacilities(currentStep().placement.toSpliced(facility, 1), state.facilities.toSpliced(facility, 1));
}

/** @param {number} count */
export function placeAtRandom(count) {
  inTurn(async () => {
    const answer = await askOnce("random", { count, seed: Math.floor(Math.random() * 2 ** 32) });
    if (answer) setFacilities(answer.placement, resized(answer.placement.length));
  });
}
