"""The way back from a caller's graph to a document, which is what figures draw."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.game_file import validated
from flgviz.files.document.model import Document, Facility
from flgviz.files.document.versions import in_lowest_version, literal, with_reach
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import HostGraph
from flgviz.numerals import typed

Looks = Document | Sequence[dict[str, Any]]
"""The file that a game came from, or each vertex's attributes."""


def document_of(equilibrium: Equilibrium, vertices: Sequence[Hashable], looks: Looks) -> Document:
    """A loaded game keeps its file's layout, and its facilities' names while it has as many."""
    document = looks if isinstance(looks, Document) else _document(equilibrium.host, vertices, looks)
    saved = document.facilities
    placement = equilibrium.placement
    if len(saved) != len(placement):
        saved = tuple(Facility(0, number) for number in range(len(placement)))
    facilities = tuple(replace(each, at=at) for each, at in zip(saved, placement, strict=True))
    return replace(document, facilities=facilities, rule=equilibrium.rule)


def _document(host: HostGraph, vertices: Sequence[Hashable], looks: Sequence[dict[str, Any]]) -> Document:
    ids = [str(vertex) for vertex in vertices]
    if len(set(ids)) < len(ids) or "" in ids:
        ids = [str(number) for number in range(len(ids))]
    nodes = []
    for number, (vertex, look) in enumerate(zip(vertices, looks, strict=True)):
        node: dict[str, Any] = {"id": ids[number], "weight": typed(host.weight(number)), **_position(vertex, look)}
        if not host.is_site[number]:
            node["site"] = False
        label = str(look.get("label", vertex))
        nodes.append(node if label == ids[number] else node | {"label": label})
    edges: list[dict[str, Any]] = [{"source": ids[tail], "target": ids[head]} for tail, head in host.arcs().tolist()]
    if (host.arc_lengths != host.length_scale).any():
        for edge, length in zip(edges, host.arc_lengths.tolist(), strict=True):
            edge["length"] = literal(Fraction(length, host.length_scale))
    content = {"directed": True, "graph": {"flgviz": 2}, "nodes": nodes, "edges": edges}
    return validated(in_lowest_version(with_reach(content, host.reach)), [])


def _position(vertex: Hashable, look: dict[str, Any]) -> dict[str, float]:
    """In networkx's `pos`, y grows upward."""
    try:
        if "x" in look and "y" in look:
            return {"x": float(look["x"]), "y": float(look["y"])}
        return {"x": float(look["pos"][0]), "y": -float(look["pos"][1])} if "pos" in look else {}
    except (TypeError, ValueError, LookupError):
        raise InputError(f"The position of vertex {quoted(vertex)} is not a pair of numbers.") from None
