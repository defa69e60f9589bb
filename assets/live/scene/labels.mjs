/** The text that a placement or a zoom adds to the picture, as flgviz/scene/picture/labels.py places it. */

import { data } from "../games/data.mjs";
import { decimal, short } from "../words/numerals.mjs";
import { directions, touching } from "./collisions.mjs";
import { along } from "./marks.mjs";

/** The parts of the way along an arc at which its label may stand. */
const ALONG_ARC = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8];
/** The dislike of a share that stands beside its arc, on a leader. */
const OFF_ARC = 40;

/** Whether the file's author has left a part of the picture on, such as "weights". @param {string} part */
export const shows = (part) => !data.options.hide.includes(part);

/** A number as this file writes it. @param {Fraction} value */
export const number = (value) => (data.options.decimals ? decimal(value) : short(value));

/** A stretch of text in one style. @type {(text: string, colour?: string, bold?: boolean) => Run} */
export const run = (text, colour = data.colours.INK, bold = false) => ({ text, colour, bold });

/** @param {string} letter */
function letterWidth(letter) {
  if (/[mwMW@%…\u2e80-\uffff]/.test(letter)) return 1;
  if (/[ .,:;!'/|()fijltI]/.test(letter)) return 0.3;
  return /\p{Lu}/u.test(letter) ? 0.74 : 0.58;
}

/** The width of a run in ems, estimated as a little more than Arial needs. @param {Run} run */
export function widthOf({ text, bold, kind }) {
  // In a formula, a command counts as one letter.
  const letters = [...(kind === "maths" ? text.replace(/\\\w+/g, "x").replace(/[{}_^]/g, "") : text)];
  return (bold ? 1.06 : 1) * letters.reduce((width, letter) => width + letterWidth(letter), 0);
}

/**
 * A label with its box measured, but not yet placed. A plate adds some padding.
 * @type {(kind: string, lines: Run[][], size: number, plate?: string) => Label}
 */
export function sized(kind, lines, size, plate) {
  const ems = Math.max(...lines.map((runs) => runs.reduce((width, each) => width + widthOf(each), plate ? 0.6 : 0)));
  const box = { width: size * ems, height: size * (1.2 * lines.length + (plate ? 0.1 : 0)), x: 0, y: 0 };
  return { kind, lines, size, ...box, follows: [], plate: plate ?? null, leader: null };
}

/**
 * Put a label on a spot, and into the picture.
 * @param {import("./marks.mjs").SceneInProgress} scene
 * @param {Label} label
 * @param {Position & {leader?: Point | null}} spot
 */
export function put({ collisions, labels }, label, { x, y, leader = null }) {
  labels.push({ ...label, x, y, leader });
  collisions.addBox({ ...label, x, y });
}

/**
 * Write on each arc the weight that it carries.
 * On a map, a label needs a wholly free spot. On a diagram it is left out only if it would cover something solid.
 * @param {import("./marks.mjs").SceneInProgress} scene
 * @param {[Arc, Fraction][]} shares
 * @param {number} size
 */
export function addShares(scene, shares, size) {
  if (!shows("shares")) return;
  const { collisions, game } = scene;
  const { isMap } = game.geometry;
  for (const [arc, share] of shares) {
    const label = sized("share", [[run(number(share))]], size, data.colours.IDLE_ARC);
    const spots = spotsForShare(game.geometry, arc, label);
    let spot = collisions.best(spots, label);
    if (spot.covers && !isMap) {
      const free = spots.filter((each) => !collisions.best([each], label).covers);
      if (free.length) spot = collisions.best(free, label);
    }
    const fits = isMap ? !spot.cost : !spot.covers;
    if (fits) put(scene, { ...label, follows: [arc.tail, arc.head] }, spot);
  }
}

/**
 * Spots on the arc, best just short of its middle. On a diagram, a long number on a short arc may also stand beside it.
 * @param {Geometry} geometry
 * @param {Arc} arc
 * @param {Label} label
 */
function spotsForShare(geometry, arc, label) {
  const spots = ALONG_ARC.map((part) => {
    const [x, y] = along(geometry, arc, part);
    return { x, y, dislike: Math.abs(part - 0.47) * 12, leader: /** @type {Point | null} */ (null) };
  });
  if (geometry.isMap) return spots;
  const middle = along(geometry, arc, 0.5);
  for (const gap of [0, label.size, 2 * label.size]) {
    for (const heading of directions(16)) {
      const { x, y } = touching(middle, heading, gap, label);
      spots.push({ x, y, dislike: OFF_ARC + Math.hypot(x - middle[0], y - middle[1]), leader: middle });
    }
  }
  return spots;
}
