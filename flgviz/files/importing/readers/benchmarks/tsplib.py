"""TSPLIB: places in the plane or on the globe, a matrix of distances, or a list of edges."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import Edge, RawGraph
from flgviz.files.importing.readers.benchmarks import tsplib_metrics as metrics
from flgviz.files.importing.readers.benchmarks.words import HEAD, Line, lines, number, numbered, vertex, whole
from flgviz.files.importing.readers.counting import check_edges
from flgviz.numerals import counted

_START = re.compile(r"(?:\s++|#.*+)*+(?:NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)\b", re.IGNORECASE)
_SECTION = re.compile(r"^[ \t]*+([A-Z_]+_SECTION|EOF)\b[ \t]*+:?", re.MULTILINE | re.IGNORECASE)
_ENTRY = re.compile(r"^[ \t]*+([A-Za-z_]++)[ \t]*+:?(.*)", re.MULTILINE)
_TRIANGLE = re.compile(r"(UPPER|LOWER)(_DIAG)?_(ROW|COL)")
_REFUSED = {"TOUR": "a tour", "SOP": "a sequential ordering problem"}


def read(text: str, suffix: str, options: ImportOptions) -> RawGraph | None:
    """Read a TSPLIB file, or return None for another text."""
    first = _SECTION.search(text[:HEAD])
    about = {key.upper(): value.strip() for key, value in _ENTRY.findall(text[: first.start()])} if first else {}
    if not (_START.match(text) and "DIMENSION" in about) and suffix not in (".tsp", ".atsp", ".vrp", ".hcp"):
        return None
    kind = about.get("TYPE", "").upper()
    if kind in _REFUSED:
        raise InputError(f"this TSPLIB file holds {_REFUSED[kind]}, and neither places nor distances.")
    if "DIMENSION" not in about:
        raise InputError("a TSPLIB file needs a DIMENSION, and then a section such as NODE_COORD_SECTION.")
    raw_graph = numbered(whole(about["DIMENSION"], "the header", "DIMENSION"), "the header")
    raw_graph.graph = {"title": about["NAME"]} if about.get("NAME") else {}
    _read_sections(_sections(text), about, raw_graph, options)
    if "CAPACITY" in about:
        raw_graph.warnings.append("The game has no vehicles, so their capacity and depots were left out.")
    return raw_graph


def _read_sections(
    sections: dict[str, str], about: dict[str, str], raw_graph: RawGraph, options: ImportOptions
) -> None:
    """Read the distances or places, the edges and the demands. `about` has the entries of the file's header."""
    metric = about.get("EDGE_WEIGHT_TYPE", "").upper()
    if "EDGE_WEIGHT_SECTION" in sections:
        _matrix(sections["EDGE_WEIGHT_SECTION"], about.get("EDGE_WEIGHT_FORMAT", "").upper(), raw_graph)
        drawing = "DISPLAY_DATA_SECTION" if "DISPLAY_DATA_SECTION" in sections else "NODE_COORD_SECTION"
        if drawing in sections:
            _draw(_values(drawing, sections, 2, raw_graph), raw_graph)
    elif "EDGE_DATA_SECTION" not in sections or "NODE_COORD_SECTION" in sections:
        _places(sections, metric, raw_graph, options)
    if "EDGE_DATA_SECTION" in sections:
        if raw_graph.edges:
            raise InputError("this TSPLIB file has both distances and a list of edges. flgviz reads one or the other.")
        _edges(sections["EDGE_DATA_SECTION"], about.get("EDGE_DATA_FORMAT", "").upper() == "ADJ_LIST", raw_graph)
    if "DEMAND_SECTION" in sections:
        vertices = raw_graph.vertices.values()
        for attributes, (demand,) in zip(vertices, _values("DEMAND_SECTION", sections, 1, raw_graph), strict=True):
            attributes["demand"] = demand


def _sections(text: str) -> dict[str, str]:
    """Return each section's text by its name, with empty lines in front so that its lines keep their numbers."""
    before, *parts = _SECTION.split(text, maxsplit=20)
    found = {}
    line = before.count("\n")
    for name, body in zip(map(str.upper, parts[::2]), parts[1::2], strict=True):
        if name == "EOF":
            break
        if name in found:
            raise InputError(f"line {line + 1}: there is a second {name}.")
        found[name] = "\n" * line + body
        line += body.count("\n")
    return found


def _words(section: str) -> Iterator[tuple[str, str]]:
    return ((place, word) for place, words in lines(section) for word in words)


