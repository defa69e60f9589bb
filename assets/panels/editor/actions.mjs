/** What can be done to the selection, or to all vertices. */

import { inPixels } from "../../graph/viewport.mjs";
import { edit, submit } from "../../store/edits.mjs";
import { markForUndo, restore, snapshot } from "../../store/games.mjs";
import { askOnce } from "../../store/questions.mjs";
import { currentStep, isSite, pointOf, radiusOf, state } from "../../store/state.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { drafts } from "../../widgets/drafts.mjs";
import { tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { select, selected, selection } from "./selection.mjs";

/** @type {Record<string, string>} */
const TITLES = { weight: "Weight", label: "Name", length: "Length" };

export function deleteSelection() {
  const vertices = selected("vertex").flat();
  const tokens = selected("token").flat();
  const arcs = selected("arc");
  return vertices.length + tokens.length + arcs.length && edit({ edit: "delete", vertices, tokens, arcs });
}

export async function reverseSelection() {
  const arcs = selected("arc");
  if (arcs.length && (await edit({ edit: "reverse", arcs }))) select(arcs.map(([tail, head]) => `arc ${head} ${tail}`));
}

/**
 * Make the selected vertices sites, or no sites. By default they become sites, unless all are.
 * @param {boolean} site
 */
export async function setSites(site = !selected("vertex").flat().every(isSite)) {
  const kept = [...selection];
  const chosen = selected("vertex").flat();
  const free = chosen.filter((vertex) => site || !currentStep().placement.includes(vertex));
  // Where all are occupied, the server says what is in the way.
  if (!chosen.length || !(await edit({ edit: "site", vertices: free.length ? free : chosen, site }))) return;
  select(kept);
  if (free.length < chosen.length) tell("hint", "A vertex with a facility on it stays a site.");
}

/** @param {string} layout */
export function arrange(layout) {
  if (layout !== "original") return edit({ edit: "arrange", layout });
  markForUndo();
  return restore({ ...snapshot(), moved: new Map() });
}

/**
 * The fields for what is selected, the point below which they open, and the edit that they come to.
 * @returns {Promise<{fields: Record<string, string>, at: Point, change: {edit: string, arcs?: number[][]}, twins?: number[][]} | null>}
 */
async function subjectOfForm() {
  const vertex = selected("vertex")[0]?.[0];
  const facility = selected("token")[0]?.[0];
  const arcs = selected("arc");
  const token = state.scene?.tokens[facility];
  const { geometry, names } = state.game;
  if (arcs.length) {
    const answer = await askOnce("length", { arcs });
    const [[x, y], [toX, toY]] = arcs[0].map(pointOf);
    const change = { edit: "length", arcs };
    return (
      answer && {
        fields: { length: answer.length },
        twins: answer.twins,
        at: [(x + toX) / 2, (y + toY) / 2 + 15],
        change,
      }
    );
  }
  const change = token ? { edit: "name", facility } : { edit: "describe", vertex };
  if (token) {
    const label = names[state.facilities[facility][1] ?? -1] ?? "";
    return { fields: { label }, at: [token.x, token.y + token.size / 2], change };
  }
  const [x, y] = pointOf(vertex);
  return {
    fields: { weight: geometry.weights[vertex], label: geometry.labels[vertex] },
    at: [x, y + radiusOf(vertex)],
    change,
  };
}

/** Closes the open form, with whatever was typed in it. */
let closeForm = () => {};

/** Close the form, unless it holds something that the user typed. */
export function closeUnusedForm() {
  if (document.querySelector("#fields:not([data-typed])")) closeForm();
}

export const discardForm = () => closeForm();

/**
 * @param {HTMLInputElement} field
 * @param {string} text It counts as typed.
 */
function type(field, text) {
  field.value = text;
  field.setSelectionRange(text.length, text.length);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Open the fields of the selected vertex, facility or arcs, right beside them.
 * @param {string} [typed] The digit that began a new weight or length.
 */
export async function describeSelection(typed) {
  // Keys that were pressed while an edit was under way arrive one by one.
  const open = /** @type {HTMLInputElement | null} */ (document.querySelector("#fields input"));
  if (open && typed) type(open, open.value + typed);
  const subject = open || byId("describe").hidden ? null : await subjectOfForm();
  if (!subject) return;
  const inputs = Object.entries(subject.fields).map(([name, value]) =>
    html("input", { name, value, autocomplete: "off" }),
  );
  const fields = inputs.map((input) => html("label", {}, TITLES[input.name], input));
  const { change, twins = [] } = subject;
  const bothWays = html("input", { type: "checkbox", checked: true });
  if (twins.length) fields.push(html("label", {}, bothWays, "Both ways"));
  const form = html("form", { id: "fields" }, ...fields, html("button", { class: "primary" }, "OK"));
  const opener = document.activeElement;
  function close() {
    drafts.delete(send);
    const hadFocus = form.contains(document.activeElement);
    form.remove();
    if (hadFocus && opener instanceof HTMLElement) opener.focus();
  }
  async function send() {
    drafts.delete(send);
    const values = Object.fromEntries(inputs.map(({ name, value }) => [name, value.trim()]));
    const arcs = change.arcs?.concat(bothWays.checked ? twins : []);
    const isTaken = await submit({ ...change, ...(arcs && { arcs }), ...values });
    // The form stays after a refusal, and if more has been typed meanwhile.
    if (!isTaken && form.isConnected) drafts.add(send);
    else if (!drafts.has(send)) close();
  }
  form.oninput = () => {
    form.dataset.typed = "";
    drafts.add(send);
  };
  closeForm = close;
  byId("sheet").after(form);
  const [middle, top] = inPixels(subject.at);
  const { clientWidth, clientHeight } = place.graph;
  const [first] = inputs;
  form.style.left = `${Math.max(4, Math.min(middle - form.offsetWidth / 2, clientWidth - form.offsetWidth - 4))}px`;
  form.style.top = `${Math.min(top + 6, clientHeight - form.offsetHeight - 4)}px`;
  first.focus();
  first.select();
  if (typed) type(first, typed);
  form.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    close();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    if (drafts.has(send)) send();
    else closeUnusedForm();
  };
}
