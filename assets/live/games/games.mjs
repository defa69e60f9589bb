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

/** @type {Pick<Host, "ranges" | "distances" | "lengthScale">[]} */
const unpacked = [];

/** @param {StaticLayout} layout */
const unpack = ({ ranges, distances }) => ({
  ranges: ranges.map((steps) => {
    let client = 0;
    return Int32Array.from(steps, (step) => (client += step));
  }),
  distances: distances?.rows.map((row) => row.map((each) => (typeof each === "string" ? BigInt(each) : each))) ?? [],
  lengthScale: BigInt(distances?.scale ?? 1),
});

/**
 * @param {Opening} opening
 * @param {string[]} [weights] In place of the layout's.
 * @returns {LiveGame}
 */
export function gameOf(opening, weights) {
  const layout = data.layouts[opening.layout];
  const { geometry: original } = layout.game;
  const geometry = weights ? { ...original, weights, radii: resized(original, weights) } : original;
  const sites = [...layout.ranges.keys()].filter((vertex) => geometry.isSite?.[vertex] ?? true);
  const changes = geometry.weights.flatMap((weight, vertex) =>
    weight === original.weights[vertex] ? [] : [vertex, weight],
  );
  const key = JSON.stringify([opening.layout, opening.rule, changes]);
  const { placement, palettes, names } = opening;
  const unused = { scale: 1, warnings: [], figures: [], shownFigure: null, hasPositions: true };
  const host = { ...scaleToIntegers(geometry.weights), ...(unpacked[opening.layout] ??= unpack(layout)), sites };
  const under = layout.rules[opening.rule];
  return {
    ...layout.game,
    ...under,
    ...unused,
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

/**
 * On a map, area is weight.
 * @param {Geometry} geometry
 * @param {string[]} weights
 */
function resized({ isMap, radii, weights: before }, weights) {
  /** @param {string} weight */
  const root = (weight) =>
    Math.sqrt(
      weight
        .split("/")
        .map(Number)
        .reduce((above, below) => above / below),
    );
  const least = Math.min(...radii);
  const most = Math.max(...radii);
  const unit = most / (Math.max(...before.map(root)) || 1);
  return radii.map((radius, vertex) =>
    !isMap || weights[vertex] === before[vertex]
      ? radius
      : Math.min(Math.max(unit * root(weights[vertex]), least), 3 * most),
  );
}

/**
 * What the file has recorded of a game under a rule that it does not solve.
 * @param {LiveGame} game
 * @param {number} count Of facilities.
 */
export const recordsOf = ({ records }, count) => records && (records[count] ?? { complete: false, table: {} });

/** @type {Map<string, Equilibrium>} */
const remembered = new Map();

/**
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
