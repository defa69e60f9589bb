"""GML: nested lists of keys and values, with the graphics of yEd and Cytoscape."""

import html
import re
from typing import Any

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.graphs.drawn import as_drawn, drop_boxes, edge_data

Items = list[tuple[str, Any, int]]
"""A GML list has keys, each with its value and its line. A value is text, or another such list."""

_TOKEN = re.compile(r'#[^\n]*|\n|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,10};")


def read(text: str) -> RawGraph:
    """Read the first graph of a file."""
    top = _parse(text)
    graphs = [value for key, value, _ in top if key.lower() == "graph" and isinstance(value, list)]
    if not graphs:
        raise InputError('this GML file has no "graph [ ... ]".')
    creator = (_scalar(top, "creator") or "").lower()
    raw_graph = RawGraph(y_up="gephi" in creator)
    if len(graphs) > 1:
        raw_graph.warnings.append(f"The file holds {len(graphs)} graphs. Only the first was read.")
    about = _lowered(graphs[0])
    directed = str(about.get("directed", "0")).lower()
    if directed not in ("0", "1", "true", "false"):
        raise InputError(f'"directed" is {quoted(directed)}. Write 0 or 1.')
    title = about.get("label") or about.get("name")
    if isinstance(title, str) and title:
        raw_graph.graph["title"] = title
    boxes = _read_vertices(graphs[0], creator, raw_graph)
    _read_edges(graphs[0], directed in ("1", "true"), creator, raw_graph)
    raw_graph.require_declared()
    drop_boxes(raw_graph, boxes)
    return raw_graph


def _read_vertices(graph: Items, creator: str, raw_graph: RawGraph) -> list[str | None]:
    """Add the vertices, and return those that are only boxes around others."""
    boxes = []
    for key, items, line in graph:
        if key.lower() != "node":
            continue
        vertex = _scalar(items, "id") or _scalar(items, "label")
        attributes = _attributes(items)
        if creator == "yfiles":  # In yEd's files, "gid" is the group around a vertex, and no quantity.
            attributes.pop("gid", None)
        if attributes.pop("isGroup", "0") != "0":
            boxes.append(vertex)
        raw_graph.declare(vertex, attributes, f"line {line}")
    return boxes


def _read_edges(graph: Items, is_directed: bool, creator: str, raw_graph: RawGraph) -> None:
    for key, items, line in graph:
        if key.lower() != "edge":
            continue
        arrowheads = _arrowheads(items, creator) if is_directed else (False, False)
        data = {name: value for name, value in _attributes(items).items() if name.lower() not in ("source", "target")}
        source, target, both_ways = as_drawn(_scalar(items, "source"), _scalar(items, "target"), *arrowheads)
        raw_graph.connect(source, target, both_ways, f"line {line}", edge_data(data))


def _arrowheads(edge: Any, creator: str) -> tuple[bool, bool]:
    """Say whether a directed graph's edge has an arrowhead at its source, and whether at its target.

    yEd calls every graph directed, and shows what is meant by arrowheads.
    """
    graphics = _lowered(_lowered(edge).get("graphics"))
    if creator != "yfiles" or not graphics:
        return False, True
    return (
        graphics.get("sourcearrow", "none") != "none" or graphics.get("arrow") in ("first", "both"),
        graphics.get("targetarrow", "none") != "none" or graphics.get("arrow") in ("last", "both"),
    )


def _parse(text: str) -> Items:
    """Return a text's outermost list. The first graph's vertices are counted on the way, to refuse too many early."""
    stack: list[Items] = [[]]
    key = None
    line = 1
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
    """Return a list's values by their keys in lower case, or nothing if `items` is no list."""
    return {key.lower(): value for key, value, _ in items} if isinstance(items, list) else {}


def _scalar(items: Any, key: str) -> str | None:
    value = _lowered(items).get(key)
    return value if isinstance(value, str) else None


def _attributes(items: Any) -> Attributes:
    """Return the plain values of a vertex or an edge, with the label and the position from its graphics."""
    if not isinstance(items, list):
        return {}
    found = {key: value for key, value, _ in items if isinstance(value, str) and value and key.lower() != "id"}
    parts = _lowered(items)
    if "label" not in parts and (label := _scalar(parts.get("labelgraphics"), "text")):
        found["label"] = label
    graphics = _lowered(parts.get("graphics")).get("center") or parts.get("graphics")
    return found | {key: value for key in ("x", "y") if (value := _scalar(graphics, key))}
