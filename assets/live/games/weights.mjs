/** Exact weights, within the limits of flgviz/game/weights.py. */

import { fraction, gcd } from "../solver/fraction.mjs";
import { LONGEST_QUOTE, Refusal } from "./data.mjs";

const MOST_TOTAL_WEIGHT = 10n ** 15n;

/** Read a weight as a game file or a link has it: with up to six decimals, or as a fraction. @param {string} text */
export function readWeight(text) {
  const match = /^(\d{1,60})(?:\.(\d{1,6})|\/([1-9]\d{0,60}))?$/.exec(text);
  if (!match) throw new Refusal(`"${text.slice(0, LONGEST_QUOTE)}" is not a weight.`);
  const [, whole, decimals = "", denominator = "1"] = match;
  return fraction(BigInt(whole + decimals), BigInt(denominator) * 10n ** BigInt(decimals.length));
}

/** Multiply weights by the least `scale` that makes them all whole. @param {string[]} texts */
export function scaleToIntegers(texts) {
  const exact = texts.map(readWeight);
  const scale = exact.reduce((common, { d }) => (common / gcd(common, d)) * d, 1n);
  const scaled = exact.map(({ n, d }) => n * (scale / d));
  if (scaled.reduce((total, weight) => total + weight, 0n) > MOST_TOTAL_WEIGHT)
    throw new Refusal("The weights, scaled to whole numbers, would add up to more than the limit of 10^15.");
  return { weights: scaled.map(Number), scale };
}
