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

DrawingAttributes = Document | Sequence[dict[str, Any]]
"""The labels and positions to draw a game with: the file that it came from, or each vertex's networkx attributes."""


def document_of(
    equilibrium: Equilibrium, vertices: Sequence[Hashable], drawing_attributes: DrawingAttributes
) -> Document:
    """Return the game with this placement and rule as a document.

    A loaded game keeps its file's layout, and its facilities' names as long as it has as many facilities.
    """
    if isinstance(drawing_attributes, Document):
        document = drawing_attributes
    else:
        document = _document(equilibrium.host, vertices, drawing_attributes)
    saved = document.facilities
    placement = equilibrium.placement
    if len(saved) != len(placement):
        saved = tuple(Facility(0, number) for number in range(len(placement)))
    facilities = tuple(replace(each, at=at) for each, at in zip(saved, placement, strict=True))
    return replace(document, facilities=facilities, rule=equilibrium.rule)


def _document(host: HostGraph, vertices: Sequence[Hashable], drawing_attributes: Sequence[dict[str, Any]]) -> Document:
    ids = [str(vertex) for vertex in vertices]
    if len(set(ids)) < len(ids) or "" in ids:
        # A file needs ids that differ as text, which the vertices 1 and "1" do not.
        ids = [str(number) for number in range(len(ids))]
    nodes = []
    for number, (vertex, attributes) in enumerate(zip(vertices, drawing_attributes, strict=True)):
        node: dict[str, Any] = {
            "id": ids[number],
            "weight": typed(host.weight(number)),
            **_position(vertex, attributes),
        }
        if not host.is_site[number]:
            node["site"] = False
        label = str(attributes.get("label", vertex))
        if label != ids[number]:
            node["label"] = label
        nodes.append(node)
    edges: list[dict[str, Any]] = [{"source": ids[tail], "target": ids[head]} for tail, head in host.arcs().tolist()]
    if (host.arc_lengths != host.length_scale).any():
        for edge, length in zip(edges, host.arc_lengths.tolist(), strict=True):
            edge["length"] = literal(Fraction(length, host.length_scale))
    content = {"directed": True, "graph": {"flgviz": 2}, "nodes": nodes, "edges": edges}
    return validated(in_lowest_version(with_reach(content, host.reach)), [])


def _position(vertex: Hashable, attributes: dict[str, Any]) -> dict[str, float]:
    """Return a vertex's x and y for a file, if it has any. There y grows downward, and in networkx's `pos` upward."""
    try:
        if "x" in attributes and "y" in attributes:
            return {"x": float(attributes["x"]), "y": float(attributes["y"])}
        return {"x": float(attributes["pos"][0]), "y": -float(attributes["pos"][1])} if "pos" in attributes else {}
    except (TypeError, ValueError, LookupError):
        raise InputError(f"The position of vertex {quoted(vertex)} is not a pair of numbers.") from None
