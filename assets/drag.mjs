/** Dragging tokens, vertices, and new facilities from the tray, with a mouse or a finger. */

import { byId, html } from "./dom.mjs";
import { paintDots } from "./dots.mjs";
import { addFacility, moveFacility, removeFacility } from "./facilities.mjs";
import { redraw } from "./frames.mjs";
import { moveVertices } from "./games.mjs";
import { tokenNode } from "./graph.mjs";
import { hideStem, paintTarget, shiftMarks } from "./layers.mjs";
import { tell } from "./messages.mjs";
import { pause, seek } from "./player.mjs";
import { announce, currentStep, pointOf, radiusOf, restingPoint, state } from "./state.mjs";
import { cy, stagePosition, vertexNear } from "./viewport.mjs";
import { abandonWhatIf, pointAt, showWhatIf } from "./what_if.mjs";

/** How many pixels from a vertex's rim a drop still lands on it. */
const REACH = 20;
const TRAY_TEXT = "Drag a new facility";

/** @typedef {import("cytoscape").NodeSingular} CyNode */
/** @typedef {{x: number, y: number}} Position */

/** Escape was pressed, so whatever is in the hand goes back when it is let go. */
let calledOff = false;

function begin() {
  if (state.dragging) return;
  state.dragging = true;
  calledOff = false;
  announce("drag");
  pause();
  // A step that is not yet on screen is called off, so that the drop changes what the user sees.
  if (state.shown && state.shown !== currentStep() && !state.algorithm) seek(state.steps.indexOf(state.shown));
}

function end() {
  state.dragging = false;
  abandonWhatIf();
  paintTarget(null);
  paintTray(null);
}

/** @param {"offered" | "aimed" | null} removal */
function paintTray(removal) {
  byId("tray").className = removal ?? "";
  byId("tray-text").textContent = removal ? "Drop here to remove" : TRAY_TEXT;
}

/**
 * @param {Position} position On the stage.
 * @param {string} id
 */
function isOver({ x, y }, id) {
  const box = byId(id).getBoundingClientRect();
  const from = stagePosition({ clientX: box.left - 4, clientY: box.top - 4 });
  const to = stagePosition({ clientX: box.right + 4, clientY: box.bottom + 4 });
  return from.x <= x && x <= to.x && from.y <= y && y <= to.y;
}

/** @param {Position} position */
function isInSight(position) {
  return !calledOff && isOver(position, "host-graph") && !isOver(position, "tray");
}

/**
 * Where a token that is let go here lands. A vertex out of sight is no target.
 * @param {Position} position
 */
function targetAt(position) {
  return isInSight(position) ? vertexNear(position, REACH) : null;
}

/** @param {CyNode} token */
function dragToken(token) {
  begin();
  token.stop(true);
  const [facility, target] = [token.data("facility"), targetAt(token.position())];
  hideStem(facility);
  showWhatIf(facility);
  pointAt(target);
  paintTarget(target);
  paintTray(isOver(token.position(), "tray") ? "aimed" : "offered");
}

/** @param {CyNode} token */
function dropToken(token) {
  const [facility, target] = [token.data("facility"), targetAt(token.position())];
  const removed = !calledOff && isOver(token.position(), "tray");
  end();
  if (removed) removeFacility(facility);
  else if (target === null || target === currentStep().placement[facility]) redraw();
  else moveFacility(facility, target);
}

/** @param {CyNode} node */
function dragVertex(node) {
  begin();
  const vertex = node.data("index");
  const [dx, dy] = [node.position().x - pointOf(vertex)[0], node.position().y - pointOf(vertex)[1]];
  shiftMarks(vertex, dx, dy);
  paintDots([vertex, [node.position().x, node.position().y]]);
  for (const token of state.scene?.tokens ?? []) {
    if (token.vertex === vertex) tokenNode(token.facility).position({ x: token.x + dx, y: token.y + dy });
  }
}

/** @param {CyNode} node */
function dropVertex(node) {
  end();
  const [vertex, { x, y }] = [node.data("index"), node.position()];
  const { ids, isMap } = state.game.stage;
  const hides = (/** @type {number} */ other) =>
    other !== vertex && Math.hypot(pointOf(other)[0] - x, pointOf(other)[1] - y) < radiusOf(other) + radiusOf(vertex);
  const onAnother = !isMap && ids.some((_, other) => hides(other));
  if (onAnother)
    tell("hint", "That was a vertex, which cannot lie on another. To move a facility, drag its numbered token.");
  if (onAnother || !isInSight({ x, y })) {
    node.position({ x: pointOf(vertex)[0], y: pointOf(vertex)[1] });
    return redraw();
  }
  moveVertices(new Map([[vertex, restingPoint({ x, y })]]));
}

function mountTray() {
  const tray = byId("tray");
  const ghost = html("span", { class: "chip ghost" }, "+");
  tray.append(html("span", { class: "chip" }, "+"), html("span", { id: "tray-text" }, TRAY_TEXT));
  tray.onpointerdown = (event) => event.button === 0 && tray.setPointerCapture(event.pointerId);
  tray.onpointermove = (event) => {
    if (!tray.hasPointerCapture(event.pointerId)) return;
    begin();
    document.body.append(ghost);
    ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
    paintTarget(targetAt(stagePosition(event)));
  };
  tray.onpointerup = (event) => {
    if (!tray.hasPointerCapture(event.pointerId)) return;
    const target = targetAt(stagePosition(event));
    if (target !== null) addFacility(target);
    else tell("hint", "To add a facility, drag it from the tray onto a vertex.");
  };
  tray.onlostpointercapture = () => {
    ghost.remove();
    end();
  };
}

export function mountDragging() {
  cy.on("drag", "node[kind = 'facility']", (event) => dragToken(event.target));
  cy.on("dragfree", "node[kind = 'facility']", (event) => dropToken(event.target));
  cy.on("drag", "node[kind = 'vertex']", (event) => dragVertex(event.target));
  cy.on("dragfree", "node[kind = 'vertex']", (event) => dropVertex(event.target));
  mountTray();
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !state.dragging) return;
    calledOff = true;
    paintTarget(null);
    pointAt(null);
  });
}
