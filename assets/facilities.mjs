/** Changing the facilities by hand. */

import { ask } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { show } from "./frames.mjs";
import { dismiss, tell } from "./messages.mjs";
import { pause } from "./player.mjs";
import { beginRun, moveByHand } from "./run.mjs";
import { announce, currentStep, on, state } from "./state.mjs";

const MOST_FACILITIES = 1000;

/**
 * @param {number} facility
 * @param {number} vertex
 */
export function moveFacility(facility, vertex) {
  announce("change");
  moveByHand(facility, vertex);
  show();
}

/**
 * Another set of facilities begins another run.
 * @param {number[]} placement
 * @param {typeof state.facilities} facilities
 */
function setFacilities(placement, facilities) {
  announce("change");
  pause();
  state.facilities = facilities;
  beginRun([{ placement }]);
  announce("facilities");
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

function resetFacilities() {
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
  const { placement } = currentStep();
  if (placement.length < MOST_FACILITIES) setFacilities([...placement, vertex], resized(placement.length + 1));
  else tell("error", "The game has reached the limit of 1,000 facilities.");
}

/** @param {number} facility */
export function removeFacility(facility) {
  setFacilities(currentStep().placement.toSpliced(facility, 1), state.facilities.toSpliced(facility, 1));
}

export function mountPlacements() {
  const count = html("input", {
    id: "facility-count",
    type: "number",
    min: 0,
    max: MOST_FACILITIES,
    required: "",
    "aria-label": "Number of facilities",
  });
  byId("facility-count-label").append("Facilities", count);
  on("facilities", () => (count.value = String(state.facilities.length || 3)));
  const place = async () => {
    if (!count.checkValidity())
      return tell("error", "The number of facilities must be a whole number from 0 to the limit of 1,000.");
    dismiss("error");
    const { game } = state;
    const answer = await ask("random", { count: count.valueAsNumber, seed: Math.floor(Math.random() * 2 ** 32) }, game);
    if (answer && game === state.game) setFacilities(answer.placement, resized(answer.placement.length));
  };
  byId("random").onclick = place;
  count.onkeydown = ({ key }) => void (key === "Enter" && place());
  byId("reset").onclick = resetFacilities;
}
