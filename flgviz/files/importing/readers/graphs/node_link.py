"""networkx's node-link and adjacency JSON, also in the older form that D3 uses."""

from typing import Any

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.entries import edge_entries, entry_id, entry_list, graph_entry, has_edges, is_directed
from flgviz.files.document.game_file import check_version
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.graphs.drawn import edge_data

_READ = ("directed", "multigraph", "graph", "nodes", "edges", "links", "adjacency")


def read(content: Any) -> RawGraph:
    if not isinstance(content, dict) or "nodes" not in content:
        raise InputError('this JSON is no graph that flgviz knows: it has no "nodes" and no "elements".')
    directed = is_directed(content)
    raw_graph = RawGraph(
        graph=_graph(content),
        extra={key: value for key, value in content.items() if key not in _READ},
        sparse_weights=True,
    )
    check_version(raw_graph.graph.get("flgviz"))
    nodes = entry_list(content, "nodes", "vertex")
    limits.VERTICES.check(len(nodes))
    key = _id_key(nodes)
    for place, node in enumerate(nodes, 1):
        vertex = entry_id(node, key, "vertex", place) if key else str(place - 1)
        raw_graph.declare(vertex, _vertex_attributes(node, key), f"vertex {place}")
    if "adjacency" in content and not has_edges(content):
        _read_adjacency(content["adjacency"], directed, raw_graph)
    else:
        _read_edges(edge_entries(content), directed, key in ("id", "key"), raw_graph)
        if not has_edges(content) and "radius_km" not in raw_graph.graph:
            raw_graph.warnings.append('The file has no "edges".')
    raw_graph.require_declared()
    return raw_graph


def _id_key(nodes: list[Attributes]) -> str | None:
    """Return the key that has the vertices' ids, or None if they go by their places in the list, from 0."""
    key = next((key for key in ("id", "key", "name") if any(key in node for node in nodes)), None)
    if key == "name" and len({str(node.get(key)) for node in nodes}) < len(nodes):
        return None
    return key


def _graph(content: Attributes) -> Attributes:
    """Return the graph's attributes, which adjacency JSON writes as a list of pairs."""
    graph = content.get("graph")
    if isinstance(graph, list) and all(isinstance(pair, list) and len(pair) == 2 for pair in graph):
        return {str(key): value for key, value in graph}
    return graph_entry(content)


def _vertex_attributes(node: Attributes, key: str | None) -> Attributes:
    """Return a vertex's attributes without the key of its id, and with networkx's "pos" as x and y."""
    attributes = {name: value for name, value in node.items() if name != key}
    position = node.get("pos")
    if isinstance(position, list) and len(position) == 2 and "x" not in node:
        attributes["x"], attributes["y"] = attributes.pop("pos")
    return attributes


def _read_edges(edges: list[Attributes], directed: bool, has_ids: bool, raw_graph: RawGraph) -> None:
    ids = list(raw_graph.vertices)
    ends = [edge.get(key) for edge in edges for key in ("source", "target")]
    # The older form counts vertices by their place in the list.
    may_be_places = all(type(end) is int and 0 <= end < len(ids) for end in ends)
    by_place = may_be_places and not (has_ids and any(str(end) in raw_graph.vertices for end in ends))
    for place, edge in enumerate(edges, 1):
        source, target = (
            ids[edge[key]] if by_place else entry_id(edge, key, "edge", place) for key in ("source", "target")
        )
        more = {key: value for key, value in edge.items() if key not in ("source", "target")}
        raw_graph.connect(source, target, not directed, f"edge {place}", more or None)


def _read_adjacency(lists: Any, directed: bool, raw_graph: RawGraph) -> None:
    if not isinstance(lists, list) or len(lists) != len(raw_graph.vertices):
        raise InputError('"adjacency" must hold one list for each vertex.')
    seen = set()
    for place, (source, neighbours) in enumerate(zip(list(raw_graph.vertices), lists, strict=True), 1):
        kind = f"adjacency list {place}, entry"
        for number, neighbour in enumerate(entry_list({"adjacency": neighbours}, "adjacency", kind), 1):
            target = entry_id(neighbour, "id", kind, number)
            # An undirected edge stands in the lists of both its ends.
            if directed or (target, source) not in seen:
                seen.add((source, target))
                raw_graph.connect(source, target, not directed, f"{kind} {number}", edge_data(neighbour))
