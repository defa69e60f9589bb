/** The card of a facility or a vertex, and what lights up for it, as flgviz/web/panels/details.py gives them. */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { boostOf } from "../scene/diagram.mjs";
import { arcOf, way } from "../scene/marks.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { ZERO, compare, minus, parsed, plus, times } from "../solver/fraction.mjs";
import { distinct, exact, grouped, short } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { cell, facilityList, tag, vertexList } from "../words/wording.mjs";
import { ownOf, shownOf } from "./frames.mjs";

/** @typedef {(question: Question, game: LiveGame) => Omit<Details, "more">} Card */
/** A client's way to a vertex in range, and whether weight goes there. @typedef {{client: number, vertex: number, carries: boolean}} Trip */

const MOST_ROWS = 200;
const MOST_ARCS = 150;
/** How much wider an arc is when it carries weight. */
const STRESS_ON_A_MAP = 1.2;
const STRESS_IN_A_DIAGRAM = 1.6;

/** @type {(question: Question, game: LiveGame) => Details} */
export function details(question, game) {
  const card = question.facility === undefined ? vertexCard(question, game) : facilityCard(question, game);
  return { ...card, rows: card.rows.slice(0, MOST_ROWS), more: Math.max(card.rows.length - MOST_ROWS, 0) };
}

/** List the clients in a facility's attraction range, from the one who pays it most. @type {Card} */
function facilityCard(question, game) {
  const { facility } = question;
  const { host, geometry } = game;
  const equilibrium = shownOf(question, game);
  const vertex = question.placement[facility];
  const name = ownOf(question, game.names)[facility];
  const clients = [...host.ranges[vertex]];
  const payments = clients.map((client) => ({ client, pays: equilibrium.shares(client).get(facility) ?? ZERO }));
  const trips = payments.map(({ client, pays }) => ({ client, vertex, carries: pays.n > 0 }));
  payments.sort((first, second) => compare(second.pays, first.pays));
  const label = geometry.labels[vertex];
  return {
    title: say(name ? "card.named_facility" : "card.facility", { facility: tag(facility), name, vertex: label }),
    text: say("card.attraction_range", {
      clients: clientCount(clients),
      weight: short(weightOf(host, clients)),
      load: withExactValue(equilibrium.loads[facility]),
    }),
    columns: [say("column.client"), say("column.weight"), say("column.pays", { facility: tag(facility) })],
    rows: payments.map(({ client, pays }) => ({
      idle: !pays.n,
      cells: [{ text: geometry.labels[client] }, cell(weightOf(host, [client])), cell(pays)],
    })),
    focus: {
      centre: vertex,
      vertices: clients,
      colour: coloursOf(question)[facility],
      arcs: arcsOf(question, game, trips),
    },
  };
}

/** List the facilities in a client's shopping range, from the one that it likes best. @type {Card} */
function vertexCard(question, game) {
  const { vertex: client, placement } = question;
  const { host, geometry } = game;
  const colours = coloursOf(question);
  const equilibrium = settled(game, placement);
  const { loads } = equilibrium;
  const shares = equilibrium.shares(client);
  const shoppingRange = [...host.ranges.keys()].filter((vertex) => host.ranges[vertex].includes(client));

  const alpha = parsed(game.alpha ?? "0");
  /** @type {(facility: number) => Fraction} */
  const distance = (facility) => equilibrium.distance(client, facility);
  /** (1 − α) · distance + α · load. @type {(facility: number) => Fraction} */
  const cost = (facility) => plus(distance(facility), times(alpha, minus(loads[facility], distance(facility))));
  const inRange = equilibrium.inRange(client).sort((first, second) => compare(loads[first], loads[second]));
  if (game.weighsDistance) inRange.sort((first, second) => compare(cost(first), cost(second)));

  /** @type {Record<string, (facility: number) => Fraction>} */
  const columns = {};
  if (game.measures) columns[say("column.distance")] = distance;
  columns[say("column.load")] = (facility) => loads[facility];
  if (game.alpha) columns[say("column.cost")] = cost;
  columns[say("column.gets")] = (facility) => shares.get(facility) ?? ZERO;

  // While the results are hidden, no arc may show where the client's weight goes.
  const visited = [...shownOf(question, game).shares(client).keys()].map((facility) => placement[facility]);
  const trips = shoppingRange.map((vertex) => ({ client, vertex, carries: visited.includes(vertex) }));
  const weight = withExactValue(weightOf(host, [client]));
  return {
    title: say(geometry.isSite?.[client] ? "card.site" : "card.client", { vertex: geometry.labels[client], weight }),
    text: vertexText(game, client, shoppingRange, why(game, loads, inRange, [...shares.keys()])),
    columns: [say(game.measures ? "column.in_range" : "column.facility_in_range"), ...Object.keys(columns)],
    rows: inRange.map((facility) => {
      const text = say("card.facility", { facility: tag(facility), vertex: geometry.labels[placement[facility]] });
      const numbers = Object.values(columns).map((value) => cell(value(facility)));
      return { idle: !shares.has(facility), cells: [{ text, colour: colours[facility] }, ...numbers] };
    }),
    focus: {
      centre: client,
      vertices: shoppingRange,
      colour: data.colours.SOFT_INK,
      arcs: arcsOf(question, game, trips),
    },
  };
}

