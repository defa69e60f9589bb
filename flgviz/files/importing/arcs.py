"""The game's arcs: a listing's edges, or the places or pairs within a radius."""

import math
from dataclasses import dataclass, field
from decimal import Decimal

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.document.versions import MEASURED, has_lengths, read_lengths, version_of
from flgviz.files.importing import columns, reaching
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.radius import find_places, no_places
from flgviz.files.importing.raw_graph import Attributes, Edge, RawGraph
from flgviz.numerals import counted


@dataclass
class Arcs:
    arcs: dict[tuple[str, str], Attributes | None]
    remarks: list[str]
    graph: Attributes = field(default_factory=dict)
    """What the game file's "graph" says in place of arcs."""
    are_measured: bool = False
    """Whether each has a length from the file's distances."""
    radius_range: tuple[float, float, float] | None = None
    unit: str = ""
    wants_radius: bool = False


def find_arcs(raw_graph: RawGraph, pairs: Pairs | None, nodes: list[Attributes], options: ImportOptions) -> Arcs:
    if pairs and pairs.is_doubtful and not columns.is_distance(pairs.column) and find_places(nodes):
        fact = f"The radius joins places by their positions, and {quoted(pairs.column)} plays no part."
        raw_graph.warnings.append(
            Advised(fact, Remedy("distance", "If it should, say so", {pairs.column: pairs.column}))
        )
        raw_graph.edges = reaching.as_edges(pairs)
        pairs = None
        raw_graph.roles.pop("distance", None)
    if pairs is None:
        return _listed_or_near(raw_graph, nodes, options)
    reaching.check_meaning(pairs, raw_graph, options)
    lengths, remark = reaching.arcs_within(pairs, options, raw_graph.warnings)
    arcs: dict[tuple[str, str], Attributes | None] = {ends: {"length": length} for ends, length in lengths.items()}
    return Arcs(arcs, [remark], are_measured=True, radius_range=reaching.radius_range(pairs))


def _listed_or_near(raw_graph: RawGraph, nodes: list[Attributes], options: ImportOptions) -> Arcs:
    edges = raw_graph.edges
    keeps_lengths = options.radius is None and _has_sound_lengths(raw_graph)
    if keeps_lengths or version_of({"graph": raw_graph.graph}) > 1:  # Of repeated arcs the shortest counts.
        lengths = read_lengths([edge.attributes or {} for edge in edges])
        edges = [edges[place] for place in sorted(range(len(edges)), key=lengths.__getitem__)]
    found = Arcs(*distinct_arcs(edges, options.undirected))
    found.graph |= {MEASURED: True} if keeps_lengths else {}
    lacks_arcs = not edges and "radius_km" not in raw_graph.graph
    places = find_places(nodes) if lacks_arcs or options.radius is not None else None
    if places is None:
        if options.radius is not None:
            names = {key: key for edge in edges[:100] for key in edge.attributes or ()}
            if lengths_of := {name: name for name in names if columns.is_distance(name) or columns.is_length(name)}:
                roads = Remedy("along", "For the length of a road, say so", lengths_of)
                raise ChoiceNeeded(
                    "which of the edges' attributes is the distance?", "distance", lengths_of, (), [roads]
                )
            raise no_places(nodes)
        return found
    found.radius_range = places.radius_range()
    found.unit = "km" * places.on_globe
    if options.radius is None:
        found.wants_radius = len(nodes) > 1
        found.remarks += ["the file lists no edges, but a radius would join the places"] * found.wants_radius
        return found
    if places.on_globe:
        found.graph["radius_km"] = Decimal(f"{options.radius:.15g}")
    else:
        for first, second in places.pairs_within(options.radius).tolist():
            found.arcs.setdefault((nodes[first]["id"], nodes[second]["id"]), None)
            found.arcs.setdefault((nodes[second]["id"], nodes[first]["id"]), None)
        _measure(found, raw_graph, dict(zip((node["id"] for node in nodes), places.points.tolist(), strict=True)))
    found.remarks.append(
        f"places within {f'{options.radius:,g} {found.unit}'.strip()} of each other were joined both ways"
    )
    return found


def _has_sound_lengths(raw_graph: RawGraph) -> bool:
    """Whether another tool's graph gives each edge a "length", which a later client rule or reach should use."""
    attributes = [edge.attributes or {} for edge in raw_graph.edges]
    if "flgviz" in raw_graph.graph or not all("length" in each for each in attributes):
        return False
    try:
        return bool(read_lengths(attributes))
    except InputError:
        return False


def _measure(found: Arcs, raw_graph: RawGraph, points: dict[str, list[float]]) -> None:
    """Give each arc its length in the plane. Where the file has a "length" of its own, these would pass for it."""
    if not has_lengths({"graph": raw_graph.graph}):
        if any("length" in (more or ()) for more in found.arcs.values()):
            return
        found.graph[MEASURED] = True
    for (tail, head), more in found.arcs.items():
        found.arcs[tail, head] = {"length": Decimal(f"{math.dist(points[tail], points[head]):.9g}")} | (more or {})


def distinct_arcs(edges: list[Edge], undirected: bool) -> tuple[dict[tuple[str, str], Attributes | None], list[str]]:
    """The distinct arcs with their attributes, and what there is to say about them."""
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
    remarks = []
    if 0 < two_way < len(edges):
        remarks.append(f"{two_way:,} of {len(edges):,} edges {_was(two_way)} taken both ways")
    elif edges:
        remarks.append(
            f"{counted(len(edges), 'edge')} {_was(len(edges))} taken {'both ways' if two_way else 'one way'}"
        )
    if dropped := [counted(count, noun) for count, noun in ((loops, "loop"), (repeats, "repeat")) if count]:
        remarks.append(f"{' and '.join(dropped)} {_was(loops + repeats)} dropped")
    return arcs, remarks


def _was(count: int) -> str:
    return "was" if count == 1 else "were"
