"""The game file: networkx node-link JSON, with flgviz's own keys under "graph"."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from flgviz import limits
from flgviz.errors import InputError, naming, quoted
from flgviz.files.document import json_text
from flgviz.files.document.entries import (
    as_text,
    edge_entries,
    entry_id,
    entry_list,
    graph_entry,
    has_edges,
    is_directed,
)
from flgviz.files.document.figures import read_figures
from flgviz.files.document.geography import read_geography
from flgviz.files.document.json_text import Entry
from flgviz.files.document.measuring import measure
from flgviz.files.document.model import Document, Facility, Point
from flgviz.files.document.versions import (
    VERSION,
    check_version,
    has_lengths,
    in_lowest_version,
    read_lengths,
    read_sites,
    version_of,
    with_rule,
)
from flgviz.game.equilibrium import Rule
from flgviz.game.host import HostGraph, Integers
from flgviz.game.lengths import exact_alpha, exact_reach
from flgviz.game.rules import BALANCE, RULES, is_built_in, tuned
from flgviz.game.weights import exact_weights

__all__ = ["VERSION", "arc_lengths", "check_version", "read_game", "saved_content", "validated", "write_game"]

_ENDS = ("source", "target")


def read_game(data: bytes, name: str) -> Document:
    """Read a game file. `name` starts every message about it."""
    with naming(name):
        limits.FILE_BYTES.check(len(data))
        text, warnings = json_text.decode(data)
        return validated(json_text.parse(text), warnings)


def write_game(document: Document, facilities: Sequence[Facility], positions: Sequence[Point | None]) -> str:
    """Return the text of the document's file, with these facilities and positions."""
    return json_text.dump(saved_content(document, facilities, positions))


def saved_content(document: Document, facilities: Sequence[Facility], positions: Sequence[Point | None]) -> Entry:
    """Return the document's file with these facilities and positions, in the lowest version that holds its game.

    All else stays as it was read.
    """
    content = {("edges" if key == "links" else key): value for key, value in document.content.items()}
    entries = _facility_entries(facilities, content["nodes"])
    content["graph"] = {"flgviz": VERSION, **graph_entry(content), "facilities": entries}
    if is_built_in(document.rule) and document.rule != _rule(content, []):
        content = with_rule(content, document.rule)
    content["nodes"] = [
        node if new is None or new == old else {**node, "x": new[0], "y": new[1]}
        for node, old, new in zip(content["nodes"], document.positions, positions, strict=True)
    ]
    content = {"directed": True, "multigraph": False, **content, "edges": content.get("edges", [])}
    return in_lowest_version(content)


def _facility_entries(facilities: Sequence[Facility], nodes: list[Entry]) -> list[Entry]:
    entries = []
    for number, facility in enumerate(facilities):
        entry = {**facility.entry, "at": nodes[facility.at]["id"], "palette": facility.palette}
        if facility.palette == number:  # That is the default.
            del entry["palette"]
        entries.append(entry)
    return entries


def arc_lengths(document: Document) -> dict[tuple[int, int], Fraction]:
    """Return the exact length of each arc, by the numbers of its tail and its head."""
    host = document.host
    pairs = zip(host.arcs().tolist(), host.arc_lengths.tolist(), strict=True)
    return {(tail, head): Fraction(length, host.length_scale) for (tail, head), length in pairs}


def validated(content: Any, warnings: list[str], weights_chosen: bool = False) -> Document:
    """Check a parsed game file, and return the document that it describes. Every import ends here.

    `warnings` holds those about the file so far, and further ones are added to it. With `weights_chosen`, the caller
    has settled which attribute is the weight, so others that look like one need no warning.
    """
    if not isinstance(content, dict):
        raise InputError('this is not a game file, which is a JSON object with "nodes" and "edges".')
    graph = graph_entry(content)
    has_version_2_keys = version_of(content) >= 2
    if "nodes" not in content:
        raise InputError('this is not a game file: it has no "nodes".')
    nodes = entry_list(content, "nodes", "vertex")
    limits.VERTICES.check(len(nodes))
    number = _number_vertices(nodes)
    weights, remarks = exact_weights(zip(number, [node.get("weight", 1) for node in nodes], strict=True))
    warnings += remarks
    warnings += _unread_keys(content, [] if weights_chosen else nodes)
    rule = _rule(content, warnings)
    by_id = dict(zip(number, nodes, strict=True))
    geography = read_geography(graph, by_id)
    arcs = np.concatenate([_arcs(content, number), geography.arcs])
    if has_lengths(content):
        # The host graph measures its arcs only when it needs to, but a bad length is refused now.
        read_lengths(edge_entries(content))
    sites = read_sites(by_id) if has_version_2_keys else None
    reach = exact_reach(graph.get("reach")) if has_version_2_keys else None
    host = HostGraph(weights, arcs, sites, partial(measure, content, arcs), reach)
    return Document(
        host=host,
        ids=tuple(number),
        labels=tuple(as_text(node.get("label")) or vertex for vertex, node in zip(number, nodes, strict=True)),
        positions=geography.positions,
        land=geography.land,
        terrain=geography.terrain,
        facilities=tuple(_facilities(graph, number, host)),
        title=as_text(graph.get("title")),
        description=as_text(graph.get("description")),
        credit=as_text(graph.get("credit")),
        content=content,
        rule=rule,
        alpha=_alpha(content),
        figures=read_figures(graph, number, warnings),
        warnings=tuple(warnings),
    )