/**
 * Tell of a vertex as a site, if only some are sites, and as a client, unless it is a site without weight.
 * @type {(game: LiveGame, vertex: number, shoppingRange: number[], reason: string) => string}
 */
function vertexText(game, vertex, shoppingRange, reason) {
  const { host } = game;
  const asClient = `${say("card.shopping_range", { vertices: vertexList(game, shoppingRange) })} ${reason}`;
  if (!game.geometry.isSite?.[vertex]) return asClient;
  const clients = [...host.ranges[vertex]].filter((client) => host.weights[client]);
  const asSite = say("card.site_range", { clients: clientCount(clients), weight: short(weightOf(host, clients)) });
  return host.weights[vertex] ? `${asSite} ${asClient}` : asSite;
}

/**
 * Say why a client pays these of the facilities in its range. Under the paper's rule those run from the lowest load up.
 * @type {(game: LiveGame, loads: Fraction[], inRange: number[], paid: number[]) => string}
 */
function why(game, loads, inRange, paid) {
  if (!inRange.length) return say("split.uncovered");
  if (!paid.length) return say("split.weightless");
  if (inRange.length === 1) return say("split.only_one", { facility: tag(inRange[0]) });
  if (game.noLayers) return game.summary;
  const least = loads[inRange[0]];
  const crowded = inRange.filter((facility) => compare(loads[facility], least) > 0);
  const tied = inRange.filter((facility) => !crowded.includes(facility) && !paid.includes(facility));
  const [low, high] = distinct([least, crowded.length ? loads[crowded[0]] : least]);
  const sentences = [
    say(paid.length === 1 ? "split.least" : "split.level", { facilities: facilityList(paid), load: low }),
  ];
  if (tied.length) sentences.push(say("split.tied", { facilities: facilityList(tied), load: low }));
  if (crowded.length) {
    const key = crowded.length === 1 ? "split.avoids_one" : "split.avoids_several";
    sentences.push(say(key, { facilities: facilityList(crowded), load: high }));
  }
  return sentences.join(" ");
}

/**
 * The arcs that light up for some trips. Those that carry weight stand out, and are the last to be left out.
 * @type {(question: Question, game: LiveGame, trips: Trip[]) => Arc[]}
 */
function arcsOf(question, game, trips) {
  const { isMap } = game.geometry;
  const [, , , , mapPixel] = question.window;
  const pixel = (isMap ? mapPixel : 1) * boostOf(game, question);
  const stressed = pixel * (isMap ? STRESS_ON_A_MAP : STRESS_IN_A_DIAGRAM);
  /** @type {Map<string, Arc>} */
  const arcs = new Map();
  trips.sort((first, second) => Number(second.carries) - Number(first.carries));
  for (const { client, vertex, carries } of trips)
    for (const ends of way(game, client, vertex))
      if (!arcs.has(`${ends}`)) arcs.set(`${ends}`, arcOf(game, ...ends, carries, carries ? stressed : pixel));
  return [...arcs.values()].slice(0, MOST_ARCS);
}

/** @param {number[]} clients */
const clientCount = ({ length }) =>
  length === 1 ? say("count.client") : say("count.clients", { count: grouped(length) });

/** Write a number in its short form, and exactly as well if that form is rounded. @param {Fraction} value */
function withExactValue(value) {
  const text = short(value);
  return text.startsWith("≈") ? say("card.exactly", { rounded: text, exact: exact(value) }) : text;
}
