/** The card of a facility or a client, and what lights up for it, as flgviz/web/panels/details.py gives them. */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { boostOf } from "../scene/diagram.mjs";
import { arcOf, way } from "../scene/marks.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { ZERO, compare, minus, parsed, plus, times } from "../solver/fraction.mjs";
import { counted, distinct, exact, short } from "../words/numerals.mjs";
import { cell, facilityList, tag, vertexList } from "../words/wording.mjs";
import { ownOf, shownOf } from "./frames.mjs";

const MOST_ROWS = 200;
const MOST_ARCS = 150;

/** @param {Fraction} value */
const inFull = (value) => short(value) + (short(value).startsWith("≈") ? ` (exactly ${exact(value)})` : "");

/**
 * A trip is a client, a vertex, and whether weight goes there. The arcs of those are kept first, and stand out.
 * @type {(question: Question, game: LiveGame, trips: [number, number, boolean][]) => Arc[]}
 */
function lit(question, game, trips) {
  const [pixel, boost] = game.geometry.isMap ? [question.window[4], 1.2] : [1, 1.6];
  /** @type {Map<string, Arc>} */
  const arcs = new Map();
  for (const [client, vertex, carries] of trips.sort((first, second) => Number(second[2]) - Number(first[2])))
    for (const ends of way(game, client, vertex))
      if (!arcs.has(`${ends}`))
        arcs.set(`${ends}`, arcOf(game, ...ends, carries, pixel * boostOf(game, question) * (carries ? boost : 1)));
  return [...arcs.values()].slice(0, MOST_ARCS);
}

/** @type {(question: Question, game: LiveGame) => Omit<Details, "more">} */
function facilityCard(question, game) {
  const { facility, placement } = question;
  const { host, geometry } = game;
  const equilibrium = shownOf(question, game);
  const centre = placement[facility];
  const name = ownOf(question, game.names)[facility];
  const vertices = [...host.ranges[centre]];
  const clients = vertices.map((client) => ({ client, pays: equilibrium.shares(client).get(facility) ?? ZERO }));
  const arcs = lit(
    question,
    game,
    clients.map(({ client, pays }) => [client, centre, pays.n > 0]),
  );
  return {
    title: `${tag(facility)}${name && ` (${name})`} at ${geometry.labels[centre]}`,
    text:
      `Its attraction range has ${counted(clients.length, "client")}, of total weight ${short(weightOf(host, vertices))}. ` +
      `What they pay it is its load, ${inFull(equilibrium.loads[facility])}.`,
    columns: ["Client", "Weight", `Pays ${tag(facility)}`],
    rows: clients
      .sort((first, second) => compare(second.pays, first.pays))
      .map(({ client, pays }) => ({
        idle: !pays.n,
        cells: [{ text: geometry.labels[client] }, cell(weightOf(host, [client])), cell(pays)],
      })),
    focus: { centre, vertices, colour: coloursOf(question)[facility], arcs },
  };
}

/** @type {(question: Question, game: LiveGame) => Omit<Details, "more">} */
function clientCard(question, game) {
  const { vertex: client, placement } = question;
  const { host, geometry } = game;
  const colours = coloursOf(question);
  const equilibrium = settled(game, placement);
  const { loads } = equilibrium;
  const shares = equilibrium.shares(client);
  const paid = [...shownOf(question, game).shares(client).keys()].map((facility) => placement[facility]);
  const inRange = equilibrium.inRange(client).sort((first, second) => compare(loads[first], loads[second]));
  /** @type {(facility: number) => Fraction} */
  const distance = (facility) => equilibrium.distance(client, facility);
  /** @type {(facility: number) => Fraction} */
  const cost = (f) => plus(distance(f), times(parsed(game.alpha ?? "0"), minus(loads[f], distance(f))));
  if (game.weighsDistance) inRange.sort((first, second) => compare(cost(first), cost(second)));
  /** @type {Record<string, (facility: number) => Fraction>} */
  const columns = {
    ...(game.measures && { Distance: distance }),
    Load: (facility) => loads[facility],
    ...(game.alpha && { Cost: cost }),
    Gets: (facility) => shares.get(facility) ?? ZERO,
  };
  const vertices = [...host.ranges.keys()].filter((head) => host.ranges[head].includes(client));
  const isPlain = !game.noLayers || inRange.length < 2 || !shares.size;
  let text = `Shopping range: ${vertexList(game, vertices)}. ${isPlain ? why(inRange, loads, [...shares.keys()]) : game.summary}`;
  if (geometry.isSite?.[client]) {
    const clients = host.ranges[client].filter((each) => host.weights[each]);
    const draw = `A facility here has ${counted(clients.length, "client")} in range, of total weight ${short(weightOf(host, clients))}.`;
    text = host.weights[client] ? `${draw} ${text}` : draw;
  }
  const arcs = lit(
    question,
    game,
    vertices.map((head) => [client, head, paid.includes(head)]),
  );
  return {
    title: `${geometry.isSite?.[client] ? "Site" : "Client"} ${geometry.labels[client]}, weight ${inFull(weightOf(host, [client]))}`,
    text,
    columns: [game.measures ? "In range" : "Facility in range", ...Object.keys(columns)],
    rows: inRange.map((facility) => ({
      idle: !shares.has(facility),
      cells: [
        { text: `${tag(facility)} at ${geometry.labels[placement[facility]]}`, colour: colours[facility] },
        ...Object.values(columns).map((value) => cell(value(facility))),
      ],
    })),
    focus: { centre: client, vertices, colour: data.colours.SOFT_INK, arcs },
  };
}

/** Why a client splits as it does. @type {(inRange: number[], loads: Fraction[], paid: number[]) => string} */
function why(inRange, loads, paid) {
  if (!inRange.length) return "No facility is there, so it is uncovered and spends nothing.";
  if (!paid.length) return "It has no weight to spend.";
  if (inRange.length === 1) return `Only ${tag(inRange[0])} is there, so it gets everything.`;
  const crowded = inRange.filter((facility) => compare(loads[facility], loads[inRange[0]]));
  const tied = inRange.filter((facility) => !crowded.includes(facility) && !paid.includes(facility));
  const [low, high] = distinct([loads[inRange[0]], loads[crowded[0] ?? inRange[0]]]);
  let words =
    paid.length === 1
      ? `${facilityList(paid)} has the least load there, ${low}, and gets everything.`
      : `It splits so that ${facilityList(paid)} stay level at ${low}, the least load there.`;
  if (tied.length)
    words += ` Moving weight to ${facilityList(tied)}, also at ${low}, would only raise the load it meets.`;
  if (crowded.length)
    words += ` It avoids ${facilityList(crowded)}, at ${high}${crowded.length > 1 ? " or more" : ""}.`;
  return words;
}

/** @type {(question: Question, game: LiveGame) => Details} */
export function details(question, game) {
  const card = (question.facility === undefined ? clientCard : facilityCard)(question, game);
  return { ...card, rows: card.rows.slice(0, MOST_ROWS), more: Math.max(card.rows.length - MOST_ROWS, 0) };
}
