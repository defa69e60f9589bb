/** Changing the game, and taking it away: as a game file, or in a link. */

import { Refusal } from "../games/data.mjs";
import { gameOf, recordsOf } from "../games/games.mjs";
import { readWeight } from "../games/weights.mjs";
import { typed } from "../words/numerals.mjs";
import { readings } from "../words/typed_numbers.mjs";
import { ownOf } from "./frames.mjs";

/** @param {string} text As a student would type a number. */
function typedWeight(text) {
  const [first, second] = readings(text);
  if (!first)
    throw new Refusal(`${text.trim() && `"${text.slice(0, 60)}" is not a weight. `}Type a weight like 3, 2.5 or 1/3.`);
  if (first.n < 0) throw new Refusal("That weight is negative. Weights must be 0 or more.");
  if (second) throw new Refusal(`"${text}" can mean two things. Type ${typed(first)} or ${typed(second)}.`);
  return typed(first);
}

/** The game with the facilities that are on screen, and another weight or another rule. @type {(question: Question, game: LiveGame) => LiveGame} */
export function edit(question, game) {
  const { placement, facilities, vertex, weight, rule: name = game.opening.rule } = question;
  const { rules } = game.layout;
  // A rule that is named without its α takes the first that the file has.
  const rule = name in rules ? name : (Object.keys(rules).find((each) => rules[each].rule === name) ?? name);
  const [names, formulas, entries] = [game.names, game.opening.formulas, game.opening.entries].map((list) =>
    ownOf(question, list),
  );
  const opening = {
    ...game.opening,
    placement,
    palettes: facilities.map(([palette]) => palette),
    names,
    formulas,
    entries,
    rule,
  };
  const weights =
    weight === undefined ? game.geometry.weights : game.geometry.weights.with(vertex, typedWeight(weight));
  const edited = rules[rule] && gameOf(opening, weights);
  const records = edited && recordsOf(edited, placement.length);
  const isRecorded =
    String(weights) === String(game.layout.game.geometry.weights) &&
    (records?.complete || records?.table[String(placement)]);
  if (!edited || (records && !isRecorded))
    throw new Refusal(`This file cannot solve the client rule "${rule}", and has no record of this game under it.`);
  return edited;
}

/** @type {(question: Question, game: LiveGame) => Answers["save"]} */
export function save(question, { layout: { file }, geometry, opening }) {
  const { parts, ids } = /** @type {NonNullable<typeof file>} */ (file);
  const facilities = ownOf(question, opening.entries).map((entry, number) => {
    const [palette] = question.facilities[number];
    return `{${[`"at": ${ids[question.placement[number]]}`, entry, palette !== number && `"palette": ${palette}`].filter(Boolean).join(", ")}}`;
  });
  const gaps = [
    `[${facilities.join(", ")}]`,
    ...geometry.weights.map((weight) => (weight.includes("/") ? `"${weight}"` : weight)),
    "",
  ];
  return { text: parts.map((part, place) => part + gaps[place]).join("") };
}

/** The fragment `live=1&view=…&at=ID&at=ID&weight=VALUE:ID`. @type {(question: Question, game: LiveGame) => {fragment: string}} */
export function share({ placement, view }, { geometry: { ids, weights }, layout }) {
  const changed = weights.flatMap((weight, at) =>
    weight === layout.game.geometry.weights[at] ? [] : [["weight", `${weight}:${ids[at]}`]],
  );
  const fields = [["live", "1"], ["view", view], ...placement.map((vertex) => ["at", ids[vertex]]), ...changed];
  return { fragment: String(new URLSearchParams(fields)) };
}

/** The game of such a link, as far as the reader could have made it. @type {(question: Question, game: LiveGame) => LiveGame} */
export function open({ link, fixed }, game) {
  const fields = new URLSearchParams(link.slice(1));
  const { opening, geometry, host } = game;
  if (fields.get("live") !== "1") throw new Refusal("The link is from a newer flgviz than this file.");
  /** @param {string} id */
  function find(id) {
    if (geometry.ids.includes(id)) return geometry.ids.indexOf(id);
    throw new Refusal(`The link is cut off, or for another game: no vertex here has the id "${id.slice(0, 60)}".`);
  }
  const placement = fields.getAll("at").map(find);
  const weights = [...geometry.weights];
  for (const [value, ...id] of fields.getAll("weight").map((text) => text.split(":")))
    weights[find(id.join(":"))] = typed(readWeight(value));
  if (placement.length > 1000 || placement.some((vertex) => !host.sites.includes(vertex)))
    throw new Refusal("The link is for another game: its facilities cannot stand here.");
  const isRecorded = recordsOf(game, placement.length)?.table[String(placement)];
  if (
    (fixed.count && placement.length !== opening.placement.length) ||
    (fixed.weights && String(weights) !== String(geometry.weights)) ||
    (recordsOf(game, 0) && !isRecorded)
  )
    throw new Refusal("The link changes something that this file does not let you change.");
  const palettes = opening.palettes.slice(0, placement.length);
  for (let palette = 0; palettes.length < placement.length; palette++)
    if (!palettes.includes(palette)) palettes.push(palette);
  const [names, formulas, entries] = [opening.names, opening.formulas, opening.entries].map((list) =>
    placement.map((_, f) => list[f] ?? ""),
  );
  const view = /** @type {View[]} */ (["shares", "sets", "layers"]).find((name) => name === fields.get("view"));
  return { ...gameOf({ ...opening, placement, palettes, names, formulas, entries }, weights), view };
}
