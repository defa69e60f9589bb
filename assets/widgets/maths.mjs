/** Names with maths between dollar signs. The server has read each formula of the game into pieces. */

import { html, spellWith, svg } from "./dom.mjs";

const FONT = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif";
const SMALL = 0.72;
const SHIFT = 0.3;

/** @type {Map<string, Piece[]>} */
let formulas = new Map();
/** Finds those, with their dollar signs. @type {RegExp | null} */
let known = null;

/** @param {Game["maths"]} maths */
export function setFormulas(maths) {
  formulas = new Map(Object.entries(maths));
  const sources = [...formulas.keys()].map((formula) => formula.replace(/[^\w]/g, "\\$&"));
  known = sources.length ? new RegExp(`\\$(${sources.join("|")})\\$`) : null;
}

/** @param {Piece[]} pieces */
function inHtml(pieces) {
  const parts = pieces.map(({ text, italic, level }) =>
    html(
      level > 0 ? "sup" : level ? "sub" : "span",
      { style: `line-height:0;${italic ? "font-style:italic" : ""}` },
      text,
    ),
  );
  return html("span", { class: "maths", style: `font-family:${FONT};font-size:1.15em;line-height:1` }, ...parts);
}

/** @param {Piece[]} pieces */
function inSvg(pieces) {
  // Firefox has no baseline-shift, so each piece steps up or down from the one before, and a last one steps back.
  const parts = [...pieces, { text: "\u200b", italic: false, level: 0 }].map(({ text, italic, level }, place) => {
    const size = level ? SMALL : 1;
    const dy = `${(((pieces[place - 1]?.level ?? 0) - level) * SHIFT) / size}em`;
    return svg("tspan", { dy, "font-size": `${size}em`, "font-style": italic ? "italic" : null }, text);
  });
  return svg("tspan", { class: "maths", "font-family": FONT, "font-size": "1.15em" }, ...parts);
}

/**
 * A text with its formulas set.
 * @param {string} text
 * @param {Element} [parent]
 * @returns {(Node | string)[]}
 */
export function withMaths(text, parent) {
  if (!known || !text.includes("$") || parent?.matches("option, textarea, pre")) return [text];
  const set = parent instanceof SVGElement ? inSvg : inHtml;
  return text.split(known).map((part, place) => (place % 2 ? set(formulas.get(part) ?? []) : part));
}

/**
 * A square picture of a formula, for a token.
 * @param {string} formula
 * @param {string} colour
 */
export function formulaPicture(formula, colour) {
  const look = { x: 12, y: 15.5, "font-size": 13.5, "text-anchor": "middle", fill: colour };
  const picture = svg("svg", { width: 192, height: 192, viewBox: "0 0 24 24" }, svg("text", look, `$${formula}$`));
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(picture))}`;
}

spellWith(withMaths);
