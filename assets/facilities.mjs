/** Changing the facilities by hand. */

import { show } from "./frames.mjs";
import { tell } from "./messages.mjs";
import { pause } from "./player.mjs";
import { beginRun, moveByHand } from "./run.mjs";
import { announce, currentStep, state } from "./state.mjs";

export const MOST_FACILITIES = 1000;

/**
 * @param {number} facility
 * @param {number} vertex
 */
export function moveFacility(facility, vertex) {
  moveByHand(facility, vertex);
  show();
}

/**
 * Another set of facilities begins another run.
 * @param {number[]} placement
 * @param {typeof state.facilities} facilities
 */
export function setFacilities(placement, facilities) {
  if (state.steps.length) pause();
  state.facilities = facilities;
  beginRun(placement);
  announce("facilities");
  show();
}

export function resetFacilities() {
  setFacilities(state.game.placement, state.game.palettes.map((palette, place) => [palette, place]));
}

/**
 * The facilities, cut or filled up to `count`. New ones take the first free colours.
 * @param {number} count
 */
export function resized(count) {
  const facilities = state.facilities.slice(0, count);
  const taken = new Set(facilities.map(([palette]) => palette));
  for (let palette = 0; facilities.length < count; palette++) {
    if (!taken.has(palette)) facilities.push([palette, null]);
  }
  return facilities;
}

/** @param {number} vertex */
export function addFacility(vertex) {
  const { placement } = currentStep();
  if (placement.length < MOST_FACILITIES) setFacilities([...placement, vertex], resized(placement.length + 1));
  else tell("error", "The game has reached the limit of 1,000 facilities.");
}

/** @param {number} facility */
export function removeFacility(facility) {
  setFacilities(currentStep().placement.toSpliced(facility, 1), state.facilities.toSpliced(facility, 1));
}
