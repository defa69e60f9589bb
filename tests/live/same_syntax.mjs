/**
 * Reads a bundle and its modules from standard input, and fails unless each function of the bundle has the syntax tree
 * of its module. The parser is Acorn, which Node.js carries for itself and shows under --expose-internals.
 */

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { text } from "node:stream/consumers";

const acorn = createRequire(import.meta.url)("internal/deps/acorn/acorn/dist/acorn");
const { bundle, modules } = JSON.parse(await text(process.stdin));
const names = Object.keys(modules);

const statementsOf = (source) => acorn.parse(source, { ecmaVersion: "latest", sourceType: "module" }).body;

/** A tree as text, without the places of its nodes. A literal keeps its spelling, in `raw`. */
const written = (tree) =>
  JSON.stringify(tree, (key, value) => {
    if (key === "start" || key === "end") return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });

function constantFor(name, { specifiers, source }) {
  const number = names.indexOf(posix.join(posix.dirname(name), source.value));
  if (specifiers[0]?.type === "ImportNamespaceSpecifier") return `const ${specifiers[0].local.name} = $${number};`;
  const pairs = specifiers.map(({ imported, local }) =>
    imported.name === local.name ? local.name : `${imported.name}: ${local.name}`,
  );
  return `const {${pairs}} = $${number};`;
}

const functions = statementsOf(bundle).map((constant) => constant.declarations[0].init.callee.body.body);
assert.equal(functions.length, names.length);
names.forEach((name, number) => {
  const statements = statementsOf(modules[name]);
  const ofType = (wanted) => statements.filter(({ type }) => type === wanted);
  const constants = statementsOf(ofType("ImportDeclaration").map((each) => constantFor(name, each)).join(""));
  const rest = statements.filter(({ type }) => type !== "ImportDeclaration").map((each) => each.declaration ?? each);
  const exports = ofType("ExportNamedDeclaration").flatMap(({ declaration }) =>
    (declaration.declarations ?? [declaration]).map(({ id }) => id.name),
  );
  const returned = functions[number].pop().argument.properties.map(({ value }) => value.name);
  assert.ok(written(functions[number]) === written([...constants, ...rest]), `${name} has changed`);
  assert.deepEqual(returned, exports);
});
