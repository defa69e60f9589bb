"""GML: nested lists of keys and values, with the graphics of yEd and Cytoscape."""

import html
import re
from typing import Any

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.listing import Attributes, Listing

Items = list[tuple[str, Any, int]]
"""Keys, each with its value and its line."""

_TOKEN = re.compile(r'#[^\n]*|\n|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,10};")


def read(text: str) -> Listing:
    graphs = [value for key, value, _ in _parse(text) if key.lower() == "graph" and isinstance(value, list)]
    if not graphs:
        raise InputError('this GML file has no "graph [ ... ]".')
    listing = Listing()
    if len(graphs) > 1:
        listing.warnings.append(f"The file holds {len(graphs)} graphs. Only the first was read.")
    about = _lowered(graphs[0])
    directed = str(about.get("directed", "0")).lower()
    if directed not in ("0", "1", "true", "false"):
        raise InputError(f'"directed" is {quoted(directed)}. Write 0 or 1.')
    if isinstance(title := about.get("label") or about.get("name"), str) and title:
        listing.graph["title"] = title
    for key, items, line in graphs[0]:
        if key.lower() == "node":
            listing.declare(_scalar(items, "id") or _scalar(items, "label"), _attributes(items), f"line {line}")
    for key, items, line in graphs[0]:
        if key.lower() == "edge":
            both_ways = directed in ("0", "false")
            listing.connect(_scalar(items, "source"), _scalar(items, "target"), both_ways, f"line {line}")
    listing.require_declared()
    return listing


def _parse(text: str) -> Items:
    stack: list[Items] = [[]]
    key, line = None, 1
    graphs = vertices = 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif token == '"':
            raise InputError(f"line {line}: a quotation mark is never closed.")
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and token[0] not in '[]"':
            key = token
        elif key is None or token == "]":
            raise InputError(f"line {line}: GML needs a {'value' if key else 'key'} before {quoted(token)}.")
        elif token == "[":
            inner: Items = []
            stack[-1].append((key, inner, line))
            stack.append(inner)
            limits.NESTING.check(len(stack) - 1)
            graphs += (len(stack), key.lower()) == (2, "graph")
            vertices += (len(stack), key.lower(), graphs) == (3, "node", 1)
            limits.VERTICES.check(vertices)
            key = None
        else:
            value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"')).strip()
            stack[-1].append((key, value, line))
            key = None
        line += token.count("\n")
    if len(stack) > 1 or key:
        raise InputError(f"line {line}: the file ends before {'a closing ]' if len(stack) > 1 else 'the last value'}.")
    return stack[0]


def _lowered(items: Any) -> Attributes:
    return {key.lower(): value for key, value, _ in items} if isinstance(items, list) else {}


def _scalar(items: Any, key: str) -> str | None:
    value = _lowered(items).get(key)
    return value if isinstance(value, str) else None


def _attributes(items: Any) -> Attributes:
    if not isinstance(items, list):
        return {}
    found = {key: value for key, value, _ in items if isinstance(value, str) and value and key.lower() != "id"}
    parts = _lowered(items)
    if "label" not in parts and (label := _scalar(parts.get("labelgraphics"), "text")):
        found["label"] = label
    graphics = _lowered(parts.get("graphics")).get("center") or parts.get("graphics")
    return found | {key: value for key in ("x", "y") if (value := _scalar(graphics, key))}
