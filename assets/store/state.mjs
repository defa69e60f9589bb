/**
 * What the browser owns. The server keeps only caches. All may read `state` and subscribe with `on`; it changes only
 * through the functions that this folder exports.
 */

const current = {
  game: /** @type {Game} */ (/** @type {unknown} */ (undefined)),
  /** The changes that sliders are trying out, and that the game does not have yet. @type {Change[]} */
  tried: [],
  /** Where the user has dragged vertices. @type {Snapshot["moved"]} */
  moved: new Map(),
  /** For each facility, its colour's number and its place in the game's file. @type {Snapshot["facilities"]} */
  facilities: [],

  /** @type {Step[]} */
  steps: [],
  now: 0,
  /** How the dynamics choose who moves. @type {{order: string, seed: number, threshold?: string}} */
  turns: { order: "round-robin", seed: 0 },
  playing: false,
  /** The user has stopped the search for moves. It stays so until they ask for moves or change the placement. */
  cancelled: false,

  /** The step that the picture and the table show, which lags `now` while a frame is on its way. @type {Step | null} */
  shown: null,
  /** The scene on the page. @type {Scene | null} */
  scene: null,
  /** The what-if map while one is shown. @type {WhatIfMap | null} */
  whatIf: null,

  /** @type {Subject | null} */
  hovered: null,
  /** @type {Subject | null} */
  pinned: null,
  dragging: false,

  /** @type {View} */
  view: "shares",
  tab: "loads",
  concealed: false,
  /** @type {Viewport} */
  viewport: { camera: null, window: [0, 0, 1, 1, 1], cramped: false },
};

/** @type {Readonly<typeof current>} */
export const state = current;

/**
 * Each change, and what its subscribers are given.
 * @typedef {object} Changes
 * @property {void} changing The user is about to change the game or the placement.
 * @property {void} stepping The user is about to go to another step.
 * @property {{isExample: boolean}} opening The user is about to open other work.
 * @property {void} replacing Other work is about to take the screen: the user's, or a lesson's.
 * @property {Camera | "kept"} game Another game, and how to look at it.
 * @property {number[]} moved These vertices.
 * @property {{areKept: boolean} | undefined} facilities Another run began, perhaps of the same facilities and vertices.
 * @property {void} run The steps, the current one, a verdict or the playing changed.
 * @property {string} sentence About the latest move.
 * @property {{token: Token, milliseconds: number}} travel A token sets out, and the frame follows when it lands.
 * @property {Frame} frame
 * @property {void} whatIf
 * @property {{facility: number, vertex: number, shade?: Shade, pending: boolean} | null} pointed On the what-if map.
 * @property {void} attention What is hovered or pinned.
 * @property {Subject} tap
 * @property {{focus: Focus, subject?: Subject} | null} focus What lights up.
 * @property {void} drag One began.
 * @property {void} view
 * @property {string | undefined} tab With the part of it to open.
 * @property {void} concealed
 * @property {void} viewport
 * @property {import("./modes.mjs").Mode} mode It was entered or left.
 * @property {{undo: boolean, redo: boolean}} history Which can be done.
 */
const changes = new EventTarget();

/**
 * @template {keyof Changes} Name
 * @param {Name | Name[]} names
 * @param {(detail: Changes[Name]) => unknown} subscriber
 */
export function on(names, subscriber) {
  for (const name of [names].flat())
    changes.addEventListener(String(name), (event) => subscriber(/** @type {CustomEvent} */ (event).detail));
}

/** @type {(() => unknown)[]} */
const watchers = [];
let areWatchersDue = false;

/**
 * Run a function after any change at all: once, when the code that made a series of changes has come to its end.
 * @param {() => unknown} watcher
 */
export const afterChanges = (watcher) => void watchers.push(watcher);

function runWatchers() {
  areWatchersDue = false;
  for (const watcher of watchers) watcher();
}

/**
 * For this folder alone.
 * @template {keyof Changes} Name
 * @param {Name | null} name Null where a later commit tells the subscribers.
 * @param {Partial<typeof current>} fields
 * @param {Changes[Name]} [detail]
 */
export function commit(name, fields = {}, detail) {
  Object.assign(current, fields);
  if (!areWatchersDue) queueMicrotask(runWatchers);
  areWatchersDue = true;
  if (name) changes.dispatchEvent(new CustomEvent(name, { detail }));
}

export const currentStep = () => state.steps[state.now];

/** @param {number} vertex */
export const pointOf = (vertex) => state.moved.get(vertex) ?? state.game.geometry.points[vertex];

/** Whether a facility may stand there. @param {number} vertex */
export const isSite = (vertex) => state.game.geometry.isSite?.[vertex] ?? true;

/** Where some vertex is no site, the sites are drawn square. @param {number} vertex */
export const isSquare = (vertex) => state.game.geometry.isSite?.[vertex] ?? false;

export const allSites = () => [...state.game.geometry.ids.keys()].filter(isSite);

/** What to call one place where a facility may stand, and several. */
export const siteNouns = () => (state.game.geometry.isSite ? ["site", "sites"] : ["vertex", "vertices"]);

/** @param {number} vertex */
export function radiusOf(vertex) {
  const { radii, isMap, siteRadius } = state.game.geometry;
  const radius = radii[vertex] * (state.scene?.vertex_scale ?? 1);
  return isMap && isSquare(vertex) ? Math.max(radius, siteRadius * (state.scene?.pixel ?? 0)) : radius;
}
