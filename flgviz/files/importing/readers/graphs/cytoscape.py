"""Cytoscape JSON: elements in one list or in two groups, from Cytoscape, Cytoscape.js or networkx."""

from typing import Any

from flgviz.errors import InputError
from flgviz.files.document.entries import entry_id, entry_list
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.graphs.drawn import drop_boxes, edge_data


def fits(content: Any) -> bool:
    """Say whether parsed JSON is Cytoscape's, which has "elements", or vertices that keep their ids under "data"."""
    if isinstance(content, dict) and "elements" in content and "nodes" not in content:
        return True
    elements = content.get("nodes") if isinstance(content, dict) else content
    first = elements[0] if isinstance(elements, list) and elements else None
    return isinstance(first, dict) and isinstance(first.get("data"), dict) and "id" not in first


def read(content: Any) -> RawGraph:
    top = content if isinstance(content, dict) else {}
    nodes, edges = _nodes_and_edges(top.get("elements", content))
    raw_graph = RawGraph()
    for place, node in enumerate(nodes, 1):
        data = _data(node, "vertex", place)
        vertex = entry_id(data, "id", "vertex", place)
        # networkx repeats the id under "value".
        attributes = {
            key: value for key, value in data.items() if key != "id" and (key, str(value)) != ("value", vertex)
        }
        if isinstance(position := node.get("position"), dict):
            attributes |= {key: position.get(key) for key in ("x", "y")}
        raw_graph.declare(vertex, attributes, f"vertex {place}")
    for place, edge in enumerate(edges, 1):
        data = _data(edge, "edge", place)
        source, target = (entry_id(data, key, "edge", place) for key in ("source", "target"))
        both_ways = data.get("directed", top.get("directed")) is False
        raw_graph.connect(source, target, both_ways, f"edge {place}", edge_data(data))
    raw_graph.require_declared()
    parents = ((vertex, about.get("parent")) for vertex, about in raw_graph.vertices.items())
    drop_boxes(raw_graph, (str(parent) for vertex, parent in parents if parent is not None and str(parent) != vertex))
    return raw_graph


def _nodes_and_edges(elements: Any) -> tuple[list[Attributes], list[Attributes]]:
    if isinstance(elements, dict):
        return entry_list(elements, "nodes", "vertex"), entry_list(elements, "edges", "edge")
    listed = entry_list({"elements": elements}, "elements", "element")
    return [element for element in listed if not _is_edge(element)], list(filter(_is_edge, listed))


def _is_edge(element: Attributes) -> bool:
    if "group" in element:
        return bool(element["group"] == "edges")
    return isinstance(element.get("data"), dict) and {"source", "target"} <= element["data"].keys()


def _data(element: Attributes, kind: str, place: int) -> Attributes:
    data = element.get("data")
    if not isinstance(data, dict):
        raise InputError(f'{kind} {place} needs "data", an object in curly brackets.')
    return data
