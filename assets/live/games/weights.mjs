/** Exact weights, within the limits of flgviz/game/weights.py. */

import { fraction, gcd } from "../solver/fraction.mjs";
import { Refusal } from "./data.mjs";

/** @param {string} text As a game file or a link has it: a decimal, or a fraction. */
export function readWeight(text) {
  const [, whole, decimals = "", below = "1"] = /^(\d{1,60})(?:\.(\d{1,6})|\/([1-9]\d{0,60}))?$/.exec(text) ?? [];
  if (!whole) throw new Refusal(`"${text.slice(0, 60)}" is not a weight.`);
  return fraction(BigInt(whole + decimals), BigInt(below) * 10n ** BigInt(decimals.length));
}

/** @param {string[]} typed */
export function scaleToIntegers(typed) {
  const exact = typed.map(readWeight);
  const scale = exact.reduce((common, { d }) => (common / gcd(common, d)) * d, 1n);
  const scaled = exact.map(({ n, d }) => n * (scale / d));
  if (scaled.reduce((total, weight) => total + weight, 0n) > 10n ** 15n)
    throw new Refusal("The weights, scaled to whole numbers, would add up to more than the limit of 10^15.");
  return { weights: scaled.map(Number), scale };
}
