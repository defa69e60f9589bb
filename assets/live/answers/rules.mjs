/**
 * The placement on screen under other client rules, as flgviz/web/panels/rules.py gives it. The file leaves out each
 * rule, and each α, that it can neither solve nor look up.
 */

import { Refusal } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { compare, parsed } from "../solver/fraction.mjs";
import { exact } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { cell, tag } from "../words/wording.mjs";
import { cursorAt, loadLines } from "./charts.mjs";
import { edit } from "./files.mjs";

/**
 * Those of some rules under which the file knows the placement's loads, each with these loads.
 * @type {(names: string[], question: Question, game: LiveGame) => {rule: string, loads: Fraction[]}[]}
 */
function loadsUnder(names, question, game) {
  return names.flatMap((rule) => {
    try {
      return [{ rule, loads: settled(edit({ ...question, rule }, game), question.placement).loads }];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

/** A table with a row for each facility and a column for each rule. @type {(question: Question, game: LiveGame) => Answers["rules"]} */
export function rules(question, game) {
  const columns = loadsUnder(game.peers, question, game);
  return {
    columns: [say("column.load_under"), ...columns.map(({ rule }) => rule)],
    rows: coloursOf(question).map((colour, facility) => ({
      cells: [{ text: tag(facility), colour }, ...columns.map(({ loads }) => cell(loads[facility]))],
    })),
    sentences: [game.summary],
  };
}

/** The stops of the slider for α, and a chart of the loads at them. @type {(question: Question, game: LiveGame) => Answers["alphas"]} */
export function alphas(question, game) {
  const known = game.layout.rules;
  /** The rule "nearest" is the stop at 0. @param {string} rule */
  const alphaOf = (rule) => parsed(known[rule].alpha ?? "0");
  const names = Object.keys(known).filter((rule) => known[rule].weighsDistance);
  names.sort((first, second) => compare(alphaOf(first), alphaOf(second)));
  const stops = loadsUnder(names, question, game);
  const now = stops.findIndex(({ rule }) => rule === game.opening.rule);
  const points = stops.map(({ loads }) => loads);
  const xaxis = { ticktext: stops.map(({ rule }) => exact(alphaOf(rule))) };
  return {
    stops: stops.map(({ rule }) => ({ rule, meaning: known[rule].meaning })),
    now,
    done: stops.length,
    chart: { data: loadLines(question, points), layout: { shapes: cursorAt(now), xaxis } },
  };
}