def _rule(content: Entry, warnings: list[str]) -> Rule:
    """Return the file's client rule. The key may be a user's own, so an unknown value gives only a warning."""
    graph = graph_entry(content)
    name = as_text(graph.get("client_rule", BALANCE.name)).strip().lower()
    if name not in RULES:
        warnings.append(f'"client_rule" is {quoted(name)}, which is none of {", ".join(RULES)}. The clients balance.')
    elif (needed := RULES[name].format_version) > version_of(content):
        warnings.append(f'"client_rule" is {quoted(name)}, which needs "flgviz": {needed}. The clients balance.')
    elif RULES[name].alpha and graph.get("alpha") is None:
        raise InputError(f'the client rule {quoted(name)} needs an "alpha" beside it, above 0 and at most 1.')
    else:
        return tuned(RULES[name], None, _alpha(content))
    return BALANCE


def _alpha(content: Entry) -> Fraction | None:
    alpha = graph_entry(content).get("alpha")
    return None if alpha is None or version_of(content) == 1 else exact_alpha(alpha)


def _number_vertices(nodes: list[Entry]) -> dict[str, int]:
    """Return each vertex's number from 0, by its id."""
    number: dict[str, int] = {}
    for place, node in enumerate(nodes, 1):
        vertex = entry_id(node, "id", "vertex", place)
        if vertex in number:
            raise InputError(f"vertices {number[vertex] + 1} and {place} both have the id {quoted(vertex)}.")
        number[vertex] = place - 1
    return number


def _vertex(entry: Entry, key: str, kind: str, place: int, number: dict[str, int]) -> int:
    """Return the number of the vertex that an edge or a facility names under this key."""
    vertex = entry_id(entry, key, kind, place)
    if vertex not in number:
        raise InputError(f'{kind} {place}: "{key}" is {quoted(vertex)}, but no vertex has that id.')
    return number[vertex]


def _arcs(content: Entry, number: dict[str, int]) -> Integers:
    """Return a row of tail and head for each edge, and then the opposite arcs if the file is undirected."""
    if "adjacency" in content and not has_edges(content):
        raise InputError("this is networkx's adjacency JSON. Save the graph with node_link_data instead.")
    directed = is_directed(content)
    edges = edge_entries(content)
    limits.ARCS.check(len(edges) * (1 if directed else 2))
    try:  # Most ids are text already, and need no closer look.
        ends = [number[edge[end]] for edge in edges for end in _ENDS]
    except (KeyError, TypeError):
        ends = [_vertex(edge, end, "edge", place, number) for place, edge in enumerate(edges, 1) for end in _ENDS]
    listed = np.array(ends, dtype=np.int64).reshape(-1, 2)
    return listed if directed else np.concatenate([listed, listed[:, ::-1]])


def _facilities(graph: Entry, number: dict[str, int], host: HostGraph) -> Iterator[Facility]:
    entries = entry_list(graph, "facilities", "facility")
    limits.FACILITIES.check(len(entries))
    for place, entry in enumerate(entries, 1):
        palette = entry.get("palette", place - 1)
        if type(palette) is not int or not 0 <= palette < limits.FACILITIES.most:
            raise InputError(f'facility {place}: "palette" is {quoted(palette)}. It must be a whole number, 0 to 999.')
        at = _vertex(entry, "at", "facility", place, number)
        with naming(f"facility {place}"):
            host.check_site(at, entry["at"])
        yield Facility(at, palette, as_text(entry.get("name")), entry)


def _unread_keys(content: Entry, nodes: list[Entry]) -> Iterator[str]:
    """Warn where a default stands in for something that the file seems to give under another name."""
    for key in sorted({key for node in nodes if "weight" not in node for key in node}):
        if key.strip().lower() in ("weight", "weights", "population"):
            yield f'Vertices with {quoted(key)} but no "weight" have weight 1. Rename the key to "weight" to use it.'
    if not has_edges(content) and "radius_km" not in graph_entry(content):
        yield 'The file has no "edges", so the game has no arcs.'
    if "facilities" in content and "facilities" not in graph_entry(content):
        yield 'The "facilities" were not read. They belong inside "graph".'
