/** What a diagram and a map both draw of an equilibrium: pies, tokens, arcs and groups. */

import { data } from "../games/data.mjs";
import { rising } from "../solver/client_types.mjs";
import { ZERO, approximately, plus } from "../solver/fraction.mjs";
import { exact } from "../words/numerals.mjs";
import { facilityList, ratio, setLetter } from "../words/wording.mjs";
import { directions } from "./collisions.mjs";
import { layerTint, textOn, tint } from "./palette.mjs";

/** @typedef {import("../solver/equilibrium.mjs").Equilibrium} Equilibrium */
/**
 * A game as it is looked at. The radii are those at this zoom.
 * @typedef {{game: LiveGame, pixel: number, radii: number[], collisions: import("./collisions.mjs").CollisionIndex, labels: Label[]}} Sight
 */

const FANNED = 16;

/**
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
  const uncovered = pies.push({ slices: [], outline: UNCOVERED }) - 1;
  const pie_of = equilibrium.host.weights.map((weight, vertex) =>
    !colours.length || equilibrium.classOf[vertex] || (isSite?.[vertex] && !weight) ? ofClient[vertex] : uncovered,
  );
  return { pies, pie_of };
}

/**
 * At the rim of their vertex, fanned out, and over nothing else. They join the collisions.
 * @param {Sight} sight
 * @param {Equilibrium} equilibrium
 * @param {string[]} colours
 * @param {number} size
 */
export function placeTokens({ game: { geometry }, radii, collisions }, { sites, facilitiesAt }, colours, size) {
  const tokens = /** @type {Token[]} */ ([]);
  const box = { width: size, height: size };
  sites.forEach((vertex, site) => {
    const [left, top] = geometry.points[vertex];
    const stem = radii[vertex] + size * (geometry.isMap ? 0.2 : 0.36);
    const around = [0, 0.45, 0.9, 1.5, 2.2].flatMap((ring) =>
      directions(24).map(([across, down]) => {
        // A square's corner reaches further than its side.
        const distance = stem + size * ((Math.abs(across) + Math.abs(down)) / 2 + ring);
        return { x: left + across * distance, y: top + down * distance, dislike: ring * 22 + 1 + down - 0.2 * across };
      }),
    );
    /** @type {Position[]} */
    const spots = [];
    for (const count of facilitiesAt[site].keys()) {
      const first = spots[0];
      const turn = count + 30 - FANNED;
      const straying = (/** @type {Position} */ { x, y }) =>
        first ? (Math.hypot(x - first.x, y - first.y) / size) * 2 : 0;
      // Past a handful there is no free spot to search for.
      const [x, y] = [Math.cos, Math.sin].map((part) => part(2.39996 * turn) * Math.sqrt(turn) * size * 0.87);
      const fanned = count < FANNED && around.map((spot) => ({ ...spot, dislike: spot.dislike + straying(spot) }));
      spots.push(fanned ? collisions.best(fanned, box) : { x: left + x, y: top + y });
      collisions.addBox({ ...spots[count], ...box });
    }
    spots.sort((first, second) => first.x - second.x || first.y - second.y);
    facilitiesAt[site].forEach((facility, place) => {
      const { x, y } = spots[place];
      const colour = colours[facility];
      tokens[facility] = { facility, vertex, x, y, size, colour, text_colour: textOn(colour) };
    });
  });
  return tokens;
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

/** @type {(game: LiveGame, tail: number, head: number, carries: boolean, pixel: number) => Arc} */
export function arcOf({ layout: { diagram }, geometry: { points } }, tail, head, carries, pixel) {
  const width = (carries ? 1.7 : 1.3) * pixel * (diagram ? 1 : 0.75);
  const length = Math.hypot(points[head][0] - points[tail][0], points[head][1] - points[tail][1]);
  const bend = diagram?.arcs.find((arc) => arc[0] === tail && arc[1] === head)?.[2] ?? 0.14 * length;
  const colour = carries ? data.colours.INK : data.colours.IDLE_ARC;
  return { tail, head, bend, colour, width, tip: diagram ? 8 + width * 3.2 : width * 6.5 };
}

/** The point at a part of the way from centre to centre. @type {(geometry: Geometry, arc: Arc, part: number) => Point} */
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
  const { host, placement, facilitiesAt, siteOf } = equilibrium;
  const groups = view === "layers" ? equilibrium.layers() : view === "sets" ? equilibrium.sharedSets() : [];
  return groups.map((group, number) => {
    const { facilities, clients, level, load, weight } = group;
    const name = view === "sets" ? `Set ${setLetter(number)}` : `Layer ${number + 1}`;
    const colour = view === "sets" ? tint(colours[facilities[0]]) : layerTint(number, groups.length);
    // A weightless vertex pays no one, so it is drawn with the first facility that stands on it.
    const sites = facilities.filter(
      (f) => view === "sets" && !host.weights[placement[f]] && facilitiesAt[siteOf[f]][0] === f,
    );
    const members = [...clients, ...sites.map((facility) => placement[facility])].sort(rising);
    const words = { name, ratio: ratio(group), exact: exact(level ? load : weight), members: facilityList(facilities) };
    return { ...group, clients: members, name, colour, key: { ...words, fill: colour.fill, outline: colour.outline } };
  });
}
