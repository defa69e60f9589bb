/** The edit mode. A sheet over the graph takes the pointer, so that no drag there can move a facility. */

import { byId, choices, svg } from "./dom.mjs";
import { arrange, deleteSelection, describeSelection, edit, inTurn, reverseSelection } from "./edits.mjs";
import { show } from "./frames.mjs";
import { moveVertices } from "./games.mjs";
import { circleAround, layer, paintGrid, paintTarget } from "./layers.mjs";
import { pause } from "./player.mjs";
import { paintSelection, select, selected, selection, thingAt, thingsIn } from "./selection.mjs";
import { announce, on, pointOf, restingPoint, state } from "./state.mjs";
import { cy, fit, holdViewport, stagePosition, vertexNear, viewport } from "./viewport.mjs";

/** @typedef {{x: number, y: number}} Position */

const CLICK_PIXELS = 6;
const REACH_PIXELS = 12;
const TYPING = "Double-click a vertex or a facility to type a weight or a name.";
/** @type {Record<string, string>} */
const HINTS = {
  arc: `Click to add a vertex. Drag from a client to where it may shop, to draw an arc. ${TYPING}`,
  edge: `Click to add a vertex. Drag between two vertices to let each shop at the other. ${TYPING}`,
  select: `Drag vertices to move them, or the background to select several things. ${TYPING}`,
};
let tool = "arc";

/** @param {boolean} editing */
export function setEditing(editing) {
  state.editing = editing;
  document.body.classList.toggle("editing", editing);
  byId("edit").textContent = editing ? "Done" : "Edit";
  byId("edit").classList.toggle("primary", editing);
  document.getElementById("fields")?.remove();
  select([]);
  paintGrid();
  announce("drag");
  pause();
  if (!state.game.stage.isMap) return;
  // A map fills the whole area, so it makes room for the toolbar, and it shows its arcs only while it is edited.
  if (!viewport()) fit();
  show();
}

/** @type {(from: Position, to: Position) => boolean} */
const isClick = (from, to) => Math.hypot(to.x - from.x, to.y - from.y) * cy.zoom() < CLICK_PIXELS;

/**
 * The vertices that a drag from `vertex` takes along, and where they land.
 * @param {number} vertex
 * @param {Position} from
 * @param {Position} to
 */
function carried(vertex, from, to) {
  const vertices = selection.has(`vertex ${vertex}`) ? selected("vertex").flat() : [vertex];
  return new Map(
    vertices.map((each) => [
      each,
      restingPoint({ x: pointOf(each)[0] + to.x - from.x, y: pointOf(each)[1] + to.y - from.y }),
    ]),
  );
}

/**
 * Show what a drag would do.
 * @param {Position} from
 * @param {Position} to
 */
function sketch(from, to) {
  const vertex = vertexNear(from, 5);
  if (vertex === null) {
    const box = {
      x: Math.min(from.x, to.x),
      y: Math.min(from.y, to.y),
      width: Math.abs(to.x - from.x),
      height: Math.abs(to.y - from.y),
    };
    return [svg("rect", box)];
  }
  if (tool === "select")
    return [...carried(vertex, from, to)].map(([each, [cx, cy_]]) =>
      svg("circle", { ...circleAround(each, 0), cx, cy: cy_ }),
    );
  const target = vertexNear(to, REACH_PIXELS);
  paintTarget(target === vertex ? null : target);
  const [[x1, y1], [x2, y2]] = [pointOf(vertex), restingPoint(to)];
  const newVertex = target === null ? [svg("circle", { ...circleAround(vertex, 0), cx: x2, cy: y2 })] : [];
  return [svg("line", { x1, y1, x2: to.x, y2: to.y }), ...newVertex];
}

/**
 * @param {Position} from
 * @param {Position} to
 * @param {boolean} adding Whether Shift or Ctrl was held.
 */
