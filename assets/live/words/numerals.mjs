/** Exact numbers and counts, written for people as flgviz/numerals.py writes them. */

import { magnitude, written } from "../solver/fraction.mjs";

/** @param {bigint | number} whole */
export const grouped = (whole) => String(whole).replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {Fraction} value */
export const exact = ({ n, d }) => grouped(n) + (d > 1n ? `/${grouped(d)}` : "");

/** As one would type it. @param {Fraction} value */
export const typed = (value) => (10n ** 6n % value.d ? written(value) : rounded(value, 6).replaceAll(",", ""));

/** A fraction while it is short, else a decimal. @param {Fraction} value */
export const short = (value) =>
  value.d === 1n || (magnitude(value).n < 1000 && value.d < 100) ? exact(value) : decimal(value);

/** A rounded one starts with ≈. @param {Fraction} value */
export function decimal(value) {
  const least = decimals(value);
  for (let digits = least; digits <= Math.max(least, 2); digits++)
    if (!(10n ** BigInt(digits) % value.d)) return rounded(value, digits);
  return `≈${rounded(value, least)}`;
}

/** @param {Fraction} value */
export const inFull = (value) => exact(value) + (short(value) === exact(value) ? "" : ` (${short(value)})`);

/** In short form, but in full where rounding would hide that two of them differ. @param {Fraction[]} values */
export function distinct(values, brief = short) {
  const texts = values.map((value) => rounded(value, decimals(value)));
  const alike = new Map(texts.map((text) => [text, new Set()]));
  values.forEach((value, place) => alike.get(texts[place])?.add(written(value)));
  return values.map((value, place) => (alike.get(texts[place])?.size === 1 ? brief(value) : exact(value)));
}

/** How many give at least three significant digits. @param {Fraction} value */
function decimals(value) {
  let count = 0;
  for (let { n } = magnitude(value); n && n < 100n * value.d; n *= 10n) count++;
  return count;
}

/** A half goes to the even digit. @type {(value: Fraction, digits: number) => string} */
function rounded(value, digits) {
  const power = 10n ** BigInt(digits);
  const down = (magnitude(value).n * power) / value.d;
  const rest = (magnitude(value).n * power) % value.d;
  const all = down + (2n * rest + (down % 2n) > value.d ? 1n : 0n);
  const part = `.${String(all % power).padStart(digits, "0")}`.replace(/\.?0*$/, "");
  return `${value.n < 0 ? "-" : ""}${grouped(all / power)}${part}`;
}

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) => `${grouped(count)} ${count === 1 ? one : many}`;
