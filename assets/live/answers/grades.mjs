/**
 * Grading an answer as flgviz/lessons/tasks does. What does not depend on the answer comes with the task's `Grading`:
 * a solution with its reason, and the refutations of a wrong number.
 */

import { LONGEST_QUOTE } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { rising } from "../solver/client_types.mjs";
import { atOnce, bestResponse } from "../solver/dynamics.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { compare, fraction, magnitude, minus, over, parsed } from "../solver/fraction.mjs";
import { distinct, exact, short } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { readings } from "../words/typed_numbers.mjs";
import { facilityList, tag, vertexList } from "../words/wording.mjs";

/** @typedef {{right: boolean, reason: string}} Grade */
/**
 * @template Answer
 * @typedef {(grading: Grading, game: LiveGame, answer: Answer) => Grade} Grader
 */

/** @param {string} reason */
const right = (reason) => ({ right: true, reason });
/** @param {string[]} sentences */
const wrong = (...sentences) => ({ right: false, reason: sentences.join(" ") });

/**
 * The clients with weight in the attraction ranges of some vertices: the paper's A(M).
 * @type {(game: LiveGame, vertices: number[]) => number[]}
 */
function inRange({ host }, vertices) {
  const clients = new Set(vertices.flatMap((vertex) => [...host.ranges[vertex]]));
  return [...clients].filter((client) => host.weights[client]).sort(rising);
}

/** Quote a student's text, cut to a readable length. @param {string} text */
function quoted(text) {
  const letters = [...text];
  return letters.length > LONGEST_QUOTE ? `"${letters.slice(0, LONGEST_QUOTE - 3).join("")}…"` : `"${text}"`;
}

/** @type {Grader<string>} */
function number({ value, reason, refutations }, _, typed) {
  const text = typed.trim();
  if (!text) return wrong(say("number.empty"));
  const guesses = readings(text);
  if (!guesses.length) return wrong(say("number.unreadable", { quoted: quoted(text) }), say("number.empty"));
  /** @param {Fraction} guess */
  const error = (guess) => magnitude(minus(guess, parsed(value)));
  const [guess] = guesses.sort((first, second) => compare(error(first), error(second)));
  if (!error(guess).n) return right(reason);
  if (guess.n < 0) return wrong(say("number.negative"));
  const decimals = /[.,](\d{2,})$/.exec(text)?.[1].length;
  if (decimals && compare(error(guess), fraction(1, 10n ** BigInt(decimals))) < 0) return wrong(say("number.rounded"));
  const [, , parts = []] = refutations.find(([side, bound]) => compare(guess, parsed(bound)) === side) ?? [];
  return wrong(parts.join(short(guess)));
}

/** @type {Grader<number[]>} */
function mns({ solution, reason }, game, chosen) {
  if (!chosen.length) return wrong(say("selection.empty"));
  if (String(chosen) === String(solution)) return right(reason);
  /** @param {number[]} facilities */
  function weightInRange(facilities) {
    const vertices = facilities.map((facility) => game.placement[facility]);
    return weightOf(game.host, inRange(game, vertices));
  }
  /** @param {number[]} facilities */
  const ratioOf = (facilities) => over(weightInRange(facilities), fraction(facilities.length));
  const ratio = ratioOf(chosen);
  const weight = exact(weightInRange(chosen));
  const facts = say("mns.ratio", { facilities: facilityList(chosen), weight, ratio: exact(ratio) });
  if (compare(ratio, ratioOf(/** @type {number[]} */ (solution))) === 0) return wrong(facts, say("mns.not_largest"));
  for (const facility of game.placement.keys()) {
    const isChosen = chosen.includes(facility);
    const other = isChosen ? chosen.filter((each) => each !== facility) : [...chosen, facility];
    if (other.length && compare(ratioOf(other), ratio) < 0)
      return wrong(facts, say(isChosen ? "mns.leave_out" : "mns.add"));
  }
  return wrong(facts, say("mns.far_off"));
}

