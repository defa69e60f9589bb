/** The details of what is under the pointer or was tapped. Otherwise, what the game and the view are about. */

import { lightUp, pin, same } from "../../store/attention.mjs";
import { isChanged, submit } from "../../store/edits.mjs";
import { addFacility, removeFacility } from "../../store/facilities.mjs";
import { bindField } from "../../store/fields.mjs";
import { resultsHidden } from "../../store/frames.mjs";
import { intentions } from "../../store/intentions.mjs";
import { traits } from "../../store/modes.mjs";
import { follow } from "../../store/questions.mjs";
import { isSite, on, siteNouns, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html, setChildren } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";
import { table } from "../../widgets/tables.mjs";
import { withTerms } from "../../widgets/terms.mjs";
import { themed } from "../../widgets/theme.mjs";

const EXPLANATIONS = {
  sets: "A client who splits its weight links the facilities that it pays. Linked facilities form a shared client set. Under the rule balance, they have equal loads.",
  layers:
    "Layer 1 is the minimum neighbourhood set (MNS): the facilities whose clients' weight, shared equally, " +
    "gives the lowest load. Set them and their clients aside, and the MNS of the rest is layer 2.",
};

const panel = html("section", { id: "details", tabindex: 0, "aria-label": "Details" });

const weight = html("input", { id: "weight", autocomplete: "off", title: "Such as 3, 2.5 or 1/3. Press Enter." });
const weightRow = html("label", {}, "Weight", weight);

/** The facility or vertex whose card is shown, if any. */
function subjectOfCard() {
  if (state.dragging) return null;
  const { pinned } = state;
  // While a weight is being typed, its card stays.
  const hovered = document.activeElement === weight ? null : state.hovered;
  // While a facility is selected, pointing at a vertex asks what it would get there.
  const isAsking = pinned?.facility !== undefined && hovered?.facility === undefined;
  return isAsking ? pinned : (hovered ?? pinned);
}

/** Each frame wipes what the card has lit in the picture, so the scene is part of what the card is about. */
function subjectWithScene() {
  const subject = subjectOfCard();
  return subject && [subject.facility, subject.vertex, same(subject, state.pinned), state.scene];
}

/** @param {import("../../store/questions.mjs").Server} server */
async function paintCard(server) {
  const subject = /** @type {Subject} */ (subjectOfCard());
  const concealed = resultsHidden();
  const details = await server.ask("details", { ...subject, window: state.viewport.window, concealed });
  const content = concealed
    ? [html("p", { class: "quiet" }, "Its range is lit. The rest shows with the results.")]
    : card(details, same(subject, state.pinned) ? subject : null);
  lightUp({ focus: details.focus, subject });
  paint(content, true);
}

function paintOverview() {
  if (subjectOfCard()) return;
  lightUp(null);
  paint(overview(), false);
}

/**
 * @param {HTMLElement[]} content
 * @param {boolean} isCard
 */
function paint(content, isCard) {
  // A part that is as it was stays in place, so that a click on it is not lost.
  const before = [...panel.children];
  const kept = content.map((part, place) => (part.isEqualNode(before[place]) ? before[place] : part));
  setChildren(panel, kept);
  panel.classList.toggle("focused", isCard);
  panel.classList.toggle("pinned", isCard && Boolean(state.pinned));
}

function hint() {
  const [noun] = siteNouns();
  const weights = traits.weighable ? " Click a vertex to change its weight." : "";
  if (!state.facilities.length) return traits.fixedCount ? weights : `Click a ${noun} to add a facility there.`;
  const drag = traits.fixedPlacement ? "" : `Drag a facility, such as f1, onto another ${noun}. `;
  return `${drag}Point at anything to see who pays what.${weights}`;
}

/** The game's own words about itself. They may no longer hold once it has been changed. */
function description() {
  const { game, tried, concealed } = state;
  if (!game.description || concealed) return [];
  const lead = isChanged(game) || tried.length ? "Before your changes: " : "At the start: ";
  return [html("b", {}, lead), ...withTerms(game.description)];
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
    html("p", {}, ...description()),
    html("p", { class: "quiet playing-hint" }, hint()),
    html("p", { class: "credit" }, state.game.credit),
  ];
}

/**
 * @param {Details} details
 * @param {Subject | null} actionsFor
 */
function card({ title, text, columns, rows, more }, actionsFor) {
  return [
    html(
      "div",
      { class: "heading", "data-actions-for": JSON.stringify(actionsFor) },
      html("h3", { "aria-level": 2 }, title),
      actionsFor?.vertex !== undefined && intentions.sweep && state.facilities.length
        ? sweepButton(actionsFor.vertex)
        : "",
      actionsFor && !traits.fixedCount ? actionButton(actionsFor) : "",
    ),
    ...(traits.weighable && actionsFor?.vertex !== undefined ? [weightRow] : []),
    html("p", {}, ...withTerms(text)),
    table({ columns, rows }),
    html("p", { class: "quiet" }, more ? `and ${more} more` : ""),
  ];
}

/** @param {number} vertex */
const sweepButton = (vertex) =>
  button("Sweep", () => intentions.sweep?.(vertex), {
    id: "open-sweep",
    title: "Slide its weight, and see where this placement is stable",
  });

/** @param {Subject} subject */
const actionButton = (subject) =>
  subject.facility === undefined
    ? isSite(subject.vertex)
      ? button("Add facility", () => addFacility(subject.vertex))
      : html("span", { class: "quiet" }, "No site")
    : button("Remove", () => removeFacility(subject.facility));

export function mount() {
  place.side.append(panel);
  follow({
    name: "details",
    title: "The card",
    parts: [panel],
    subject: subjectWithScene,
    paint: paintCard,
    clear: paintOverview,
  });
  on("frame", paintOverview);
  bindField(weight, {
    subject: () => state.pinned?.vertex,
    read: () => state.game.geometry.weights[state.pinned?.vertex ?? -1] ?? "",
    enter: (text, vertex) => submit({ edit: "weight", vertex, weight: text }),
  });
  intentions.weigh = (vertex) => {
    pin({ vertex });
    setTimeout(() => weight.select());
  };
}
