"""DIMACS graphs for colouring and for shortest paths, and those of the PACE challenges, which share their header."""

import re

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.benchmarks.words import HEAD, lines, number, numbered, vertex, whole
from flgviz.files.importing.readers.counting import check_edges
from flgviz.files.importing.readers.two_way import Form, check_arcs

_FORMULA = 'this is a DIMACS CNF formula, and no graph. The generator "sat" makes a game of a formula.'
_REFUSED = {
    **dict.fromkeys(["cnf", "wcnf", "sat"], _FORMULA),
    **dict.fromkeys(["max", "min", "asn"], "this is a DIMACS flow or assignment problem, which flgviz does not read."),
    "aux": "this DIMACS file holds coordinates or queries for a graph, and not the graph. Open its .gr file.",
    "hs": "this is a hitting set problem, and no graph.",
}
_GRAPHS = ("edge", "edges", "col", "clq", "sp", "tw", "td", "tdp", "ds", "cep", "tww")
_HEADER = re.compile(r"(?:\s++|[c#%].*+)*+p[ \t]++([a-z]++)[ \t]++(?:sp\b|\d++[ \t]++\d)", re.IGNORECASE)
_EDGE = Form(r"\n(?:e )?+([1-9]\d*+) ([1-9]\d*+)")


def read(text: str, suffix: str, options: ImportOptions) -> RawGraph | None:
    """Read a DIMACS graph, or return None for another text. Other DIMACS problems are refused by their names."""
    header = _HEADER.match(text)
    problem = header[1].lower() if header else None
    if problem in _REFUSED or (problem is None and suffix in (".cnf", ".wcnf")):
        raise InputError(_REFUSED[problem or "cnf"])
    if problem in _GRAPHS:
        return _graph(text, problem == "sp", options)
    if suffix in (".col", ".clq", ".gr", ".dimacs") and re.search(r"^[ea] \d+ \d", text[:HEAD], re.MULTILINE):
        raise InputError('a DIMACS graph starts with "p edge" or "p sp", and the numbers of its vertices and edges.')
    return None


def _read_line(words: list[str], has_arcs: bool, raw_graph: RawGraph, place: str) -> None:
    """Read a vertex's weight, or else an arc or an edge. PACE writes an edge without its letter."""
    kind, *rest = ["e", *words] if words[0].isdigit() else words
    kind = kind.lower()
    if kind == "n" and len(rest) == 2:
        weighted = vertex(rest[0], raw_graph, place)
        raw_graph.vertices[weighted]["weight"] = rest[1]
        raw_graph.places[weighted] = place
        return
    fits = (kind == "a" and len(rest) == 3) if has_arcs else (kind == "e" and len(rest) in (2, 3))
    if not fits:
        form = "a FROM TO LENGTH" if has_arcs else "e FROM TO"
        raise InputError(f'{place}: this DIMACS graph needs "{form}" here, but there is {quoted(" ".join(words))}.')
    attribute = "length" if has_arcs else "weight"
    data = {attribute: number(rest[2], place)} if len(rest) == 3 else None
    source = vertex(rest[0], raw_graph, place)
    target = vertex(rest[1], raw_graph, place)
    raw_graph.connect(source, target, not has_arcs, place, data)


def _graph(text: str, has_arcs: bool, options: ImportOptions) -> RawGraph:
    rows = lines(text, comments="cC#%")
    place, header = next(rows)
    if len(header) < 4:
        raise InputError(f"{place}: the header needs the numbers of vertices and of edges.")
    promised = whole(header[3], place, "the number of edges")
    limits.ARCS.check(promised)
    check_edges(r"\n[ \t]*+[ea\d]", text)
    check_arcs(text, _EDGE, undirected=True)
    raw_graph = numbered(whole(header[2], place, "the number of vertices"), place)
    raw_graph.sparse_weights = True
    for place, words in rows:
        _read_line(words, has_arcs, raw_graph, place)
    # Published colouring files count an edge once or twice, whichever way they list it.
    count = len(raw_graph.edges)
    if promised != count and (has_arcs or (promised != 2 * count and count != 2 * promised)):
        raw_graph.warnings.append(f"The header says {promised:,} edges, but the file has {count:,}.")
    if has_arcs and options.radius is not None and options.distance is None:
        raw_graph.along = "length"
    return raw_graph
