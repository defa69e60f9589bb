/** The features that a stylesheet uses. */

import { readFileSync } from "node:fs";
import { parse, property, walk } from "css-tree";
import { lacking, pathsByName } from "./support.mjs";

const TYPES = pathsByName("css.types");
const COLOUR_FUNCTIONS = /^(rgba?|hsla?|hwb|(ok)?(lab|lch))$/;

/** A name can mean several things, as `rect` does. It is held against the page only if none of them works. */
export function functionFeatures(name) {
  const paths = TYPES.get(name) ?? [];
  return paths.every((path) => lacking(path).length) ? paths.slice(0, 1) : [];
}

/** The features of one node, where `within` has the nodes around it. */
function featuresOf(node, within) {
  const nesting = within.rule ? ["css.selectors.nesting"] : [];
  const ofProperty = (name) =>
    within.declaration ? [`css.properties.${within.declaration.property.toLowerCase()}.${name}`] : [];
  const name = typeof node.name === "string" ? node.name.toLowerCase() : "";
  switch (node.type) {
    case "Rule":
      return nesting;
    case "Raw": // The parser leaves a nested rule that has no & as text.
      return node.value.includes("{") ? nesting : [];
    case "NestingSelector":
      return ["css.selectors.nesting"];
    case "Atrule":
      return [`css.at-rules.${name}`, ...nesting];
    case "Feature":
    case "FeatureFunction":
      return [`css.at-rules.${within.atrule.name}.${name}`];
    case "PseudoClassSelector":
    case "PseudoElementSelector": // An engine's own parts are styled for that engine alone.
      return name.startsWith("-") ? [] : [`css.selectors.${name}`];
    case "Function": {
      const isRelative = COLOUR_FUNCTIONS.test(name) && node.children.first?.name === "from";
      const relative = isRelative ? [`css.types.color.${name.replace(/a$/, "")}.relative_syntax`] : [];
      return [...functionFeatures(name), ...ofProperty(name), ...relative];
    }
    case "Identifier":
      return within.function ? [] : ofProperty(name);
    case "Dimension":
      return [`css.types.length.${node.unit.toLowerCase()}`];
    default:
      return [];
  }
}

/** The prefixes with which a block gives a property. */
function spellings(name, block) {
  const given = block.children.toArray().flatMap((each) => (each.property ? [property(each.property)] : []));
  return given.filter(({ basename }) => basename === name).map(({ vendor }) => vendor);
}

/** @returns {{file: string, line: number, feature?: string, prefixes?: string[], fault?: string}[]} */
export function usesInStyles(file) {
  const uses = [];
  const onParseError = ({ line, message }) => uses.push({ file, line, fault: `cannot be checked: ${message}` });
  const sheet = parse(readFileSync(file, "utf8"), { positions: true, parseCustomProperty: true, onParseError });
  walk(sheet, function (node) {
    const place = { file, line: node.loc?.start.line };
    const given = node.type === "Declaration" ? node : this.declaration;
    const { basename, custom } = property(given?.property ?? "");
    const prefixes = given && this.block ? spellings(basename, this.block) : [""];
    // A prefixed property with no standard one beside it is for one engine alone.
    if (given === node && !custom && prefixes.includes(""))
      uses.push({ ...place, feature: `css.properties.${basename}`, prefixes });
    for (const feature of featuresOf(node, this)) uses.push({ ...place, feature, prefixes: ["", ...prefixes] });
  });
  return uses;
}
