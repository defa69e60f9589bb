/** Weights as they are typed, within the limits of flgviz/game/weights.py. */

import { fraction, gcd } from "../solver/fraction.mjs";
import { Refusal } from "./data.mjs";

/** @param {string} typed */
export function readWeight(typed) {
  const text = typed.trim();
  const [, above, below] = /^(\d{1,30}) *\/ *(0*[1-9]\d{0,29})$/.exec(text) ?? [];
  if (above) return fraction(BigInt(above), BigInt(below));
  const [, whole, decimals = ""] = /^(?=\.?\d)(\d{0,30})(?:\.(\d{0,6})0*)?$/.exec(text) ?? [];
  if (whole !== undefined) return fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  if (/^[-−]\.?\d/.test(text)) throw new Refusal("That weight is negative. Weights must be 0 or more.");
  const cause = /^\d*\.\d+$/.test(text) ? "has more than 6 decimals" : "is not a weight";
  throw new Refusal(`"${text.slice(0, 60)}" ${cause}. Write it like 3, 2.5 or 1/3, with no sign between thousands.`);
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
