/**
 * The Moves tab's charts, as flgviz/web/panels/moves.py gives them. They have Plotly's form, but only those of its
 * fields that ../panels/plot.mjs draws.
 */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { ZERO, approximately, compare, plus } from "../solver/fraction.mjs";
import { distinct, exact } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { tag } from "../words/wording.mjs";

/** The colours of the potential's bars: that of the first entry to change, and that of the loads before the move. */
const DECIDING = "#c2410c";
const BEFORE = "#d3d8de";

/**
 * A line's points count from 0, and bars from 1.
 * @type {(type: "scatter" | "bar", name: string, values: Fraction[], color: string | string[]) => object}
 */
const series = (type, name, values, color) => ({
  type,
  x: values.map((_, place) => (type === "bar" ? place + 1 : place)),
  y: values.map(approximately),
  hovertext: values.map((value) => `${name}: ${exact(value)}`),
  marker: { color },
});

/** The shapes that mark one place of a chart's x axis. @param {number} x */
export const cursorAt = (x) => [{ yref: "paper", x0: x }];

/** A line for each facility, from the loads at each point. @type {(question: Question, points: Fraction[][]) => object[]} */
export function loadLines(question, points) {
  return coloursOf(question).map((colour, facility) => {
    const values = points.map((loads) => loads[facility]);
    return series("scatter", tag(facility), values, colour);
  });
}

/**
 * Chart a run, which comes as the placements of its `steps`. The step `now` is on screen.
 * @type {(question: Question, game: LiveGame) => Answers["charts"]}
 */
export function charts(question, game) {
  const { now } = question;
  const steps = /** @type {number[][]} */ (question.steps).map((placement) => settled(game, placement).loads);
  const welfares = steps.map((loads) => loads.reduce(plus, ZERO));
  const layout = { shapes: cursorAt(now) };
  const { bars, note } = potential(now ? steps[now - 1].toSorted(compare) : null, steps[now].toSorted(compare));
  return {
    loads: { data: loadLines(question, steps), layout },
    welfare: { data: [series("scatter", say("chart.welfare"), welfares, data.colours.INK)], layout },
    potential: { data: bars, layout: {} },
    note: game.noLayers ? say("rule.only_balance", { subject: say("potential.belongs"), rule: game.rule }) : note,
  };
}

/**
 * The sorted loads beside those before the move, if there was one. The first entry that differs decides.
 * @type {(before: Fraction[] | null, after: Fraction[]) => {bars: object[], note: string}}
 */
function potential(before, after) {
  const deciding = before?.findIndex((load, place) => compare(load, after[place]) !== 0) ?? -1;
  const colours = after.map((_, place) => (place === deciding ? DECIDING : data.colours.SOFT_INK));
  const bars = [series("bar", say("chart.now"), after, colours)];
  if (!before) return { bars, note: say("potential.start") };
  const pale = say("chart.before");
  bars.unshift(series("bar", pale, before, BEFORE));
  if (deciding < 0) return { bars, note: say("potential.same") };
  const [old, now] = distinct([before[deciding], after[deciding]]);
  const key = compare(after[deciding], before[deciding]) > 0 ? "potential.rises" : "potential.falls";
  return { bars, note: say(key, { entry: deciding + 1, pale, old, new: now }) };
}
