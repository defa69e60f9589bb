/** The check passes whatever it cannot find in MDN's data, so these hold it to features that it must find. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const BUTTON = 'document.createElement("button")';

/** Each source, with the feature that it is refused for, or null if it is fine. */
const CASES = {
  css: [
    ["a { color: light-dark(red, blue) }", "light-dark"],
    [":root { --ink: light-dark(red, blue) }", "light-dark"],
    ["a { & b { color: red } }", "nesting"],
    ["a { .b { color: red } }", "nesting"],
    ["a { b:hover { color: red } }", "nesting"],
    ["a { @media print { color: red } }", "nesting"],
    ["a:not(:has(b)) { color: red }", "has"],
    ["a:popover-open { color: red }", "popover-open"],
    ["a { user-select: none }", "user-select"],
    ["a { field-sizing: content }", "field-sizing"],
    ["a { grid-template-rows: subgrid }", "subgrid"],
    ["a { height: 2lh }", "lh"],
    ["a { color: rgb(from red r g b) }", "relative_syntax"],
    ["@starting-style { a { color: red } }", "starting-style"],
    ["@media (scripting: none) { a { color: red } }", "scripting"],
    ["a { -webkit-user-select: none; user-select: none }", null],
    ["a { text-wrap: balance; scrollbar-width: thin }", null],
    ["@media (width < 40em) { a:is(.b, :focus-visible) { height: calc(100dvh - 1em) } }", null],
    ["@keyframes a { to { opacity: 0 } }", null],
  ],
  mjs: [
    [`${BUTTON}.showPopover()`, "showPopover"],
    ["(/** @type {any} */ menu) => menu.showPopover()", "showPopover"],
    [`${BUTTON}.popoverTargetElement = null`, "popoverTargetElement"],
    [`${BUTTON}.ariaPressed = "true"`, "ariaPressed"],
    ['document.querySelector(".a")?.["ariaPressed"]', "ariaPressed"],
    [`const { ariaPressed } = ${BUTTON}`, "ariaPressed"],
    [`${BUTTON}.setAttribute("popover", "")`, "popover"],
    ['(html) => html("div", { popover: "" })', "popover"],
    [`${BUTTON}.style.userSelect = "none"`, "user-select"],
    [`${BUTTON}.addEventListener("scrollend", () => {})`, "scrollend_event"],
    ["Promise.withResolvers()", "withResolvers"],
    ["Object.groupBy([], String)", "groupBy"],
    ["new Set().union(new Set())", "union"],
    ["AbortSignal.any([])", "any_static"],
    ["new Map().keys().map(String)", "map"],
    ["requestIdleCallback(() => {})", "requestIdleCallback"],
    ["window.requestIdleCallback(() => {})", "requestIdleCallback"],
    ["for await (const part of new ReadableStream());", "@@asyncIterator"],
    ["/[a--b]/v", "unicodeSets"],
    ['import "./a.json" with { type: "json" }', "import_attributes"],
    ['document.querySelector("a:has(b)")', "has"],
    ["(a, b) => `light-dark(${a}, ${b})`", "light-dark"],
    ["({ union() {}, showPopover() {} }).union()", null],
    ["const requestIdleCallback = () => {}; requestIdleCallback()", null],
    ["[1].findLast(Boolean); structuredClone([].at(-1)); AbortSignal.timeout(1)", null],
  ],
};

const folder = mkdtempSync(join(tmpdir(), "compat-"));
mkdirSync(join(folder, "inner"));
const cases = Object.entries(CASES).flatMap(([ending, all]) =>
  all.map(([source, feature], n) => ({ file: join(folder, "inner", `${n}.${ending}`), source, feature })),
);
for (const { file, source } of cases) writeFileSync(file, source);
const script = fileURLToPath(new URL("check.mjs", import.meta.url));
const { status, stdout, stderr } = spawnSync(process.execPath, [script, folder], { encoding: "utf8" });
rmSync(folder, { recursive: true });

test("faults fail the check", () => assert.deepEqual([status, stderr], [1, ""]));

for (const { file, source, feature } of cases) {
  test(source, () => {
    const said = stdout.split("\n").filter((line) => line.startsWith(`${file}:1: `));
    if (feature) assert.match(said.join("\n"), new RegExp(`\\.${feature} is not in `));
    else assert.deepEqual(said, []);
  });
}