/** @type {Grader<number[]>} */
function sharedSet({ solution, reason, facility }, game, chosen) {
  const own = /** @type {number} */ (facility);
  const members = /** @type {number[]} */ (solution);
  if (!chosen.length) return wrong(say("selection.empty"));
  if (String(chosen) === String(members)) return right(reason);
  if (!chosen.includes(own)) return wrong(say("shared_set.own", { facility: tag(own) }));
  const extra = chosen.find((each) => !members.includes(each));
  if (extra !== undefined) return wrong(say("shared_set.unlinked", { facility: tag(own), other: tag(extra) }));
  // The selection is a proper part of the set, so some client links it to the rest.
  const equilibrium = settled(game, game.placement);
  /** @type {(client: number, isChosen: boolean) => number[]} */
  const paid = (client, isChosen) =>
    [...equilibrium.shares(client).keys()].filter((each) => chosen.includes(each) === isChosen);
  const client = game.geometry.ids.findIndex((_, each) => paid(each, true).length && paid(each, false).length);
  const facilities = facilityList(paid(client, true));
  return wrong(say("shared_set.left_out", { client: game.geometry.labels[client], facilities }));
}

/** `facility` is the one that may move, or null if any may. @type {Grader<number[]>} */
function improve({ facility = null }, game, placement) {
  const movers = [...placement.keys()].filter((each) => placement[each] !== game.placement[each]);
  if (!movers.length) return wrong(say("improve.no_move"));
  const [mover] = movers;
  if (movers.length > 1 || mover !== (facility ?? mover)) return wrong(wayBack(game, facility, movers));
  const before = settled(game, game.placement).loads[mover];
  const after = settled(game, placement).loads[mover];
  const [old, now] = distinct([before, after]);
  const vertex = game.geometry.labels[placement[mover]];
  const order = compare(after, before);
  if (order > 0) return right(say("improve.rises", { vertex, facility: tag(mover), old, new: now }));
  const change = say(order === 0 ? "improve.stays" : "improve.falls", { vertex, facility: tag(mover), old, new: now });
  return wrong(change, whyNoMore(game, placement, mover));
}

/**
 * Tell a student who has moved too many facilities, or the wrong one, what to put back.
 * @type {(game: LiveGame, facility: number | null, movers: number[]) => string}
 */
function wayBack(game, facility, movers) {
  if (facility === null) return say("improve.several_moves", { movers: facilityList(movers) });
  const [other] = movers.filter((mover) => mover !== facility);
  return say("improve.wrong_mover", {
    movers: facilityList(movers),
    facility: tag(facility),
    other: tag(other),
    vertex: game.geometry.labels[game.placement[other]],
  });
}

/**
 * Say who else gets the weight in a facility's range, if anyone does.
 * @type {(game: LiveGame, placement: number[], facility: number) => string}
 */
function whyNoMore(game, placement, facility) {
  const equilibrium = settled(game, placement);
  const clients = inRange(game, [placement[facility]]);
  const opponents = new Set(clients.flatMap((client) => [...equilibrium.shares(client).keys()]));
  opponents.delete(facility);
  if (!opponents.size) return say("improve.alone");
  const weight = short(weightOf(game.host, clients));
  return say("improve.shared", { weight, opponents: facilityList([...opponents].sort(rising)) });
}

/** @type {Grader<number[]>} */
function stable(_, game, placement) {
  const { labels, isSite } = game.geometry;
  const reached = settled(game, placement);
  for (const facility of placement.keys()) {
    const { vertex, load, gain } = atOnce(bestResponse(reached, facility));
    const [old, now] = distinct([reached.loads[facility], load]);
    if (gain.n) return wrong(say("stable.gain", { facility: tag(facility), old, new: now, vertex: labels[vertex] }));
  }
  return right(say(isSite ? "stable.no_better_site" : "stable.no_better_vertex"));
}

/** `value` is the optimum's welfare. @type {Grader<number[]>} */
function cover({ value }, game, placement) {
  const { host } = game;
  const covered = inRange(game, placement);
  const welfare = weightOf(host, covered);
  const total = weightOf(host, host.weights.keys());
  if (compare(welfare, parsed(value)) === 0)
    return right(say("cover.optimal", { welfare: exact(welfare), total: exact(total) }));
  const missed = [...host.weights.keys()].filter((client) => host.weights[client] && !covered.includes(client));
  missed.sort((first, second) => host.weights[second] - host.weights[first]);
  const reason = say("cover.not_optimal", {
    welfare: exact(welfare),
    total: exact(total),
    clients: vertexList(game, missed),
    weight: exact(minus(total, welfare)),
  });
  return wrong(reason);
}

/** By the task's kind. @type {Record<string, Grader<any>>} */
const GRADERS = { number, mns, set: sharedSet, improve, stable, cover };

/** @type {Grader<string | number[]>} */
export const gradeOf = (grading, game, answer) => GRADERS[grading.kind](grading, game, answer);
