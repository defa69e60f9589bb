"""Joining the modules that an entry imports into one script, and their stylesheets into one.

Each module becomes a function that runs once and returns its exports, and each import becomes a constant. That equals
what a browser does only for some modules, and all others are refused. A module may import `{ a, b as c }` or
`* as name`, and may export constants, functions and classes, one to a statement. It may not export a variable, whose
later values its importers would miss, nor use `import()` or `import.meta`.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

from flgviz.live.tokens import ScriptToken, bare_css, script_text, script_tokens, unreadable
from flgviz.resources import resource_folder

_ASSETS = resource_folder("assets")
_STYLE_ORDER = ("widgets", "graph", "panels", "live")
"""The folders of `assets` that have stylesheets. A later one overrides an earlier one, as on the page."""

# These match the tokens of one statement, joined by spaces.
_IMPORT = re.compile(r'import (?:(?P<names>\{[\w$, ]*\})|\* as (?P<whole>[\w$]+)) from "(?P<path>\.[^"\\]*)" ;')
_EXPORT = re.compile(r"export (?:const|class|(?:async )?function(?: \*)?) (?P<name>[\w$]+)")
_MODULE_NAME = re.compile(r"\$\d+")
"""The script calls its modules $0, $1 and so on."""


@dataclass(frozen=True)
class _Module:
    imports: list[tuple[str, str]]
    """For each import, the left side of the constant that takes its place, and the module that it names."""
    body: str
    exports: list[str]


def asset(name: str) -> str:
    """Return the text of a file in `assets`."""
    return (_ASSETS / name).read_text(encoding="utf-8")


@cache
def script(entry: str, root: Path = _ASSETS) -> str:
    """Return one script that does what the module `entry` does."""
    names = module_names(entry, root)
    lines = []
    for number, name in enumerate(names):
        module = _module(name, root)
        constants = "".join(f"const {target} = ${names.index(other)};" for target, other in module.imports)
        exports = ",".join(module.exports)
        lines.append(f"const ${number} = (() => {{{constants}{module.body}\nreturn {{{exports}}};}})();")
    return "\n".join(lines)


@cache
def styles(entry: str) -> str:
    """Return the stylesheets that lie beside the entry's modules, as one."""
    folders = sorted({posixpath.dirname(name) for name in module_names(entry)})
    in_order = [folder for top in _STYLE_ORDER for folder in folders if folder.split("/")[0] == top]
    paths = [path for folder in in_order for path in sorted((_ASSETS / folder).glob("*.css"))]
    return bare_css("".join(path.read_text(encoding="utf-8") for path in paths))


def module_names(entry: str, root: Path = _ASSETS) -> list[str]:
    """List the entry and all that it imports, each after its own imports. A browser runs them in this order."""
    names: list[str] = []

    def visit(name: str) -> None:
        if name not in names:
            for _, other in _module(name, root).imports:
                visit(other)
            names.append(name)

    visit(entry)
    return names


@cache
def _module(name: str, root: Path) -> _Module:
    try:
        return _read_module((root / name).read_text(encoding="utf-8"), posixpath.dirname(name))
    except ValueError as error:
        raise ValueError(f"{name} cannot be bundled: {error}") from None


def _read_module(source: str, folder: str) -> _Module:
    tokens = list(script_tokens(source))
    _check_names(tokens, source)
    imports = []
    exports = []
    body: list[ScriptToken] = []
    copied = 0  # The tokens before this one are in the body, or were dropped.
    for start, token in enumerate(tokens):
        if token.depth or token.kind != "name" or token.text not in ("import", "export"):
            continue
        body += tokens[copied:start]
        statement = list(_statement(tokens, start))
        if token.text == "import":
            target, path = _imported(statement, source)
            imports.append((target, posixpath.normpath(posixpath.join(folder, path))))
            copied = start + len(statement)
        else:
            exports.append(_exported(statement, source))
            # The declaration stays, and takes over the line break before the keyword.
            body.append(statement[1]._replace(gap="\n"))
            copied = start + 2
    return _Module(imports, script_text(body + tokens[copied:]), exports)


def _check_names(tokens: list[ScriptToken], source: str) -> None:
    """Refuse `import()` and `import.meta`, and a name that would hide one of the script's modules."""
    for token, following in pairwise(tokens):
        if token.kind == "name" and token.text == "import" and following.text in ("(", "."):
            raise unreadable(source, token.start)
        if token.text[0] == "$" and _MODULE_NAME.fullmatch(token.text):
            raise unreadable(source, token.start)


def _statement(tokens: list[ScriptToken], start: int) -> Iterator[ScriptToken]:
    """Yield the tokens of an import or an export, up to its semicolon. Of a function or a class, the head will do."""
    ends = (";",) if tokens[start].text == "import" or tokens[start + 1].text == "const" else (";", "(", "{")
    for place in range(start, len(tokens)):
        yield tokens[place]
        if not tokens[place].depth and tokens[place].text in ends:
            return


def _imported(statement: list[ScriptToken], source: str) -> tuple[str, str]:
    """Return the left side of the constant that takes an import's place, and the path that it names."""
    match = _IMPORT.fullmatch(" ".join(token.text for token in statement))
    if not match:
        raise unreadable(source, statement[0].start)
    target = match["whole"] or re.sub(r"([\w$]+) as ", r"\1:", match["names"]).replace(" ", "")
    return target, match["path"]


def _exported(statement: list[ScriptToken], source: str) -> str:
    """Return the one name that an export declares."""
    match = _EXPORT.match(" ".join(token.text for token in statement))
    declares_more = any(token.text == "," and not token.depth for token in statement)
    if not match or declares_more:
        raise unreadable(source, statement[0].start)
    return match["name"]
