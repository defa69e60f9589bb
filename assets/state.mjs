/** What the browser owns: the game, the facilities, the run and the view. The server keeps only caches. */

export const state = {
  game: /** @type {Game} */ (/** @type {unknown} */ (undefined)),
  /** Where the user has dragged vertices. @type {Map<number, Point>} */
  moved: new Map(),
  /** For each facility, its colour's number and its place in the game's file. @type {[number, number | null][]} */
  facilities: [],
  /** @type {Step[]} */
  steps: [],
  now: 0,
  /** The step that the picture and the table show, which lags `now` while a frame is on its way. @type {Step | null} */
  shown: null,
  /** The scene on the page. @type {Scene | null} */
  scene: null,
  /** The what-if map while one is shown. @type {{facility: number, known: Map<number, Shade>, legend: LegendEntry[]} | null} */
  shades: null,
  /** @type {View} */
  view: "shares",
  playing: false,
  dragging: false,
  editing: false,
  snapping: false,
  tab: "loads",
  /** The step of the paper's algorithms, while their tab is open. @type {{now: number, last: number} | null} */
  algorithm: null,
  concealed: false,
  presenting: false,
  /** Whether the graph fits only so small that its type must be drawn larger. */
  cramped: false,
};

export function currentStep() {
  return state.steps[state.now];
}

/** @param {number} vertex */
export function pointOf(vertex) {
  return state.moved.get(vertex) ?? state.game.stage.points[vertex];
}

/** @param {number} vertex */
export function radiusOf(vertex) {
  return state.game.stage.radii[vertex] * (state.scene?.vertex_scale ?? 1);
}

/** Whether the loads are to be guessed, or are still being worked out step by step. */
export const resultsHidden = () => state.concealed || Boolean(state.algorithm);

export const GRID = 40;

/**
 * Where a vertex that is let go here comes to rest.
 * @param {{x: number, y: number}} position
 * @returns {Point}
 */
export function restingPoint({ x, y }) {
  const step = state.editing && state.snapping ? GRID : 1;
  return [Math.round(x / step) * step, Math.round(y / step) * step];
}

/** The fields that tell the server what is on the board. */
export function situation(step = currentStep()) {
  const moved = [...state.moved].map(([vertex, point]) => [vertex, ...point]);
  return {
    placement: step.placement,
    facilities: state.facilities,
    moved,
    presenting: state.presenting,
    cramped: state.cramped,
  };
}

/**
 * The user is about to change something, or to go to another step; the game or the set of facilities changed;
 * steps or verdicts changed; a frame was drawn; a drag began; another tab was opened;
 * the type must change its size; the theme changed; the user is opening another game.
 * @typedef {"change" | "step" | "game" | "facilities" | "run" | "painted" | "drag" | "tab" | "size" | "theme" | "opening"} Change
 */
const changes = new EventTarget();

/**
 * @param {Change} change
 * @param {() => unknown} listener
 */
export function on(change, listener) {
  changes.addEventListener(change, listener);
}

/** @param {Change} change */
export function announce(change) {
  changes.dispatchEvent(new Event(change));
}
