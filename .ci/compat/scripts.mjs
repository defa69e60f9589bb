/** The features that scripts use. Their types tell `Set.union` from any other `union`. */

import ts from "typescript";
import { functionFeatures } from "./styles.mjs";
import { data, entry, lacking, pathsByName } from "./support.mjs";

const OPTIONS = { allowJs: true, checkJs: true, strict: true, target: ts.ScriptTarget.ESNext, types: [] };
const ROOTS = ["javascript.builtins", "javascript.builtins.Intl", "api"];
const MEMBERS = pathsByName("api", pathsByName("javascript.builtins"));
/** Where TypeScript's name for an interface is not MDN's. */
const RENAMED = { IteratorObject: "Iterator", Console: "console" };

const known = (paths) => paths.filter((path) => entry(path)?.__compat);
const dashed = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** The paths at which MDN may list a member of an interface. */
function memberPaths(owner, name) {
  if (owner === "CSSStyleDeclaration" && entry(`css.properties.${dashed(name)}`))
    return [`css.properties.${dashed(name)}`];
  if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(owner) && entry(`javascript.builtins.TypedArray.${name}`))
    return [`javascript.builtins.TypedArray.${name}`];
  const names = [name, `${name}_static`, name.replace(/^on(.+)/, "$1_event")];
  return known(ROOTS.flatMap((root) => names.map((each) => `${root}.${owner}.${each}`)));
}

function globalFeatures(name) {
  return [...known(ROOTS.map((root) => `${root}.${name}`)), ...memberPaths("Window", name)].slice(0, 1);
}

/** CSS in a string, such as a selector or a colour. Only a function with a dash can be told from prose. */
function cssIn(text) {
  const functions = [...text.matchAll(/([a-z]+(?:-[a-z]+)+)\(/g)].flatMap(([, name]) => functionFeatures(name));
  return [...functions, ...[...text.matchAll(/:([a-z][a-z-]*)/g)].map(([, name]) => `css.selectors.${name}`)];
}

function syntaxOf(node) {
  if (ts.isImportAttributes(node)) return ["javascript.statements.import.import_attributes"];
  if (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using) return ["javascript.statements.using"];
  if (!ts.isRegularExpressionLiteral(node)) return [];
  return [
    ...(/v[a-z]*$/.test(node.text) ? ["javascript.builtins.RegExp.unicodeSets"] : []),
    ...(/(?<!\\)\(\?[ims-]+:/.test(node.text) ? ["javascript.regular_expressions.modifier"] : []),
  ];
}

/** Attributes, as in `setAttribute("popover", …)` and `html("div", { popover })`. */
function attributesOf(call) {
  const [first, second] = call.arguments;
  if (/Attribute$/.test(call.expression.name?.text)) return [`html.global_attributes.${first.text}`];
  if (!Object.hasOwn(data.html.elements, first.text) || !second || !ts.isObjectLiteralExpression(second)) return [];
  const owners = ["html.global_attributes", `html.elements.${first.text}`];
  return second.properties.flatMap(({ name }) => owners.map((owner) => `${owner}.${name?.text}`));
}

/** @returns {{file: string, line: number, feature: string}[]} */
export function usesInScripts(files) {
  const program = ts.createProgram(files, OPTIONS);
  const checker = program.getTypeChecker();
  const isBuiltIn = (symbol) =>
    symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));

  /** The names of a type and of all that it inherits from, nearest first. */
  function lineage(type) {
    if (type.isUnionOrIntersection()) return type.types.flatMap(lineage);
    const apparent = checker.getApparentType(type);
    const declared = apparent.target ?? apparent;
    const name = declared.symbol?.name === "__type" ? typeOwner(declared) : declared.symbol?.name;
    const own = name ? [RENAMED[name] ?? name.replace(/^Readonly|Constructor$/, "")] : [];
    return [...own, ...(declared.getBaseTypes() ?? []).flatMap(lineage)];
  }

  /** The DOM's constructors have types without names: `declare var AbortSignal: {…}`. */
  const typeOwner = (type) => type.symbol.declarations?.[0].parent.name?.text;

  function memberFeatures(object, name) {
    const type = checker.getNonNullableType(checker.getTypeAtLocation(object));
    const symbol = checker.getApparentType(type).getProperty(name);
    if (symbol && !isBuiltIn(symbol)) return [];
    const owners = lineage(type);
    const [path] = owners.flatMap((owner) => memberPaths(owner, name));
    if (path) return [path];
    if (owners.includes("Window") || owners.includes("globalThis")) return globalFeatures(name);
    // With no type to go by, only a name of several words is unlikely to be the page's own.
    const namesakes = type.flags & ts.TypeFlags.Any && /[a-z][A-Z]/.test(name) ? (MEMBERS.get(name) ?? []) : [];
    return namesakes.every((each) => lacking(each).length) ? namesakes.slice(0, 1) : [];
  }

  function eventFeatures({ expression, arguments: [{ text }] }) {
    if (expression.text === "addEventListener") return memberPaths("Window", `on${text}`);
    return expression.name?.text === "addEventListener" ? memberFeatures(expression.expression, `on${text}`) : [];
  }

  function featuresOf(node) {
    if (ts.isPropertyAccessExpression(node)) return memberFeatures(node.expression, node.name.text);
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
      return memberFeatures(node.expression, node.argumentExpression.text);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      return memberFeatures(node.parent, (node.propertyName ?? node.name).text ?? "");
    if (ts.isForOfStatement(node) && node.awaitModifier) return memberFeatures(node.expression, "@@asyncIterator");
    if (ts.isCallExpression(node) && node.arguments.length && ts.isStringLiteralLike(node.arguments[0]))
      return [...eventFeatures(node), ...attributesOf(node)];
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return cssIn(node.text);
    if (ts.isIdentifier(node) && node.parent.name !== node && node.parent.propertyName !== node) {
      const symbol = checker.getSymbolAtLocation(node);
      return !symbol || isBuiltIn(symbol) ? globalFeatures(node.text) : [];
    }
    return syntaxOf(node);
  }

  const uses = [];
  for (const file of files) {
    const source = program.getSourceFile(file);
    (function visit(node) {
      for (const feature of featuresOf(node))
        uses.push({ file, line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1, feature });
      ts.forEachChild(node, visit);
    })(source);
  }
  return uses;
}
