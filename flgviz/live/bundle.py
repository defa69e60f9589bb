"""The modules that an entry imports, as one script, and their stylesheets as one."""

import posixpath
import re
from functools import cache

from flgviz.resources import resource_folder

_IMPORT = re.compile(r'^import (\{[^}]*\}|\* as \w+) from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"(?<![^\s({\[.!])(?:/\*.*?\*/|//[^\n]*)|^ +", re.DOTALL | re.MULTILINE)


def asset(name: str) -> str:
    return (resource_folder("assets") / name).read_text(encoding="utf-8")


@cache
def _modules(entry: str) -> dict[str, str]:
    """Each after those that it imports."""
    found: dict[str, str] = {}

    def visit(name: str) -> None:
        if name not in found:
            source = asset(name)
            for _, path in _IMPORT.findall(source):
                visit(_resolved(name, path))
            found[name] = source

    visit(entry)
    return found


def _resolved(name: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), path))


@cache
def script(entry: str) -> str:
    """Each module becomes a function that returns its exports, so none may export a variable or import later."""
    numbers = {name: number for number, name in enumerate(_modules(entry))}
    lines = []
    for name, source in _modules(entry).items():
        bindings = [
            f"const {names.removeprefix('* as ').replace(' as ', ': ')} = ${numbers[_resolved(name, path)]};"
            for names, path in _IMPORT.findall(source)
        ]
        body = _EXPORT.sub("", _IMPORT.sub("", source))
        if stray := re.search(r"^(import|export) .*", body, re.MULTILINE):
            raise ValueError(f"{name} cannot be bundled: {stray[0]}")
        exports = ",".join(_EXPORT.findall(source))
        lines.append(f"const ${numbers[name]} = (() => {{{''.join(bindings)}{body}\nreturn {{{exports}}};}})();")
    return _bare("\n".join(lines))


def _bare(source: str) -> str:
    """Without comments, indentation and empty lines."""
    return re.sub(r"\n\s*\n", "\n", _COMMENT.sub("", source))


@cache
def styles(entry: str) -> str:
    """Those beside the modules, in the order of the page."""
    rooms = ("widgets", "graph", "panels", "live")
    folders = sorted({posixpath.dirname(name) for name in _modules(entry)})
    paths = [
        path
        for available in rooms
        for folder in folders
        if folder.split("/")[0] == available
        for path in sorted((resource_folder("assets") / folder).glob("*.css"))
    ]
    return _bare("".join(path.read_text(encoding="utf-8") for path in paths))
