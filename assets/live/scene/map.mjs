/** The scene of a large or geographic game, which shows more the further one zooms in. */

import { data } from "../games/data.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { compare } from "../solver/fraction.mjs";
import { briefRatio } from "../words/wording.mjs";
import { CollisionIndex, SOLID, directions, touching } from "./collisions.mjs";
import { boostOf } from "./diagram.mjs";
import { boxOf } from "./fields.mjs";
import { addShares, number, put, run, shows, sized } from "./labels.mjs";
import { arcOf, carried, groupsOf, placeTokens } from "./marks.mjs";
import { tint } from "./palette.mjs";
import { landOf } from "./territory.mjs";

/** In pixels. */
const TEXT = 11.5;
const SMALL_TEXT = 10.1;
const SPECK = 3.2;
/** Counts of vertices in sight. */
const MOST_NAMES = 20;
const DETAIL_UP_TO = 60;
const SPARSE_UP_TO = 500;
const PIXELS_PER_NAME = 20_000;
const PIXELS_FOR_DETAIL = 6000;

/** @typedef {import("./marks.mjs").Sight} Sight */

/**
 * A vertex gets its name only if there is a free spot, in one of `reach` rings around it.
 * @param {Sight} sight
 * @param {number[]} vertices
 * @param {number} reach
 */
function addNames(sight, vertices, reach, withWeights = false) {
  const { game, pixel, radii, collisions } = sight;
  const { names } = game.layout.map ?? {};
  for (const vertex of vertices) {
    const lines = shows("labels") ? [names?.[vertex] ?? [run(game.geometry.labels[vertex])]] : [];
    if (withWeights && shows("weights"))
      lines.push([run(number(weightOf(game.host, [vertex])), data.colours.INK, true)]);
    const label = sized("vertex", lines, TEXT * pixel * (withWeights ? 1.1 : 1));
    const point = game.geometry.points[vertex];
    const spots = [...Array(reach).keys()].flatMap((ring) =>
      directions(16).map((heading) => ({
        ...touching(point, heading, radii[vertex] + collisions.gap * 1.1 + ring * label.size * 1.2, label),
        dislike: (1 - heading[1] - 0.1 * heading[0] + 3 * ring) / 1000,
        leader: ring ? point : null,
      })),
    );
    const spot = lines.length && collisions.best(spots, label);
    if (spot && !spot.cost) put(sight, { ...label, follows: [vertex] }, spot);
  }
}

/** A move leaves the window as it was. @type {{key: string, sight: Sight, inSight: number[], scale: number, most: number, isRoomy: boolean}} */
let last;

/** What a window shows of the map, wherever the facilities are. @type {(game: LiveGame, window: number[], pixel: number, span: number) => typeof last} */
function look(game, window, pixel, span) {
  const key = `${game.key} ${window} ${pixel}`;
  if (last?.key === key) return last;
  const { points, radii: full } = game.geometry;
  const { weights } = game.host;
  const [left, top, right, bottom] = window;
  const inSight = [...points.keys()].filter(
    (at) => left < points[at][0] && points[at][0] < right && top < points[at][1] && points[at][1] < bottom,
  );
  inSight.sort((first, second) => weights[second] - weights[first]);
  const scale = Math.min(1, (pixel * 700) / span) ** 0.65;
  const isDense = points.length > SPARSE_UP_TO;
  const sight = {
    game,
    pixel,
    radii: full.map((radius) => radius * scale),
    collisions: new CollisionIndex(1.5 * pixel, window),
    labels: [],
  };
  // On a dense map a token covers specks wherever it goes.
  sight.radii.forEach(
    (radius, vertex) => (isDense && radius < SPECK * pixel) || sight.collisions.addDisc(points[vertex], radius),
  );
  const most = Math.min(MOST_NAMES, Math.floor(((right - left) * (bottom - top)) / pixel ** 2 / PIXELS_PER_NAME));
  const [west, north, east, south] = boxOf(inSight.map((vertex) => points[vertex]));
  const isRoomy = ((east - west) / pixel + 100) * ((south - north) / pixel + 100) >= PIXELS_FOR_DETAIL * inSight.length;
  if (game.layout.map?.isSmall && isRoomy) addNames(sight, inSight, 5, true);
  else if (isDense) addNames(sight, inSight.slice(0, most), 3);
  return (last = { key, sight, inSight, scale, most, isRoomy });
}

