"""A table with a vertex in each row and, optionally, a column that lists its neighbours."""

import re
from collections import Counter

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.rows import Row
from flgviz.files.importing.spelling import is_number

_MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "#N/A", "-", "–"}


def read(header: list[str], rows: list[Row]) -> RawGraph:
    """Read a vertex from each row. A row that only repeats an earlier one is dropped with a warning."""
    names = _distinct(header)
    raw_graph = RawGraph(lists_edges=False)
    limits.VERTICES.check(len(rows))
    key = _id_column(names, rows, raw_graph)
    text_columns = {key, columns.find("label", names)}
    for number, row in enumerate(rows, 1):
        cells = {
            name: cell
            for name, cell in zip(names, row.cells, strict=False)
            if cell != "" and (cell not in _MISSING or name in text_columns)
        }
        vertex = str(number) if key is None else str(cells.pop(key, ""))
        if raw_graph.vertices.get(vertex) == cells:
            raw_graph.warnings.append(f"{row.place.capitalize()} repeats {raw_graph.places[vertex]}, and was dropped.")
        elif vertex in raw_graph.vertices:
            raise InputError(
                f"{raw_graph.places[vertex]} and {row.place} both have the id {quoted(vertex)}. "
                'If the rows are edges, call their columns "source" and "target".'
            )
        else:
            raw_graph.declare(vertex, cells, row.place)
    if neighbours := columns.find("neighbours", names):
        _connect(raw_graph, neighbours)
    return raw_graph


def _distinct(header: list[str]) -> list[str]:
    """Return a different name for each column. A repeated name with a meaning, such as "weight", is refused."""
    for name, count in Counter(header).items():
        if count > 1 and columns.is_known(name):
            raise InputError(f"{count} columns are called {quoted(name)}. Rename all but one.")
    first = {name: column for column, name in reversed(list(enumerate(header)))}
    return [name if name and first[name] == column else f"unnamed {column + 1}" for column, name in enumerate(header)]


def _id_column(names: list[str], rows: list[Row], raw_graph: RawGraph) -> str | None:
    """Return the column that names the vertices, or None if they must be numbered from 1."""
    if key := columns.find("id", names):
        return key
    label = columns.find("label", names)
    like_ids = [name for name in names if re.search(r"(?i)[\W_](id|code)$|fips$|^geoid", name)]
    unknown = [name for name in names if not columns.is_known(name)]
    column = {name: number for number, name in enumerate(names)}
    may_be_numbers = {*like_ids, label}
    candidates = [*like_ids, label] if label else like_ids + unknown
    for name in candidates:
        values = [row.text(column[name]) for row in rows]
        is_text = name in may_be_numbers or not all(map(is_number, values))
        if all(values) and len(set(values)) == len(values) and (is_text or name == names[0]):
            return name
    if label:
        raw_graph.warnings.append(
            f"Names under {quoted(label)} are repeated or missing, so the ids are 1, 2, 3 and so on."
        )
    return None


def _connect(raw_graph: RawGraph, column: str) -> None:
    """Add an arc from each vertex to each of the neighbours that its cell in this column lists."""
    raw_graph.lists_edges = True
    for vertex in list(raw_graph.vertices):
        cell = str(raw_graph.vertices[vertex].pop(column, "")).strip("[]")
        separator = next((sign for sign in ";|," if sign in cell), None)
        parts = [cell] if cell in raw_graph.vertices else cell.split(separator)
        for part in parts:
            if name := part.strip(" '\""):
                raw_graph.connect(vertex, name, False, raw_graph.places[vertex])
    raw_graph.require_declared()
