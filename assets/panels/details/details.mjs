/** The details of what is under the pointer or was tapped. Otherwise, what the game and the view are about. */

import { ask, forget } from "../../server/channels.mjs";
import { lightUp, pin, same } from "../../store/attention.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { addFacility, removeFacility } from "../../store/facilities.mjs";
import { resultsHidden, requestState } from "../../store/frames.mjs";
import { intentions } from "../../store/intentions.mjs";
import { traits } from "../../store/modes.mjs";
import { isSite, on, siteNouns, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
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

async function refresh() {
  const { pinned } = state;
  // While a weight is being typed, its card stays.
  const hovered = document.activeElement === weight ? null : state.hovered;
  // While a facility is selected, pointing at a vertex asks what it would get there.
  const asking = pinned?.facility !== undefined && hovered?.facility === undefined;
  const subject = asking ? pinned : (hovered ?? pinned);
  if (!subject || !state.shown || state.dragging) {
    forget("details");
    return paint(null, overview());
  }
  if (document.activeElement === weight && weight.dataset.of === `${state.game.key} ${subject.vertex}`) return;
  const concealed = resultsHidden();
  const details = await ask(
    "details",
    { ...requestState(state.shown), ...subject, window: state.viewport.window, concealed },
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
  lightUp(focus && { focus, subject });
  // The overview is asked for after every frame, and is mostly as it was.
  if (focus || content.some((part, place) => !part.isEqualNode(panel.children[place])))
    panel.replaceChildren(...content);
  panel.classList.toggle("focused", Boolean(focus));
  panel.classList.toggle("pinned", Boolean(focus && state.pinned));
}

function hint() {
  const [noun] = siteNouns();
  const weights = traits.weighable ? " Click a vertex to change its weight." : "";
  if (!state.facilities.length) return traits.fixedCount ? weights : `Click a ${noun} to add a facility there.`;
  const drag = traits.fixedPlacement ? "" : `Drag a facility, such as f1, onto another ${noun}. `;
  return `${drag}Point at anything to see who pays what.${weights}`;
}

/** @param {number} vertex */
function weightField(vertex) {
  const { key, geometry } = state.game;
  [weight.value, weight.dataset.of] = [geometry.weights[vertex], `${key} ${vertex}`];
  weight.onchange = () =>
    inTurn(async () => {
      const wasFocused = document.activeElement === weight;
      if (
        !(await edit({ edit: "weight", vertex, weight: weight.value })) ||
        (state.pinned && state.pinned.vertex !== vertex)
      )
        return;
      pin({ vertex });
      if (wasFocused) setTimeout(() => weight.select());
    });
  return html("label", {}, "Weight", weight);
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
      { class: "heading" },
      html("h3", { "aria-level": 2 }, title),
      actionsFor?.vertex !== undefined && intentions.sweep && state.facilities.length
        ? sweepButton(actionsFor.vertex)
        : "",
      actionsFor && !traits.fixedCount ? actionButton(actionsFor) : "",
    ),
    ...(traits.weighable && actionsFor?.vertex !== undefined ? [weightField(actionsFor.vertex)] : []),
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
  on(["attention", "frame"], refresh);
  intentions.weigh = (vertex) => {
    pin({ vertex });
    setTimeout(() => weight.select());
  };
}
