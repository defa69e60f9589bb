/** The lesson's own channels: its recorded steps, grades for answers, and links to a step. */

import { data } from "../games/data.mjs";
import { gameOf } from "../games/games.mjs";
import { gradeOf } from "./grades.mjs";

/** For each seed that the page has sent, how many others came before it. @type {Map<number, number>} */
const turnOfSeed = new Map();

/**
 * The step on its own game or, with a seed, on a practice game. The file has only a few of those, so it hands them out
 * in turn, and none comes twice running.
 * @param {Question} question
 */
function variantOf({ step, seed }) {
  const [own, ...others] = data.steps[Math.min(step, data.steps.length - 1)];
  if (seed === undefined) return own;
  const turn = turnOfSeed.get(seed) ?? turnOfSeed.size;
  turnOfSeed.set(seed, turn);
  return others[turn % others.length];
}

/** @param {Question} question */
function lesson(question) {
  const { step, opening } = variantOf(question);
  return { ...step, game: gameOf(opening) };
}

/** Grade the student's answer or, with `reveal`, give a right one. @param {Question} question */
function grade(question) {
  const { opening, grading } = variantOf(question);
  if (!grading) return null;
  const { solution, explanation } = grading;
  if (question.reveal) return { right: true, reason: grading.reason, answer: solution, explanation };
  const { right, reason } = gradeOf(grading, gameOf(opening), question.answer);
  return { right, reason, answer: question.answer, explanation: right ? explanation : [] };
}

/** Make the fragment of a link to a step. @param {Question} question */
const pack = ({ name, step }) => ({ fragment: String(new URLSearchParams({ lesson: name, step: step + 1 })) });

/** @type {Handlers} */
export const lessonHandlers = { lesson, grade, pack };
