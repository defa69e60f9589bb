/**
 * The moves of the dynamics, the factor and the what-if map, as flgviz/web/panels/player.py and graph.py give them.
 * All can take long. So an answer covers about one slice of time, and the work pauses to let the browser draw.
 */

import { sleep } from "../../widgets/timing.mjs";
import { data } from "../games/data.mjs";
import { recordsOf, settled } from "../games/games.mjs";
import { readWeight } from "../games/weights.mjs";
import { mix, textOn } from "../scene/palette.mjs";
import { bestResponse, factorOf, turn } from "../solver/dynamics.mjs";
import { approximately, compare, magnitude, minus, over, written } from "../solver/fraction.mjs";
import { distinct, inFull, short } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { briefFactor, tag } from "../words/wording.mjs";

const SLICE_MILLISECONDS = 20;
/** The what-if map's colours go from one end of a scale to the other in so many steps. */
const COLOUR_STEPS = 24;
/** A load with more characters than this does not fit into a vertex. */
const LONGEST_INSIDE = 6;
const SIGNS = { gain: "▲", same: "=", loss: "▼" };
const WORDS = { gain: "what_if.gain", same: "what_if.same", loss: "what_if.loss" };

/** When the present slice began, which is when the last pause ended. */
let sliceStart = 0;
const isSliceOver = () => performance.now() > sliceStart + SLICE_MILLISECONDS;

/** Let the browser draw, and begin a new slice unless the question has been dropped. @param {AbortSignal} signal */
async function pause(signal) {
  await sleep(0);
  signal.throwIfAborted();
  sliceStart = performance.now();
}

/**
 * Do some work to its end, with a pause after each slice.
 * @template Result
 * @param {Work<Result>} work
 * @param {AbortSignal} signal
 */
async function withPauses(work, signal) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    if (isSliceOver()) await pause(signal);
  }
}

/** Whether the file has only a run, and so cannot try other moves. @type {(game: LiveGame, placement: number[]) => boolean} */
const onlyReplays = (game, placement) => recordsOf(game, placement.length)?.complete === false;

/** @type {(game: LiveGame, move: {mover: number, target: number, gain: Fraction}) => Move} */
const worded = (game, { mover, target, gain }) => ({
  mover,
  target,
  gain: say("move.gain", { facility: tag(mover), gain: short(gain), vertex: game.geometry.labels[target] }),
});

/** Go on with a run. @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Slice>} */
export async function moves({ placement, lastMover, asked, leader, order, seed, threshold }, game, signal) {
  await pause(signal);
  let equilibrium = settled(game, placement);
  if (onlyReplays(game, placement)) return recordedMove(game, placement);
  const turns = { order, seed, threshold: threshold ? readWeight(threshold) : undefined };
  // Under these rules the moves may go round. The store notices that, so it gets them one at a time.
  const mayCycle = Boolean(game.records) || game.weighsDistance;
  const firstSlice = sliceStart;
  const found = /** @type {Move[]} */ ([]);
  let cursor = { lastMover: lastMover ?? -1, asked, leader: leader ?? null };
  for (;;) {
    const result = await withPauses(turn(equilibrium, turns, cursor), signal);
    const { move, stable } = result;
    cursor = result.cursor;
    if (move) {
      found.push(worded(game, move));
      equilibrium = settled(game, equilibrium.placement.with(move.mover, move.target));
    }
    if (stable || (move && mayCycle) || sliceStart !== firstSlice || isSliceOver())
      return { moves: found, stable, asked: cursor.asked, leader: cursor.leader };
  }
}

/** The next move of the run that the file replays. @type {(game: LiveGame, placement: number[]) => Slice} */
function recordedMove(game, placement) {
  const next = recordsOf(game, placement.length)?.table[String(placement)].next;
  if (!next) return { moves: [], stable: true, asked: 0, leader: null };
  const [mover, target] = next;
  const equilibrium = settled(game, placement);
  const gain = minus(equilibrium.moved(mover, target).loads[mover], equilibrium.loads[mover]);
  return { moves: [worded(game, { mover, target, gain })], stable: false, asked: 0, leader: null };
}

/**
 * Go on asking facilities for their factors. The `leader` has the highest among the first `asked`.
 * The factor is empty in a file that only replays.
 * @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Answers["factor"]>}
 */
export async function factor({ placement, asked, leader }, game, signal) {
  if (onlyReplays(game, placement)) return { asked: placement.length, leader, factor: "", text: "" };
  await pause(signal);
  const equilibrium = settled(game, placement);
  const firstSlice = sliceStart;
  let highest = await withPauses(factorOf(equilibrium, leader), signal);
  do {
    const own = await withPauses(factorOf(equilibrium, asked), signal);
    if (compare(own, highest) > 0) {
      highest = own;
      leader = asked;
    }
    asked++;
  } while (asked < placement.length && sliceStart === firstSlice);
  return { asked, leader, factor: highest.d ? written(highest) : "inf", text: briefFactor(highest) };
}

