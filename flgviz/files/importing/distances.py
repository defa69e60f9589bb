"""From distances and a radius to arcs: pair by pair, or along shortest paths."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Context, Decimal, localcontext

import numpy as np
from numpy.typing import NDArray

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
"""A radius is suggested from about this many distances."""
_EXACT = Context(prec=200)


def pairs_of(raw_graph: RawGraph, options: ImportOptions) -> Pairs | None:
    """Return a table's distances, or those in the edges' attribute that the options or the format name, if any."""
    if raw_graph.pairs:
        return _without_needless_doubt(raw_graph.pairs, options)
    along = options.along
    needs_lengths = options.measures and options.radius is None and "flgviz" not in raw_graph.graph
    if needs_lengths and not along and options.distance is None:
        along = _likely_length(raw_graph)
    name = along or options.distance or raw_graph.along or raw_graph.distance
    if options.distance == "" or not name:
        return None
    are_roads = bool(along or (raw_graph.along and not options.distance))
    return _pairs_of_edges(raw_graph, name, options.decimal or "point", are_roads)


def _without_needless_doubt(pairs: Pairs, options: ImportOptions) -> Pairs:
    """Settle whether doubtful pairs are roads or whole distances, where the user need not be asked."""
    if not pairs.is_doubtful:
        return pairs
    if options.radius is not None and pairs.are_two_kinds:
        return replace(pairs, is_doubtful=False)  # From clients to sites, there is no path of two steps.
    if options.radius is None and options.measures:
        return replace(pairs, is_doubtful=False, are_roads=True)  # Each pair becomes an arc with its length.
    return pairs


def length_attributes(edges: list[Edge]) -> dict[str, str]:
    """Return the first edges' attributes that are named like a length or a distance, as the choices for a question."""
    names = (name for edge in edges[:100] for name in edge.attributes or ())
    return {name: name for name in names if columns.is_length(name) or columns.is_distance(name)}


def _likely_length(raw_graph: RawGraph) -> str | None:
    likely = length_attributes(raw_graph.edges)
    if "length" in likely:
        return "length"
    if len(likely) > 1:
        raise ChoiceNeeded("which of the edges' attributes is their length?", "along", likely)
    return next(iter(likely), None)


def _pairs_of_edges(raw_graph: RawGraph, name: str, decimal_sign: str, are_roads: bool) -> Pairs:
    edges = raw_graph.edges
    names = list({key: None for edge in edges for key in edge.attributes or ()})
    key = columns.named(name, names, "the edges have no attribute")
    number = {vertex: place for place, vertex in enumerate(raw_graph.vertices)}
    exact = [_distance_of(edge, key, decimal_sign) for edge in edges]
    return Pairs(
        ids=list(number),
        tails=np.array([number[edge.source] for edge in edges], dtype=np.intp),
        heads=np.array([number[edge.target] for edge in edges], dtype=np.intp),
        rough=np.array([math.nan if length is None else float(length) for length in exact]),
        exact=lambda row: exact[row] or Decimal(0),
        column=key,
        both_ways=np.array([edge.both_ways for edge in edges], dtype=bool),
        are_roads=are_roads,
    )


def _distance_of(edge: Edge, key: str, decimal_sign: str) -> Decimal | None:
    value = (edge.attributes or {}).get(key)
    try:
        return spelling.read_distance("" if value is None else str(value), decimal_sign)
    except InputError as error:
        raise InputError(f"the edge from {quoted(edge.source)} to {quoted(edge.target)}: {error}") from None


def from_the_clients(pairs: Pairs, raw_graph: RawGraph, options: ImportOptions) -> Pairs:
    """Return the pairs so that they lead from the clients to the sites.

    Travel times are often measured from the sites, which shows where only the destinations have weights. A matrix is
    then turned round, and for a table the user is asked.
    """
    names = raw_graph.columns()
    if options.weight:
        weights = [name for name in names if name.casefold() == options.weight.casefold()]
    else:
        weights = columns.weight_names(names)
    if not pairs.are_two_kinds or options.weight == "" or options.source or not weights:
        return pairs
    peopled = {vertex for vertex, row in raw_graph.vertices.items() if row.get(weights[0]) not in (None, "", "0", 0)}
    if not peopled & pairs.destinations or (peopled - pairs.destinations) & {*pairs.ids}:
        return pairs
    fact = f"only the destinations have a {quoted(weights[0])}"
    target = raw_graph.roles.get("target")
    if pairs.column != MATRIX and target:
        choices = {target: "the destinations", raw_graph.roles["source"]: "the origins"}
        raise ChoiceNeeded(f"{fact}. Which column has the clients?", "source", choices, raw_graph.table, roles={})
    raw_graph.warnings.append(f"As {fact}, they were taken for the clients, and the origins for the sites.")
    return replace(pairs, tails=pairs.heads, heads=pairs.tails)


def as_edges(pairs: Pairs) -> list[Edge]:
    """Return the pairs as plain edges, without their distances."""
    both_ways = np.broadcast_to(pairs.both_ways, len(pairs.tails)).tolist()
    limits.ARCS.check(len(both_ways))
    rows = zip(pairs.tails.tolist(), pairs.heads.tolist(), both_ways, strict=True)
    return [Edge(pairs.ids[tail], pairs.ids[head], twice) for tail, head, twice in rows]