def _values(name: str, sections: dict[str, str], count: int, raw_graph: RawGraph) -> list[list[Decimal]]:
    """Return `count` numbers for each vertex from the section with this name, in the vertices' order."""
    if name not in sections:
        raise InputError(f"this TSPLIB file has no {name}, and no EDGE_WEIGHT_SECTION.")
    rows: list[Line] = list(islice(lines(sections[name]), len(raw_graph.vertices) + 1))
    if rows and rows[0][1][0] == "0" and not raw_graph.edges and not any(raw_graph.vertices.values()):
        # Some programs count from 0.
        raw_graph.vertices = {str(each): {} for each in range(len(raw_graph.vertices))}
    found = {}
    for place, words in rows:
        if len(words) != 1 + count:
            raise InputError(f"{place}: {name} needs a vertex and {counted(count, 'number')} here.")
        key = words[0] if words[0] in raw_graph.vertices else vertex(words[0], raw_graph, place)
        if key in found:
            raise InputError(f"{raw_graph.places[key]} and {place} both have the id {quoted(key)}.")
        found[key] = [number(word, place) for word in words[1:]]
        raw_graph.places[key] = place
    if len(found) < len(raw_graph.vertices):
        raise InputError(f"DIMENSION is {len(raw_graph.vertices):,}, but {name} has {len(found):,} vertices.")
    return [found[key] for key in raw_graph.vertices]


def _draw(points: list[list[Decimal]], raw_graph: RawGraph) -> None:
    raw_graph.y_up = True
    for attributes, point in zip(raw_graph.vertices.values(), points, strict=True):
        attributes |= {"x": point[0], "y": point[1]}


def _places(sections: dict[str, str], metric: str, raw_graph: RawGraph, options: ImportOptions) -> None:
    """Read the vertices' coordinates, as the file's metric means them."""
    points = _values("NODE_COORD_SECTION", sections, 3 if metric.endswith("3D") else 2, raw_graph)
    if any(abs(value) > 10**12 for point in points for value in point):
        raise InputError("the coordinates must be below 10^12.")
    if metric in metrics.OTHERS:
        # A radius in the plane would measure these wrongly, so all their distances are listed.
        limits.ARCS.check(len(points) * (len(points) - 1))
        ids = list(raw_graph.vertices)
        raw_graph.distance = "length"
        for first, second, length in metrics.distances(metric, points):
            raw_graph.edges.append(Edge(ids[first], ids[second], True, {"length": Decimal(length)}))
        _draw(points, raw_graph)
        return
    if metric in ("GEO", "GEOM"):
        points = [[metrics.degrees(value) for value in point] for point in points] if metric == "GEO" else points
        for attributes, (lat, lon) in zip(raw_graph.vertices.values(), points, strict=True):
            attributes |= {"lat": lat, "lon": lon}
    elif metric in ("EUC_2D", "CEIL_2D", "EXACT_2D", ""):
        _draw(points, raw_graph)
    else:
        raise InputError(f"EDGE_WEIGHT_TYPE is {quoted(metric)}, whose distances flgviz cannot work out.")
    raw_graph.lists_edges = "EDGE_DATA_SECTION" in sections
    if options.radius is not None and metrics.rounding_matters(metric, points, options.radius):
        raw_graph.warnings.append(
            "The radius holds for the true distances. TSPLIB rounds them, which would change some pairs at this radius."
        )


def _matrix(section: str, layout: str, raw_graph: RawGraph) -> None:
    """Read the distances of a full matrix or of a triangle, whose numbers may be broken into lines anyhow."""
    ids = list(raw_graph.vertices)
    triangle = _TRIANGLE.fullmatch(layout)
    size = len(ids)
    limits.ARCS.check(size * (size - 1))
    if triangle:
        # The columns of one triangle are the rows of the other.
        upper = (triangle[1] == "UPPER") == (triangle[3] == "ROW")
        diagonal = 1 if triangle[2] else 0
        spans = [range(row + 1 - diagonal, size) if upper else range(row + diagonal) for row in range(size)]
    elif layout == "FULL_MATRIX":
        spans = [range(size)] * size
    else:
        raise InputError(
            f"EDGE_WEIGHT_FORMAT is {quoted(layout)}. Write FULL_MATRIX, UPPER_ROW or another of TSPLIB's."
        )
    words = _words(section)
    count = 0
    raw_graph.distance = "length"
    for row, span in enumerate(spans):
        for column, (place, word) in zip(span, words, strict=False):
            count += 1
            if row != column:
                raw_graph.edges.append(Edge(ids[row], ids[column], bool(triangle), {"length": number(word, place)}))
    needed = sum(map(len, spans))
    if count < needed or next(words, None):
        found = f"only {count:,}" if count < needed else "more"
        raise InputError(f"{layout} of {size:,} vertices has {needed:,} numbers, but EDGE_WEIGHT_SECTION has {found}.")


def _edges(section: str, are_lists: bool, raw_graph: RawGraph) -> None:
    """Read pairs of vertices, or lists of a vertex and its neighbours. -1 ends a list, and the section."""
    check_edges(r"[ \t]\d++(?=[ \t]++-?\d)" if are_lists else r"\d[ \t]++\d", section)
    source = None
    for place, word in _words(section):
        if word == "-1" and (are_lists or source is None):
            source = None
        elif source is None:
            source = vertex(word, raw_graph, place)
        else:
            raw_graph.connect(source, vertex(word, raw_graph, place), True, place)
            source = source if are_lists else None
    if source is not None:
        raise InputError("EDGE_DATA_SECTION ends in the middle of an edge or a list.")
