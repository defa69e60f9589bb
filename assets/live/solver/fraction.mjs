/** Exact fractions. */

/** The greatest common divisor, by Euclid's algorithm. @type {(first: bigint, second: bigint) => bigint} */
export function gcd(first, second) {
  while (second) [first, second] = [second, first % second];
  return first < 0n ? -first : first;
}

/** @type {(numerator: bigint | number, denominator?: bigint | number) => Fraction} */
export function fraction(numerator, denominator = 1n) {
  const n = BigInt(numerator);
  const d = BigInt(denominator);
  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { n: n / common, d: d / common };
}

export const ZERO = fraction(0);

/** @typedef {(first: Fraction, second: Fraction) => Fraction} Operation */
/** @type {Operation} */
export const plus = (first, second) => fraction(first.n * second.d + second.n * first.d, first.d * second.d);
/** @type {Operation} */
export const minus = (first, second) => plus(first, { n: -second.n, d: second.d });
/** @type {Operation} */
export const times = (first, second) => fraction(first.n * second.n, first.d * second.d);
/** @type {Operation} */
export const over = (first, second) => fraction(first.n * second.d, first.d * second.n);

/** The sign of first − second. @type {(first: Fraction, second: Fraction) => -1 | 0 | 1} */
export function compare(first, second) {
  const gap = first.n * second.d - second.n * first.d;
  if (gap === 0n) return 0;
  return gap < 0n ? -1 : 1;
}

/** The absolute value. @param {Fraction} value */
export const magnitude = ({ n, d }) => ({ n: n < 0n ? -n : n, d });

/** Writes a fraction as Python does, such as "5/2" or "3". @param {Fraction} value */
export const written = ({ n, d }) => (d > 1n ? `${n}/${d}` : `${n}`);

/** Reads what `written` gives. @param {string} text */
export function parsed(text) {
  const [n, d = "1"] = text.split("/");
  return fraction(BigInt(n), BigInt(d));
}

/** A float close to the fraction, which serves for drawing alone. @param {Fraction} value */
export const approximately = ({ n, d }) => Number((n << 64n) / d) / 2 ** 64;
