/** A frame: everything that is shown of one placement, as flgviz/web/server/frames.py gives it. */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { diagramScene } from "../scene/diagram.mjs";
import { mapScene } from "../scene/map.mjs";
import { piesOf } from "../scene/marks.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { Equilibrium, weightOf } from "../solver/equilibrium.mjs";
import { approximately, compare, written } from "../solver/fraction.mjs";
import { decimal, distinct, exact, short } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { tag } from "../words/wording.mjs";

/** @type {(question: Question, game: LiveGame) => Omit<Frame, "view" | "concealed">} */
export const frame = (question, game) => ({
  scene: sceneOf(question, game),
  backdrop: null,
  table: tableOf(question, game),
  sentence: lastMove(question, game),
});

/**
 * The equilibrium or, while the results are hidden, one that gives nothing away.
 * @type {(question: Question, game: LiveGame) => Equilibrium}
 */
export const shownOf = ({ placement, concealed }, game) =>
  concealed ? new Equilibrium(game.host, placement) : settled(game, placement);

/**
 * For each facility on screen, its item of a list about the game's own facilities. One that the reader added has "".
 * @type {(question: Question, list: string[]) => string[]}
 */
export const ownOf = ({ facilities }, list) => facilities.map(([, origin]) => (origin === null ? "" : list[origin]));

/** @type {(question: Question, game: LiveGame) => Scene} */
function sceneOf(question, game) {
  const equilibrium = shownOf(question, game);
  const colours = coloursOf(question);
  const draw = game.geometry.isMap ? mapScene : diagramScene;
  const scene = draw(game, equilibrium, question, colours);
  // Not even who is covered shows while the results are hidden.
  const pies = piesOf(game, equilibrium, question.concealed ? [] : colours);
  const legend = withPresentWeights(scene.legend, game);
  return { ...scene, ...pies, legend, formulas: ownOf(question, game.opening.formulas) };
}

/**
 * Python made the legend for the weights at the start. Add its entry for weight 0, or drop it, as they are now.
 * @type {(legend: LegendEntry[], game: LiveGame) => LegendEntry[]}
 */
function withPresentWeights(legend, { host, geometry }) {
  const { weightless } = data.symbols;
  const entries = legend.filter(({ text }) => text !== weightless.text);
  const uncovered = entries.findIndex(({ symbol }) => symbol === "hollow");
  const isNeeded = host.weights.some((weight, vertex) => !weight && !geometry.isSite?.[vertex]);
  if (uncovered >= 0 && isNeeded) entries.splice(uncovered + 1, 0, weightless);
  return entries;
}

/**
 * The loads, the welfare and the mean distance, or question marks while the results are hidden.
 * @type {(question: Question, game: LiveGame) => LoadsTable}
 */
function tableOf(question, game) {
  const equilibrium = shownOf(question, game);
  const { loads, welfare, placement } = equilibrium;
  const total = weightOf(game.host, game.host.weights.keys());
  const texts = distinct(loads, data.options.decimals ? decimal : short);
  const highest = Math.max(0, ...loads.map(approximately)) || 1;
  const rows = ownOf(question, game.names).map((name, facility) => ({
    name: name || tag(facility),
    at: game.geometry.labels[placement[facility]],
    load: written(loads[facility]),
    text: texts[facility],
    exact: exact(loads[facility]),
    bar: Math.round((100 * approximately(loads[facility])) / highest) / 100,
  }));
  if (question.concealed)
    return {
      rows: rows.map((row) => ({ ...row, load: null, text: "?", exact: null })),
      welfare: { value: "", text: say("frame.welfare", { welfare: "?", total: short(total) }), bar: 0 },
      travel: "",
    };
  const [covered, all] = distinct([welfare, total]);
  return {
    rows,
    welfare: {
      value: written(welfare),
      text: say("frame.welfare", { welfare: covered, total: all }),
      bar: total.n ? approximately(welfare) / approximately(total) : 0,
    },
    travel: game.measures ? travelOf(equilibrium, game) : "",
  };
}

/** @type {(equilibrium: Equilibrium, game: LiveGame) => string} */
function travelOf(equilibrium, game) {
  const distance = `${short(equilibrium.meanDistance())} ${game.layout.distances?.unit}`.trim();
  return say("frame.mean_distance", { distance });
}

/** Say who moved where, and what that did to its load. @type {(question: Question, game: LiveGame) => string | null} */
function lastMove({ placement, mover, source, byHand, repeats, now }, game) {
  if (mover === undefined) return null;
  const { labels } = game.geometry;
  const before = settled(game, placement.with(mover, source)).loads[mover];
  const after = settled(game, placement).loads[mover];
  const sentence = say(byHand ? "move.by_hand" : "move.best_response", {
    facility: tag(mover),
    source: labels[source],
    target: labels[placement[mover]],
    effect: effectOf(before, after),
  });
  return repeats === undefined ? sentence : `${sentence} ${say("move.cycle", { step: now, earlier: repeats })}`;
}

/** @type {(before: Fraction, after: Fraction) => string} */
function effectOf(before, after) {
  const [old, now] = distinct([before, after]);
  const order = compare(after, before);
  if (order === 0) return say("move.load_stays", { old });
  return say(order > 0 ? "move.load_rises" : "move.load_falls", { old, new: now });
}
