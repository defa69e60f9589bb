/**
 * The channels of a lesson's other tabs. The algorithm's steps, the optimum, the stable placements and the payoff table
 * are looked up in what flgviz/web/recording/lessons.py recorded.
 */

import { Refusal } from "../games/data.mjs";
import { hasOwnWeights } from "../games/games.mjs";
import { say } from "../words/sentences.mjs";
import { charts } from "./charts.mjs";
import { comparison, utility } from "./efficiency.mjs";
import { frame } from "./frames.mjs";
import { alphas, rules } from "./rules.mjs";

const NOT_RECORDED = 'This file has that only for the step\'s own game. Press "Put the game back".';

/** The algorithm's steps, if they were recorded. @type {(game: LiveGame, placement: number[]) => RecordedStep[] | undefined} */
export const walkOf = (game, placement) =>
  hasOwnWeights(game) && !game.noLayers ? game.layout.walks[String(placement)] : undefined;

/** The Efficiency tab's long answers, if they were recorded. @type {(game: LiveGame, placement: number[]) => Partial<Answers> | undefined} */
export const findingsOf = (game, placement) =>
  hasOwnWeights(game) ? game.layout.findings[`${game.opening.rule} ${placement.length}`] : undefined;

/** Make the handler that looks up one of those answers. @type {(name: keyof Answers) => Handlers[string]} */
const finding = (name) => (question, game) => {
  const found = findingsOf(game, question.placement)?.[name];
  if (!found) throw new Refusal(NOT_RECORDED);
  return found;
};

/** A frame of one step of the algorithm. @type {(question: Question, game: LiveGame) => Omit<Frame, "view" | "concealed">} */
function algorithm(question, game) {
  const plain = frame(question, game);
  const walk = walkOf(game, question.placement);
  if (!walk)
    return {
      ...plain,
      algorithm: { now: 0, last: 0, sentence: NOT_RECORDED, code: [], rounds: [], note: "", pane: null },
    };
  const step = walk[Math.min(question.step, walk.length - 1)];
  if (question.concealed) {
    // The flow network of the first step gives no result away.
    const pane = bestFitting(walk[0], question.pane);
    return { ...plain, algorithm: { ...step.algorithm, pane, sentence: say("walk.concealed") } };
  }
  return { ...plain, scene: step.scene, algorithm: { ...step.algorithm, pane: bestFitting(step, question.pane) } };
}

/** The step's flow network in the size that can be scaled up most. @type {(step: RecordedStep, available: Point) => AlgorithmStep["pane"]} */
function bestFitting({ panes }, [width, height]) {
  /** @param {typeof panes[0]} pane */
  const scale = ({ size }) => Math.min(width / size[0], height / size[1]);
  return panes.toSorted((first, second) => scale(second) - scale(first))[0] ?? null;
}

/** @type {Handlers} */
export const tabHandlers = {
  charts,
  comparison,
  utility,
  rules,
  alphas,
  algorithm,
  listable: () => ({ warning: null }),
  optimum: finding("optimum"),
  equilibria: finding("equilibria"),
  payoffs: finding("payoffs"),
};
