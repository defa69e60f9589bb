/** What a diagram and a map both draw of an equilibrium: pies, arcs and groups. */

import { data } from "../games/data.mjs";
import { rising } from "../solver/client_types.mjs";
import { ZERO, approximately, plus } from "../solver/fraction.mjs";
import { exact } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { facilityList, ratio, setLetter } from "../words/wording.mjs";
import { layerTint, tint } from "./palette.mjs";

/** @typedef {import("../solver/equilibrium.mjs").Equilibrium} Equilibrium */
/**
 * A scene while its marks are being placed. Each mark that is added becomes an obstacle for the later ones.
 * @typedef {object} SceneInProgress
 * @property {LiveGame} game
 * @property {number} pixel The length of a pixel, in the drawing's units.
 * @property {number[]} radii Those of the vertices at this zoom.
 * @property {import("./collisions.mjs").CollisionIndex} collisions
 * @property {Label[]} labels
 */

/** The widths of arcs, in pixels. */
const CARRYING_WIDTH = 1.7;
const IDLE_WIDTH = 1.3;
/** The bend of every arc on a map, as a part of its length. */
const MAP_BEND = 0.14;

/**
 * The distinct pies, and for each vertex the index of its own.
 * A vertex that spends nothing is hollow, with a grey rim if it is uncovered. Without facilities, no rim is grey.
 * @param {LiveGame} game
 * @param {Equilibrium} equilibrium
 * @param {string[]} colours
 */
export function piesOf({ geometry: { isSite } }, equilibrium, colours) {
  const { INK, UNCOVERED } = data.colours;
  const { splits, ofClient } = equilibrium.distribution();
  /** @type {Pie[]} */
  const pies = splits.map((split) => ({
    slices: split.map(([f, part]) => [colours[f], approximately(part)]),
    outline: INK,
  }));
  const uncovered = pies.length;
  pies.push({ slices: [], outline: UNCOVERED });
  const pie_of = equilibrium.host.weights.map((weight, vertex) => {
    // A site without weight is no client to call uncovered.
    const isClient = weight || !isSite?.[vertex];
    const isUncovered = colours.length && isClient && !equilibrium.classOf[vertex];
    return isUncovered ? uncovered : ofClient[vertex];
  });
  return { pies, pie_of };
}

/**
 * The arcs of a shortest path to a vertex in range. A map draws one arrow in their place.
 * @type {(game: LiveGame, client: number, vertex: number) => Point[]}
 */
export function way(game, client, vertex) {
  const head = game.layout.diagram?.nextSteps?.[vertex][client] ?? vertex;
  return client === vertex ? [] : [[client, head], ...way(game, head, vertex)];
}

/**
 * The weight that some clients send along each arc, by its "tail,head".
 * @param {LiveGame} game
 * @param {Equilibrium} equilibrium
 * @param {Iterable<number>} clients
 */
export function carried(game, equilibrium, clients) {
  /** @type {Map<string, {ends: Point, weight: Fraction}>} */
  const sent = new Map();
  for (const client of clients)
    for (const [facility, share] of equilibrium.shares(client))
      for (const ends of way(game, client, equilibrium.placement[facility]))
        sent.set(`${ends}`, { ends, weight: plus(sent.get(`${ends}`)?.weight ?? ZERO, share) });
  return sent;
}

/**
 * An arc that is dark and thick if it `carries` weight, and otherwise pale.
 * @type {(game: LiveGame, tail: number, head: number, carries: boolean, pixel: number) => Arc}
 */
export function arcOf({ layout: { diagram }, geometry: { points } }, tail, head, carries, pixel) {
  const width = (carries ? CARRYING_WIDTH : IDLE_WIDTH) * pixel * (diagram ? 1 : 0.75);
  const length = Math.hypot(points[head][0] - points[tail][0], points[head][1] - points[tail][1]);
  const bend = diagram?.arcs.find((arc) => arc[0] === tail && arc[1] === head)?.[2] ?? MAP_BEND * length;
  const colour = carries ? data.colours.INK : data.colours.IDLE_ARC;
  return { tail, head, bend, colour, width, tip: diagram ? 8 + width * 3.2 : width * 6.5 };
}

/**
 * The point at a part of the way from centre to centre. An arc is the quadratic Bézier curve whose control point lies
 * `bend` to the right of the straight line's middle.
 * @type {(geometry: Geometry, arc: Arc, part: number) => Point}
 */
export function along({ points }, { tail, head, bend }, part) {
  const [x, y] = points[tail];
  const across = points[head][0] - points[tail][0];
  const down = points[head][1] - points[tail][1];
  const aside = (2 * part * (1 - part) * bend) / (Math.hypot(across, down) || 1);
  return [x + part * across - aside * down, y + part * down + aside * across];
}

/**
 * The layers or shared client sets that a view shows, each with a name and a colour.
 * @param {Equilibrium} equilibrium
 * @param {View} view
 * @param {string[]} colours
 */
export function groupsOf(equilibrium, view, colours) {
  const { host, placement, facilitiesAt, occupiedOf } = equilibrium;
  let groups = /** @type {Group[]} */ ([]);
  if (view === "layers") groups = equilibrium.layers();
  else if (view === "sets") groups = equilibrium.sharedSets();
  return groups.map((group, number) => {
    const { facilities, clients, level, load, weight } = group;
    const name =
      view === "sets" ? say("group.set", { letter: setLetter(number) }) : say("group.layer", { number: number + 1 });
    const colour = view === "sets" ? tint(colours[facilities[0]]) : layerTint(number, groups.length);
    // A weightless vertex pays no one, so it is drawn with the first facility that stands on it.
    const onWeightless = facilities.filter(
      (f) => view === "sets" && !host.weights[placement[f]] && facilitiesAt[occupiedOf[f]][0] === f,
    );
    const members = [...clients, ...onWeightless.map((facility) => placement[facility])].sort(rising);
    const words = { name, ratio: ratio(group), exact: exact(level ? load : weight), members: facilityList(facilities) };
    return { ...group, clients: members, name, colour, key: { ...words, fill: colour.fill, outline: colour.outline } };
  });
}
