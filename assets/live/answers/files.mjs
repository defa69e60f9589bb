/** Changing the game, and taking it away: as a game file, or in a link. */

import { LONGEST_QUOTE, Refusal } from "../games/data.mjs";
import { gameOf, hasOwnWeights, recordsOf } from "../games/games.mjs";
import { readWeight } from "../games/weights.mjs";
import { typed } from "../words/numerals.mjs";
import { say } from "../words/sentences.mjs";
import { readings } from "../words/typed_numbers.mjs";
import { ownOf } from "./frames.mjs";

const LINK_VERSION = "1";
const MOST_FACILITIES = 1000;
/** @type {View[]} */
const VIEWS = ["shares", "sets", "layers"];

/**
 * The game with the facilities that are on screen, and with another `weight` for a `vertex` or another `rule`.
 * @type {(question: Question, game: LiveGame) => LiveGame}
 */
export function edit(question, game) {
  const { placement, facilities, vertex, weight } = question;
  const rule = fullName(game, question.rule ?? game.rule, placement.length);
  const opening = {
    ...game.opening,
    placement,
    palettes: facilities.map(([palette]) => palette),
    names: ownOf(question, game.names),
    formulas: ownOf(question, game.opening.formulas),
    entries: ownOf(question, game.opening.entries),
    rule,
  };
  let { weights } = game.geometry;
  if (weight !== undefined) weights = weights.with(vertex, typedWeight(weight));
  const edited = rule in game.layout.rules && gameOf(opening, weights);
  if (!edited || !canSettle(edited))
    throw new Refusal(`This file cannot solve the client rule "${rule}", and has no record of this game under it.`);
  return edited;
}

/**
 * Complete a rule's name with an α as the server does: with the game's own, or else the usual one for so many
 * facilities. If the file lacks that, the first that it has will do.
 * @type {(game: LiveGame, name: string, count: number) => string}
 */
function fullName(game, name, count) {
  const { rules } = game.layout;
  if (name === game.rule) return game.opening.rule;
  const candidates = Object.keys(rules).filter((each) => rules[each].rule === name);
  return candidates.find((each) => rules[each].usualFor?.includes(count)) ?? candidates[0] ?? name;
}

/** Whether the file solves a game's rule, or else has a record of the game's own placement. @param {LiveGame} game */
function canSettle(game) {
  const records = recordsOf(game, game.placement.length);
  if (!records) return true;
  return hasOwnWeights(game) && (records.complete || String(game.placement) in records.table);
}

/** Read a weight as a student would type a number, and write it as a game file has it. @param {string} text */
function typedWeight(text) {
  const [first, second] = readings(text);
  if (!first) {
    const fault = text.trim() ? `"${text.slice(0, LONGEST_QUOTE)}" is not a weight. ` : "";
    throw new Refusal(`${fault}Type a weight like 3, 2.5 or 1/3.`);
  }
  if (first.n < 0) throw new Refusal(`That weight is negative. ${say("weight.not_negative")}`);
  if (second) throw new Refusal(`"${text}" can mean two things. Type ${typed(first)} or ${typed(second)}.`);
  return typed(first);
}

/**
 * Fill the gaps of the game file: the first with the facilities, and each other with a vertex's weight.
 * @type {(question: Question, game: LiveGame) => Answers["save"]}
 */
export function save(question, { layout: { file }, geometry, opening }) {
  const { parts, ids } = /** @type {NonNullable<typeof file>} */ (file);
  const facilities = ownOf(question, opening.entries).map((otherKeys, facility) => {
    const [palette] = question.facilities[facility];
    const keys = [`"at": ${ids[question.placement[facility]]}`];
    if (otherKeys) keys.push(otherKeys);
    if (palette !== facility) keys.push(`"palette": ${palette}`);
    return `{${keys.join(", ")}}`;
  });
  const weights = geometry.weights.map((weight) => (weight.includes("/") ? `"${weight}"` : weight));
  const fillings = [`[${facilities.join(", ")}]`, ...weights];
  return { text: parts.map((part, place) => part + (fillings[place] ?? "")).join("") };
}

/**
 * Make the fragment `live=1&view=…&at=ID&at=ID&weight=VALUE:ID`. It has only the weights that the reader changed.
 * @type {(question: Question, game: LiveGame) => {fragment: string}}
 */
export function share({ placement, view }, { geometry: { ids, weights }, layout }) {
  const fields = new URLSearchParams({ live: LINK_VERSION, view });
  for (const vertex of placement) fields.append("at", ids[vertex]);
  weights.forEach((weight, vertex) => {
    if (weight !== layout.game.geometry.weights[vertex]) fields.append("weight", `${weight}:${ids[vertex]}`);
  });
  return { fragment: String(fields) };
}

/**
 * The game of such a link. It is refused if it changes what is `fixed` for the reader.
 * @type {(question: Question, game: LiveGame) => LiveGame}
 */
export function open({ link, fixed }, game) {
  const fields = new URLSearchParams(link.slice(1));
  const { opening, geometry, host } = game;
  if (fields.get("live") !== LINK_VERSION) throw new Refusal("The link is from a newer flgviz than this file.");
  const placement = fields.getAll("at").map((id) => vertexWithId(game, id));
  const weights = [...geometry.weights];
  for (const field of fields.getAll("weight")) {
    // An id may have colons of its own.
    const [value, ...id] = field.split(":");
    weights[vertexWithId(game, id.join(":"))] = typed(readWeight(value));
  }
  if (placement.length > MOST_FACILITIES || placement.some((vertex) => !host.sites.includes(vertex)))
    throw new Refusal("The link is for another game: its facilities cannot stand here.");
  const records = recordsOf(game, placement.length);
  if (
    (fixed.count && placement.length !== opening.placement.length) ||
    (fixed.weights && String(weights) !== String(geometry.weights)) ||
    (records && !records.table[String(placement)])
  )
    throw new Refusal("The link changes something that this file does not let you change.");
  const view = VIEWS.find((name) => name === fields.get("view"));
  return { ...gameOf(withPlacement(opening, placement), weights), view };
}

/** @type {(game: LiveGame, id: string) => number} */
function vertexWithId({ geometry }, id) {
  const vertex = geometry.ids.indexOf(id);
  if (vertex >= 0) return vertex;
  const start = id.slice(0, LONGEST_QUOTE);
  throw new Refusal(`The link is cut off, or for another game: no vertex here has the id "${start}".`);
}

/**
 * The first facilities keep their colours and names. Any further ones get the first colours that are free.
 * @type {(opening: Opening, placement: number[]) => Opening}
 */
function withPlacement(opening, placement) {
  const palettes = opening.palettes.slice(0, placement.length);
  for (let palette = 0; palettes.length < placement.length; palette++)
    if (!palettes.includes(palette)) palettes.push(palette);
  /** @param {string[]} list */
  const fitted = (list) => placement.map((_, facility) => list[facility] ?? "");
  const { names, formulas, entries } = opening;
  return {
    ...opening,
    placement,
    palettes,
    names: fitted(names),
    formulas: fitted(formulas),
    entries: fitted(entries),
  };
}
