/** Finding a vertex of a map by its name. */

import { centreOn } from "../../graph/viewport.mjs";
import { attendTo } from "../../store/attention.mjs";
import { on, state } from "../../store/state.mjs";
import { html } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";

const MOST_MATCHES = 8;

/** @param {string} text */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/[\p{M}.,'’]/gu, "")
    .toLowerCase()
    .replace(/\bsaint\b/g, "st")
    .trim();
}

/**
 * Whole names first, then beginnings, then the rest, and the heavier vertex first among equals.
 * @param {string} query
 * @returns {number[]}
 */
function matches(query) {
  const { labels, ids, radii } = state.game.geometry;
  const wanted = folded(query);
  const ranked = labels.flatMap((label, vertex) => {
    const name = folded(label);
    const whole = name === wanted || folded(label.split(",")[0]) === wanted || ids[vertex] === query.trim();
    const rank = [whole, name.startsWith(wanted), name.includes(wanted)].indexOf(true);
    return wanted && rank >= 0 ? [{ vertex, rank }] : [];
  });
  // "Chicago, IL" still finds the label "Chicago".
  if (!ranked.length && query.includes(",")) return matches(query.slice(0, query.lastIndexOf(",")));
  ranked.sort((first, second) => first.rank - second.rank || radii[second.vertex] - radii[first.vertex]);
  return ranked.slice(0, MOST_MATCHES).map(({ vertex }) => vertex);
}

export function mount() {
  const input = html("input", {
    type: "search",
    placeholder: "Find a vertex",
    "aria-label": "Find a vertex",
    autocomplete: "off",
  });
  const list = html("ul", { role: "listbox" });
  /** @type {number[]} */
  let found = [];
  let chosen = 0;

  /** @param {number} vertex */
  function go(vertex) {
    input.value = "";
    input.blur();
    centreOn(vertex);
    attendTo(vertex);
  }

  function paint() {
    const options = found.map((vertex, number) => {
      const option = html(
        "li",
        { role: "option", "aria-selected": String(number === chosen) },
        state.game.geometry.labels[vertex],
      );
      option.onclick = () => go(vertex);
      return option;
    });
    list.replaceChildren(
      ...(options.length || !input.value.trim()
        ? options
        : [html("li", { class: "quiet" }, "No vertex has that name")]),
    );
  }

  input.oninput = input.onfocus = () => {
    found = matches(input.value);
    chosen = 0;
    paint();
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter" && found.length) go(found[chosen]);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !found.length) return;
    event.preventDefault();
    chosen = (chosen + step + found.length) % found.length;
    paint();
  };
  input.onblur = () => list.replaceChildren();
  // Keeps the focus in the field, so that the list is still there when the click comes.
  list.onmousedown = (event) => event.preventDefault();
  const box = place.overGraph.appendChild(html("div", { id: "finder", hidden: true }, input, list));
  on("game", () => (box.hidden = !state.game.geometry.isMap));
}