/**
 * On the middle of the members that are in sight, or led to it by a line.
 * @param {Sight} sight
 * @param {Label} label
 * @param {Point[]} points
 */
function addCaption(sight, label, points) {
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const middle = points.reduce((best, point) =>
    Math.hypot(point[0] - x, point[1] - y) < Math.hypot(best[0] - x, best[1] - y) ? point : best,
  );
  const spots = [0, 0.4, 0.8, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8].flatMap((ring) =>
    directions(20).map(([across, down]) => ({
      x: middle[0] + across * ring * label.height,
      y: middle[1] + down * ring * label.height,
      dislike: (ring * label.height) / 20,
      leader: middle,
    })),
  );
  const spot = sight.collisions.best(spots, label);
  if (spot.cost <= SOLID * label.size) put(sight, label, spot);
}

/**
 * @param {LiveGame} game
 * @param {import("./marks.mjs").Equilibrium} equilibrium
 * @param {Question} question
 * @param {string[]} colours
 */
export function mapScene(game, equilibrium, question, colours) {
  const { geometry } = game;
  const { view, window } = question;
  const map = /** @type {NonNullable<StaticLayout["map"]>} */ (game.layout.map);
  const pixel = window[4] * boostOf(game, question);
  const { sight: still, inSight, scale, most, isRoomy } = look(game, window, pixel, map.span);
  // A token stays at its vertex, in sight or not.
  const sight = { ...still, collisions: still.collisions.copy(null), labels: [...still.labels] };
  const tokens = placeTokens(
    sight,
    equilibrium,
    colours,
    (colours.length <= 20 ? 18 : colours.length <= 80 ? 15.5 : 11.5) * pixel,
  );
  sight.collisions.bounds = window;

  const groups = question.concealed ? [] : groupsOf(equilibrium, view, colours);
  const seen = new Set(inSight);
  const regions = groups.map(({ clients, colour: { fill, outline } }) => ({
    rings: landOf(map, clients),
    fill,
    outline,
  }));
  for (const group of groups.slice(0, 3 * most)) {
    const { text, outline } = group.colour;
    const points = group.clients.flatMap((at) => (seen.has(at) ? [geometry.points[at]] : []));
    const lines = [[run(group.name, text, true)], [run(briefRatio(group, number), text)]].slice(
      0,
      groups.length > 12 ? 1 : 2,
    );
    if (points.length) addCaption(sight, sized("caption", lines, SMALL_TEXT * pixel, outline), points);
  }
  const isDetailed = inSight.length <= DETAIL_UP_TO && isRoomy;
  if (inSight.length <= SPARSE_UP_TO && !(map.isSmall && isRoomy)) {
    const unnamed = inSight.slice(geometry.points.length > SPARSE_UP_TO ? most : 0);
    const sites = unnamed.filter((vertex) => equilibrium.sites.includes(vertex)).slice(0, MOST_NAMES);
    // A client's name beside a square would pass for the site's.
    const others = unnamed.filter(
      (vertex) => !sites.includes(vertex) && (isDetailed || (geometry.isSite?.[vertex] ?? true)),
    );
    addNames(sight, sites, isRoomy ? 5 : 2);
    addNames(sight, isDetailed ? others : others.slice(0, most), 1);
  }
  /** @type {[Arc, Fraction][]} */
  const shares = [...carried(game, equilibrium, isDetailed ? inSight : []).values()].map(({ ends, weight }) => [
    arcOf(game, ...ends, true, pixel),
    weight,
  ]);
  const arcs = shares.map(([arc]) => arc);
  for (const [tail, head] of isRoomy ? map.arcs : [])
    if (!arcs.some((arc) => arc.tail === tail && arc.head === head))
      arcs.unshift(arcOf(game, tail, head, false, 1.15 * pixel));
  if (view === "shares") {
    /** @param {Split} split */
    const favourite = (split) => split.reduce((best, each) => (compare(each[1], best[1]) > 0 ? each : best))[0];
    equilibrium.clientsBy(favourite, colours.length).forEach((clients, facility) => {
      regions.push({
        rings: landOf(map, clients),
        fill: tint(colours[facility], 0.28).fill,
        outline: data.colours.WHITE,
      });
    });
    addShares(sight, shares, TEXT * pixel * 0.92);
  }
  const legend = game.legends[view][Number(shares.length > 0)];
  return {
    pixel,
    vertex_scale: scale,
    tokens,
    arcs,
    labels: sight.labels,
    regions,
    legend,
    groups: groups.map(({ key }) => key),
  };
}
