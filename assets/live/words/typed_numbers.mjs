/** Numbers as students type them, read as flgviz/lessons/typed_numbers.py reads them. */

import { compare, fraction, over, plus } from "../solver/fraction.mjs";

const LONGEST = 60;
const BELOW_TWENTY = (
  "zero one two three four five six seven eight nine ten " +
  "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
).split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const DENOMINATORS = new Map(
  Object.entries({ half: 2, halves: 2, third: 3, thirds: 3, quarter: 4, quarters: 4, fifth: 5, fifths: 5 }),
);
/** Such as 2 1/2 or 2 + 1/2. Three digits after the space are a group of thousands, as in 1 250/3. */
const MIXED_NUMBER = /^(\d+)(?: | ?\+ ?)(\d\d?) ?\/ ?(\d+)$/;

/** The words for the numbers from 0 to 99, such as "twenty one". */
const WHOLE = new Map(Object.entries({ no: 0, none: 0, nothing: 0, both: 2 }));
BELOW_TWENTY.forEach((word, number) => WHOLE.set(word, number));
TENS.forEach((word, place) => {
  const tens = 20 + 10 * place;
  WHOLE.set(word, tens);
  for (let unit = 1; unit < 10; unit++) WHOLE.set(`${word} ${BELOW_TWENTY[unit]}`, tens + unit);
});

/**
 * The numbers that a text can mean. There are two only for such as 1,250, and none if it is no number.
 * @param {string} text
 */
export function readings(text) {
  // Normalising would turn 2² into 22.
  if ([...text.trim()].length > LONGEST || /[⁰¹²³⁴-⁹]/.test(text)) return [];
  const plain = normalised(text);
  const mixed = MIXED_NUMBER.exec(plain);
  if (mixed) {
    const [whole, numerator, denominator] = mixed.slice(1).map(BigInt);
    return denominator ? [plus(fraction(whole), fraction(numerator, denominator))] : [];
  }
  const slash = plain.indexOf("/");
  if (slash >= 0) {
    const denominators = decimals(plain.slice(slash + 1)).filter((value) => value.n);
    return decimals(plain.slice(0, slash)).flatMap((top) => denominators.map((bottom) => over(top, bottom)));
  }
  const found = decimals(plain);
  return found.length ? found : spelled(plain.replace(/(?<=\w)-/g, " "));
}

/** The text in lower case, with single spaces and plain digits and signs. 2½ becomes 2 1/2. @param {string} text */
function normalised(text) {
  const spaced = text.replace(/[¼-¾⅐-⅞]/g, " $&").normalize("NFKC");
  return spaced.replaceAll("⁄", "/").replaceAll("−", "-").toLowerCase().trim().replace(/\s+/g, " ");
}

/** Read digits with a decimal point, and then with a decimal comma. @param {string} text */
function decimals(text) {
  const found = [".,", ",."].flatMap(([point, group]) => {
    // The third form is the Indian one, 12,34,567.
    const grouped = `\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
    const match = new RegExp(`^([-+]?)(?=[${point}]?\\d)(${grouped}|)(?:[${point}](\\d*))?°?$`).exec(text.trim());
    if (!match) return [];
    const [, sign, whole, digits = ""] = match;
    return [fraction(BigInt(sign + whole.replace(/\D/g, "") + digits), 10n ** BigInt(digits.length))];
  });
  return found.length === 2 && compare(found[0], found[1]) === 0 ? [found[0]] : found;
}

/** Read words such as "twenty one", "three quarters" or "two and a half". @param {string} text */
function spelled(text) {
  const number = WHOLE.get(text);
  if (number !== undefined) return [fraction(number)];
  const [, before = "zero", count = "a", part = ""] = /^(?:(.+) and )?(?:(.+) )?(\S+)$/.exec(text) ?? [];
  const whole = WHOLE.get(before);
  const numerator = WHOLE.get(count === "a" ? "one" : count);
  const denominator = DENOMINATORS.get(part);
  if (whole === undefined || numerator === undefined || !denominator) return [];
  return [plus(fraction(whole), fraction(numerator, denominator))];
}
