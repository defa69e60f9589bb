"""A graph as people type it: `a -> b -- c`, `a: 3` for a weight, and a name alone for a vertex."""

import re
from collections.abc import Iterator
from itertools import islice

from flgviz.errors import InputError, quoted
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.counting import check_edges
from flgviz.files.importing.readers.other_text import refuse_other_text
from flgviz.files.importing.spelling import is_number

_QUOTED = r'"[^"]*"|“[^“”]*”'
# Each form starts with a plain character, which lets a search skip ahead.
_ARROW = "<-{1,3}>?|--{0,2}>|---?|–>|—>?|<[–—]|→|←|↔"
_PIECE = re.compile(rf"(?P<text>{_QUOTED})|(?P<arrow>{_ARROW})")
_STATEMENT = re.compile(rf"(?P<comment>(?:^|(?<=\s))(?:#(?!\w)|//).*|^[#%].*)|;|(?:{_QUOTED}|[^;\s])+")
_WEIGHT = re.compile(r"(.*\S)\s*+:\s*+([^:\"]*+)")
_CLOCK = re.compile(r"[,\t].*\d:\d\d$")
_ASSIGNMENT = re.compile(r"([^=\"]*[^=\"\s])\s*+=\s*+(\S+)")


def fits(text: str, strictly: bool) -> bool:
    """Say whether a text uses this notation. A table may hold an arrow or a colon too, in a title or a cell.

    With `strictly`, which is for a file that is named like a table, most statements must use it.
    """
    statements = [statement for _, statement in islice(_statements(text[:20_000]), 200)]
    plain = [statement for statement in statements if not _is_edge_or_weight(statement)]
    in_notation = len(statements) - len(plain)
    if strictly:
        return in_notation > len(plain)
    if in_notation >= max(_count_table_rows(plain), 1):
        return True
    return bool(plain) and all(": " in statement for statement in plain)  # These may be weights with a fault.


def _is_edge_or_weight(statement: str) -> bool:
    parts = _split(statement)
    if len(parts) > 1 and any(parts[::2]):
        return True
    weight = _WEIGHT.fullmatch(statement)
    return weight is not None and is_number(weight[2]) and not _CLOCK.search(statement)


def _count_table_rows(statements: list[str]) -> int:
    """Count the statements that look like a table's rows. All do if their words chain up, as in "a b" and "b c"."""
    pairs = [words for words in map(str.split, statements) if len(words) == 2]
    if {first for first, _ in pairs} & {second for _, second in pairs}:
        return len(statements)
    return sum(bool(re.search(r"[,\t|]|^[\d\s.]+\s[\d.]+$", statement)) for statement in statements)


def read(text: str) -> RawGraph:
    """Read each statement as a chain of edges, as a vertex's weight, or as a name alone."""
    check_edges(_ARROW, text, outside=r'"[^"\n]*"|“[^“”\n]*”|#.*|%.*|//.*')
    raw_graph = RawGraph(separator=" ", sparse_weights=True)
    alone = []
    for number, statement in _statements(text):
        place = f"line {number}"
        parts = _split(statement)
        if len(parts) > 1:
            _chain(parts, raw_graph, place)
        elif weight := _WEIGHT.fullmatch(statement):
            _set_weight(_name(weight[1], place), weight[2], raw_graph, place)
        else:
            assigned = _ASSIGNMENT.fullmatch(statement)
            if assigned and is_number(assigned[2]):
                raise InputError(f"{place}: write a weight with a colon, as in {assigned[1]}: {assigned[2]}.")
            vertex = _name(statement, place)
            raw_graph.mention(vertex, place)
            alone.append((vertex, place))
    for vertex, place in alone:
        if _may_be_an_edge(vertex, raw_graph):
            raw_graph.warnings.append(
                f"{quoted(vertex)} ({place}) was read as one vertex. For an edge, write -> or --."
            )
    if '"' not in text[:20_000] or len(alone) > len(raw_graph.edges):
        refuse_other_text(raw_graph)
    return raw_graph


def _set_weight(vertex: str, weight: str, raw_graph: RawGraph, place: str) -> None:
    if not weight:
        raise InputError(f"{place}: the weight is missing after the colon. Write it like {vertex}: 3.")
    before = raw_graph.mention(vertex, place).setdefault("weight", weight)
    if before != weight:
        raise InputError(f"{place}: {quoted(vertex)} already has the weight {before}.")
    raw_graph.places[vertex] = place


def _may_be_an_edge(name: str, raw_graph: RawGraph) -> bool:
    """Say whether a name is two words that are both vertices, or that have half an arrow between them."""
    words = re.split(r"\s*+[,>-]\s*|\s+", name)
    return len(words) == 2 and (all(word in raw_graph.vertices for word in words) or bool(re.search(" [->] ", name)))


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Yield each statement with the number of its line. A semicolon, a comment or the line's end closes one."""
    for number, whole_line in enumerate(text.split("\n"), 1):
        line = whole_line.strip()
        start = 0
        ends = [found.span() for found in _STATEMENT.finditer(line) if found["comment"] or found[0] == ";"]
        for end, after in [*ends, (len(line), len(line))]:
            if statement := line[start:end].strip():
                yield number, statement
            start = after


def _split(statement: str) -> list[str]:
    """Split a statement into names, with an arrow between each two."""
    parts = []
    start = 0
    for piece in _PIECE.finditer(statement):
        if piece["arrow"]:
            parts += [statement[start : piece.start()].strip(), piece[0]]
            start = piece.end()
    return [*parts, statement[start:].strip()]


def _chain(parts: list[str], raw_graph: RawGraph, place: str) -> None:
    """Add the edges of a statement such as `a -> b -- c`. An arrow with two heads or none goes both ways."""
    for part in parts[::2]:
        if (weight := _WEIGHT.fullmatch(part)) and is_number(weight[2]):
            raise InputError(f"{place}: an edge has no weight. Give a vertex's weight on a line of its own: {part}")
    for part in parts[2:-1:2]:
        if "," in part and not re.fullmatch(_QUOTED, part):
            raise InputError(
                f"{place}: {quoted(part)} could be one name or two. Part edges with a semicolon or a new line, "
                "or put the name in quotation marks."
            )
    names = [_name(part, place) for part in parts[::2]]
    for name in names:
        raw_graph.mention(name, place)
    for left, arrow, right in zip(names, parts[1::2], names[1:], strict=False):
        to_left = arrow[0] in "<←"
        to_right = arrow[-1] in ">→"
        source, target = (right, left) if to_left and not to_right else (left, right)
        raw_graph.connect(source, target, to_left == to_right, place)


def _name(part: str, place: str) -> str:
    name = part[1:-1].strip() if re.fullmatch(_QUOTED, part) else " ".join(part.split())
    if not name:
        raise InputError(f"{place}: a vertex's name is missing. Write an edge like a -> b.")
    return name
