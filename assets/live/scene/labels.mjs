/** The text that a placement or a zoom adds to the picture. */

import { data } from "../games/data.mjs";
import { decimal, short } from "../words/numerals.mjs";
import { directions, touching } from "./collisions.mjs";
import { along } from "./marks.mjs";

const ALONG_ARC = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8];

/** @param {string} part */
export const shows = (part) => !data.options.hide.includes(part);

/** @param {Fraction} value */
export const number = (value) => (data.options.decimals ? decimal : short)(value);

/** @type {(text: string, colour?: string, bold?: boolean) => Run} */
export const run = (text, colour = data.colours.INK, bold = false) => ({ text, colour, bold });

/** In ems, and a little more than Arial needs. @param {Run} run */
export function widthOf({ text, bold, kind }) {
  /** @param {string} letter */
  const ems = (letter) =>
    /[mwMW@%…\u2e80-\uffff]/.test(letter)
      ? 1
      : /[ .,:;!'/|()fijltI]/.test(letter)
        ? 0.3
        : /\p{Lu}/u.test(letter)
          ? 0.74
          : 0.58;
  const letters = [...(kind === "maths" ? text.replace(/\\\w+/g, "x").replace(/[{}_^]/g, "") : text)];
  return (bold ? 1.06 : 1) * letters.reduce((width, letter) => width + ems(letter), 0);
}

/** Measured, but not yet placed. @type {(kind: string, lines: Run[][], size: number, plate?: string) => Label} */
export function sized(kind, lines, size, plate) {
  const ems = Math.max(...lines.map((runs) => runs.reduce((width, each) => width + widthOf(each), plate ? 0.6 : 0)));
  const box = { width: size * ems, height: size * (1.2 * lines.length + (plate ? 0.1 : 0)), x: 0, y: 0 };
  return { kind, lines, size, ...box, follows: [], plate: plate ?? null, leader: null };
}

/**
 * Put a label on a spot, and into the picture.
 * @param {import("./marks.mjs").Sight} sight
 * @param {Label} label
 * @param {Position & {leader?: Point | null}} spot
 */
export function put({ collisions, labels }, label, { x, y, leader = null }) {
  labels.push({ ...label, x, y, leader });
  collisions.addBox({ ...label, x, y });
}

/**
 * The weight that each arc carries. One that would cover a mark is left out, and on a map also one on an arc.
 * @param {import("./marks.mjs").Sight} sight
 * @param {[Arc, Fraction][]} shares
 * @param {number} size
 */
export function addShares(sight, shares, size) {
  const { geometry } = sight.game;
  for (const [arc, share] of shows("shares") ? shares : []) {
    const label = sized("share", [[run(number(share))]], size, data.colours.IDLE_ARC);
    const middle = along(geometry, arc, 0.5);
    const spots = ALONG_ARC.map((part) => {
      const [x, y] = along(geometry, arc, part);
      return { x, y, dislike: Math.abs(part - 0.47) * 12, leader: /** @type {Point | null} */ (null) };
    });
    // A long number on a short arc stands beside it.
    for (const gap of geometry.isMap ? [] : [0, size, 2 * size]) {
      for (const { x, y } of directions(16).map((heading) => touching(middle, heading, gap, label)))
        spots.push({ x, y, dislike: 40 + Math.hypot(x - middle[0], y - middle[1]), leader: middle });
    }
    let spot = sight.collisions.best(spots, label);
    if (spot.covers && !geometry.isMap) {
      const free = spots.filter((each) => !sight.collisions.best([each], label).covers);
      if (free.length) spot = sight.collisions.best(free, label);
    }
    if (!(geometry.isMap ? spot.cost : spot.covers)) put(sight, { ...label, follows: [arc.tail, arc.head] }, spot);
  }
}
