/** The scene of a large or geographic game, which shows more the further one zooms in. */

import { data } from "../games/data.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { compare } from "../solver/fraction.mjs";
import { briefRatio } from "../words/wording.mjs";
import { addCaptionInside } from "./captions.mjs";
import { CollisionIndex, directions, touching } from "./collisions.mjs";
import { boostOf } from "./diagram.mjs";
import { boxOf } from "./fields.mjs";
import { addShares, number, put, run, shows, sized } from "./labels.mjs";
import { arcOf, carried, groupsOf } from "./marks.mjs";
import { tint } from "./palette.mjs";
import { landOf } from "./territory.mjs";
import { placeTokens } from "./tokens.mjs";

// Sizes, in pixels.
const TEXT = 11.5;
const SMALL_TEXT = 10.1;
/** On a dense map, a vertex with a smaller radius may be covered. */
const SPECK = 3.2;
/** Up to this width on screen, vertices grow in step with the zoom. Beyond it they grow less, and so come apart. */
const WHOLE_MAP_PIXELS = 700;
const ZOOM_DAMPING = 0.65;

// The level of detail, by counts.
/** With no more vertices than this in the window, all may get their names and their arcs. */
const DETAIL_UP_TO = 60;
/** A map with more vertices than this is dense. */
const SPARSE_UP_TO = 500;
const MOST_NAMES = 20;
const MOST_FULL_CAPTIONS = 12;

// The level of detail, by square pixels.
/** The window gets one name for each such area. */
const PIXELS_PER_NAME = 20_000;
/** With less for each vertex, names on long leaders and arcs would only mislead. */
const PIXELS_FOR_DETAIL = 6000;

/** @typedef {import("./marks.mjs").SceneInProgress} SceneInProgress */
/** @typedef {import("./marks.mjs").Equilibrium} Equilibrium */
/** @typedef {NonNullable<StaticLayout["map"]>} MapLayout */
/**
 * What a window shows of the map, wherever the facilities are.
 * @typedef {object} WindowContents
 * @property {SceneInProgress} scene The vertices, and the names that keep still during play.
 * @property {number[]} vertices Those in the window, from the heaviest down.
 * @property {number} vertexScale The factor on the radii at this zoom.
 * @property {number} mostNames
 * @property {boolean} isSpacious Whether the vertices stand far enough apart on screen for leaders and arcs.
 * @property {boolean} isDetailed Whether every vertex may have its name, and the arcs along which it sends weight.
 */

/**
 * Name those vertices that have a wholly free spot, on one of `ringCount` rings around them.
 * @param {SceneInProgress} scene
 * @param {number[]} vertices
 * @param {number} ringCount
 */
function addNames(scene, vertices, ringCount, withWeights = false) {
  const { game, pixel, radii, collisions } = scene;
  const { names } = game.layout.map ?? {};
  for (const vertex of vertices) {
    const lines = shows("labels") ? [names?.[vertex] ?? [run(game.geometry.labels[vertex])]] : [];
    if (withWeights && shows("weights"))
      lines.push([run(number(weightOf(game.host, [vertex])), data.colours.INK, true)]);
    if (!lines.length) continue;
    const label = sized("vertex", lines, TEXT * pixel * (withWeights ? 1.1 : 1));
    const point = game.geometry.points[vertex];
    const spots = [...Array(ringCount).keys()].flatMap((ring) =>
      directions(16).map(([across, down]) => ({
        ...touching(point, [across, down], radii[vertex] + collisions.gap * 1.1 + ring * label.size * 1.2, label),
        // Below the vertex and close to it is best. The dislikes are tiny, so they only decide between free spots.
        dislike: (1 - down - 0.1 * across + 3 * ring) / 1000,
        leader: ring ? point : null,
      })),
    );
    const spot = collisions.best(spots, label);
    if (!spot.cost) put(scene, { ...label, follows: [vertex] }, spot);
  }
}

/** @type {{key: string, contents: WindowContents} | undefined} */
let latest;

/**
 * The contents of a window. A move leaves them as they were, so the latest are kept.
 * @type {(game: LiveGame, map: MapLayout, window: number[], pixel: number) => WindowContents}
 */
function contentsOf(game, map, window, pixel) {
  const key = `${game.key} ${window} ${pixel}`;
  if (latest?.key !== key) latest = { key, contents: findContents(game, map, window, pixel) };
  return latest.contents;
}

/** @type {(game: LiveGame, map: MapLayout, window: number[], pixel: number) => WindowContents} */
function findContents(game, map, window, pixel) {
  const { points } = game.geometry;
  const { weights } = game.host;
  const [left, top, right, bottom] = window;
  /** @param {Point} point */
  const isInWindow = ([x, y]) => left < x && x < right && top < y && y < bottom;
  const vertices = [...points.keys()].filter((vertex) => isInWindow(points[vertex]));
  vertices.sort((first, second) => weights[second] - weights[first]);

  const squarePixels = ((right - left) * (bottom - top)) / pixel ** 2;
  const mostNames = Math.min(MOST_NAMES, Math.floor(squarePixels / PIXELS_PER_NAME));
  const [west, north, east, south] = boxOf(vertices.map((vertex) => points[vertex]));
  const pixelsAroundVertices = ((east - west) / pixel + 100) * ((south - north) / pixel + 100);
  const isSpacious = pixelsAroundVertices >= PIXELS_FOR_DETAIL * vertices.length;
  const isDetailed = vertices.length <= DETAIL_UP_TO && isSpacious;

  const vertexScale = Math.min(1, (pixel * WHOLE_MAP_PIXELS) / map.span) ** ZOOM_DAMPING;
  const radii = game.geometry.radii.map((radius) => radius * vertexScale);
  const collisions = new CollisionIndex(1.5 * pixel, window);
  const isDense = points.length > SPARSE_UP_TO;
  radii.forEach((radius, vertex) => {
    // On a dense map a token covers specks wherever it goes.
    if (!isDense || radius >= SPECK * pixel) collisions.addDisc(points[vertex], radius);
  });
  const scene = { game, pixel, radii, collisions, labels: [] };
  if (map.isSmall && isSpacious) addNames(scene, vertices, 5, true);
  else if (isDense) addNames(scene, vertices.slice(0, mostNames), 3);
  return { scene, vertices, vertexScale, mostNames, isSpacious, isDetailed };
}

