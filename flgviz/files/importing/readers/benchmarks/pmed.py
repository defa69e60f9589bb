"""OR-Library's p-median files: the numbers of vertices, edges and medians, and then each road with its cost."""

from decimal import Decimal

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.benchmarks.words import (
    AS_EDGES,
    first_lines,
    is_whole,
    lines,
    number,
    numbered,
    vertex,
)
from flgviz.files.importing.readers.counting import check_edges, occurrences
from flgviz.files.importing.readers.two_way import Form, check_arcs

_ROAD = Form(r"\n *+([1-9]\d*+) ++([1-9]\d*+)")
_NO_CHANCE = 50
"""An edge list hardly starts with so large a count of its own lines."""


def read(text: str, name: str, options: ImportOptions) -> RawGraph | None:
    """Read a p-median file, or return None for another text.

    The header looks like one more edge with a weight, so its counts must fit the rest.
    """
    is_named = "pmed" in name
    counts = _header(first_lines(text), is_named)
    if counts is None:
        return None
    size, promised = counts
    count = occurrences(r"^[ \t]*+[^\s#%]", text) - 1
    if count != promised:
        fact = f"the first line of an OR-Library p-median file says {promised:,} edges, but {count:,} follow."
        if is_named or promised > size >= _NO_CHANCE:
            raise ChoiceNeeded(f"{fact} Is this something else?", "table", AS_EDGES)
        return None
    is_certain = is_named or promised >= _NO_CHANCE
    if not is_certain and options.radius is None:
        question = "this may be an OR-Library p-median file, which needs a radius, or a list of edges."
        raise ChoiceNeeded(question, "table", AS_EDGES)
    raw_graph = _roads(text, size)
    if not is_certain:
        remedy = Remedy("table", "If it is an edge, say so", AS_EDGES)
        raw_graph.warnings.append(
            Advised("The first line was read as the header of an OR-Library p-median file.", remedy)
        )
    return raw_graph


def _header(head: list[list[str]], is_named: bool) -> tuple[int, int] | None:
    """Return the numbers of vertices and of edges, if the first lines can be those of a p-median file."""
    if len(head) < 2 or len(head[0]) != 3 or len(head[1]) != 3 or not all(map(_is_count, head[0])):
        return None
    size, promised, medians = map(int, head[0])
    in_range = all(_is_count(end) and 0 < int(end) <= size for row in head[1:] for end in row[:2])
    return (size, promised) if 0 < medians <= size and (is_named or in_range) else None


def _is_count(word: str) -> bool:
    return is_whole(word) and len(word) <= 18


def _roads(text: str, size: int) -> RawGraph:
    limits.VERTICES.check(size)
    check_edges(r"\n[ \t]*+\d", text.lstrip())
    check_arcs(text.lstrip(), _ROAD, undirected=True)
    rows = lines(text)
    raw_graph = numbered(size, next(rows)[0])
    raw_graph.along = "length"
    costs: dict[tuple[str, ...], tuple[Decimal, str]] = {}
    for place, words in rows:
        if len(words) != 3:
            raise InputError(f"{place}: a p-median file needs two vertices and a cost here.")
        # The published optima take the last cost of a repeated edge.
        costs[tuple(sorted(vertex(word, raw_graph, place) for word in words[:2]))] = number(words[2], place), place
    for (source, target), (cost, place) in costs.items():
        raw_graph.connect(source, target, True, place, {"length": cost})
    return raw_graph
