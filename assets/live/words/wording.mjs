/** The sentences of flgviz/scene/reports/wording.py. */

import { counted, decimal, exact, grouped, short } from "./numerals.mjs";

/** @param {number} facility */
export const tag = (facility) => `f${facility + 1}`;

/** @param {number[]} facilities */
export function facilityList(facilities) {
  const tags =
    facilities.length > 7 ? [...facilities.slice(0, 6).map(tag), `${facilities.length - 6} more`] : facilities.map(tag);
  return [tags.slice(0, -1).join(", "), tags.at(-1)].filter(Boolean).join(" and ");
}

/**
 * @param {Game} game
 * @param {number[]} vertices
 */
export function vertexList({ geometry: { labels } }, vertices, most = 6) {
  const names = vertices.slice(0, vertices.length > most + 1 ? most : undefined).map((vertex) => labels[vertex]);
  const more = vertices.length - names.length;
  return (
    names.join(labels.some((label) => label.includes(",")) ? "; " : ", ") + (more ? ` and ${grouped(more)} more` : "")
  );
}

/** @param {Game} game */
export const placeNoun = (game) => (game.geometry.isSite ? "site" : "vertex");

/** @type {(number: number) => string} */
export const setLetter = (number) =>
  (number >= 26 ? setLetter(Math.floor(number / 26) - 1) : "") + String.fromCharCode(65 + (number % 26));

/** @param {Group} group */
export const ratio = ({ facilities: { length }, weight, load, level }, number = short) =>
  level
    ? `weight ${number(weight)} ÷ ${counted(length, "facility", "facilities")} = ${number(load)}`
    : `weight ${number(weight)}, ${length} facilities, unequal loads`;

/** @param {Group} group */
export const briefRatio = ({ weight, load, level }, number = short) =>
  level ? `load ${number(load)}` : `weight ${number(weight)}`;

/** A number in a table. @param {Fraction} value */
export const cell = (value) => ({ text: short(value), exact: exact(value) });

/** It never looks like 1 unless it is. @param {Fraction} value */
export function briefFactor({ n, d }) {
  if (!d) return "∞";
  const isNearOne = short({ n, d }).startsWith("≈") && 100n * (n - d) < 99n * d;
  return isNearOne ? `≈1.${decimal({ n: n - d, d }).split(".")[1]}` : short({ n, d });
}
