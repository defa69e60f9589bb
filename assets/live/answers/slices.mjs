/** The moves of the dynamics, the factor and the what-if map. All can take long, so they come in slices, with pauses for the tab. */

import { sleep } from "../../widgets/timing.mjs";
import { data } from "../games/data.mjs";
import { recordsOf, settled } from "../games/games.mjs";
import { readWeight } from "../games/weights.mjs";
import { mix, textOn } from "../scene/palette.mjs";
import { bestResponse, factorOf, turn } from "../solver/dynamics.mjs";
import { approximately, compare, magnitude, minus, over, written } from "../solver/fraction.mjs";
import { distinct, inFull, short } from "../words/numerals.mjs";
import { briefFactor, placeNoun, tag } from "../words/wording.mjs";

const SLICE_MILLISECONDS = 20;

/** When the tab last had its turn. */
let began = 0;
const isOver = () => performance.now() > began + SLICE_MILLISECONDS;

async function pause(/** @type {AbortSignal} */ signal) {
  await sleep(0);
  signal.throwIfAborted();
  began = performance.now();
}

/**
 * @template Result
 * @param {Work<Result>} work
 * @param {AbortSignal} signal
 */
async function patiently(work, signal) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    if (isOver()) await pause(signal);
  }
}

/** @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Slice>} */
export async function moves({ placement, lastMover, asked, leader, order, seed, threshold }, game, signal) {
  /** @type {(mover: number, target: number, gain: Fraction) => Move} */
  const worded = (mover, target, gain) => ({
    mover,
    target,
    gain: `${tag(mover)} gains ${short(gain)} at ${game.geometry.labels[target]}`,
  });
  await pause(signal);
  const records = recordsOf(game, placement.length);
  const equilibrium = settled(game, placement);
  if (records && !records.complete) {
    const [mover, target] = records.table[String(placement)].next ?? [];
    if (mover === undefined || target === undefined) return { moves: [], stable: true, asked: 0, leader: null };
    const gain = minus(equilibrium.moved(mover, target).loads[mover], equilibrium.loads[mover]);
    return { moves: [worded(mover, target, gain)], stable: false, asked: 0, leader: null };
  }
  const turns = { order, seed, threshold: threshold ? readWeight(threshold) : undefined };
  const start = began;
  const found = /** @type {Move[]} */ ([]);
  let cursor = { lastMover: lastMover ?? -1, asked, leader: leader ?? null };
  let at = equilibrium;
  for (;;) {
    const { move, stable, ...after } = await patiently(turn(at, turns, cursor), signal);
    cursor = after.cursor;
    if (move) {
      found.push(worded(move.mover, move.target, move.gain));
      at = settled(game, at.placement.with(move.mover, move.target));
    }
    // Under these rules the moves may go round, which the store notices.
    if (stable || (move && (records || game.weighsDistance)) || began !== start || isOver())
      return { moves: found, stable, asked: cursor.asked, leader: cursor.leader };
  }
}

/** @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Answers["factor"] | null>} */
export async function factor({ placement, asked, leader }, game, signal) {
  if (recordsOf(game, placement.length)?.complete === false) return null;
  await pause(signal);
  const equilibrium = settled(game, placement);
  const start = began;
  let most = await patiently(factorOf(equilibrium, leader), signal);
  do {
    const own = await patiently(factorOf(equilibrium, asked), signal);
    if (compare(own, most) > 0) [most, leader] = [own, asked];
  } while (++asked < placement.length && began === start);
  return { asked, leader, factor: most.d ? written(most) : "inf", text: briefFactor(most) };
}

/** @type {{key: string, deviations: Deviations, best: BestResponse, vertices: number[]}} */
let latestWhatIf;

/** @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Answers["whatIf"] | null>} */
export async function whatIf({ placement, facility, done, pointed }, game, signal) {
  if (recordsOf(game, placement.length)?.complete === false) return null;
  const equilibrium = settled(game, placement);
  const key = `${game.key} ${placement} ${facility}`;
  const { isMap, isSite, labels } = game.geometry;
  await pause(signal);
  if (latestWhatIf?.key !== key) {
    const best = await patiently(bestResponse(equilibrium, facility), signal);
    const vertices = [best.vertex, ...game.host.sites.filter((vertex) => vertex !== best.vertex)];
    latestWhatIf = { key, deviations: equilibrium.deviations(facility), best, vertices };
  }
  const { deviations, best, vertices } = latestWhatIf;
  const current = equilibrium.loads[facility];
  const found = [];
  if (pointed !== null) found.push(shade(pointed, deviations.load(pointed), current, best.load));
  while (done < vertices.length) {
    found.push(shade(vertices[done], deviations.load(vertices[done++]), current, best.load));
    if (isOver()) break;
  }
  const [now, most] = distinct([current, best.load]);
  const gains = compare(best.load, current) > 0;
  const { symbols } = data;
  const kind = isMap ? "OnMap" : "";
  const legend = [
    { ...symbols.title, text: `Load of ${tag(facility)} ${isSite ? "at each site" : "there"} (now ${now})` },
    ...game.layout.bareLegend.filter(({ symbol }) => symbol === "site" && !isMap),
    {
      ...symbols.best,
      text: `best: ${gains ? `${most} at ${labels[best.vertex]}` : `no ${placeNoun(game)} gives more`}`,
    },
    ...[gains && "gain", gains && `same${kind}`, current.n && `loss${kind}`, isMap && "unknown"].flatMap((name) =>
      name ? [symbols[name]] : [],
    ),
  ];
  return { shades: found, done, legend };
}

/** @type {(vertex: number, load: Fraction, current: Fraction, highest: Fraction) => Shade} */
function shade(vertex, load, current, highest) {
  const order = compare(load, current);
  const best = !compare(load, highest);
  const { BEST, GAINS, LOSSES, NO_CHANGE } = data.colours;
  const sign = "▼=▲"[order + 1];
  const difference = magnitude(minus(load, current));
  const text = short(load);
  /** @type {(ends: string[], part: Fraction) => string} */
  const between = (ends, part) => mix(ends[0], ends[1], Math.round(24 * approximately(part)) / 24);
  const colour = best
    ? BEST
    : order > 0
      ? between(GAINS, over(difference, minus(highest, current)))
      : order
        ? between(LOSSES, over(load, current))
        : NO_CHANGE;
  const words = `load ${inFull(load)}\n${sign} ${order ? `${order > 0 ? "gains" : "loses"} ${short(difference)}` : "the same"}${best ? ", ★ the best" : ""}`;
  const inside = (text.length <= 6 ? `${text}\n` : "") + (best ? "★" : sign);
  const change = order > 0 ? "gain" : order ? "loss" : "same";
  return { vertex, change, best, colour, text_colour: textOn(colour), inside, load: written(load), words };
}
