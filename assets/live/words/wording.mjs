/** Facilities, vertices, groups and factors in words, as flgviz/scene/reports/wording.py gives them. */

import { decimal, exact, grouped, short } from "./numerals.mjs";
import { say } from "./sentences.mjs";

const MOST_LISTED = 6;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Facilities count from 0 in data, and from f1 for people. @param {number} facility */
export const tag = (facility) => `f${facility + 1}`;

/**
 * The items of a list to name. "And 1 more" would be no shorter than the item itself.
 * @type {(items: number[], most: number) => number[]}
 */
const listed = (items, most) => (items.length <= most + 1 ? items : items.slice(0, most));

/** List facilities for a sentence, and cut a long list short. @param {number[]} facilities */
export function facilityList(facilities) {
  const tags = listed(facilities, MOST_LISTED).map(tag);
  const more = facilities.length - tags.length;
  if (more) return say("list.more", { listed: tags.join(", "), count: more });
  if (tags.length < 2) return tags.join("");
  return say("list.and", { others: tags.slice(0, -1).join(", "), last: tags[tags.length - 1] });
}

/**
 * List vertices by their labels, and cut a long list short. Semicolons part them if any label has a comma.
 * @param {Game} game
 * @param {number[]} vertices
 */
export function vertexList({ geometry: { labels } }, vertices, most = MOST_LISTED) {
  const names = listed(vertices, most).map((vertex) => labels[vertex]);
  const text = names.join(labels.some((label) => label.includes(",")) ? "; " : ", ");
  const more = vertices.length - names.length;
  return more ? say("list.more", { listed: text, count: grouped(more) }) : text;
}

/** Name a shared client set A to Z, then AA and so on. @type {(number: number) => string} */
export function setLetter(number) {
  const first = number >= LETTERS.length ? setLetter(Math.floor(number / LETTERS.length) - 1) : "";
  return first + LETTERS[number % LETTERS.length];
}

/** Show how a group's load comes from its weight. `number` writes the numbers. @param {Group} group */
export function ratio({ facilities, weight, load, level }, number = short) {
  const count = facilities.length;
  if (!level) return say("group.unequal", { weight: number(weight), count });
  if (count === 1) return say("group.ratio_of_one", { weight: number(weight), load: number(load) });
  return say("group.ratio", { weight: number(weight), count: grouped(count), load: number(load) });
}

/** Give a group's load or, if its facilities' loads differ, its weight. @param {Group} group */
export const briefRatio = ({ weight, load, level }, number = short) =>
  level ? say("group.load", { load: number(load) }) : say("group.weight", { weight: number(weight) });

/** A number in a table. @param {Fraction} value */
export const cell = (value) => ({ text: short(value), exact: exact(value) });

/** Write a factor so that it never looks like 1 unless it is. Infinity is 1/0. @param {Fraction} factor */
export function briefFactor(factor) {
  if (!factor.d) return "∞";
  // The excess over 1 is rounded by itself, and so keeps its digits. From 0.99 on it could round up to 1.
  const excess = { n: factor.n - factor.d, d: factor.d };
  const isNearOne = short(factor).startsWith("≈") && 100n * excess.n < 99n * excess.d;
  return isNearOne ? `≈1.${decimal(excess).split(".")[1]}` : short(factor);
}
