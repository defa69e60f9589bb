"""The one script of a live file is its modules, and its one stylesheet is theirs, whatever their strings hold."""

import json
import re
from pathlib import Path

import pytest

from flgviz.live import bundle
from flgviz.live.tokens import bare_css
from flgviz.resources import resource_folder
from tests.live.node import run_node

HOSTILE = r"""
import { twice as double, as, text } from "./parts/other.mjs"; /* import { no } from "./no.mjs"; */
import * as other from "./parts/other.mjs";
import {
  Box, // A comment with a } and a ".
  numbers,
} from "./parts/other.mjs";
const found = [double(2), as, text, Object.keys(other).sort(), new Box().half, [...numbers()]];
found.push("a // b", 'c /* d */ e', " /*", "*/ ", "\" // f", '\' /* g', "\\", "//", "h \
    // i");
found.push(`a // b /* c */

    indented
import { no } from "./no.mjs";
export const no = 1;
\` \${ // $ } ${`inner // ${{ a: "} /* ` " }.a /* } ` */} ${"`"}`} // d ${1 // `
} ${/[}`] \/\//.source}`, String.raw`\\ // \n`);
found.push(...[/ \/\/ a/, /[ /*]/, /[//"'`]/g, /[\]/] /, /=/, / {2}/].map(String));
const [a, b, g] = [8, 2, 1];
const words = { return: 6, if: () => 4, import: 1, export: 2 };
found.push(a / b / g, a /* / */ / b, (a) / b /g, [a][0] / b /g, words.return / 2 /g, words?.if(1) / 2 /g, "4" / 2 /g);
found.push(`4` / 2 /g, 4. / 2 /g, 1e+1 / 2 /g, 0xe+1, a / /b/.source.length, words.import, words.export);
if (a) / "/.test(' "') && found.push("after if");
else / '/.test("");
for (const _ of [1]) / \/* /.test(" / ") && found.push("after for");
async function unused() { for await (const _ of []) /"/.test(""); }
found.push(typeof / '/, (() => { return / "/.source; })(), a - -b, a + +b, a - - - b, 1 .toFixed(1), a ? .5 : 1);
found.push((() => { return /* A line break in a comment
  ends the statement. */ 1; })(), (() => { return/**/2; })());
let count = 1
count
++
count
export const last = count
export function after() {}
found.push(last); // A line also ends at U+2028:LINE_SEPARATORfound.push("after the separator");
console.log(JSON.stringify(found)); // The end, with no line break""".replace("LINE_SEPARATOR", "\u2028")
OTHER = r"""
export const twice = (number) => 2 * number;
export const as = ["as", ";"];
export /* const no */ const text = `
  export function no() {}
`;
export class Box { #return = 4; half = this.#return / 2 /1; }
export function* numbers() { yield /"/.source; }
export async function later(first, second) {}
"""


def assert_same_syntax(entry, root):
    modules = {name: (root / name).read_text(encoding="utf-8") for name in bundle.module_names(entry, root)}
    given = json.dumps({"bundle": bundle.script(entry, root), "modules": modules})
    run_node("--expose-internals", Path(__file__).with_name("same_syntax.mjs"), given=given)


@pytest.mark.parametrize("entry", ["loader", "game", pytest.param("lesson", marks=pytest.mark.slow)])
def test_each_module_keeps_its_syntax_tree(entry):
    assert_same_syntax(f"live/{entry}.mjs", resource_folder("assets"))


def test_a_hostile_module_does_the_same_when_bundled(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "main.mjs").write_text(HOSTILE, encoding="utf-8")
    (tmp_path / "parts/other.mjs").write_text(OTHER, encoding="utf-8")
    script = bundle.script("main.mjs", tmp_path)
    (tmp_path / "bundle.mjs").write_text(script, encoding="utf-8")
    printed = run_node(tmp_path / "main.mjs")
    assert run_node(tmp_path / "bundle.mjs") == printed
    assert {"after if", "after for", "after the separator"} <= set(map(str, json.loads(printed)))
    assert "comment" not in script
    assert_same_syntax("main.mjs", tmp_path)


@pytest.mark.parametrize(
    "line",
    [
        "export let count = 0;",
        "export const a = 1, b = 2;",
        "export const { a } = {};",
        "export default 1;",
        'export { a } from "./a.mjs";',
        'import a from "./a.mjs";',
        'import "./a.mjs";',
        'import { a } from "library";',
        'const later = () => import("./a.mjs");',
        "const here = import.meta.url;",
        "const $0 = 1;",
        "{} /a/.test(b);",
        "a++ / 2;",
        "for (const a of /b/.exec(c));",
        "/ 2;",
        '"open',
        "`open",
        "/* open",
        "(/open);",
        ")",
    ],
)
def test_what_cannot_be_bundled_for_sure_is_refused_with_its_line(line, tmp_path):
    (tmp_path / "main.mjs").write_text(f"first\n{line}\n")
    with pytest.raises(ValueError, match=rf"main\.mjs cannot be bundled: .*{re.escape(line)}$"):
        bundle.script("main.mjs", tmp_path)


@pytest.mark.parametrize(
    "kept",
    [
        'a { content: " /* b */  c"; }',
        r"""a { content: '\' /* b */ "'; }""",
        'a { content: "b\\\n    c"; }',
        "a { background: url( //host/*/b/*/c.png ); }",
        r"a { background: URL(b\)/*c*/'); }",
        'a { background: url( "b) /* c */" ); }',
        r".a\/*b, .c\"d, .\31  e { --f: // g; }",
        "a/**/b {}",
    ],
)
def test_a_stylesheet_loses_only_its_comments_and_indentation(kept):
    assert bare_css(f"x {{}} /* it's \" url( */\n\n    {kept} /* b */ y {{}}") == f"x {{}}\n{kept} y {{}}"
