/** The details of what is under the pointer or was tapped. Otherwise, what the game and the view are about. */

import { ask, forget } from "./channels.mjs";
import { byId, html } from "./dom.mjs";
import { addFacility, removeFacility } from "./facilities.mjs";
import { offerVertex, paintArcs } from "./graph.mjs";
import { paintFocus } from "./layers.mjs";
import { on, situation, state } from "./state.mjs";
import { cy, vertexNear, visibleWindow } from "./viewport.mjs";

const EXPLANATIONS = {
  sets: "A client who splits its weight links the facilities that it pays. Linked facilities form a shared client set, and have equal loads.",
  layers:
    "Layer 1 is the minimum neighbourhood set (MNS): the facilities whose clients' weight, shared equally, " +
    "gives the lowest load. Set them and their clients aside, and the MNS of the rest is layer 2.",
};

/** @type {Subject | null} */
let hovered = null;
/** @type {Subject | null} */
let pinned = null;

/** @type {(first: Subject | null, second: Subject | null) => boolean} */
const same = (first, second) => first?.facility === second?.facility && first?.vertex === second?.vertex;

async function refresh() {
  const subject = hovered ?? pinned;
  if (!state.dragging) offerVertex(subject?.vertex);
  if (!subject || !state.shown || state.dragging) {
    forget("details");
    return paint(null, overview());
  }
  const details = await ask("details", { ...situation(state.shown), ...subject, window: visibleWindow() }, state.game);
  if (details) paint(details.focus, card(details, same(subject, pinned) ? subject : null), subject);
}

/**
 * @param {Focus | null} focus
 * @param {HTMLElement[]} content
 * @param {Subject} [subject]
 */
function paint(focus, content, subject) {
  paintFocus(focus);
  if (state.scene) paintArcs([...state.scene.arcs, ...(focus?.arcs ?? [])]);
  byId("details").replaceChildren(...content);
  byId("details").classList.toggle("focused", Boolean(focus));
  [...byId("loads").children].forEach((row, facility) => row.classList.toggle("lit", facility === subject?.facility));
}

function overview() {
  if (state.view !== "shares" && state.scene) {
    const groups = state.scene.groups.map(({ name, ratio, exact, members, fill, outline }) =>
      html(
        "li",
        { title: `Exactly ${exact}`, style: `background:${fill};border-color:${outline}` },
        html("b", {}, name),
        ` ${members}`,
        html("div", {}, ratio),
      ),
    );
    return [html("p", { class: "quiet" }, EXPLANATIONS[state.view]), html("ul", { class: "groups" }, ...groups)];
  }
  return [
    html("p", {}, state.game.description && html("b", {}, "At the start: "), state.game.description),
    html("p", { class: "quiet" }, "Drag a numbered facility onto any vertex. Point at or tap a facility or a client to see who pays what."),
    html("p", { class: "credit" }, state.game.credit),
  ];
}

/**
 * @param {Details} details
 * @param {Subject | null} actionsFor
 */
function card({ title, text, columns, rows, more }, actionsFor) {
  const lines = rows.map(({ idle, cells }) =>
    html(
      "tr",
      { class: idle ? "quiet" : null },
      ...cells.map(({ text, exact, colour }) =>
        html(
          "td",
          { class: exact ? "number" : null, title: exact ? `Exactly ${exact}` : text },
          colour ? html("span", { class: "dot", style: `background:${colour}` }) : "",
          text,
        ),
      ),
    ),
  );
  const head = html("tr", {}, ...columns.map((name, place) => html("th", { class: place ? "number" : null }, name)));
  return [
    html("div", { class: "heading" }, html("h3", {}, title), actionsFor ? actionButton(actionsFor) : ""),
    html("p", {}, text),
    html("table", {}, ...(rows.length ? [head, ...lines] : [])),
    html("p", { class: "quiet" }, more ? `and ${more} more` : ""),
  ];
}

/** @param {Subject} subject */
function actionButton(subject) {
  const button = html("button", {}, subject.facility === undefined ? "Add facility" : "Remove");
  button.onclick = () => (subject.facility === undefined ? addFacility(subject.vertex) : removeFacility(subject.facility));
  return button;
}

/** @param {Subject | null} subject */
function hover(subject) {
  if (same(subject, hovered)) return;
  hovered = subject;
  refresh();
}

/** @param {Subject | null} subject */
function pin(subject) {
  pinned = same(subject, pinned) ? null : subject;
  hovered = null;
  refresh();
}

/**
 * @param {import("cytoscape").EventObject} event
 * @returns {Subject | null}
 */
function subjectOnGraph({ target, position }) {
  if (target !== cy && target.data("kind") === "facility") return { facility: target.data("facility") };
  const vertex = vertexNear(position, 5);
  return vertex === null ? null : { vertex };
}

/**
 * @param {Event} event
 * @returns {Subject | null}
 */
function subjectInTable({ target }) {
  const facility = /** @type {Element} */ (target).closest("tr")?.dataset.facility;
  return facility ? { facility: Number(facility) } : null;
}

export function mountDetails() {
  cy.on("mousemove", (event) => {
    // Cytoscape also reports the pointer when it is over a bar or a menu.
    if (state.dragging || !state.game || !(event.originalEvent.target instanceof HTMLCanvasElement)) return;
    const subject = subjectOnGraph(event);
    byId("host-graph").style.cursor = subject ? "grab" : "";
    hover(subject);
  });
  cy.on("tap", (event) => pin(subjectOnGraph(event)));
  byId("loads").onpointermove = (event) => event.pointerType === "mouse" && hover(subjectInTable(event));
  byId("loads").onclick = (event) => pin(subjectInTable(event));
  for (const id of ["host-graph", "loads"]) byId(id).onpointerleave = () => hover(null);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && pin(null));
  on("facilities", () => (hovered = pinned = null));
  on("drag", () => ((hovered = null), refresh()));
  on("painted", refresh);
}