async function finishGesture(from, to, adding) {
  const [vertex, size, kept] = [vertexNear(from, 5), state.game.stage.ids.length, adding ? [...selection] : []];
  if (isClick(from, to)) {
    const thing = thingAt(from);
    if (thing) return select(kept.includes(thing) ? kept.filter((name) => name !== thing) : [...kept, thing]);
    if (tool === "select" || adding || vertexNear(to, 24) !== null) return select(kept);
    if (await edit({ edit: "draw", points: [restingPoint(to)] })) select([`vertex ${size}`]);
  } else if (vertex === null) {
    select([...kept, ...thingsIn(from, to)]);
  } else if (tool === "select") {
    await moveVertices(carried(vertex, from, to));
  } else {
    // An arc that ends on nothing gets a new vertex to end on.
    const target = vertexNear(to, REACH_PIXELS);
    const arcs = [
      [vertex, target ?? size],
      [target ?? size, vertex],
    ].slice(0, tool === "edge" ? 2 : 1);
    if (target === vertex || !(await edit({ edit: "draw", points: target === null ? [restingPoint(to)] : [], arcs })))
      return;
    select(target === null ? [`vertex ${size}`] : arcs.map((arc) => `arc ${arc.join(" ")}`));
  }
}

/**
 * One finger has moved, and the graph follows about the other.
 * @param {PointerEvent} before
 * @param {PointerEvent} after
 * @param {PointerEvent} other
 */
function pinch(before, after, other) {
  const [from, to] = [before, after].map(({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1);
  cy.zoom({
    level: (cy.zoom() * to) / from,
    position: stagePosition({ clientX: (after.x + other.x) / 2, clientY: (after.y + other.y) / 2 }),
  });
  cy.panBy({ x: (after.x - before.x) / 2, y: (after.y - before.y) / 2 });
  holdViewport();
}

function mountSheet() {
  const sheet = byId("sheet");
  /** @type {Position | null} */
  let from = null;
  /** Two fingers pan and zoom. @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  sheet.onpointerdown = (event) => {
    sheet.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, event);
    const form = /** @type {HTMLFormElement | null} */ (document.getElementById("fields"));
    form?.requestSubmit();
    from = event.button === 0 && !form && fingers.size === 1 ? stagePosition(event) : null;
  };
  sheet.onpointermove = (event) => {
    const [before, other] = [
      fingers.get(event.pointerId),
      [...fingers.values()].find((each) => each.pointerId !== event.pointerId),
    ];
    if (before) fingers.set(event.pointerId, event);
    if (before && other) pinch(before, event, other);
    if (event.buttons & 6) cy.panBy({ x: event.movementX, y: event.movementY }) && holdViewport();
    if (from && !isClick(from, stagePosition(event)))
      layer.sketch.replaceChildren(...sketch(from, stagePosition(event)));
  };
  sheet.onpointerup = (event) => {
    const [start, end, adding] = [from, stagePosition(event), event.shiftKey || event.ctrlKey || event.metaKey];
    const onSheet = document.elementFromPoint(event.clientX, event.clientY) === sheet;
    if (start && onSheet) inTurn(() => finishGesture(start, end, adding));
  };
  sheet.onlostpointercapture = (event) => {
    fingers.delete(event.pointerId);
    from = null;
    layer.sketch.replaceChildren();
    paintTarget(null);
  };
  sheet.ondblclick = () => inTurn(() => describeSelection());
  sheet.oncontextmenu = (event) => event.preventDefault();
  sheet.onwheel = (event) => {
    event.preventDefault();
    cy.zoom({ level: cy.zoom() * 10 ** (-event.deltaY / 830), position: stagePosition(event) });
    holdViewport();
  };
}

export function mountEditor() {
  const mark = choices("tool", choose);
  /** @param {string} name */
  function choose(name) {
    mark((tool = byId("sheet").className = name));
    byId("edit-hint").textContent = HINTS[name];
  }
  choose(tool);
  mountSheet();
  const layout = /** @type {HTMLSelectElement} */ (byId("layout"));
  layout.onchange = () => {
    const name = layout.value;
    layout.value = "";
    layout.blur();
    inTurn(() => arrange(name));
  };
  byId("edit").onclick = () => setEditing(!state.editing);
  byId("snap").onclick = () => {
    byId("snap").setAttribute("aria-pressed", String((state.snapping = !state.snapping)));
    paintGrid();
  };
  byId("describe").onclick = () => inTurn(() => describeSelection());
  byId("reverse").onclick = () => inTurn(reverseSelection);
  byId("delete").onclick = () => inTurn(deleteSelection);
  on("facilities", () => {
    document.getElementById("fields")?.remove();
    select([]);
  });
  on("opening", () => state.editing && setEditing(false));
  on("painted", paintSelection);
}
