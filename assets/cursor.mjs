/** Using the graph by keyboard: a cursor that goes from vertex to vertex, and carries facilities or draws arcs. */

import { attendTo, pin } from "./details.mjs";
import { byId, svg } from "./dom.mjs";
import { edit, inTurn } from "./edits.mjs";
import { addFacility, moveFacility, removeFacility } from "./facilities.mjs";
import { moveVertices } from "./games.mjs";
import { circleAround, layer } from "./layers.mjs";
import { select, selection } from "./selection.mjs";
import { speak } from "./speech.mjs";
import { GRID, currentStep, on, pointOf, state } from "./state.mjs";
import { cy, setViewport, vertexNear, visibleWindow } from "./viewport.mjs";

/** @type {Record<string, Point>} */
const HEADINGS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const MOVING = "Arrows, or [ and ], go to a vertex.";
const HINTS = {
  free: `${MOVING} Enter picks up the facility there, and 1 to 9 pick one by number. A adds a facility.`,
  holding: `${MOVING} Enter puts the facility there, Delete removes it, and Escape lets go.`,
  editing: `${MOVING} N adds one, A starts an arc, Enter types its weight and name, and Shift+arrows move it.`,
  drawing: `${MOVING} A ends the arc there, or selects it if it exists. Escape lets go.`,
};

let cursor = 0;
/** The facility that is picked up or, while editing, the tail of the arc that is being drawn. @type {number | null} */
let held = null;

const isActive = () => document.activeElement === byId("keyboard");
const facilitiesHere = () => currentStep().placement.flatMap((at, facility) => (at === cursor ? [facility] : []));

function paint() {
  const size = state.game.stage.ids.length;
  cursor = Math.max(Math.min(cursor, size - 1), 0);
  const mode = state.editing ? (held === null ? "editing" : "drawing") : held === null ? "free" : "holding";
  byId("keyboard-hint").textContent = HINTS[mode];
  layer.cursor.replaceChildren();
  if (!isActive() || !size) return;
  layer.cursor.append(svg("circle", circleAround(cursor, 4)));
  if (mode === "drawing" && held !== null) {
    const [[x1, y1], [x2, y2]] = [pointOf(held), pointOf(cursor)];
    layer.cursor.append(svg("line", { x1, y1, x2, y2 }));
  }
  if (mode === "editing" && !selection.size) select([`vertex ${cursor}`]);
}

/** @param {number} vertex */
function goTo(vertex) {
  const { labels, weights } = state.game.stage;
  if (!labels.length) return paint();
  cursor = (vertex + labels.length) % labels.length;
  const [[x, y], [left, top, right, bottom]] = [pointOf(cursor), visibleWindow()];
  if (x < left || x > right || y < top || y > bottom) setViewport({ zoom: cy.zoom(), centre: [x, y] });
  if (state.editing) select([]);
  else attendTo(cursor);
  const here = facilitiesHere().map((facility) => `f${facility + 1}`);
  const outlook = state.shades?.known.get(cursor)?.words;
  speak(
    `${labels[cursor]}, weight ${weights[cursor]}${here.length ? `, with ${here.join(", ")}` : ""}. ${outlook ?? ""}`,
  );
  paint();
}

/**
 * The nearest vertex that lies that way, where straying to the side counts double.
 * @param {Point} heading
 */
function neighbour([across, down]) {
  let [nearest, least] = [cursor, Infinity];
  state.game.stage.ids.forEach((_, vertex) => {
    const [x, y] = [0, 1].map((axis) => pointOf(vertex)[axis] - pointOf(cursor)[axis]);
    const [ahead, aside] = [x * across + y * down, Math.abs(x * down - y * across)];
    if (ahead > aside / 4 && ahead + 2 * aside < least) [nearest, least] = [vertex, ahead + 2 * aside];
  });
  return nearest;
}

/** @param {number | null} facility */
function hold(facility) {
  held = facility;
  pin(null);
  if (facility !== null) pin({ facility });
  speak(facility === null ? "Let go." : `Picked up f${facility + 1}.`);
}

/**
 * Returns whether the key meant something.
 * @param {string} key
 */
function play(key) {
  const [here, facility] = [facilitiesHere(), held];
  if (/^[1-9]$/.test(key) && Number(key) <= state.facilities.length) hold(Number(key) - 1);
  else if (key === "a") addFacility(cursor);
  else if (key === "Escape" && facility !== null) hold(null);
  else if (["Delete", "Backspace"].includes(key) && facility !== null) removeFacility(facility);
  else if (key !== "Enter") return false;
  // On its own vertex, Enter takes the next facility that stands there.
  else if (facility === null || here.includes(facility)) hold(here.find((other) => other > (facility ?? -1)) ?? null);
  else {
    hold(null);
    moveFacility(facility, cursor);
  }
  return true;
}

async function addVertex() {
  const size = state.game.stage.ids.length;
  const [x, y] = size ? pointOf(cursor) : [0, 0];
  const spots = [1, 2, 3].flatMap((ring) =>
    [0, 2, 4, 6, 1, 3, 5, 7].map((eighth) => ({
      x: Math.round(x + 3 * GRID * ring * Math.cos((eighth * Math.PI) / 4)),
      y: Math.round(y + 3 * GRID * ring * Math.sin((eighth * Math.PI) / 4)),
    })),
  );
  const spot = size ? (spots.find((each) => vertexNear(each, 50 * cy.zoom()) === null) ?? spots[0]) : { x, y };
  if (await edit({ edit: "draw", points: [[spot.x, spot.y]] })) goTo(size);
}

/** @param {number} tail */
async function endArc(tail) {
  const head = cursor;
  held = null;
  if (tail !== head && (await edit({ edit: "draw", arcs: [[tail, head]] }))) {
    select([`arc ${tail} ${head}`]);
    speak(`The arc from ${state.game.stage.labels[tail]} to ${state.game.stage.labels[head]} is selected.`);
  }
  paint();
}

/**
 * Returns whether the key meant something. The editor's own keys act on the vertex at the cursor, which is selected.
 * @param {string} key
 */
function change(key) {
  const tail = held;
  if (key === "n") inTurn(addVertex);
  else if (key === "a" && tail !== null) inTurn(() => endArc(tail));
  else if (key === "a" && state.game.stage.ids.length) held = cursor;
  else if (key === "Escape" && tail !== null) held = null;
  else return false;
  return true;
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (!state.game || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const [heading, isEmpty] = [HEADINGS[key], !state.game.stage.ids.length];
  if (heading && event.shiftKey && state.editing && !isEmpty) {
    const [x, y] = pointOf(cursor);
    moveVertices(new Map([[cursor, [x + GRID * heading[0], y + GRID * heading[1]]]]));
  } else if (heading) goTo(neighbour(heading));
  else if (key === "[" || key === "]") goTo(cursor + (key === "]" ? 1 : -1));
  else if (!(state.editing ? change(key) : !isEmpty && play(key))) return;
  event.preventDefault();
  event.stopPropagation();
  paint();
}

export function mountCursor() {
  const pad = byId("keyboard");
  pad.onkeydown = press;
  pad.onfocus = () => state.game && goTo(cursor);
  pad.onblur = () => {
    held = null;
    if (!state.editing) pin(null);
    if (state.game) paint();
  };
  for (const event of /** @type {const} */ (["facilities", "drag"])) on(event, () => (held = null));
  on("drag", paint);
  on("painted", paint);
}
