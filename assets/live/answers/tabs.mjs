/** What a lesson's other tabs ask. The algorithm's steps, the optimum and the stable placements are recorded. */

import { Refusal, data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { rising, sum } from "../solver/client_types.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { ZERO, approximately, compare, parsed, plus } from "../solver/fraction.mjs";
import { distinct, exact, grouped, short } from "../words/numerals.mjs";
import { cell, facilityList, tag, vertexList } from "../words/wording.mjs";
import { edit } from "./files.mjs";
import { frame } from "./frames.mjs";

const NOT_RECORDED = 'This file has that only for the step\'s own game. Press "Put the game back".';
const DECIDING = "#c2410c";
const BEFORE = "#d3d8de";

/** @param {LiveGame} game */
const isAsSet = ({ geometry, layout }) => String(geometry.weights) === String(layout.game.geometry.weights);

/** @type {(game: LiveGame, placement: number[]) => StaticLayout["walks"][string] | undefined} */
export const walkOf = (game, placement) =>
  isAsSet(game) && !game.noLayers ? game.layout.walks[String(placement)] : undefined;

/** @type {(game: LiveGame, placement: number[]) => Partial<Answers> | undefined} */
export const findingsOf = (game, { length }) =>
  isAsSet(game) ? game.layout.findings[`${game.opening.rule} ${length}`] : undefined;

/** @type {(name: keyof Answers) => Handlers[string]} */
const finding = (name) => (question, game) => {
  const found = findingsOf(game, question.placement)?.[name];
  if (!found) throw new Refusal(NOT_RECORDED);
  return found;
};

/** @type {(type: string, name: string, values: Fraction[], color: string | string[]) => object} */
const series = (type, name, values, color) => ({
  type,
  x: values.map((_, place) => place + Number(type === "bar")),
  y: values.map(approximately),
  hovertext: values.map((value) => `${name}: ${exact(value)}`),
  marker: { color },
});

/** @type {(question: Question, game: LiveGame) => Answers["charts"]} */
function charts(question, game) {
  const { now } = question;
  const colours = coloursOf(question);
  const { INK, SOFT_INK } = data.colours;
  const steps = /** @type {number[][]} */ (question.steps).map((placement) => settled(game, placement).loads);
  const [before, after] = [steps[now - 1] ?? [], steps[now]].map((loads) => loads.toSorted(compare));
  const deciding = before.findIndex((load, place) => compare(load, after[place]));
  let note = now
    ? "This move left the potential as it was."
    : "Every improving move raises the first entry that it changes, so the dynamics must end.";
  if (deciding >= 0) {
    const [old, current] = distinct([before[deciding], after[deciding]]);
    const verb = compare(after[deciding], before[deciding]) > 0 ? "rises" : "falls";
    note = `Entry ${deciding + 1} is the first to change (pale: before). It ${verb} from ${old} to ${current}, so the potential ${verb}.`;
  }
  const bars = [
    series("bar", "before", before, BEFORE),
    series(
      "bar",
      "now",
      after,
      after.map((_, place) => (place === deciding ? DECIDING : SOFT_INK)),
    ),
  ];
  const layout = { shapes: [{ yref: "paper", x0: now }] };
  return {
    loads: {
      data: colours.map((colour, f) =>
        series(
          "scatter",
          tag(f),
          steps.map((loads) => loads[f]),
          colour,
        ),
      ),
      layout,
    },
    welfare: {
      data: [
        series(
          "scatter",
          "Welfare",
          steps.map((loads) => loads.reduce(plus, ZERO)),
          INK,
        ),
      ],
      layout,
    },
    potential: { data: bars.slice(now ? 0 : 1), layout: {} },
    note: game.noLayers?.replace("Layers belong", "The potential belongs") ?? note,
  };
}

/** @type {(question: Question, game: LiveGame) => Answers["comparison"]} */
function comparison({ placement, optimal }, game) {
  const both = /** @type {number[][]} */ ([placement, optimal[0]]);
  const covered = both.map((vertices) => new Set(vertices.flatMap((vertex) => [...game.host.ranges[vertex]])));
  const welfares = covered.map((clients) => weightOf(game.host, clients));
  const most = game.geometry.isMap ? 3 : 6;
  const sides = [data.colours.ONLY_NOW, data.colours.ONLY_OPTIMAL].map((colour, side) => {
    const alone = [...covered[side]].filter((client) => !covered[1 - side].has(client)).sort(rising);
    const aloneText = alone.length
      ? `${vertexList(game, alone, most)} (weight ${short(weightOf(game.host, alone))})`
      : "no one";
    return {
      welfare: cell(welfares[side]),
      at: vertexList(game, both[side].toSorted(rising), most),
      alone,
      aloneText,
      colour,
    };
  });
  return { sides, asGood: compare(welfares[0], welfares[1]) >= 0 };
}

/** @type {(question: Question, game: LiveGame) => Answers["utility"]} */
function utility(question, game) {
  const equilibrium = settled(game, question.placement);
  const { ranges } = game.host;
  const { placement } = question;
  const lost = placement.map((vertex) =>
    weightOf(
      game.host,
      ranges[vertex].filter((client) => equilibrium.inRange(client).length === 1),
    ),
  );
  const above = [...placement.keys()].filter((facility) => compare(equilibrium.loads[facility], lost[facility]) > 0);
  return {
    columns: ["Facility", "Load", "Welfare lost without it"],
    rows: coloursOf(question).map((colour, f) => ({
      cells: [{ text: tag(f), colour }, cell(equilibrium.loads[f]), cell(lost[f])],
    })),
    sentences: [
      "Valid: each load is at least the welfare lost without its facility.",
      above.length
        ? `Not basic: ${facilityList(above)} ${above.length > 1 ? "earn" : "earns"} more than that.`
        : "Here the two are equal for all, as in a basic system. Let two facilities share a client to break that.",
      `Facility variety: ${grouped(sum(placement.map((vertex) => ranges[vertex].length)))}, the facilities in range summed over the clients.`,
    ],
  };
}

/** None if the file has no record of them. @type {(rule: string, question: Question, game: LiveGame) => Fraction[] | undefined} */
function loadsUnder(rule, question, game) {
  try {
    return settled(edit({ ...question, rule }, game), question.placement).loads;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** @type {(question: Question, game: LiveGame) => Answers["rules"]} */
function rules(question, game) {
  const names = game.peers.filter((name) => loadsUnder(name, question, game));
  const columns = names.map((name) => loadsUnder(name, question, game)?.map(cell) ?? []);
  const rows = coloursOf(question).map((colour, f) => ({
    cells: [{ text: tag(f), colour }, ...columns.map((loads) => loads[f])],
  }));
  return { columns: ["Load under", ...names], rows, sentences: [game.summary] };
}

/** Its stops are those that the file has recorded. @type {(question: Question, game: LiveGame) => Answers["alphas"]} */
function alphas(question, game) {
  const stops = Object.entries(game.layout.rules)
    .flatMap(([rule, { weighsDistance, alpha, meaning }]) => {
      const loads = weighsDistance && loadsUnder(rule, question, game);
      return loads ? [{ rule, meaning, loads, alpha: parsed(alpha ?? "0") }] : [];
    })
    .sort((first, second) => compare(first.alpha, second.alpha));
  const now = stops.findIndex(({ rule }) => rule === game.opening.rule);
  const lines = coloursOf(question).map((colour, f) =>
    series(
      "scatter",
      tag(f),
      stops.map(({ loads }) => loads[f]),
      colour,
    ),
  );
  const xaxis = { ticktext: stops.map(({ alpha }) => exact(alpha)) };
  const chart = { data: lines, layout: { shapes: [{ yref: "paper", x0: now }], xaxis } };
  return { stops: stops.map(({ rule, meaning }) => ({ rule, meaning })), now, done: stops.length, chart };
}

/** @type {(question: Question, game: LiveGame) => Omit<Frame, "view" | "concealed">} */
function algorithm(question, game) {
  const plain = frame(question, game);
  const walk = walkOf(game, question.placement);
  const [width, height] = question.pane;
  if (!walk)
    return {
      ...plain,
      algorithm: { now: 0, last: 0, sentence: NOT_RECORDED, code: [], rounds: [], note: "", pane: null },
    };
  const { scene, algorithm, panes } = walk[Math.min(question.step, walk.length - 1)];
  /** @param {typeof panes[0]} pane */
  const scale = ({ size }) => Math.min(width / size[0], height / size[1]);
  const [pane = null] = (question.concealed ? walk[0].panes : panes).toSorted(
    (first, second) => scale(second) - scale(first),
  );
  if (question.concealed)
    return { ...plain, algorithm: { ...algorithm, pane, sentence: "Results hidden. H reveals them." } };
  return { ...plain, scene, algorithm: { ...algorithm, pane } };
}

/** @type {Handlers} */
export const tabHandlers = {
  charts,
  comparison,
  utility,
  rules,
  alphas,
  frame: ({ tried, ...question }, game) =>
    tried ? frame({ ...question, mover: undefined }, edit({ ...question, rule: tried }, game)) : frame(question, game),
  algorithm,
  listable: () => ({ warning: null }),
  optimum: finding("optimum"),
  equilibria: finding("equilibria"),
  payoffs: finding("payoffs"),
};
