/** The table of loads, and the welfare. */

import { byId, html, syncChildren } from "./dom.mjs";
import { speakLoads } from "./speech.mjs";
import { withTerms } from "./terms.mjs";

/**
 * @param {number} part Of 1.
 * @param {string} colour
 */
function bar(part, colour) {
  return html("div", { class: "bar" }, html("div", { style: `width:${100 * part}%;background:${colour}` }));
}

/**
 * @param {LoadsTable} table
 * @param {Token[]} tokens
 */
export function paintLoads({ rows, welfare }, tokens) {
  speakLoads({ rows, welfare });
  const items = rows.map((row, facility) => ({
    ...row,
    facility,
    colour: tokens[facility].colour,
    text_colour: tokens[facility].text_colour,
  }));
  syncChildren(byId("loads"), items, ({ facility, name, at, load, text, exact, bar: part, colour, text_colour }) => {
    const chip = html("span", { class: "chip", style: `background:${colour};color:${text_colour}` }, `${facility + 1}`);
    return html(
      "tr",
      { "data-facility": facility, "data-load": load },
      html("td", { title: name }, chip, name),
      html("td", { title: at }, at),
      html("td", { class: "number", title: exact && `Exactly ${exact}` }, text),
      html("td", {}, bar(part, colour)),
    );
  });
  const empty = html(
    "tr",
    {},
    html("td", { colspan: 4, class: "quiet" }, "No facilities yet. ", html("span", { class: "advice" })),
  );
  if (!rows.length) byId("loads").append(empty);
  if (byId("welfare").textContent !== welfare.text)
    byId("welfare").replaceChildren(html("span", {}, ...withTerms(welfare.text)), bar(welfare.bar, "var(--soft-ink)"));
  byId("welfare").dataset.welfare = welfare.value;
}
