/** Exact numbers, written for people as flgviz/numerals.py writes them. */

import { magnitude, written } from "../solver/fraction.mjs";

const TYPED_DECIMALS = 6;

/** Write a whole number with commas between its thousands. @param {bigint | number} whole */
export const grouped = (whole) => String(whole).replace(/\B(?=(\d{3})+$)/g, ",");

/** Write the full value, such as 1,234,567/3. @param {Fraction} value */
export const exact = ({ n, d }) => (d > 1n ? `${grouped(n)}/${grouped(d)}` : grouped(n));

/** Whether so many decimals are enough for the exact value. @type {(value: Fraction, digits: number) => boolean} */
const endsAfter = (value, digits) => 10n ** BigInt(digits) % value.d === 0n;

/** Write the exact value as one would type it, such as 1234.5 or 1/3. @param {Fraction} value */
export const typed = (value) =>
  endsAfter(value, TYPED_DECIMALS) ? rounded(value, TYPED_DECIMALS).replaceAll(",", "") : written(value);

/** Write a fraction while it is short, and else a decimal. @param {Fraction} value */
export const short = (value) =>
  value.d === 1n || (magnitude(value).n < 1000 && value.d < 100) ? exact(value) : decimal(value);

/** Write a decimal. A rounded one starts with ≈. @param {Fraction} value */
export function decimal(value) {
  const least = decimalsNeeded(value);
  for (let digits = least; digits <= Math.max(least, 2); digits++)
    if (endsAfter(value, digits)) return rounded(value, digits);
  return `≈${rounded(value, least)}`;
}

/** Write the exact value, and its short form too where that differs. @param {Fraction} value */
export const inFull = (value) => (short(value) === exact(value) ? exact(value) : `${exact(value)} (${short(value)})`);

/** Write values briefly, but in full where rounding would hide that two of them differ. @param {Fraction[]} values */
export function distinct(values, brief = short) {
  const texts = values.map((value) => rounded(value, decimalsNeeded(value)));
  const valuesOfText = new Map(texts.map((text) => [text, new Set()]));
  values.forEach((value, place) => valuesOfText.get(texts[place])?.add(written(value)));
  return values.map((value, place) => (valuesOfText.get(texts[place])?.size === 1 ? brief(value) : exact(value)));
}

/** Count the decimals that give at least three significant digits. @param {Fraction} value */
function decimalsNeeded(value) {
  let count = 0;
  for (let { n } = magnitude(value); n && n < 100n * value.d; n *= 10n) count++;
  return count;
}

/**
 * Round to so many decimals, and leave out trailing zeros. A half goes to the even digit, as in Python.
 * @type {(value: Fraction, digits: number) => string}
 */
function rounded(value, digits) {
  const power = 10n ** BigInt(digits);
  const scaled = magnitude(value).n * power;
  let units = scaled / value.d;
  const twiceTheRest = 2n * (scaled % value.d);
  if (twiceTheRest > value.d || (twiceTheRest === value.d && units % 2n)) units++;
  const decimals = `.${String(units % power).padStart(digits, "0")}`.replace(/\.?0*$/, "");
  return `${value.n < 0 ? "-" : ""}${grouped(units / power)}${decimals}`;
}
