"""Writing a game as GraphML. What GraphML has no place for, such as facilities, is JSON in the graph's data."""

import re
from decimal import Decimal
from fractions import Fraction
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import simplejson

from flgviz.errors import InputError, quoted
from flgviz.files.document import json_text
from flgviz.files.document.game_file import arc_lengths, write_game
from flgviz.files.document.model import Document
from flgviz.files.document.versions import has_lengths
from flgviz.files.importing.raw_graph import Attributes

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXTS = ("title", "description", "credit")


def write_graphml(document: Document) -> str:
    """Return the game as GraphML. It lists every arc, also those of a radius, for other programs to see."""
    content = json_text.parse(write_game(document, document.facilities, document.positions))
    about: Attributes = {key: text for key in _TEXTS if (text := getattr(document, key))}
    rest = {key: value for key, value in content["graph"].items() if key not in (*_TEXTS, "radius_km")}
    about["flgviz"] = simplejson.dumps(rest, use_decimal=True, allow_nan=True)
    vertices = [_attributes(document, vertex, node) for vertex, node in enumerate(content["nodes"])]
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph_keys = _declare(root, "graph", [about])
    node_keys = _declare(root, "node", vertices)
    arcs = [(tail, head) for tail, head in document.host.arcs().tolist()]
    gives_lengths = has_lengths(content) and any("length" in edge for edge in content["edges"])
    lengths = arc_lengths(document) if gives_lengths else {}
    edges = [{"length": _length(lengths[arc])} if arc in lengths else {} for arc in arcs]
    edge_keys = _declare(root, "edge", edges)
    graph = SubElement(root, "graph", edgedefault="directed")
    _add_data(graph, about, graph_keys)
    for vertex, attributes in zip(document.ids, vertices, strict=True):
        _add_data(SubElement(graph, "node", id=_checked(vertex)), attributes, node_keys)
    for (tail, head), attributes in zip(arcs, edges, strict=True):
        edge = SubElement(graph, "edge", source=document.ids[tail], target=document.ids[head])
        _add_data(edge, attributes, edge_keys)
    indent(root)
    text = tostring(root, encoding="unicode").replace("\r", "&#13;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'


def _attributes(document: Document, vertex: int, node: Attributes) -> Attributes:
    """Return a vertex's label, weight and position, and those of its other attributes that are plain values."""
    found = {key: value for key, value in node.items() if key != "id" and isinstance(value, str | int | Decimal)}
    found |= {"label": document.labels[vertex], "weight": _weight(document.host.weight(vertex))}
    if position := document.positions[vertex]:
        found |= {"x": Decimal(repr(position[0])), "y": Decimal(repr(position[1]))}
    return found


def _weight(weight: Fraction) -> int | Decimal | str:
    if weight.denominator == 1:
        return weight.numerator
    return Decimal(weight.numerator) / weight.denominator if 10**6 % weight.denominator == 0 else str(weight)


def _length(length: Fraction) -> int | Decimal | str:
    """Return a length as an integer or a decimal if that is exact, or else as the text of a fraction."""
    if length.denominator == 1:
        return length.numerator
    for digits in range(1, 500):
        if 10**digits % length.denominator == 0:
            return Decimal(f"{length * 10**digits}e-{digits}")
    return str(length)


def _declare(root: Element, owner: str, entries: list[Attributes]) -> dict[str, str]:
    """Add a key for each attribute, of the narrowest type that holds its values, and return their ids."""
    types: dict[str, set[type]] = {}
    for entry in entries:
        for name, value in entry.items():
            types.setdefault(name, set()).add(type(value))
    ids = {name: f"{owner[0]}{number}" for number, name in enumerate(types)}
    for name, seen in types.items():
        fitting: dict[str, set[type]] = {"boolean": {bool}, "long": {int}, "double": {int, Decimal}}
        kind = next((kind for kind, allowed in fitting.items() if seen <= allowed), "string")
        SubElement(root, "key", {"id": ids[name], "for": owner, "attr.name": _checked(name), "attr.type": kind})
    return ids


def _add_data(owner: Element, attributes: Attributes, ids: dict[str, str]) -> None:
    for name, value in attributes.items():
        text = str(value).lower() if isinstance(value, bool) else _checked(str(value))
        data = SubElement(owner, "data", key=ids[name])
        data.text = text
        if text != text.strip():
            data.set("xml:space", "preserve")


def _checked(text: str) -> str:
    if _NOT_XML.search(text):
        raise InputError(f"{quoted(text)} has a control character, which GraphML cannot hold. Save the game as .json.")
    return text
