/** Numbers as students type them, read as flgviz/lessons/typed_numbers.py reads them. */

import { compare, fraction, over, plus } from "../solver/fraction.mjs";

const UNITS = (
  "zero one two three four five six seven eight nine ten " +
  "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
).split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const WHOLE = new Map(Object.entries({ no: 0, none: 0, nothing: 0, both: 2 }));
UNITS.forEach((word, number) => WHOLE.set(word, number));
TENS.forEach((ten, tens) =>
  UNITS.slice(0, 10).forEach((word, unit) => WHOLE.set(unit ? `${ten} ${word}` : ten, 10 * tens + 20 + unit)),
);
const PARTS = [/^hal(f|ves)$/, /^thirds?$/, /^quarters?$/, /^fifths?$/];

/** What the text can mean. Only a number such as 1,250 means two things. @param {string} text */
export function readings(text) {
  if ([...text.trim()].length > 60 || /[⁰¹²³⁴-⁹]/.test(text)) return [];
  const spaced = text.replace(/[¼-¾⅐-⅞]/g, " $&").normalize("NFKC");
  const plain = spaced.replaceAll("⁄", "/").replaceAll("−", "-").toLowerCase().trim().replace(/\s+/g, " ");
  const [, whole, top, bottom] = /^(\d+)(?: | ?\+ ?)(\d\d?) ?\/ ?(\d+)$/.exec(plain) ?? [];
  if (whole) return BigInt(bottom) ? [plus(fraction(BigInt(whole)), fraction(BigInt(top), BigInt(bottom)))] : [];
  const [, above, below] = /^(.*?)\/(.*)$/.exec(plain) ?? [];
  if (above !== undefined)
    return decimals(above).flatMap((first) =>
      decimals(below).flatMap((second) => (second.n ? [over(first, second)] : [])),
    );
  return decimals(plain).length ? decimals(plain) : spelled(plain.replace(/(?<=\w)-/g, " "));
}

/** With a decimal point, and with a decimal comma. @param {string} text */
function decimals(text) {
  const found = [".,", ",."].flatMap(([point, group]) => {
    // The third form is the Indian one, 12,34,567.
    const grouped = `\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
    const pattern = new RegExp(`^([-+]?)(?=[${point}]?\\d)(${grouped}|)(?:[${point}](\\d*))?°?$`);
    const [, sign, whole, digits = ""] = pattern.exec(text.trim()) ?? [];
    return whole === undefined
      ? []
      : [fraction(BigInt(sign + whole.replace(/\D/g, "") + digits), 10n ** BigInt(digits.length))];
  });
  return found.filter((value, place) => !place || compare(value, found[0]));
}

/** @param {string} text */
function spelled(text) {
  if (WHOLE.has(text)) return [fraction(WHOLE.get(text) ?? 0)];
  const [, whole = "zero", count = "a", part = ""] = /^(?:(.+) and )?(?:(.+) )?(\S+)$/.exec(text) ?? [];
  const wholes = WHOLE.get(whole);
  const parts = WHOLE.get(count === "a" ? "one" : count);
  const size = PARTS.findIndex((name) => name.test(part)) + 2;
  return wholes === undefined || parts === undefined || size < 2 ? [] : [plus(fraction(wholes), fraction(parts, size))];
}
