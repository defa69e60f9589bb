/** Reads cases from standard input, and prints what the live file's modules make of them. */

import { text } from "node:stream/consumers";
import { lessonHandlers } from "../../assets/live/answers/lessons.mjs";
import { gameHandlers, transportWith } from "../../assets/live/answers/transport.mjs";
import { tabHandlers } from "../../assets/live/answers/tabs.mjs";
import { data } from "../../assets/live/games/data.mjs";
import { gameOf } from "../../assets/live/games/games.mjs";
import { Balance } from "../../assets/live/solver/balance.mjs";
import { atOnce, bestResponse, turn } from "../../assets/live/solver/dynamics.mjs";
import { parsed, written } from "../../assets/live/solver/fraction.mjs";
import { Nearest } from "../../assets/live/solver/nearest.mjs";
import { shuffle } from "../../assets/live/solver/shuffle.mjs";
import { Uniform } from "../../assets/live/solver/uniform.mjs";
import * as numerals from "../../assets/live/words/numerals.mjs";
import { say } from "../../assets/live/words/sentences.mjs";
import { readings } from "../../assets/live/words/typed_numbers.mjs";

function settle({ rule, weights, scale, ranges, sites, distances, lengthScale, placement }) {
  const host = { weights, scale: BigInt(scale), ranges: ranges.map((range) => Int32Array.from(range)), sites };
  Object.assign(host, { distances: distances.map((row) => row.map(BigInt)), lengthScale: BigInt(lengthScale) });
  return new { balance: Balance, uniform: Uniform, nearest: Nearest }[rule](host, placement);
}

const group = ({ facilities, clients, weight, level }) => [facilities, clients, written(weight), level];
let games = 0;

// The clock stands still, so that no slice of work ends early, however busy the machine is.
performance.now = () => 0;

const TASKS = {
  solve(game) {
    const found = settle(game);
    const { whatIf = [...game.placement.keys()] } = game;
    return {
      loads: found.loads.map(written),
      welfare: written(found.welfare),
      meanDistance: written(found.meanDistance()),
      shares: game.weights.map((_, client) => [...found.shares(client)].map(([f, share]) => [f, written(share)])),
      layers: found.layers().map(group),
      sets: found.sharedSets().map(group),
      responses: game.placement.map((_, f) => atOnce(bestResponse(found, f))).map(({ vertex, load }) => [vertex, written(load)]),
      whatIf: whatIf.map((f) => found.deviations(f)).map((deviations) => game.sites.map((vertex) => written(deviations.load(vertex)))),
    };
  },
  run(game) {
    const moves = [];
    for (let [at, cursor] = [settle(game), { lastMover: -1, asked: 0, leader: null }]; moves.length < game.most; ) {
      const { move, stable, ...after } = atOnce(turn(at, { ...game, threshold: parsed(game.threshold ?? "1") }, cursor));
      if (stable) break;
      cursor = after.cursor;
      if (move) moves.push([move.mover, move.target, (at = at.moved(move.mover, move.target)).loads.map(written)]);
    }
    return moves;
  },
  shuffle: ([count, seed]) => shuffle([...Array(count).keys()], seed),
  numerals: (values) => [
    ...["exact", "typed", "short", "decimal", "inFull"].map((name) => values.map((value) => numerals[name](parsed(value)))),
    numerals.distinct(values.map(parsed)),
  ],
  readings: (typed) => readings(typed).map(written),
  say({ sentences, key, fields }) {
    data.sentences = sentences;
    return say(key, fields);
  },
  channels: () => Object.keys({ ...gameHandlers, ...lessonHandlers, ...tabHandlers }),
  /** Each question is about the game that the latest edit, link or step gave. One that is only a `trial` is undone. */
  async ask({ file, questions }) {
    // A file has the script to itself, so here each gets layouts with numbers of their own.
    const renumber = (opening) => (opening.layout += games);
    [file.opening, ...(file.steps ?? []).flat().map(({ opening }) => opening)].forEach(renumber);
    Object.assign(data, file, { layouts: [...Array(games), ...file.layouts] });
    games += file.layouts.length;
    const [transport, replies] = [transportWith({ ...lessonHandlers, ...tabHandlers }), []];
    let game = gameOf(file.opening);
    for (const [channel, fields] of questions) {
      const reply = await transport.ask(channel, fields, game, new AbortController().signal);
      const given = ["edit", "open"].includes(channel) ? reply.answer : reply.answer?.game;
      if (given && !fields.trial) game = given;
      if (given) {
        // The rest of a game is the file's own, and has numbers that JSON cannot write.
        const { placement, palettes, names, geometry, rule, alpha, noLayers, peers, view = null } = given;
        const shown = { placement, palettes, names, weights: geometry.weights, labels: geometry.labels, rule, alpha, noLayers, peers, view };
        reply.answer = channel === "lesson" ? { ...reply.answer, game: shown } : shown;
      }
      replies.push(reply);
    }
    return replies;
  },
};

const results = [];
for (const each of JSON.parse(await text(process.stdin))) results.push(await TASKS[process.argv[2]](each));
console.log(JSON.stringify(results));
