/** What the Efficiency tab says of the placement on screen, as flgviz/web/panels/efficiency.py gives it. */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { rising, sum } from "../solver/client_types.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { compare } from "../solver/fraction.mjs";
import { grouped, short } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { cell, facilityList, tag, vertexList } from "../words/wording.mjs";

/** A map's names are longer, so fewer of them are listed. */
const MOST_ON_A_MAP = 3;
const MOST_IN_A_DIAGRAM = 6;

/** Set the placement on screen beside an optimal one. @type {(question: Question, game: LiveGame) => Answers["comparison"]} */
export function comparison({ placement, optimal: [optimum] }, game) {
  const { host } = game;
  const most = game.geometry.isMap ? MOST_ON_A_MAP : MOST_IN_A_DIAGRAM;
  /** @param {number[]} vertices */
  const coveredBy = (vertices) => new Set(vertices.flatMap((vertex) => [...host.ranges[vertex]]));
  /** @param {number[]} vertices */
  const welfareOf = (vertices) => weightOf(host, coveredBy(vertices));

  /** @type {(own: number[], other: number[], colour: string) => Answers["comparison"]["sides"][0]} */
  function side(own, other, colour) {
    const theirs = coveredBy(other);
    const alone = [...coveredBy(own)].filter((client) => !theirs.has(client)).sort(rising);
    const clients = vertexList(game, alone, most);
    const weight = short(weightOf(host, alone));
    return {
      welfare: cell(welfareOf(own)),
      at: vertexList(game, own.toSorted(rising), most),
      alone,
      aloneText: alone.length ? say("comparison.clients", { clients, weight }) : say("comparison.no_clients"),
      colour,
    };
  }

  return {
    sides: [side(placement, optimum, data.colours.ONLY_NOW), side(optimum, placement, data.colours.ONLY_OPTIMAL)],
    asGood: compare(welfareOf(placement), welfareOf(optimum)) >= 0,
  };
}

/**
 * Set each load beside the welfare that is lost without its facility. It is never less, since a client with one
 * facility in range spends everything there.
 * @type {(question: Question, game: LiveGame) => Answers["utility"]}
 */
export function utility(question, game) {
  const { placement } = question;
  const { host } = game;
  const equilibrium = settled(game, placement);
  const { loads } = equilibrium;
  /** @param {number} client */
  const hasNoChoice = (client) => equilibrium.inRange(client).length === 1;
  const lost = placement.map((vertex) => weightOf(host, host.ranges[vertex].filter(hasNoChoice)));
  const above = [...placement.keys()].filter((facility) => compare(loads[facility], lost[facility]) > 0);
  const variety = sum(placement.map((vertex) => host.ranges[vertex].length));
  return {
    columns: [say("column.facility"), say("column.load"), say("column.welfare_lost")],
    rows: coloursOf(question).map((colour, facility) => ({
      cells: [{ text: tag(facility), colour }, cell(loads[facility]), cell(lost[facility])],
    })),
    sentences: [say("utility.valid"), whetherBasic(above), say("utility.variety", { variety: grouped(variety) })],
  };
}

/** @param {number[]} above The facilities whose load is more than the welfare lost without them. */
function whetherBasic(above) {
  if (!above.length) return say("utility.basic");
  return say(above.length > 1 ? "utility.several_above" : "utility.one_above", { facilities: facilityList(above) });
}
