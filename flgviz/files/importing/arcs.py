"""The game's arcs: a raw graph's edges, or the places or pairs within a radius."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.document.versions import MEASURED, has_lengths, read_lengths, version_of
from flgviz.files.importing import columns, distances
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.radius import Places, find_places, no_places
from flgviz.files.importing.raw_graph import Attributes, Edge, RawGraph
from flgviz.numerals import counted


@dataclass
class Arcs:
    """These are an import's arcs with their attributes, and the remarks on them for its report."""

    arcs: dict[tuple[str, str], Attributes | None]
    remarks: list[str]
    graph: Attributes = field(default_factory=dict)
    """This is added to the game file's "graph", such as a radius in place of listed arcs."""
    are_measured: bool = False
    """This is true if each arc has a length from the file's distances."""
    radius_range: tuple[float, float, float] | None = None
    unit: str = ""
    wants_radius: bool = False
    """This is true if there are no arcs, but a radius would give some."""


def find_arcs(raw_graph: RawGraph, pairs: Pairs | None, nodes: list[Attributes], options: ImportOptions) -> Arcs:
    """Make arcs of the pairs if there are any, and otherwise of the edges and the positions."""
    if pairs and pairs.is_doubtful and not columns.is_distance(pairs.column) and find_places(nodes):
        fact = f"The radius joins places by their positions, and {quoted(pairs.column)} plays no part."
        raw_graph.warnings.append(
            Advised(fact, Remedy("distance", "If it should, say so", {pairs.column: pairs.column}))
        )
        raw_graph.edges = distances.as_edges(pairs)
        pairs = None
        raw_graph.roles.pop("distance", None)
    if pairs is None:
        return _listed_or_near(raw_graph, nodes, options)
    distances.check_meaning(pairs, raw_graph, options)
    lengths, remark = distances.arcs_within(pairs, options, raw_graph.warnings)
    arcs: dict[tuple[str, str], Attributes | None] = {ends: {"length": length} for ends, length in lengths.items()}
    return Arcs(arcs, [remark], are_measured=True, radius_range=distances.radius_range(pairs))


def _listed_or_near(raw_graph: RawGraph, nodes: list[Attributes], options: ImportOptions) -> Arcs:
    """Return the arcs of the file's edges and, with a radius, those between the places within it."""
    keeps_lengths = options.radius is None and _has_sound_lengths(raw_graph)
    edges = raw_graph.edges
    if keeps_lengths or version_of({"graph": raw_graph.graph}) > 1:
        edges = _shortest_first(edges)
    found = Arcs(*distinct_arcs(edges, options.undirected))
    if keeps_lengths:
        found.graph[MEASURED] = True
    lacks_arcs = not edges and "radius_km" not in raw_graph.graph
    if options.radius is None and not lacks_arcs:
        return found
    places = find_places(nodes)
    if places is None:
        if options.radius is not None:
            raise _nothing_to_measure(edges, nodes)
        return found
    found.radius_range = places.radius_range()
    found.unit = "km" if places.on_globe else ""
    if options.radius is not None:
        _join_within(found, raw_graph, nodes, places, options.radius)
    elif len(nodes) > 1:
        found.wants_radius = True
        found.remarks.append("the file lists no edges, but a radius would join the places")
    return found


def _shortest_first(edges: list[Edge]) -> list[Edge]:
    """Sort edges by their lengths. Of repeated arcs the first is kept, which is then the shortest."""
    lengths = read_lengths([edge.attributes or {} for edge in edges])
    return [edges[number] for number in sorted(range(len(edges)), key=lengths.__getitem__)]


def _nothing_to_measure(edges: list[Edge], nodes: list[Attributes]) -> InputError:
    """Return the error for a radius without positions. It offers the edges' attributes that may be distances."""
    choices = distances.length_attributes(edges)
    if not choices:
        return no_places(nodes)
    roads = Remedy("along", "For the length of a road, say so", choices)
    return ChoiceNeeded("which of the edges' attributes is the distance?", "distance", choices, (), [roads])


def _join_within(found: Arcs, raw_graph: RawGraph, nodes: list[Attributes], places: Places, radius: float) -> None:
    """Join the places within the radius. On the globe, the game file states the radius instead of listing its arcs."""
    if places.on_globe:
        found.graph["radius_km"] = Decimal(f"{radius:.15g}")
    else:
        ids = [node["id"] for node in nodes]
        for first, second in places.pairs_within(radius).tolist():
            found.arcs.setdefault((ids[first], ids[second]), None)
            found.arcs.setdefault((ids[second], ids[first]), None)
        _measure(found, raw_graph, dict(zip(ids, places.points.tolist(), strict=True)))
    with_unit = f"{radius:,g} {found.unit}".strip()
    found.remarks.append(f"places within {with_unit} of each other were joined both ways")


def _has_sound_lengths(raw_graph: RawGraph) -> bool:
    """Say whether another program's graph gives each edge a valid "length", for a later rule or reach."""
    attributes = [edge.attributes or {} for edge in raw_graph.edges]
    if "flgviz" in raw_graph.graph or not all("length" in each for each in attributes):
        return False
    try:
        return bool(read_lengths(attributes))
    except InputError:
        return False


def _measure(found: Arcs, raw_graph: RawGraph, points: dict[str, list[float]]) -> None:
    """Give each arc its length in the plane, unless these would be mixed up with a "length" of the user's own."""
    if not has_lengths({"graph": raw_graph.graph}):
        if any("length" in (more or ()) for more in found.arcs.values()):
            return
        found.graph[MEASURED] = True
    for (tail, head), more in found.arcs.items():
        found.arcs[tail, head] = {"length": Decimal(f"{math.dist(points[tail], points[head]):.9g}")} | (more or {})


def distinct_arcs(edges: list[Edge], undirected: bool) -> tuple[dict[tuple[str, str], Attributes | None], list[str]]:
    """Return the arcs without loops and repeats, each with its attributes, and remarks for the report."""
    arcs: dict[tuple[str, str], Attributes | None] = {}
    loops = repeats = two_way = 0
    for source, target, both_ways, attributes in edges:
        two_way += both_ways or undirected
        if source == target:
            loops += 1
            continue
        before = len(arcs)
        arcs.setdefault((source, target), attributes)
        if both_ways or undirected:
            arcs.setdefault((target, source), attributes)
        repeats += len(arcs) == before
        limits.ARCS.check(len(arcs))
    return arcs, list(_remarks(len(edges), two_way, loops, repeats))


def _remarks(edges: int, two_way: int, loops: int, repeats: int) -> Iterator[str]:
    if 0 < two_way < edges:
        yield f"{two_way:,} of {edges:,} edges {_was(two_way)} taken both ways"
    elif edges:
        yield f"{counted(edges, 'edge')} {_was(edges)} taken {'both ways' if two_way else 'one way'}"
    dropped = [counted(count, noun) for count, noun in ((loops, "loop"), (repeats, "repeat")) if count]
    if dropped:
        yield f"{' and '.join(dropped)} {_was(loops + repeats)} dropped"


def _was(count: int) -> str:
    return "was" if count == 1 else "were"
