/** Grading an answer as flgviz/lessons/tasks does, in the same words. */

import { settled } from "../games/games.mjs";
import { rising } from "../solver/client_types.mjs";
import { atOnce, bestResponse } from "../solver/dynamics.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { compare, fraction, magnitude, minus, over, parsed } from "../solver/fraction.mjs";
import { distinct, exact, short } from "../words/numerals.mjs";
import { readings } from "../words/typed_numbers.mjs";
import { facilityList, placeNoun, tag, vertexList } from "../words/wording.mjs";

/** @typedef {(grading: Grading, game: LiveGame, answer: any) => [right: boolean, reason: string]} Grader */

/** A(M), without the clients of no weight. @type {(game: LiveGame, vertices: number[]) => number[]} */
const inRange = ({ host }, vertices) =>
  [...new Set(vertices.flatMap((vertex) => [...host.ranges[vertex]]))]
    .filter((client) => host.weights[client])
    .sort(rising);

/** @type {Grader} */
function number({ value: right, reason, refutations }, _, typed) {
  const text = typed.trim();
  const value = parsed(right);
  const guesses = readings(typed);
  const unread = text && `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}" is not a number. `;
  if (!guesses.length) return [false, `${unread}Type a whole number, a fraction or a decimal.`];
  /** @param {Fraction} guess */
  const error = (guess) => magnitude(minus(guess, value));
  const [guess] = guesses.sort((first, second) => compare(error(first), error(second)));
  if (!error(guess).n) return [true, reason];
  if (guess.n < 0) return [false, "Nothing in this game is negative."];
  const decimals = /[.,](\d{2,})$/.exec(text)?.[1].length;
  if (decimals && compare(error(guess), fraction(1, 10n ** BigInt(decimals))) < 0)
    return [false, "Very close, but that is rounded. Type the exact value, as a fraction."];
  return [
    false,
    refutations.find(([side, bound]) => compare(guess, parsed(bound)) === side)?.[2].join(short(guess)) ?? "",
  ];
}

/** @type {Grader} */
function mns({ solution, reason }, game, /** @type {number[]} */ chosen) {
  /** @param {number[]} some */
  const weight = (some) =>
    weightOf(
      game.host,
      inRange(
        game,
        some.map((facility) => game.placement[facility]),
      ),
    );
  /** @param {number[]} some */
  const ratio = (some) => over(weight(some), fraction(some.length));
  if (String(chosen) === String(solution)) return [true, reason];
  const facts = `The weight in range of ${facilityList(chosen)} is ${exact(weight(chosen))}, so the ratio is ${exact(ratio(chosen))}.`;
  if (!compare(ratio(chosen), ratio(/** @type {number[]} */ (solution))))
    return [false, `${facts} That is the least ratio, but a larger set has it too.`];
  const lower = game.placement
    .map((_, facility) =>
      chosen.includes(facility) ? chosen.filter((other) => other !== facility) : [...chosen, facility],
    )
    .find((other) => other.length && compare(ratio(other), ratio(chosen)) < 0);
  if (!lower) return [false, `${facts} Another set has a lower one, and it differs in more than one facility.`];
  return [
    false,
    `${facts} That is not the least. ${lower.length < chosen.length ? "Leaving a facility out" : "Adding a facility"} can lower it.`,
  ];
}

/** @type {Grader} */
function set({ solution, reason, facility }, game, /** @type {number[]} */ chosen) {
  const own = facility ?? 0;
  const extra = chosen.find((each) => !(/** @type {number[]} */ (solution).includes(each)));
  if (String(chosen) === String(solution)) return [true, reason];
  if (!chosen.includes(own)) return [false, `${tag(own)} belongs to its own set.`];
  if (extra !== undefined)
    return [
      false,
      `No chain of clients who split their weight leads from ${tag(own)} to ${tag(extra)}. Having both in range is not enough.`,
    ];
  /** @type {(client: number, inside: boolean) => number[]} */
  const paid = (client, inside) =>
    [...settled(game, game.placement).shares(client).keys()].filter((each) => chosen.includes(each) === inside);
  const client = game.geometry.ids.findIndex((_, each) => paid(each, true).length && paid(each, false).length);
  return [
    false,
    `Client ${game.geometry.labels[client]} puts weight on ${facilityList(paid(client, true))}, and also on a facility that you left out.`,
  ];
}

/** @type {Grader} */
function improve({ facility = null }, game, /** @type {number[]} */ placement) {
  const start = settled(game, game.placement);
  const reached = settled(game, placement);
  const { labels } = game.geometry;
  const movers = [...placement.keys()].filter((each) => placement[each] !== game.placement[each]);
  if (!movers.length) return [false, "Nothing has moved yet."];
  const stays = movers.find((each) => each !== (facility ?? movers[0]));
  if (stays !== undefined) {
    const back =
      facility === null
        ? "Put the game back, and make one move."
        : `Put ${tag(stays)} back on ${labels[game.placement[stays]]}.`;
    return [
      false,
      `You moved ${facilityList(movers)}, but only ${facility === null ? "one facility" : tag(facility)} may move. ${back}`,
    ];
  }
  const [mover] = movers;
  const order = compare(reached.loads[mover], start.loads[mover]);
  const [old, now] = distinct([start.loads[mover], reached.loads[mover]]);
  const opening = `At ${labels[placement[mover]]}, the load of ${tag(mover)}`;
  const clients = inRange(game, [placement[mover]]);
  if (order > 0) return [true, `${opening} rises from ${old} to ${now}.`];
  const opponents = [...new Set(clients.flatMap((client) => [...reached.shares(client).keys()]))].filter(
    (other) => other !== mover,
  );
  const why = opponents.length
    ? `Part of the weight in range, ${short(weightOf(game.host, clients))}, goes to ${facilityList(opponents.sort(rising))}.`
    : "No more weight is in range.";
  return [false, `${opening} ${order ? `falls from ${old} to ${now}` : `stays ${old}, which is no gain`}. ${why}`];
}

/** @type {Grader} */
function stable(_, game, /** @type {number[]} */ placement) {
  const reached = settled(game, placement);
  for (const facility of placement.keys()) {
    const { vertex, load, gain } = atOnce(bestResponse(reached, facility));
    const [old, now] = distinct([reached.loads[facility], load]);
    if (gain.n)
      return [
        false,
        `${tag(facility)} would still gain: it has ${old}, and gets ${now} at ${game.geometry.labels[vertex]}.`,
      ];
  }
  return [true, `No facility gets a higher load at any other ${placeNoun(game)}.`];
}

/** @type {Grader} */
function cover({ value }, game, /** @type {number[]} */ placement) {
  const { host } = game;
  const reached = inRange(game, placement);
  const welfare = weightOf(host, reached);
  const total = weightOf(host, host.weights.keys());
  const covered = `This covers ${exact(welfare)} of ${exact(total)}`;
  if (!compare(welfare, parsed(value))) return [true, `${covered}, and no placement covers more.`];
  const missed = [...host.weights.keys()].filter((client) => host.weights[client] && !reached.includes(client));
  missed.sort((first, second) => host.weights[second] - host.weights[first]);
  return [
    false,
    `${covered}, and more is possible. Not covered: ${vertexList(game, missed)}, with weight ${exact(minus(total, welfare))}.`,
  ];
}

/** @type {Record<string, Grader>} */
const GRADERS = { number, mns, set, improve, stable, cover };

/** @type {Grader} */
export const gradeOf = (grading, game, answer) =>
  ["mns", "set"].includes(grading.kind) && !answer.length
    ? [false, "Select one or more of the game's facilities."]
    : GRADERS[grading.kind](grading, game, answer);
