/** The details of what is under the pointer or was tapped. Otherwise, what the game and the view are about. */

import { ask, forget } from "./channels.mjs";
import { byId, choices, html } from "./dom.mjs";
import { addFacility, removeFacility } from "./facilities.mjs";
import { offerVertex, paintArcs } from "./graph.mjs";
import { paintFocus } from "./layers.mjs";
import { pause } from "./player.mjs";
import { currentStep, on, resultsHidden, situation, state } from "./state.mjs";
import { table } from "./tables.mjs";
import { withTerms } from "./terms.mjs";
import { themed } from "./theme.mjs";
import { cy, vertexNear, visibleWindow } from "./viewport.mjs";
import { abandonWhatIf, pointAt, showWhatIf } from "./what_if.mjs";

const EXPLANATIONS = {
  sets: "A client who splits its weight links the facilities that it pays. Linked facilities form a shared client set. Under the rule balance, they have equal loads.",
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
  // While a facility is selected, pointing at a vertex asks what it would get there.
  const asking = pinned?.facility !== undefined && hovered?.facility === undefined;
  const subject = asking ? pinned : (hovered ?? pinned);
  if (!state.dragging) {
    offerVertex((hovered ?? pinned)?.vertex);
    showWhatIf(pinned?.facility);
    pointAt(hovered?.vertex ?? null);
  }
  if (!subject || !state.shown || state.dragging) {
    forget("details");
    return paint(null, overview());
  }
  const concealed = resultsHidden();
  const details = await ask(
    "details",
    { ...situation(state.shown), ...subject, window: visibleWindow(), concealed },
    state.game,
  );
  if (details && concealed)
    paint(
      details.focus,
      [html("p", { class: "quiet" }, "Its range is lit. The rest shows with the results.")],
      subject,
    );
  else if (details) paint(details.focus, card(details, same(subject, pinned) ? subject : null), subject);
}

/**
 * @param {Focus | null} focus
 * @param {HTMLElement[]} content
 * @param {Subject} [subject]
 */
function paint(focus, content, subject) {
  paintFocus(focus);
  // On a map, the range's arcs would bury the what-if map.
  const lit = state.game.stage.isMap && pinned?.facility !== undefined ? [] : (focus?.arcs ?? []);
  if (state.scene) paintArcs([...state.scene.arcs, ...lit]);
  const panel = byId("details");
  // The overview is asked for after every frame, and is mostly as it was.
  if (focus || content.some((part, place) => !part.isEqualNode(panel.children[place])))
    panel.replaceChildren(...content);
  byId("details").classList.toggle("focused", Boolean(focus));
  [...byId("loads").children].forEach((row, facility) => row.classList.toggle("lit", facility === subject?.facility));
}

function overview() {
  if (state.view !== "shares" && state.scene) {
    const groups = state.scene.groups.map(({ name, ratio, exact, members, fill, outline }) =>
      html(
        "li",
        { title: `Exactly ${exact}`, style: `background:${themed(fill)};border-color:${themed(outline)}` },
        html("b", {}, name),
        ` ${members}`,
        html("div", {}, ratio),
      ),
    );
    const explanation = (state.view === "layers" && state.game.noLayers) || EXPLANATIONS[state.view];
    return [html("p", { class: "quiet" }, ...withTerms(explanation)), html("ul", { class: "groups" }, ...groups)];
  }
  return [
    html(
      "p",
      {},
      ...(state.game.description && !state.concealed
        ? [html("b", {}, "At the start: "), ...withTerms(state.game.description)]
        : []),
    ),
    html(
      "p",
      { class: "quiet playing-hint" },
      state.facilities.length
        ? "Drag a numbered facility onto another vertex. Point at anything to see who pays what."
        : "Click a vertex to add a facility there, or open Placement below.",
    ),
    html("p", { class: "credit" }, state.game.credit),
  ];
}

/**
 * @param {Details} details
 * @param {Subject | null} actionsFor
 */
function card({ title, text, columns, rows, more }, actionsFor) {
  return [
    html("div", { class: "heading" }, html("h3", {}, title), actionsFor ? actionButton(actionsFor) : ""),
    html("p", {}, ...withTerms(text)),
    table({ columns, rows }),
    html("p", { class: "quiet" }, more ? `and ${more} more` : ""),
  ];
}

/** @param {Subject} subject */
function actionButton(subject) {
  const button = html("button", {}, subject.facility === undefined ? "Add facility" : "Remove");
  button.onclick = () =>
    subject.facility === undefined ? addFacility(subject.vertex) : removeFacility(subject.facility);
  return button;
}

/** @param {Subject | null} subject */
function hover(subject) {
  if (same(subject, hovered)) return;
  hovered = subject;
  refresh();
}

/**
 * Show a vertex that was found by name: what the selected facility would get there, or else its own details.
 * @param {number} vertex
 */
export function attendTo(vertex) {
  if (pinned?.facility === undefined) pinned = { vertex };
  hovered = { vertex };
  refresh();
}

/** @param {Subject | null} subject */
export function pin(subject) {
  pinned = same(subject, pinned) ? null : subject;
  if (pinned?.facility !== undefined) pause();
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
  cy.on("tap", (event) => {
    const subject = subjectOnGraph(event);
    // A finger cannot point, so its tap does that while a facility is selected.
    if (state.shades && subject?.vertex !== undefined && event.originalEvent.type === "touchend")
      attendTo(subject.vertex);
    else pin(subject);
  });
  byId("loads").onpointermove = (event) => event.pointerType === "mouse" && hover(subjectInTable(event));
  byId("loads").onclick = (event) => pin(subjectInTable(event));
  for (const id of ["host-graph", "loads"])
    byId(id).onpointerleave = (event) => event.pointerType === "mouse" && hover(null);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && pin(null));
  on("facilities", () => {
    hovered = pinned = null;
    abandonWhatIf();
  });
  on("drag", () => pin(null));
  choices("view", () => pinned?.facility !== undefined && pin(null));
  // The what-if map would hide the pies of the run.
  on("run", () => state.shown !== currentStep() && pinned?.facility !== undefined && pin(null));
  on("painted", refresh);
}
