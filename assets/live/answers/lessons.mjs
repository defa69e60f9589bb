/** A lesson's recorded steps, and their marks. */

import { data } from "../games/data.mjs";
import { gameOf } from "../games/games.mjs";
import { gradeOf } from "./grades.mjs";

/** The practice game that each seed was given. They come in turn, so that none comes twice running. */
const drawn = new Map();

/** @param {Question} place */
function variantOf({ step, seed }) {
  const [own, ...others] = data.steps[Math.min(step, data.steps.length - 1)];
  if (seed === undefined) return own;
  drawn.set(seed, drawn.get(seed) ?? drawn.size);
  return others[drawn.get(seed) % others.length];
}

/** @type {Handlers} */
export const lessonHandlers = {
  lesson: (place) => ({ ...variantOf(place).step, game: gameOf(variantOf(place).opening) }),
  mark(place) {
    const { opening, grading } = variantOf(place);
    if (!grading) return null;
    const answer = place.reveal ? grading.solution : place.answer;
    const [right, reason] = place.reveal ? [true, grading.reason] : gradeOf(grading, gameOf(opening), answer);
    return { right, reason, answer, explanation: right ? grading.explanation : [] };
  },
  pack: ({ name, step }) => ({ fragment: String(new URLSearchParams({ lesson: name, step: step + 1 })) }),
};