def check_meaning(pairs: Pairs, raw_graph: RawGraph, options: ImportOptions) -> None:
    """Ask whether doubtful pairs are roads or whole distances, and ask for a radius if one is needed."""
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
        remedies = []
        if not (options.distance or options.along):
            remedies.append(Remedy("distance", "If they are no distances, say so", {"": ""}))
        raise RadiusNeeded(
            f"{what}, so a radius must say how far clients go.", radius_range(pairs), pairs.column, remedies
        )


def arcs_within(pairs: Pairs, options: ImportOptions, warnings: list[str]) -> tuple[Lengths, str]:
    """Return the arcs within the radius with their lengths, and a remark for the report. No radius keeps them all."""
    radius = Decimal("inf" if options.radius is None else f"{options.radius:.15g}")
    both_ways = np.broadcast_to(pairs.both_ways | options.undirected, len(pairs.tails))
    lengths = _pairs_within(pairs, both_ways, radius)
    if not pairs.are_two_kinds and not both_ways.any() and len(lengths) > 1 and _go_one_way(pairs):
        remedy = Remedy("undirected", "To take each both ways, say so")
        warnings.append(Advised(f"No {'road' if pairs.are_roads else 'pair'} is listed from both its ends.", remedy))
    repeats = 0 if pairs.are_roads else pairs.repeats
    if repeats:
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


def _pairs_within(pairs: Pairs, both_ways: NDArray[np.bool_], radius: Decimal) -> Lengths:
    """Return the least distance of each pair of different vertices that is within the radius."""
    # Floats quickly rule out what is clearly too far, and the exact distances decide the rest.
    rows = np.flatnonzero((pairs.rough <= float(radius) * (1 + 1e-9)) & (pairs.tails != pairs.heads))
    limits.ARCS.check(len(rows))
    tails = pairs.tails[rows].tolist()
    heads = pairs.heads[rows].tolist()
    lengths: Lengths = {}
    for row, tail, head, is_two_way in zip(rows.tolist(), tails, heads, both_ways[rows].tolist(), strict=True):
        length = pairs.exact(row)
        if length > radius:
            continue
        arc = pairs.ids[tail], pairs.ids[head]
        if lengths.setdefault(arc, length) > length:
            lengths[arc] = length
        if is_two_way and lengths.setdefault(arc[::-1], length) > length:
            lengths[arc[::-1]] = length
    return lengths


def _go_one_way(pairs: Pairs) -> bool:
    """Say whether none of the first pairs is also listed from its other end."""
    known = (pairs.tails != pairs.heads) & ~np.isnan(pairs.rough)
    tails = pairs.tails[known].astype(np.int64)
    heads = pairs.heads[known].astype(np.int64)
    return not np.isin(heads[:2000] * len(pairs.ids) + tails[:2000], tails * len(pairs.ids) + heads, kind="sort").any()


def _shortest_paths(roads: Lengths, radius: Decimal) -> Iterator[tuple[tuple[str, str], Decimal]]:
    """Yield each pair of different vertices whose shortest path is within the radius, with that path's length."""
    leaving: dict[str, list[tuple[str, Decimal]]] = {}
    for (tail, head), length in roads.items():
        leaving.setdefault(tail, []).append((head, length))
    count = 0
    for start in leaving:
        distances = _distances_from(start, leaving, radius)
        count += len(distances) - 1
        limits.ARCS.check(count)
        yield from (((start, end), distance) for end, distance in distances.items() if end != start)


def _distances_from(start: str, leaving: dict[str, list[tuple[str, Decimal]]], radius: Decimal) -> dict[str, Decimal]:
    """Run Dijkstra's algorithm up to the radius, in O(m log m) for the m roads that leave the vertices within it.

    It adds decimals, since the rounding of floats would decide the ties at the radius.
    """
    shortest = {start: Decimal(0)}
    waiting = [(Decimal(0), start)]
    with localcontext(_EXACT):
        while waiting:
            distance, vertex = heapq.heappop(waiting)
            if distance != shortest[vertex]:  # A shorter path was found after this one was queued.
                continue
            for head, length in leaving.get(vertex, ()):
                further = distance + length
                if further <= radius and (head not in shortest or further < shortest[head]):
                    shortest[head] = further
                    heapq.heappush(waiting, (further, head))
    return shortest


def radius_range(pairs: Pairs) -> tuple[float, float, float]:
    """Return the radii at which the first arc appears, a usual client has a few places to go to, and very many."""
    step = len(pairs.rough) // _SAMPLE | 1  # Each distance in the sample stands for so many.
    is_known = (pairs.rough > 0) & (pairs.tails != pairs.heads)
    rows = np.random.default_rng(0).integers(len(is_known), size=len(is_known) // step) if step > 1 else slice(None)
    lengths = pairs.rough[rows][is_known[rows]]
    if not len(lengths):
        return 0, 1, 2
    # The radius that gives so many arcs is the distance of that rank.
    choices = _SUGGESTED_CHOICES * (0.4 if pairs.are_two_kinds else 1)
    usual_arcs = min(choices * int(pairs.is_origin.sum()) / step, len(lengths) / 3)
    ranks = np.minimum([int(usual_arcs), _MOST_ARCS_ON_A_SLIDER // step], len(lengths) - 1)
    suggested, most = np.sort(lengths)[ranks]
    if pairs.are_roads:
        suggested = 2 * np.median(lengths)
        most = min(10 * suggested, lengths.sum())
    least = pairs.rough.min(where=is_known, initial=np.inf)
    # Rounding to two digits moves a number by up to 5%, so each gets that margin first.
    return _two_digits(least * 0.95), _two_digits(suggested * 1.05), _two_digits(max(most, suggested) * 1.05)


def _two_digits(value: float) -> float:
    return float(f"{value:.2g}")