/** The side of a token, which is smaller among many facilities. @param {number} facilityCount */
function tokenPixels(facilityCount) {
  if (facilityCount <= 20) return 18;
  return facilityCount <= 80 ? 15.5 : 11.5;
}

/**
 * Caption the first groups, as far as they have members in the window.
 * @type {(scene: SceneInProgress, contents: WindowContents, groups: ReturnType<typeof groupsOf>) => void}
 */
function addCaptions(scene, { vertices, mostNames }, groups) {
  const inWindow = new Set(vertices);
  for (const group of groups.slice(0, 3 * mostNames)) {
    const members = group.clients.filter((client) => inWindow.has(client));
    if (!members.length) continue;
    const { text, outline } = group.colour;
    const lines = [[run(group.name, text, true)]];
    if (groups.length <= MOST_FULL_CAPTIONS) lines.push([run(briefRatio(group, number), text)]);
    const points = members.map((member) => scene.game.geometry.points[member]);
    addCaptionInside(scene, sized("caption", lines, SMALL_TEXT * scene.pixel, outline), points);
  }
}

/**
 * Name vertices that the window's contents left unnamed: the occupied ones first, and then the heaviest.
 * @type {(scene: SceneInProgress, contents: WindowContents, equilibrium: Equilibrium) => void}
 */
function addFurtherNames(scene, { vertices, mostNames, isSpacious, isDetailed }, equilibrium) {
  const { geometry, layout } = scene.game;
  const allAreNamed = layout.map?.isSmall && isSpacious;
  if (allAreNamed || vertices.length > SPARSE_UP_TO) return;
  const unnamed = geometry.points.length > SPARSE_UP_TO ? vertices.slice(mostNames) : vertices;
  const occupied = unnamed.filter((vertex) => equilibrium.placement.includes(vertex)).slice(0, MOST_NAMES);
  let others = unnamed.filter((vertex) => !occupied.includes(vertex));
  // A client's name beside a square would pass for the site's.
  if (!isDetailed) others = others.filter((vertex) => geometry.isSite?.[vertex] ?? true).slice(0, mostNames);
  addNames(scene, occupied, isSpacious ? 5 : 2);
  addNames(scene, others, 1);
}

/**
 * For each facility, the land of the clients who give it their largest share.
 * @param {MapLayout} map
 * @param {Equilibrium} equilibrium
 * @param {string[]} colours
 */
function catchments(map, equilibrium, colours) {
  /** @param {Split} split */
  const favourite = (split) => split.reduce((best, each) => (compare(each[1], best[1]) > 0 ? each : best))[0];
  return equilibrium.clientsBy(favourite, colours.length).map((clients, facility) => ({
    rings: landOf(map, clients),
    fill: tint(colours[facility], 0.28).fill,
    outline: data.colours.WHITE,
  }));
}

/**
 * Draw an equilibrium as the question's window shows it. Tokens are placed first, then captions, names and shares.
 * @param {LiveGame} game
 * @param {Equilibrium} equilibrium
 * @param {Question} question
 * @param {string[]} colours
 */
export function mapScene(game, equilibrium, question, colours) {
  const { view, window } = question;
  const map = /** @type {MapLayout} */ (game.layout.map);
  const pixel = window[4] * boostOf(game, question); // The window is a box, followed by the length of a pixel.
  const contents = contentsOf(game, map, window, pixel);
  // A token stays at its vertex, in the window or not, so the bounds count only once the tokens are placed.
  const collisions = contents.scene.collisions.copy(null);
  const scene = { ...contents.scene, collisions, labels: [...contents.scene.labels] };
  const tokens = placeTokens(scene, equilibrium, colours, tokenPixels(colours.length) * pixel);
  collisions.bounds = window;

  const groups = question.concealed ? [] : groupsOf(equilibrium, view, colours);
  const regions = groups.map(({ clients, colour: { fill, outline } }) => ({
    rings: landOf(map, clients),
    fill,
    outline,
  }));
  addCaptions(scene, contents, groups);
  addFurtherNames(scene, contents, equilibrium);

  const sent = carried(game, equilibrium, contents.isDetailed ? contents.vertices : []);
  /** @type {[Arc, Fraction][]} */
  const shares = [...sent.values()].map(({ ends, weight }) => [arcOf(game, ...ends, true, pixel), weight]);
  const arcs = shares.map(([arc]) => arc);
  if (contents.isSpacious) {
    // Idle arcs go first, so that they lie under the others.
    for (const [tail, head] of map.arcs)
      if (!sent.has(`${tail},${head}`)) arcs.unshift(arcOf(game, tail, head, false, 1.15 * pixel));
  }
  if (view === "shares") {
    regions.push(...catchments(map, equilibrium, colours));
    addShares(scene, shares, TEXT * pixel * 0.92);
  }
  return {
    pixel,
    vertex_scale: contents.vertexScale,
    tokens,
    arcs,
    labels: scene.labels,
    regions,
    legend: game.legends[view][shares.length ? 1 : 0],
    groups: groups.map(({ key }) => key),
  };
}
