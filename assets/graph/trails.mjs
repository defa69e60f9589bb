/** Dashed arrows for moves: the one under way, the one on offer, or those of a cycle. */

import { pointOf, radiusOf, state } from "../store/state.mjs";
import { svg } from "../widgets/dom.mjs";
import { circleAround, layer, nameTag } from "./layers.mjs";

/** @typedef {{from: Token, to: number, gap?: number, step?: number}} Trail */

/** @param {Trail[]} moves */
export function paintTrails(moves) {
  /** Moves along one way fan out. @type {Map<string, number>} */
  const taken = new Map();
  const trails = moves.flatMap((move) => {
    const way = `${move.from.x} ${move.from.y} ${move.to}`;
    taken.set(way, (taken.get(way) ?? 0) + 1);
    return trailOf(move, move.step ? 1 + 1.6 * (taken.get(way) ?? 0) : 1);
  });
  layer.trail.replaceChildren(...trails);
}

/**
 * A dashed arrow for a move, from a token or a vertex to the rim of a vertex.
 * @param {Trail} move
 * @param {number} swing
 */
function trailOf({ from: { x, y, colour, text_colour, size }, to, gap = size * 0.75, step }, swing) {
  const { cx, cy, r } = circleAround(to, 3);
  const { trail, trail_bend, trail_dash, trail_tip } = state.game.geometry.pen;
  const control = [(x + cx) / 2 - (cy - y) * trail_bend * swing, (y + cy) / 2 + (cx - x) * trail_bend * swing];
  /** @type {(from: number[], length: number) => number[]} */
  const towardControl = ([fromX, fromY], length) => {
    const part = length / Math.hypot(control[0] - fromX, control[1] - fromY);
    return [fromX + (control[0] - fromX) * part, fromY + (control[1] - fromY) * part];
  };
  const start = towardControl([x, y], gap);
  const tip = towardControl([cx, cy], r);
  const base = towardControl([cx, cy], r + size * trail_tip);
  const wing = [(tip[1] - base[1]) * 0.45, (base[0] - tip[0]) * 0.45];
  const head = `M${tip}L${base[0] + wing[0]},${base[1] + wing[1]}L${base[0] - wing[0]},${base[1] - wing[1]}Z`;
  const dashes = { fill: "none", stroke: colour, "stroke-width": size * trail, "stroke-dasharray": size * trail_dash };
  const [middleX, middleY] = [0, 1].map((axis) => (start[axis] + 2 * control[axis] + base[axis]) / 4);
  const number = [
    svg("circle", { cx: middleX, cy: middleY, r: size * 0.4, fill: colour }),
    svg("text", { x: middleX, y: middleY + size * 0.19, "font-size": size * 0.54, fill: text_colour }, `${step}`),
  ];
  return [
    svg("path", { d: `M${start}Q${control} ${base}`, ...dashes }),
    svg("path", { d: head, fill: colour }),
    ...(step ? number : []),
    ...nameTag(to, 3),
  ];
}

/** Where the step on screen closes a cycle, its moves, each with the number of its step. */
export function cycleMoves() {
  const { shown, scene, steps } = state;
  if (shown?.repeats === undefined || !scene) return [];
  return steps.slice(shown.repeats + 1, steps.indexOf(shown) + 1).map(({ placement, mover = 0, source = 0 }, place) => {
    const [x, y] = pointOf(source);
    const from = { ...scene.tokens[mover], x, y };
    return { from, gap: radiusOf(source), to: placement[mover], step: (shown.repeats ?? 0) + place + 1 };
  });
}
