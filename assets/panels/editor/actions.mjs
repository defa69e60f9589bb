/** What can be done to the selection, or to all vertices. */

import { inPixels } from "../../graph/viewport.mjs";
import { edit, inTurn } from "../../store/edits.mjs";
import { markForUndo, restore, snapshot } from "../../store/games.mjs";
import { currentStep, isSite, pointOf, radiusOf, state } from "../../store/state.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { tell } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { select, selected, selection } from "./selection.mjs";

export function deleteSelection() {
  const [vertices, tokens, arcs] = [selected("vertex").flat(), selected("token").flat(), selected("arc")];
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
  const [kept, chosen] = [[...selection], selected("vertex").flat()];
  const free = chosen.filter((vertex) => site || !currentStep().placement.includes(vertex));
  // Where all are occupied, the server says what is in the way.
  if (!chosen.length || !(await edit({ edit: "site", vertices: free.length ? free : chosen, site }))) return;
  select(kept);
  if (free.length < chosen.length) tell("hint", "A vertex with a facility on it stays a site.");
}

/** @param {string} layout */
export function arrange(layout) {
  if (layout !== "original") return edit({ edit: "arrange", layout }, { refit: true });
  markForUndo();
  return restore({ ...snapshot(), moved: new Map() });
}

/**
 * Open the fields of the selected vertex or facility, right beside it.
 * @param {string} [typed] The digit that began a new weight.
 */
export function describeSelection(typed) {
  const [vertex, facility] = [selected("vertex")[0]?.[0], selected("token")[0]?.[0]];
  const token = state.scene?.tokens[facility];
  // Keys that were pressed while an edit was under way arrive one by one.
  const open = /** @type {HTMLInputElement | null} */ (document.querySelector("#fields input"));
  if (open) open.value += typed ?? "";
  if (open || byId("describe").hidden) return;
  const { labels, weights } = state.game.stage;
  const savedName = token && state.game.names[state.facilities[facility][1] ?? -1];
  const label = html("input", {
    name: "label",
    value: token ? (savedName ?? "") : labels[vertex],
    autocomplete: "off",
  });
  const weight = html("input", { name: "weight", value: weights[vertex] ?? "", autocomplete: "off" });
  const fields = [token ? "" : html("label", {}, "Weight", weight), html("label", {}, "Name", label)];
  const form = html("form", { id: "fields" }, ...fields, html("button", { class: "primary" }, "OK"));
  const opener = document.activeElement;
  const close = () => {
    form.remove();
    if (opener instanceof HTMLElement) opener.focus();
  };
  byId("sheet").after(form);
  const [[x, y], reach] = token ? [[token.x, token.y], token.size / 2] : [pointOf(vertex), radiusOf(vertex)];
  const [[middle, top], { clientWidth, clientHeight }] = [inPixels([x, y + reach]), place.graph];
  form.style.left = `${Math.max(4, Math.min(middle - form.offsetWidth / 2, clientWidth - form.offsetWidth - 4))}px`;
  form.style.top = `${Math.min(top + 6, clientHeight - form.offsetHeight - 4)}px`;
  const first = token ? label : weight;
  first.focus();
  first.select();
  if (typed) first.setRangeText(typed, 0, first.value.length, "end");
  form.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    close();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    const change = token ? { edit: "name", facility } : { edit: "describe", vertex, weight: weight.value.trim() };
    // The form stays after a refusal, with what was typed.
    inTurn(async () => form.isConnected && (await edit({ ...change, label: label.value.trim() })) && close());
  };
}
