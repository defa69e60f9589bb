"""What several formats share: an edge's own data, its arrowheads, and the boxes that editors draw around vertices."""

from collections.abc import Iterable

from flgviz.errors import quoted
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.numerals import counted


def edge_data(attributes: Attributes) -> Attributes | None:
    """Return an edge's attributes without empty ones, and without the keys for the edge itself in a game file."""
    ends = ("source", "target", "id")
    return {key: value for key, value in attributes.items() if key not in ends and value != ""} or None


def as_drawn(
    source: str | None, target: str | None, at_source: bool, at_target: bool
) -> tuple[str | None, str | None, bool]:
    """Return the tail and the head of an edge with these arrowheads, and whether it goes both ways."""
    return (target, source, False) if at_source and not at_target else (source, target, at_source == at_target)


def drop_boxes(raw_graph: RawGraph, boxes: Iterable[str | None]) -> None:
    """Remove the vertices that are only boxes around others, unless an edge ends at them."""
    groups = {*boxes} & raw_graph.vertices.keys()
    if not groups:
        return
    ends = {end for edge in raw_graph.edges for end in edge[:2]}
    names = {box: quoted(about.get("label", box)) for box, about in raw_graph.vertices.items() if box in groups}
    if kept := [box for box in names if box in ends]:
        raw_graph.warnings.append(f"Groups at which an edge ends were read as vertices, first {names[kept[0]]}.")
    if dropped := [box for box in names if box not in ends]:
        raw_graph.warnings.append(
            f"Groups are boxes and no vertices: left out {counted(len(dropped), 'group')}, first {names[dropped[0]]}."
        )
    for box in dropped:
        del raw_graph.vertices[box], raw_graph.places[box]
