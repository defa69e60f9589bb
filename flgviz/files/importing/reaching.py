"""From distances and a radius to arcs: pair by pair, or along shortest paths."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Context, Decimal, localcontext

import numpy as np

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns, spelling
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, RadiusNeeded
from flgviz.files.importing.pairs import MATRIX, Pairs
from flgviz.files.importing.raw_graph import Edge, RawGraph

Lengths = dict[tuple[str, str], Decimal]

_SUGGESTED_CHOICES = 4
_MOST_ARCS_ON_A_SLIDER = 300_000
_SAMPLE = 50_000
_EXACT = Context(prec=200)


def pairs_of(raw_graph: RawGraph, options: ImportOptions) -> Pairs | None:
    """A table's own, or those of a graph whose edges have an attribute that the options or the format name."""
    name = options.along or options.distance
    if (pairs := raw_graph.pairs) and pairs.is_doubtful and options.radius is not None and pairs.are_two_kinds:
        return replace(pairs, is_doubtful=False)  # From clients to sites, there is no path of two steps.
    if (
        options.measures
        and options.radius is None
        and not (options.distance or pairs)
        and "flgviz" not in raw_graph.graph
    ):
        keys = {key: key for edge in raw_graph.edges[:100] for key in edge.attributes or ()}
        likely = {key: key for key in keys if columns.is_length(key) or columns.is_distance(key)}
        if not name and options.distance is None and len(likely) > 1 and "length" not in likely:
            raise ChoiceNeeded("which of the edges' attributes is their length?", "along", likely)
        name = name or likely.get("length") or next(iter(likely), None)
        options = replace(options, along=name)
    if pairs and pairs.is_doubtful and options.measures and options.radius is None:
        return replace(pairs, is_doubtful=False, are_roads=True)
    if pairs or options.distance == "" or not (name := name or raw_graph.along or raw_graph.distance):
        return pairs
    names = list({key: None for edge in raw_graph.edges for key in edge.attributes or ()})
    key = columns.named(name, names, "the edges have no attribute")
    number = {vertex: place for place, vertex in enumerate(raw_graph.vertices)}
    exact = []
    for edge in raw_graph.edges:
        value = (edge.attributes or {}).get(key)
        try:
            exact.append(spelling.read_distance("" if value is None else str(value), options.decimal or "point"))
        except InputError as error:
            raise InputError(f"the edge from {quoted(edge.source)} to {quoted(edge.target)}: {error}") from None
    return Pairs(
        list(number),
        np.array([number[edge.source] for edge in raw_graph.edges], dtype=np.intp),
        np.array([number[edge.target] for edge in raw_graph.edges], dtype=np.intp),
        np.array([math.nan if length is None else float(length) for length in exact]),
        lambda row: exact[row] or Decimal(0),
        key,
        np.array([edge.both_ways for edge in raw_graph.edges], dtype=bool),
        are_roads=bool(options.along or (raw_graph.along and not options.distance)),
    )


def from_the_clients(pairs: Pairs, raw_graph: RawGraph, options: ImportOptions) -> Pairs:
    """Times are often measured from the sites. That shows where only the destinations have people."""
    names = raw_graph.columns()
    weights = (
        [name for name in names if name.casefold() == options.weight.casefold()]
        if options.weight
        else columns.weight_names(names)
    )
    if not pairs.are_two_kinds or options.weight == "" or options.source or not weights:
        return pairs
    peopled = {vertex for vertex, row in raw_graph.vertices.items() if row.get(weights[0]) not in (None, "", "0", 0)}
    if not peopled & pairs.destinations or (peopled - pairs.destinations) & {*pairs.ids}:
        return pairs
    fact = f"only the destinations have a {quoted(weights[0])}"
    if pairs.column != MATRIX and (target := raw_graph.roles.get("target")):
        choices = {target: "the destinations", raw_graph.roles["source"]: "the origins"}
        raise ChoiceNeeded(f"{fact}. Which column has the clients?", "source", choices, raw_graph.table, roles={})
    raw_graph.warnings.append(f"As {fact}, they were taken for the clients, and the origins for the sites.")
    return replace(pairs, tails=pairs.heads, heads=pairs.tails)


def as_edges(pairs: Pairs) -> list[Edge]:
    both_ways = np.broadcast_to(pairs.both_ways, len(pairs.tails)).tolist()
    limits.ARCS.check(len(both_ways))
    rows = zip(pairs.tails.tolist(), pairs.heads.tolist(), both_ways, strict=True)
    return [Edge(pairs.ids[tail], pairs.ids[head], twice) for tail, head, twice in rows]


def check_meaning(pairs: Pairs, raw_graph: RawGraph, options: ImportOptions) -> None:
    """Stop where the pairs may mean something else than they would be taken for."""
    column = pairs.name
    if pairs.is_doubtful and not columns.is_distance(pairs.column):
        question = (
            f"are the rows roads of length {column}, along which the radius holds, or is that the whole distance?"
        )
        other = Remedy("distance", "For whole distances, say so", {pairs.column: pairs.column})
        ends = {role: column for role, column in raw_graph.roles.items() if role != "distance"}
        raise ChoiceNeeded(question, "along", {pairs.column: "roads"}, raw_graph.table, [other], ends)
    if options.radius is None and not options.measures:
        what = f"{column} holds the lengths of roads" if pairs.are_roads else f"{column} holds distances"
        plain = (
            []
            if options.distance or options.along
            else [Remedy("distance", "If they are no distances, say so", {"": ""})]
        )
        raise RadiusNeeded(
            f"{what}, so a radius must say how far clients go.", radius_range(pairs), pairs.column, plain
        )


