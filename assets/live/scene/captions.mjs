/** Where the caption of a group goes: beside its blob on a diagram, and among its members on a map. */

import { SOLID, directions, touching } from "./collisions.mjs";
import { boxOf } from "./fields.mjs";
import { put } from "./labels.mjs";
import { areaOf, encloses } from "./rings.mjs";

/** @typedef {import("./marks.mjs").SceneInProgress} SceneInProgress */

/** A caption tries these distances from up to so many points of its blob's outline. */
const GAPS_TO_BLOB = [5, 26, 60];
const MOST_ANCHORS = 24;
/** The distances from a group's middle that its caption tries on a map, in the caption's heights. */
const RINGS_ON_A_MAP = [0, 0.4, 0.8, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8];

/** @type {(points: Point[], target: Position) => Point} */
function nearestOf(points, { x, y }) {
  /** @param {Point} point */
  const distance = (point) => Math.hypot(point[0] - x, point[1] - y);
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

/**
 * Put each caption beside its blob, above it if possible, and on no blob. One with no free spot is left out.
 * @param {SceneInProgress} scene
 * @param {Label[]} captions
 * @param {Point[][][]} blobs
 */
export function addCaptionsOutside(scene, captions, blobs) {
  // Every third corner is enough to keep off an outline.
  const outlines = blobs.map((rings) => rings.map((ring) => ring.filter((_, place) => place % 3 === 0)));
  for (const point of outlines.flat(2)) scene.collisions.addDisc(point, 0, 4);
  const boxed = outlines.flat().map((ring) => ({ ring, box: boxOf(ring) }));
  /** @param {Position} spot */
  const isOnBlob = ({ x, y }) =>
    boxed.some(
      ({ ring, box: [left, top, right, bottom] }) =>
        left < x && x < right && top < y && y < bottom && encloses(ring, [x, y]),
    );
  captions.forEach((label, number) => {
    const [largest] = outlines[number].toSorted((first, second) => areaOf(second) - areaOf(first));
    if (!largest) return;
    const spots = spotsAround(largest, label);
    const clear = spots.filter((spot) => !isOnBlob(spot));
    const spot = scene.collisions.best(clear.length ? clear : spots, label);
    if (spot.cost <= SOLID * label.size) put(scene, label, { ...spot, leader: nearestOf(largest, spot) });
  });
}

/**
 * Spots along a ring. Those close to it, and near the middle of its top, are liked best.
 * @param {Point[]} ring
 * @param {Label} label
 */
function spotsAround(ring, label) {
  const [left, top, right] = boxOf(ring);
  const anchors = ring.filter((_, place) => place % Math.ceil(ring.length / MOST_ANCHORS) === 0);
  const spots = [];
  for (const anchor of anchors)
    for (const gap of GAPS_TO_BLOB)
      for (const heading of directions(12)) {
        const { x, y } = touching(anchor, heading, gap, label);
        const dislike = (gap * 0.5 + Math.abs(x - (left + right) / 2) * 0.05 + Math.abs(y - top) * 0.02) / 20;
        spots.push({ x, y, dislike });
      }
  return spots;
}

/**
 * Put a caption on the member that is nearest to the members' mean, or on a leader from there.
 * @param {SceneInProgress} scene
 * @param {Label} label
 * @param {Point[]} points The members that are in the window.
 */
export function addCaptionInside(scene, label, points) {
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const middle = nearestOf(points, { x, y });
  const spots = RINGS_ON_A_MAP.flatMap((ring) =>
    directions(20).map(([across, down]) => ({
      x: middle[0] + across * ring * label.height,
      y: middle[1] + down * ring * label.height,
      dislike: (ring * label.height) / 20,
      leader: middle,
    })),
  );
  const spot = scene.collisions.best(spots, label);
  if (spot.cost <= SOLID * label.size) put(scene, label, spot);
}
