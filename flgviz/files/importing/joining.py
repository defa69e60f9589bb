"""Joining a table of vertices to the edges of another table or file."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.numerals import counted


def join(graph: RawGraph, table: RawGraph, table_name: str) -> RawGraph:
    """Return a graph with the attributes of a table of its vertices.

    The table's vertices come first, and its columns replace attributes of the same name.
    """
    matches = _matches(graph, table)
    # A game file's facilities go by its ids, so a file that defines its vertices keeps them.
    keeps_ids = not graph.undeclared
    vertices, places = _joined_vertices(graph, table, table_name, matches, keeps_ids)
    warnings = [
        *graph.warnings,
        *table.warnings,
        *_unused_rows(graph, table, table_name, matches),
        *_missing_rows(graph, table, table_name, matches),
    ]
    limits.VERTICES.check(len(vertices))
    if not keeps_ids and any(vertex != row for vertex, row in matches.items()):
        graph = _with_renamed_ends(graph, matches)
    return replace(
        graph,
        vertices=vertices,
        edges=graph.edges + table.edges,
        places=places,
        undeclared=set(),
        # Without its version, a game file is searched for its weights and positions as any other file is.
        graph={key: value for key, value in graph.graph.items() if key != "flgviz" or value != 1},
        warnings=warnings,
        separator=table.separator,
        sparse_weights=False,
    )


def _joined_vertices(
    graph: RawGraph, table: RawGraph, table_name: str, matches: dict[str, str], keeps_ids: bool
) -> tuple[dict[str, Attributes], dict[str, str]]:
    """Return each vertex's attributes, and where it is defined. A weight in the table replaces any in the graph."""
    vertex_of_row = {row: vertex for vertex, row in matches.items()}
    stale = set(columns.weight_names(graph.columns())) if columns.weight_names(table.columns()) else set()
    vertices = {}
    places = {}
    for row, attributes in table.vertices.items():
        vertex = vertex_of_row.get(row, row) if keeps_ids else row
        before = graph.vertices[vertex_of_row[row]] if row in vertex_of_row else {}
        vertices[vertex] = {key: value for key, value in before.items() if key not in stale} | attributes
        place = table.places[row]
        places[vertex] = place if " of " in place else f"{place} of {table_name}"
    for vertex, attributes in graph.vertices.items():
        if vertex not in matches:
            vertices[vertex] = attributes
            places[vertex] = graph.places[vertex]
    return vertices, places


def _unused_rows(graph: RawGraph, table: RawGraph, table_name: str, matches: dict[str, str]) -> Iterator[str]:
    """Warn of the table's rows for which a table of distances has nothing."""
    used = set(matches.values())
    unused = [row for row in table.vertices if row not in used]
    if graph.pairs and matches and unused:
        yield (
            f"{table_name} has {counted(len(unused), 'place')} without any distance, "
            f"first {quoted(unused[0])} ({table.places[unused[0]]}). Their weight counts in the total."
        )


def _missing_rows(graph: RawGraph, table: RawGraph, table_name: str, matches: dict[str, str]) -> Iterator[str]:
    """Warn of the graph's vertices that the table lacks. Refuse it if the two seem to spell ids differently."""
    missing = [vertex for vertex in graph.vertices if vertex not in matches]
    if graph.pairs and graph.pairs.are_two_kinds:  # A table may describe only the origins, or only the destinations.
        destinations = graph.pairs.destinations
        if matches and matches.keys() <= destinations:
            return
        missing = [vertex for vertex in missing if vertex not in destinations]
    if not missing:
        return
    _refuse_lost_zeros(missing, graph, table, table_name)
    first = f"{quoted(missing[0])} ({graph.places[missing[0]]})"
    if graph.pairs and not matches:
        raise InputError(
            f"{table_name} has none of the places, such as {first}. Its ids are such as "
            f'{quoted(next(iter(table.vertices), ""))}: call the column that has the same ones "id".'
        )
    yield f"{table_name} lacks {counted(len(missing), 'vertex', 'vertices')} of the graph, first {first}."


def _with_renamed_ends(graph: RawGraph, new_ids: dict[str, str]) -> RawGraph:
    def renamed(vertex: str) -> str:
        return new_ids.get(vertex, vertex)

    edges = [edge._replace(source=renamed(edge.source), target=renamed(edge.target)) for edge in graph.edges]
    pairs = replace(graph.pairs, ids=list(map(renamed, graph.pairs.ids))) if graph.pairs else None
    return replace(graph, edges=edges, pairs=pairs)


def join_all(graph: RawGraph, tables: list[tuple[str, RawGraph]]) -> RawGraph:
    """Join any number of tables of vertices to a graph. Each comes with its name, for messages."""
    if not tables:
        return graph
    table = _stacked(graph, tables) if len(tables) > 1 else tables[0][1]
    return join(graph, table, " with ".join(name for name, _ in tables))