/**
 * What the slices of one what-if map share. Its `sites` start with the best response.
 * @type {{key: string, deviations: Deviations, best: BestResponse, sites: number[]}}
 */
let latestWhatIf;

/**
 * Go on shading sites after the first `done`. The site under the pointer jumps the queue.
 * @type {(question: Question, game: LiveGame, signal: AbortSignal) => Promise<Answers["whatIf"] | null>}
 */
export async function whatIf({ placement, facility, done, pointed }, game, signal) {
  if (onlyReplays(game, placement)) return null;
  const equilibrium = settled(game, placement);
  const key = `${game.key} ${placement} ${facility}`;
  await pause(signal);
  if (latestWhatIf?.key !== key) {
    const best = await withPauses(bestResponse(equilibrium, facility), signal);
    const sites = [best.vertex, ...game.host.sites.filter((site) => site !== best.vertex)];
    latestWhatIf = { key, deviations: equilibrium.deviations(facility), best, sites };
  }
  const { deviations, best, sites } = latestWhatIf;
  const current = equilibrium.loads[facility];
  /** @param {number} site */
  const shadeAt = (site) => shade(site, deviations.load(site), current, best.load);
  const shades = pointed === null ? [] : [shadeAt(pointed)];
  while (done < sites.length) {
    shades.push(shadeAt(sites[done++]));
    if (isSliceOver()) break;
  }
  return { shades, done, legend: shadingLegend(game, facility, current, best) };
}

/** @type {(game: LiveGame, facility: number, current: Fraction, best: BestResponse) => LegendEntry[]} */
function shadingLegend(game, facility, current, best) {
  const { isMap, isSite, labels } = game.geometry;
  const { symbols } = data;
  const [now, most] = distinct([current, best.load]);
  const canGain = compare(best.load, current) > 0;
  const title = say(isSite ? "what_if.title_with_sites" : "what_if.title", { facility: tag(facility), load: now });
  const verdict = canGain
    ? say("what_if.best", { load: most, vertex: labels[best.vertex] })
    : say(isSite ? "what_if.no_better_site" : "what_if.no_better_vertex");
  const entries = [{ ...symbols.title, text: title }];
  if (!isMap) entries.push(...game.layout.bareLegend.filter(({ symbol }) => symbol === "site"));
  entries.push({ ...symbols.best, text: verdict });
  if (canGain) entries.push(symbols.gain, isMap ? symbols.sameOnMap : symbols.same);
  if (current.n) entries.push(isMap ? symbols.lossOnMap : symbols.loss);
  if (isMap) entries.push(symbols.unknown);
  return entries;
}

/** @type {(vertex: number, load: Fraction, current: Fraction, highest: Fraction) => Shade} */
function shade(vertex, load, current, highest) {
  const change = changeOf(current, load);
  const best = compare(load, highest) === 0;
  const colour = colourOf(load, current, highest);
  const sign = best ? "★" : SIGNS[change];
  const text = short(load);
  const inside = text.length <= LONGEST_INSIDE ? `${text}\n${sign}` : sign;
  let words = say(WORDS[change], { load: inFull(load), difference: short(magnitude(minus(load, current))) });
  if (best) words = say("what_if.the_best", { words });
  return { vertex, change, best, colour, text_colour: textOn(colour), inside, load: written(load), words };
}

/** @type {(current: Fraction, load: Fraction) => Shade["change"]} */
function changeOf(current, load) {
  const order = compare(load, current);
  if (order === 0) return "same";
  return order > 0 ? "gain" : "loss";
}

/** Round as Python does, where a half goes to the even number. @param {number} value It is not negative. */
const roundedToEven = (value) => (value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

/**
 * Shade a gain by its part of the greatest gain, and a loss by the part of the present load that is left.
 * @type {(load: Fraction, current: Fraction, highest: Fraction) => string}
 */
function colourOf(load, current, highest) {
  const { BEST, GAINS, LOSSES, NO_CHANGE } = data.colours;
  /** @type {(ends: string[], part: Fraction) => string} */
  const onScale = (ends, part) =>
    mix(ends[0], ends[1], roundedToEven(COLOUR_STEPS * approximately(part)) / COLOUR_STEPS);
  if (compare(load, highest) === 0) return BEST;
  if (compare(load, current) > 0) return onScale(GAINS, over(minus(load, current), minus(highest, current)));
  if (compare(load, current) < 0) return onScale(LOSSES, over(load, current));
  return NO_CHANGE;
}
