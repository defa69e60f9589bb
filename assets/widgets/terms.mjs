/** The paper's terms, each of which explains itself on hover or tap. flgviz/scene/reports/glossary.py has them. */

import { html } from "./dom.mjs";
import { withMaths } from "./maths.mjs";

/** @type {Term[]} */
export const glossary = [];
let anyTerm = /$^/g;
/** These are in nearly every sentence, so only headings and the legend explain them. */
const EVERYDAY = ["client", "facility", "placement", "distribution"];
const note = html("div", { id: "meaning", role: "tooltip", hidden: true });

/** @type {(text: string, name?: string) => HTMLElement} */
export const term = (text, name = text.toLowerCase()) => html("span", { "data-term": name }, text);

/**
 * A text of flgviz's own, with the first mention of each term marked.
 * @param {string} text
 * @param {boolean} everyday Whether to mark the everyday terms too.
 */
export function withTerms(text, everyday = false) {
  /** @type {(Node | string)[]} */
  const parts = [];
  const seen = new Set(everyday ? [] : EVERYDAY);
  let end = 0;
  for (const found of text.matchAll(anyTerm)) {
    const [group] = Object.entries(found.groups ?? {}).find(([, words]) => words) ?? [];
    const { name } = glossary[Number(group?.slice(1))];
    if (seen.has(name)) continue;
    seen.add(name);
    parts.push(text.slice(end, found.index), term(found[0], name));
    end = found.index + found[0].length;
  }
  return [...parts, text.slice(end)].flatMap((part) => (typeof part === "string" ? withMaths(part) : part));
}

/** @param {EventTarget | null} target */
function explain(target) {
  const element = target instanceof Element ? target.closest("[data-term]") : null;
  const found = glossary.find(({ name }) => name === element?.getAttribute("data-term"));
  note.hidden = !found;
  if (!element || !found) return;
  note.replaceChildren(html("b", {}, `${found.name}: `), found.meaning);
  const { left, width, top, bottom } = element.getBoundingClientRect();
  const x = Math.min(left + (width - note.offsetWidth) / 2, innerWidth - note.offsetWidth - 6);
  const y = bottom + note.offsetHeight + 12 < innerHeight ? bottom + 6 : top - note.offsetHeight - 6;
  note.style.translate = `${Math.max(x, 6)}px ${y}px`;
}

/** @param {Term[]} terms */
export function mountTerms(terms) {
  glossary.push(...terms);
  const groups = glossary.map(({ name, pattern }, place) => ({
    name,
    source: `(?<t${place}>${pattern || name}|${name})`,
  }));
  // The longest first, so that "shared client set" wins over "client".
  groups.sort((first, second) => second.name.length - first.name.length);
  anyTerm = new RegExp(`\\b(?:${groups.map(({ source }) => source).join("|")})\\b`, "gi");
  document.body.append(note);
  let timer = 0;
  document.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType !== "mouse") return;
    clearTimeout(timer);
    explain(null);
    timer = setTimeout(() => explain(target), 350);
  });
  // Safari's click does not tell a finger from a mouse.
  let isMouse = true;
  document.addEventListener("pointerdown", ({ pointerType }) => (isMouse = pointerType === "mouse"), true);
  // A tap on a button presses it, and needs no explanation on top. Nor does a mouse's click on a fold.
  document.addEventListener("click", ({ target }) => {
    clearTimeout(timer);
    const controls = isMouse ? "button, summary" : "button";
    explain(target instanceof Element && target.closest(controls) ? null : target);
  });
  document.addEventListener("keydown", () => explain(null));
}
