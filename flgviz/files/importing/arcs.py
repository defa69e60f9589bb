"""From a listing's edges to the game's arcs."""

from flgviz import limits
from flgviz.files.importing.listing import Attributes, Edge
from flgviz.numerals import counted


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