def _stacked(graph: RawGraph, tables: list[tuple[str, RawGraph]]) -> RawGraph:
    """Return several tables of the graph's vertices as one, such as a table of clients and one of sites."""
    separator = next((table.separator for _, table in tables if table.separator), None)
    stacked = RawGraph(lists_edges=False, separator=separator)
    for name, table in tables:
        vertex_of_row = _vertices_of_rows(graph, table, is_first=not stacked.vertices)
        if not vertex_of_row:
            raise InputError(f'{name} has none of the places. Call the column that has their ids "id".')
        _stack(stacked, table, name, vertex_of_row)
    return stacked


def _vertices_of_rows(graph: RawGraph, table: RawGraph, is_first: bool) -> dict[str, str]:
    """Return the graph's vertex for each row that has one.

    Where the destinations were renamed to "site 1" and so on, a table with just their old ids is theirs. If it
    fits the origins too, the first table is the origins'.
    """
    as_sites = {row: f"site {row}" for row in table.vertices}
    if graph.pairs and set(as_sites.values()) == graph.pairs.destinations:
        describes_clients = is_first and len(table.vertices) == graph.pairs.is_origin.sum()
        if not describes_clients:
            return as_sites
    return {row: vertex for vertex, row in _matches(graph, table).items()}


def _stack(stacked: RawGraph, table: RawGraph, name: str, vertex_of_row: dict[str, str]) -> None:
    """Add a table's rows. Two tables may differ about a vertex's label, but not about its weight or position."""
    renamed = _same_columns(table, stacked)
    for row, attributes in table.vertices.items():
        vertex = vertex_of_row.get(row, row)
        known = stacked.vertices.setdefault(vertex, {})
        stacked.places.setdefault(vertex, f"{table.places[row]} of {name}")
        for own_column, value in attributes.items():
            column = renamed.get(own_column, own_column)
            matters = columns.is_known(column) and not columns.find("label", [column])
            if known.setdefault(column, value) != value and matters:
                raise InputError(
                    f"{table.places[row]} of {name}: the {column} of {quoted(vertex)} is {quoted(value)}, "
                    f"but {quoted(known[column])} in {stacked.places[vertex]}."
                )
    stacked.warnings += table.warnings


def _same_columns(table: RawGraph, other: RawGraph) -> dict[str, str]:
    """Return the other table's name for each column that has the same role, such as "lat" for "Latitude"."""
    same = {}
    for role in ("label", "x", "y", "lat", "lon"):
        own_name = columns.find(role, table.columns())
        other_name = columns.find(role, other.columns())
        if own_name and other_name:
            same[own_name] = other_name
    return same


def _matches(graph: RawGraph, table: RawGraph) -> dict[str, str]:
    """Return the table's row for each vertex that has one: by id or, if no id fits, by a label that only one has."""
    if by_id := {vertex: vertex for vertex in graph.vertices if vertex in table.vertices}:
        return by_id
    rows = _by_label(table) | {row: row for row in table.vertices}
    if graph.pairs:
        rows |= _by_other_ids(graph, table)
    names = _by_label(graph) | {vertex: vertex for vertex in graph.vertices}
    return {vertex: rows[name] for name, vertex in names.items() if name in rows}


def _by_other_ids(graph: RawGraph, table: RawGraph) -> dict[str, str]:
    """Return the rows by a column of distinct values that are mostly the graph's ids, such as a tract's code."""
    for column, values in table.values().items():
        texts = set(map(str, values))
        if len(texts) == len(table.vertices) and 2 * len(texts & graph.vertices.keys()) > len(texts):
            return {str(attributes[column]): row for row, attributes in table.vertices.items()}
    return {}


def _by_label(raw_graph: RawGraph) -> dict[str, str]:
    """Return the vertices by their labels, except for those that share one."""
    column = columns.find("label", raw_graph.columns()) or ""
    labels = {vertex: str(row[column]) for vertex, row in raw_graph.vertices.items() if column in row}
    counts = Counter(labels.values())
    return {label: vertex for vertex, label in labels.items() if counts[label] == 1}


def _refuse_lost_zeros(missing: list[str], graph: RawGraph, table: RawGraph, table_name: str) -> None:
    """Refuse ids that differ only by leading zeros, which a spreadsheet drops from codes such as 01001."""
    unused = {row.lstrip("0"): row for row in table.vertices if row.isdigit() and row not in graph.vertices}
    for vertex in missing:
        if row := unused.get(vertex.lstrip("0")):
            raise InputError(
                f"{graph.places[vertex]}: {table_name} has no vertex {quoted(vertex)}, but it has {quoted(row)}. "
                "Ids are text, so write them alike in both."
            )
