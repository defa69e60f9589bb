"""Pajek networks: vertices, then arcs, edges, their lists or a matrix, and vectors as attributes."""

import re

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.counting import may_hold_too_many, occurrences
from flgviz.files.importing.readers.graphs.drawn import edge_data
from flgviz.files.importing.spelling import is_number, read_number

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_EDGE_SECTIONS = {
    **dict.fromkeys(["arcs", "edges"], r"\n[ \t]*\d"),
    **dict.fromkeys(["arcslist", "edgeslist"], r"(?<=\d)[ \t]+-?(?=\d)"),
    "matrix": r"\s[-+]?[0.]*[1-9]",
}
"""Each with the pattern of an edge in it."""
_VALUE_SECTIONS = ("vector", "partition", "permutation", "cluster", "hierarchy")
_DRAWING = {"ic", "bc", "lc", "bw", "lr", "la", "lphi", "fos", "font", "phi", "r", "q", "x_fact", "y_fact", "s_size"}
_EDGE_DRAWING = {"w", "c", "p", "s", "a", "ap", "lp", "h1", "h2", "a1", "a2", "k1", "k2"}
_NO_START = 'a Pajek file starts with "*Vertices" and their number.'
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}


def read(text: str) -> RawGraph:
    if may_hold_too_many(text):
        limits.ARCS.check(_edge_count(text))
    raw_graph = RawGraph()
    section = ""
    column = ""
    row = 0
    first_mode = 0
    named: dict[str, list[str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        place = f"line {number}"
        parts = _WORD.findall(line)
        words = [inside.strip() or bare for inside, bare in parts]
        if not words or line.lstrip().startswith(("%", "#")):
            continue
        if parts[0][1].startswith("*") and (section or words[0][1:2].isalpha()):
            name = words[0][1:].lower()
            if name == "vertices" and section in _VALUE_SECTIONS:
                continue
            if name in ("network", "vertices") and raw_graph.vertices:
                raw_graph.warnings.append(f"Another network starts at {place}. Only the first was read.")
                break
            section = name
            column = " ".join(words[1:])
            row = 0
            if name == "vertices":
                first_mode = _add_vertices(words[1:], raw_graph, place)
            elif name == "network":
                raw_graph.graph |= {"title": column} if column else {}
            elif name not in (*_EDGE_SECTIONS, *_VALUE_SECTIONS):
                raise InputError(f"{place}: the Pajek section {quoted(words[0])} is unknown.")
        elif section == "vertices":
            vertex = _vertex(words[0], raw_graph, place)
            raw_graph.vertices[vertex] = _attributes(words[1:])
            raw_graph.places[vertex] = place
            if words[1:]:
                named.setdefault(words[1], []).append(vertex)
        elif section == "matrix":
            row += 1
            _matrix_row(row, words, first_mode, raw_graph, place)
        elif section in _EDGE_SECTIONS:
            if len(words) < 2 and not section.endswith("list"):
                raise InputError(f"{place}: the edge has no target.")
            count = len(words) if section.endswith("list") else 2
            source, *heads = (_end(part, named, raw_graph, place) for part in parts[:count])
            for head in heads:
                raw_graph.connect(source, head, section.startswith("edges"), place, _edge_attributes(words[count:]))
        elif section == "vector":
            row += 1
            raw_graph.vertices[_vertex(str(row), raw_graph, place)][column.removesuffix(".vec") or "vector"] = words[0]
        elif not section:
            raw_graph.graph.setdefault("title", " ".join(words))
        elif section not in _VALUE_SECTIONS:
            raise InputError(f"{place}: {_NO_START}")
    if not section:
        raise InputError(_NO_START)
    return raw_graph


def _edge_count(text: str) -> int:
    """Those of the first network."""
    count = 0
    _, *parts = re.split(r"\n[ \t]*\*(\w+).*", text)
    for name, body in zip(map(str.lower, parts[::2]), parts[1::2], strict=True):
        if name in _EDGE_SECTIONS:
            count += occurrences(_EDGE_SECTIONS[name], body, outside=r'%.*|#.*|".*')
        elif name in ("network", "vertices") and count:
            break
    return count


def _add_vertices(counts: list[str], raw_graph: RawGraph, place: str) -> int:
    """Return how many vertices are of the first mode, in a network that has two."""
    if not counts or not all(re.fullmatch(r"[0-9]+", count) for count in counts[:2]):
        raise InputError(f'{place}: "*Vertices" needs the number of vertices.')
    if any(len(count) > 18 for count in counts[:2]):
        raise InputError(f"{place}: the number of vertices is more than the limit of {limits.VERTICES.most:,}.")
    limits.VERTICES.check(int(counts[0]))
    for vertex in range(1, int(counts[0]) + 1):
        raw_graph.declare(str(vertex), {}, place)
    return int(counts[1]) if counts[1:] else 0


def _vertex(word: str, raw_graph: RawGraph, place: str) -> str:
    if (vertex := word.lstrip("-0")) not in raw_graph.vertices:
        raise InputError(f"{place}: {quoted(word)} is no vertex. Their numbers go from 1 to {len(raw_graph.vertices)}.")
    return vertex


def _end(part: tuple[str, str], named: dict[str, list[str]], raw_graph: RawGraph, place: str) -> str:
    """An edge gives a vertex by its number, or by its name, which needs quotation marks if it is a number too."""
    word = part[0].strip() or part[1]
    if word not in named or part[1].lstrip("-").isdigit():
        return _vertex(word, raw_graph, place)
    if len(named[word]) > 1:
        raise InputError(f"{place}: the vertices {' and '.join(named[word][:2])} both have the name {quoted(word)}.")
    return named[word][0]


def _edge_attributes(words: list[str]) -> Attributes | None:
    if not words:
        return None
    pairs = ["weight", *words] if is_number(words[0]) else words
    found = zip(pairs[::2], pairs[1::2], strict=False)
    drawing = _DRAWING | _EDGE_DRAWING
    return edge_data({"label" if key == "l" else key: value for key, value in found if key.lower() not in drawing})


def _attributes(words: list[str]) -> Attributes:
    found: Attributes = {"label": words[0]} if words else {}
    rest = words[1:]
    coordinates = next((count for count, word in enumerate(rest) if not is_number(word)), len(rest))
    if coordinates >= 2:
        found |= {"x": rest[0], "y": rest[1]}
    pairs = [word for word in rest[coordinates:] if word.lower() not in _SHAPES]
    return found | {
        key: value for key, value in zip(pairs[::2], pairs[1::2], strict=False) if key.lower() not in _DRAWING
    }


def _matrix_row(row: int, words: list[str], first_mode: int, raw_graph: RawGraph, place: str) -> None:
    values = [read_number(word, "point") for word in words]
    if len(values) != len(raw_graph.vertices) - first_mode or None in values:
        raise InputError(f"{place}: a row of this matrix needs {len(raw_graph.vertices) - first_mode} numbers.")
    for head, value in enumerate(values, first_mode + 1):
        if value:
            raw_graph.connect(
                _vertex(str(row), raw_graph, place), str(head), bool(first_mode), place, {"weight": value}
            )
