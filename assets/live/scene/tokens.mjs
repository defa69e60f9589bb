/** Where the facilities' tokens go: at the rim of their vertex, fanned out, and over nothing else. */

import { directions } from "./collisions.mjs";
import { textOn } from "./palette.mjs";

/** The spots around a vertex lie on rings, at these gaps from the innermost, in token sizes. */
const RING_GAPS = [0, 0.45, 0.9, 1.5, 2.2];
const PER_RING = 24;
/** For further tokens at one vertex there is no free spot to search for, so they go on a sunflower spiral. */
const MOST_FANNED = 16;
const SPIRAL_START = 30;
const GOLDEN_ANGLE = 2.39996;

/**
 * The token of each facility. They become obstacles of the scene.
 * @param {import("./marks.mjs").SceneInProgress} scene
 * @param {import("./marks.mjs").Equilibrium} equilibrium
 * @param {string[]} colours
 * @param {number} size
 */
export function placeTokens(scene, { placement, facilitiesAt }, colours, size) {
  const tokens = /** @type {Token[]} */ ([]);
  for (const facilities of facilitiesAt) {
    const vertex = placement[facilities[0]];
    const spots = claimSpots(scene, vertex, facilities.length, size);
    facilities.forEach((facility, place) => {
      const { x, y } = spots[place];
      const colour = colours[facility];
      tokens[facility] = { facility, vertex, x, y, size, colour, text_colour: textOn(colour) };
    });
  }
  return tokens;
}

/**
 * Take spots for so many tokens at a vertex, and return them from left to right.
 * @type {(scene: import("./marks.mjs").SceneInProgress, vertex: number, count: number, size: number) => Position[]}
 */
function claimSpots({ game: { geometry }, radii, collisions }, vertex, count, size) {
  const centre = geometry.points[vertex];
  const around = spotsAround(centre, radii[vertex] + size * (geometry.isMap ? 0.2 : 0.36), size);
  const box = { width: size, height: size };
  const taken = /** @type {Position[]} */ ([]);
  /** Later tokens keep near the first, so that they form one fan. @param {Position} spot */
  const straying = ({ x, y }) => (taken.length ? (Math.hypot(x - taken[0].x, y - taken[0].y) / size) * 2 : 0);
  const bestInFan = () =>
    collisions.best(
      around.map((spot) => ({ ...spot, dislike: spot.dislike + straying(spot) })),
      box,
    );
  for (let place = 0; place < count; place++) {
    const spot = place < MOST_FANNED ? bestInFan() : onSpiral(centre, SPIRAL_START + place - MOST_FANNED, size);
    taken.push(spot);
    collisions.addBox({ ...spot, ...box });
  }
  return taken.sort((first, second) => first.x - second.x || first.y - second.y);
}

/**
 * The inner ring is liked best, and on each ring the top, a little to the right.
 * @type {(centre: Point, leastDistance: number, size: number) => import("./collisions.mjs").Spot[]}
 */
function spotsAround([x, y], leastDistance, size) {
  return RING_GAPS.flatMap((gap) =>
    directions(PER_RING).map(([across, down]) => {
      // A token extends further at a corner than at a side.
      const halfExtent = (Math.abs(across) + Math.abs(down)) / 2;
      const distance = leastDistance + size * (halfExtent + gap);
      return { x: x + across * distance, y: y + down * distance, dislike: gap * 22 + 1 + down - 0.2 * across };
    }),
  );
}

/** @type {(centre: Point, turn: number, size: number) => Position} */
function onSpiral([x, y], turn, size) {
  const angle = GOLDEN_ANGLE * turn;
  return {
    x: x + Math.cos(angle) * Math.sqrt(turn) * size * 0.87,
    y: y + Math.sin(angle) * Math.sqrt(turn) * size * 0.87,
  };
}
