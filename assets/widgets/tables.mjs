/** Small tables of names and exact numbers. */

import { html } from "./dom.mjs";
import { withTerms } from "./terms.mjs";

/** @param {Cell} cell */
export function tableCell({ text, exact, note, colour }) {
  return html(
    "td",
    { class: exact || note ? "number" : null, title: exact ? `Exactly ${exact}` : (note ?? text) },
    colour ? html("span", { class: "dot", style: `background:${colour}` }) : "",
    text,
  );
}

/** @param {Table} content */
export function table({ columns, rows }) {
  const head = html("tr", {}, ...columns.map((name, place) => html("th", { class: place ? "number" : null }, name)));
  const lines = rows.map(({ idle, cells }) => html("tr", { class: idle ? "quiet" : null }, ...cells.map(tableCell)));
  return html("table", {}, ...(rows.length ? [head, ...lines] : []));
}

/** @param {string[]} sentences */
export const paragraphs = (sentences) => sentences.map((sentence) => html("p", {}, ...withTerms(sentence)));
