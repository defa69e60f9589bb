/** The Loads tab: each facility's load, the welfare, and how far it travels. */

import { hover, tap } from "../../store/attention.mjs";
import { on } from "../../store/state.mjs";
import { html, syncChildren } from "../../widgets/dom.mjs";
import { addTab } from "../../widgets/page.mjs";
import { speak } from "../../widgets/speech.mjs";
import { term, withTerms } from "../../widgets/terms.mjs";

const MOST_SPOKEN = 8;

const body = html("tbody", { id: "loads" });
const welfareLine = html("div", { id: "welfare" });
const travelLine = html("div", { id: "travel" });
let spoken = "";

/** @type {(part: number, colour: string) => HTMLElement} */
const bar = (part, colour) =>
  html("div", { class: "bar" }, html("div", { style: `width:${100 * part}%;background:${colour}` }));

/** @param {LoadsTable["rows"][number] & {facility: number, colour: string, style: string}} row */
function rowOf({ facility, name, at, load, text, exact, bar: part, colour, style }) {
  const tag = `f${facility + 1}`;
  return html(
    "tr",
    { "data-facility": facility, "data-load": load },
    html("td", { title: name }, html("span", { class: "chip", style }, tag), name === tag ? "" : name),
    html("td", { title: at }, at),
    html("td", { class: "number", title: exact && `Exactly ${exact}` }, text),
    html("td", {}, bar(part, colour)),
  );
}

/** @param {Frame} frame */
function paint({ table: { rows, welfare, travel }, scene: { tokens } }) {
  const items = rows.map((row, facility) => {
    const { colour, text_colour } = tokens[facility];
    return { ...row, facility, colour, style: `background:${colour};color:${text_colour}` };
  });
  syncChildren(body, items, rowOf);
  const empty = html("td", { colspan: 4, class: "quiet" }, "No facilities yet. ", html("span", { class: "advice" }));
  if (!rows.length) body.append(html("tr", {}, empty));
  if (welfareLine.textContent !== welfare.text)
    welfareLine.replaceChildren(html("span", {}, ...withTerms(welfare.text)), bar(welfare.bar, "var(--soft-ink)"));
  if (travelLine.textContent !== travel) travelLine.replaceChildren(...(travel ? withTerms(travel) : []));
  welfareLine.dataset.welfare = welfare.value;

  const loads = rows.slice(0, MOST_SPOKEN).map(({ name, at, text }) => `${name} at ${at}: ${text}`);
  const more = rows.length > MOST_SPOKEN ? `; and ${rows.length - MOST_SPOKEN} more in the table` : "";
  const words = `Loads. ${loads.join("; ") || "No facilities"}${more}. ${welfare.text}.${travel && ` ${travel}.`}`;
  if (spoken !== (spoken = words)) speak(words);
}

/** @param {Event} event */
function subjectOf({ target }) {
  const facility = /** @type {Element} */ (target).closest("tr")?.dataset.facility;
  return facility ? { facility: Number(facility) } : null;
}

export function mount() {
  const head = html(
    "tr",
    {},
    html("th", {}, term("Facility")),
    html("th", {}, "At"),
    html("th", { class: "number" }, term("Load")),
    html("th", {}, html("span", { class: "unseen" }, "Against the highest")),
  );
  addTab(
    "loads",
    html("div", { class: "scrolls", tabindex: 0 }, html("table", {}, html("thead", {}, head), body)),
    welfareLine,
    travelLine,
  );
  body.onpointermove = (event) => event.pointerType === "mouse" && hover(subjectOf(event));
  body.onpointerleave = (event) => event.pointerType === "mouse" && hover(null);
  body.onclick = (event) => tap(subjectOf(event));
  on("frame", paint);
  on("focus", (lit) =>
    [...body.children].forEach((row, facility) => row.classList.toggle("lit", facility === lit?.subject?.facility)),
  );
}