def arcs_within(pairs: Pairs, options: ImportOptions, warnings: list[str]) -> tuple[Lengths, str]:
    """Each arc's length, and what there is to say about them."""
    radius = Decimal("inf" if options.radius is None else f"{options.radius:.15g}")
    both_ways = np.broadcast_to(pairs.both_ways | options.undirected, len(pairs.tails))
    rows = np.flatnonzero((pairs.rough <= float(radius) * (1 + 1e-9)) & (pairs.tails != pairs.heads))
    limits.ARCS.check(len(rows))
    lengths: Lengths = {}
    for row, tail, head, twice in zip(
        *(each.tolist() for each in (rows, pairs.tails[rows], pairs.heads[rows], both_ways[rows])), strict=True
    ):
        if (length := pairs.exact(row)) <= radius:
            arc = pairs.ids[tail], pairs.ids[head]
            for ends in (arc, arc[::-1]) if twice else (arc,):
                if lengths.setdefault(ends, length) > length:
                    lengths[ends] = length
    if not pairs.are_two_kinds and not both_ways.any() and len(lengths) > 1 and _go_one_way(pairs):
        remedy = Remedy("undirected", "To take each both ways, say so")
        warnings.append(Advised(f"No {'road' if pairs.are_roads else 'pair'} is listed from both its ends.", remedy))
    if not pairs.are_roads and (repeats := pairs.repeats):
        warnings.append(
            f"{repeats:,} of the rows repeat a pair, and its shortest distance counts. "
            "If the table mixes modes or times of day, keep only the rows of one."
        )
    if not lengths:
        warnings.append(f"No two places are within {radius:,f} of each other by {pairs.name}. Check its unit.")
    if options.radius is None:
        return lengths, f"the arcs have the lengths in {pairs.name}"
    if pairs.are_roads:
        return dict(_shortest_paths(lengths, radius)), f"clients go up to {radius:,f} along {pairs.name}"
    return lengths, f"of {len(pairs.tails):,} pairs, those within {radius:,f} by {pairs.name} became arcs"


def _go_one_way(pairs: Pairs) -> bool:
    known = (pairs.tails != pairs.heads) & ~np.isnan(pairs.rough)
    tails = pairs.tails[known].astype(np.int64)
    heads = pairs.heads[known].astype(np.int64)
    return not np.isin(heads[:2000] * len(pairs.ids) + tails[:2000], tails * len(pairs.ids) + heads, kind="sort").any()


def _shortest_paths(roads: Lengths, radius: Decimal) -> Iterator[tuple[tuple[str, str], Decimal]]:
    """Dijkstra's algorithm from each vertex, in decimals, since floats would decide the ties at the radius."""
    leaving: dict[str, list[tuple[str, Decimal]]] = {}
    for (tail, head), length in roads.items():
        leaving.setdefault(tail, []).append((head, length))
    count = 0
    for start in leaving:
        reached = {start: Decimal(0)}
        waiting = [(Decimal(0), start)]
        with localcontext(_EXACT):
            while waiting:
                distance, vertex = heapq.heappop(waiting)
                for head, length in leaving.get(vertex, ()) if distance == reached[vertex] else ():
                    if (further := distance + length) <= radius and further < reached.get(head, further + 1):
                        reached[head] = further
                        heapq.heappush(waiting, (further, head))
        limits.ARCS.check(count := count + len(reached) - 1)
        yield from (((start, end), distance) for end, distance in reached.items() if end != start)


def radius_range(pairs: Pairs) -> tuple[float, float, float]:
    """The radii at which the first arc appears, and a usual client has a few places to go to, and very many."""
    step = len(pairs.rough) // _SAMPLE | 1
    is_known = (pairs.rough > 0) & (pairs.tails != pairs.heads)
    rows = np.random.default_rng(0).integers(len(is_known), size=len(is_known) // step) if step > 1 else slice(None)
    if not len(lengths := pairs.rough[rows][is_known[rows]]):
        return 0, 1, 2
    usual = _SUGGESTED_CHOICES * (0.4 if pairs.are_two_kinds else 1) * int(pairs.is_origin.sum()) / step
    places = np.minimum([int(min(usual, len(lengths) / 3)), _MOST_ARCS_ON_A_SLIDER // step], len(lengths) - 1)
    suggested, most = np.sort(lengths)[places]
    if pairs.are_roads:
        suggested = 2 * np.median(lengths)
        most = min(10 * suggested, lengths.sum())
    least, suggested, most = (
        float(f"{value:.2g}")
        for value in (
            pairs.rough.min(where=is_known, initial=np.inf) * 0.95,
            suggested * 1.05,
            max(most, suggested) * 1.05,
        )
    )
    return least, suggested, most
