/** The games that the store holds, and their equilibria. */

import { Balance } from "../solver/balance.mjs";
import { Equilibrium } from "../solver/equilibrium.mjs";
import { parsed } from "../solver/fraction.mjs";
import { Nearest } from "../solver/nearest.mjs";
import { Uniform } from "../solver/uniform.mjs";
import { Refusal, data } from "./data.mjs";
import { scaleToIntegers } from "./weights.mjs";

/** @type {Record<string, typeof Equilibrium>} */
const SOLVED = { balance: Balance, uniform: Uniform, nearest: Nearest };
const MOST_REMEMBERED = 12;

/** On a map, a vertex whose weight is raised grows to at most so many times the largest radius. */
const MOST_GROWTH = 3;
/** The fields of a game that only the full page's panels read. */
const UNUSED = { scale: 1, warnings: [], figures: [], shownFigure: null, hasPositions: true };

/** What no weight changes of each static layout's host graph. @type {Pick<Host, "ranges" | "distances" | "lengthScale">[]} */
const unpacked = [];

/** @param {StaticLayout} layout */
const unpack = ({ ranges, distances }) => ({
  ranges: ranges.map((differences) => {
    let client = 0;
    return Int32Array.from(differences, (difference) => (client += difference));
  }),
  distances: distances?.rows.map((row) => row.map((each) => (typeof each === "string" ? BigInt(each) : each))) ?? [],
  lengthScale: BigInt(distances?.scale ?? 1),
});

/**
 * Make a game for the store. Its `key` is the same for the same static layout, rule and weights.
 * @param {Opening} opening
 * @param {string[]} [weights] In place of the static layout's.
 * @returns {LiveGame}
 */
export function gameOf(opening, weights) {
  const layout = data.layouts[opening.layout];
  const original = layout.game.geometry;
  const geometry = weights ? { ...original, weights, radii: radiiFor(original, weights) } : original;
  const changes = geometry.weights.flatMap((weight, vertex) =>
    weight === original.weights[vertex] ? [] : [vertex, weight],
  );
  const key = JSON.stringify([opening.layout, opening.rule, changes]);
  const sites = [...layout.ranges.keys()].filter((vertex) => geometry.isSite?.[vertex] ?? true);
  unpacked[opening.layout] ??= unpack(layout);
  const host = { ...scaleToIntegers(geometry.weights), ...unpacked[opening.layout], sites };
  const { placement, palettes, names } = opening;
  return {
    ...layout.game,
    ...layout.rules[opening.rule],
    ...UNUSED,
    key,
    text: key,
    geometry,
    placement,
    palettes,
    names,
    opening,
    layout,
    host,
  };
}

/** Whether a game has the weights that the file was made with. @param {LiveGame} game */
export const hasOwnWeights = ({ geometry, layout }) =>
  String(geometry.weights) === String(layout.game.geometry.weights);

/**
 * The radii of the vertices under other weights. They change only on a map, where area is weight.
 * @param {Geometry} geometry
 * @param {string[]} weights
 */
function radiiFor({ isMap, radii, weights: before }, weights) {
  if (!isMap) return radii;
  /** @param {string} weight */
  function root(weight) {
    const [numerator, denominator = 1] = weight.split("/").map(Number);
    return Math.sqrt(numerator / denominator);
  }
  const least = Math.min(...radii);
  const most = Math.max(...radii);
  const unit = most / (Math.max(...before.map(root)) || 1);
  return radii.map((radius, vertex) => {
    if (weights[vertex] === before[vertex]) return radius;
    return Math.min(Math.max(unit * root(weights[vertex]), least), MOST_GROWTH * most);
  });
}

/**
 * What the file has recorded of a game under a rule that it does not solve. Under the others this is undefined.
 * @param {LiveGame} game
 * @param {number} count Of facilities.
 */
export const recordsOf = ({ records }, count) => records && (records[count] ?? { complete: false, table: {} });

/** The latest equilibria, from the one that was used longest ago. @type {Map<string, Equilibrium>} */
const remembered = new Map();

/**
 * The client equilibrium of a placement: solved, or looked up in the records.
 * @param {LiveGame} game
 * @param {number[]} placement
 */
export function settled(game, placement) {
  const key = `${game.key}${placement}`;
  const records = recordsOf(game, placement.length);
  const Rule = records ? recorded(records, game.rule) : SOLVED[game.rule];
  const found = remembered.get(key) ?? new Rule(game.host, placement);
  remembered.delete(key);
  remembered.set(key, found);
  for (const old of [...remembered.keys()].slice(0, -MOST_REMEMBERED)) remembered.delete(old);
  return found;
}

/**
 * Make the class of equilibria that are read from the records of flgviz/live/records.py.
 * @param {{table: Record<string, Recording>, anonymous?: boolean}} records
 * @param {string} rule
 */
const recorded = ({ table, anonymous = false }, rule) =>
  class extends Equilibrium {
    /**
     * @param {Host} host
     * @param {number[]} placement
     */
    constructor(host, placement) {
      super(host, placement);
      this.anonymous = anonymous;
      // Under an anonymous rule, the record of the sorted placement stands for every order.
      const order = [...placement.keys()];
      if (anonymous && !table[String(placement)]) order.sort((first, second) => placement[first] - placement[second]);
      const found = table[String(order.map((facility) => placement[facility]))];
      if (!found) throw new Refusal(`This file cannot solve the client rule "${rule}", and has no record of that.`);
      found.loads.forEach((load, place) => (this.loads[order[place]] = parsed(load)));
      /** @type {(split: [number, string][]) => Split} */
      const read = (split) => split.map(([place, part]) => [order[place], parsed(part)]);
      const splits = found.splits.map((split) => read(split).sort(([first], [second]) => first - second));
      this.distribution = () => ({ splits, ofClient: found.ofClient });
    }
  };
