/** Editing by keyboard. The editor's other keys act on the vertex at the cursor, which is selected. */

import { HEADINGS, cursor, moveCursor, paintCursor } from "../../graph/cursor.mjs";
import { magnification, vertexNear } from "../../graph/viewport.mjs";
import { edit } from "../../store/edits.mjs";
import { moveVertices } from "../../store/games.mjs";
import { inTurn } from "../../store/queue.mjs";
import { pointOf, state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";
import { speak } from "../../widgets/speech.mjs";
import { GRID } from "./grid.mjs";
import { select, selection } from "./selection.mjs";

/** A new vertex goes to the first free spot on these rings around the cursor, trying the straight directions first. */
const RINGS = [3 * GRID, 6 * GRID, 9 * GRID];
const EIGHTHS_OF_A_TURN = [0, 2, 4, 6, 1, 3, 5, 7];
/** A spot is free if no vertex's rim is this close, in the drawing's units. */
const CLEARANCE = 50;

async function addVertex() {
  const size = state.game.geometry.ids.length;
  const [x, y] = size ? pointOf(cursor.vertex) : [0, 0];
  const spots = RINGS.flatMap((radius) =>
    EIGHTHS_OF_A_TURN.map((eighth) => ({
      x: Math.round(x + radius * Math.cos((eighth * Math.PI) / 4)),
      y: Math.round(y + radius * Math.sin((eighth * Math.PI) / 4)),
    })),
  );
  const spot = size
    ? (spots.find((each) => vertexNear(each, CLEARANCE * magnification()) === null) ?? spots[0])
    : { x, y };
  if (await edit({ edit: "draw", points: [[spot.x, spot.y]] })) moveCursor(size);
}

/** @param {number} tail */
async function endArc(tail) {
  const head = cursor.vertex;
  cursor.held = null;
  if (tail !== head && (await edit({ edit: "draw", arcs: [[tail, head]] }))) {
    select([`arc ${tail} ${head}`]);
    speak(`The arc from ${state.game.geometry.labels[tail]} to ${state.game.geometry.labels[head]} is selected.`);
  }
  paintCursor();
}

/** While an arc is being drawn, `cursor.held` is its tail. @type {CursorTool} */
export const cursorTool = {
  hints: [
    "N adds one, A starts an arc, Enter types its weight and name, S makes it a site or none, and Shift+arrows move it.",
    "A ends the arc there, or selects it if it exists. Escape lets go.",
  ],
  arrive: () => select([]),
  marks() {
    if (cursor.held === null && !selection.size) select([`vertex ${cursor.vertex}`]);
    if (cursor.held === null) return [];
    const [x1, y1] = pointOf(cursor.held);
    const [x2, y2] = pointOf(cursor.vertex);
    return [svg("line", { x1, y1, x2, y2 })];
  },
  press(key, shift) {
    const { held: tail, vertex } = cursor;
    const heading = HEADINGS[key];
    const size = state.game.geometry.ids.length;
    if (heading && shift && size) {
      const [x, y] = pointOf(vertex);
      moveVertices(new Map([[vertex, [x + GRID * heading[0], y + GRID * heading[1]]]]));
    } else if (key === "n") inTurn(addVertex);
    else if (key === "a" && tail !== null) inTurn(() => endArc(tail));
    else if (key === "a" && size) cursor.held = vertex;
    else if (key === "Escape" && tail !== null) cursor.held = null;
    else return false;
    return true;
  },
};
