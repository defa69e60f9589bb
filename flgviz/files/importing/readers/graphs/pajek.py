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
"""These sections list edges. Each has a pattern that matches once for each edge in it."""
_VALUE_SECTIONS = ("vector", "partition", "permutation", "cluster", "hierarchy")
_DRAWING = {"ic", "bc", "lc", "bw", "lr", "la", "lphi", "fos", "font", "phi", "r", "q", "x_fact", "y_fact", "s_size"}
_EDGE_DRAWING = {"w", "c", "p", "s", "a", "ap", "lp", "h1", "h2", "a1", "a2", "k1", "k2"}
_NO_START = 'a Pajek file starts with "*Vertices" and their number.'
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}


def read(text: str) -> RawGraph:
    """Read the first network of a file."""
    if may_hold_too_many(text):
        limits.ARCS.check(_edge_count(text))
    reader = _PajekReader()
    for number, line in enumerate(text.split("\n"), 1):
        if not line.lstrip().startswith(("%", "#")):
            reader.read_line(line, f"line {number}")
        if reader.is_finished:
            break
    if not reader.section:
        raise InputError(_NO_START)
    return reader.raw_graph


class _PajekReader:
    """This reads a file line by line. A line such as "*Arcs" opens a section, which says what follows."""

    def __init__(self) -> None:
        self.raw_graph = RawGraph()
        self.section = ""
        self.is_finished = False
        self._section_title = ""
        self._row = 0
        """A matrix or a vector has had so many rows."""
        self._first_mode = 0
        self._named: dict[str, list[str]] = {}
        """These are the vertices that have each name."""

    def read_line(self, line: str, place: str) -> None:
        parts = _WORD.findall(line)
        words = [inside.strip() or bare for inside, bare in parts]
        if not words:
            return
        _, first_unquoted = parts[0]
        if first_unquoted.startswith("*") and (self.section or words[0][1:2].isalpha()):
            self._open_section(words, place)
        elif self.section == "vertices":
            self._read_vertex(words, place)
        elif self.section == "matrix":
            self._row += 1
            _matrix_row(self._row, words, self._first_mode, self.raw_graph, place)
        elif self.section in _EDGE_SECTIONS:
            self._read_edges(parts, words, place)
        elif self.section == "vector":
            self._row += 1
            vertex = _vertex(str(self._row), self.raw_graph, place)
            self.raw_graph.vertices[vertex][self._section_title.removesuffix(".vec") or "vector"] = words[0]
        elif not self.section:
            self.raw_graph.graph.setdefault("title", " ".join(words))
        elif self.section not in _VALUE_SECTIONS:
            raise InputError(f"{place}: {_NO_START}")

    def _open_section(self, words: list[str], place: str) -> None:
        name = words[0][1:].lower()
        if name == "vertices" and self.section in _VALUE_SECTIONS:  # Here it only counts the values.
            return
        if name in ("network", "vertices") and self.raw_graph.vertices:
            self.raw_graph.warnings.append(f"Another network starts at {place}. Only the first was read.")
            self.is_finished = True
            return
        self.section = name
        self._section_title = " ".join(words[1:])
        self._row = 0
        if name == "vertices":
            self._first_mode = _add_vertices(words[1:], self.raw_graph, place)
        elif name == "network":
            if self._section_title:
                self.raw_graph.graph["title"] = self._section_title
        elif name not in (*_EDGE_SECTIONS, *_VALUE_SECTIONS):
            raise InputError(f"{place}: the Pajek section {quoted(words[0])} is unknown.")

    def _read_vertex(self, words: list[str], place: str) -> None:
        vertex = _vertex(words[0], self.raw_graph, place)
        self.raw_graph.vertices[vertex] = _attributes(words[1:])
        self.raw_graph.places[vertex] = place
        if len(words) > 1:
            self._named.setdefault(words[1], []).append(vertex)

    def _read_edges(self, parts: list[tuple[str, str]], words: list[str], place: str) -> None:
        """Read one edge with its attributes or, in a section of lists, a vertex and all its neighbours."""
        is_list = self.section.endswith("list")
        if len(words) < 2 and not is_list:
            raise InputError(f"{place}: the edge has no target.")
        count = len(words) if is_list else 2
        source, *targets = (_end(part, self._named, self.raw_graph, place) for part in parts[:count])
        both_ways = self.section.startswith("edges")
        for target in targets:
            self.raw_graph.connect(source, target, both_ways, place, _edge_attributes(words[count:]))


def _edge_count(text: str) -> int:
    """Count the edges of the first network, without reading them."""
    count = 0
    _, *parts = re.split(r"\n[ \t]*\*(\w+).*", text)
    for name, body in zip(map(str.lower, parts[::2]), parts[1::2], strict=True):
        if name in _EDGE_SECTIONS:
            count += occurrences(_EDGE_SECTIONS[name], body, outside=r'%.*|#.*|".*')
        elif name in ("network", "vertices") and count:
            break
    return count


def _add_vertices(counts: list[str], raw_graph: RawGraph, place: str) -> int:
    """Add the vertices that "*Vertices" counts. Return how many are of the first mode, or 0 for one mode."""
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
    """Return the vertex that an edge gives by its number or its name. A name that is a number needs quotation marks.

    `part` has the word's text in quotation marks and its text without, of which one is empty.
    """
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
    """Read what follows a vertex's number: its label, its coordinates, and then keys with their values."""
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
    """Add the arcs of one row. With two modes, the rows are the first and the columns the second."""
    values = [read_number(word, "point") for word in words]
    if len(values) != len(raw_graph.vertices) - first_mode or None in values:
        raise InputError(f"{place}: a row of this matrix needs {len(raw_graph.vertices) - first_mode} numbers.")
    for head, value in enumerate(values, first_mode + 1):
        if value:
            raw_graph.connect(
                _vertex(str(row), raw_graph, place), str(head), bool(first_mode), place, {"weight": value}
            )
