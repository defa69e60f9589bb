"""Joining a table of vertices to the edges of another table or file."""

from collections import Counter
from dataclasses import replace

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.numerals import counted


def join(graph: RawGraph, table: RawGraph, table_name: str) -> RawGraph:
    """The table's vertices come first, and its columns replace attributes of the same name."""
    matches = _matches(graph, table)
    # A game file's facilities go by its ids, so a file that defines its vertices keeps them.
    keeps_ids = not graph.undeclared
    new_id = {row: vertex for vertex, row in matches.items()} if keeps_ids else {}
    owner = {row: vertex for vertex, row in matches.items()}
    vertices = {}
    places = {}
    has_weights = bool(columns.weight_names(table.columns()))
    stale = set(columns.weight_names(graph.columns())) if has_weights else set()
    for row, attributes in table.vertices.items():
        vertex = new_id.get(row, row)
        before = graph.vertices[owner[row]] if row in owner else {}
        vertices[vertex] = {key: value for key, value in before.items() if key not in stale} | attributes
        places[vertex] = table.places[row] + f" of {table_name}" * (" of " not in table.places[row])
    warnings = graph.warnings + table.warnings
    unmatched = [vertex for vertex in graph.vertices if vertex not in matches]
    vertices |= {vertex: graph.vertices[vertex] for vertex in unmatched}
    places |= {vertex: graph.places[vertex] for vertex in unmatched}
    excused: set[str] = set()
    if graph.pairs and graph.pairs.are_two_kinds:  # A table may describe only the origins, or only the destinations.
        ends = graph.pairs.destinations
        excused = ends if matches.keys() - ends or not matches else set(unmatched)
    if graph.pairs and (strangers := [row for row in table.vertices if row not in owner]) and matches:
        warnings.append(
            f"{table_name} has {counted(len(strangers), 'place')} without any distance, "
            f"first {quoted(strangers[0])} ({table.places[strangers[0]]}). Their weight counts in the total."
        )
    if missing := [vertex for vertex in unmatched if vertex not in excused]:
        _refuse_lost_zeros(missing, graph, table, table_name)
        first = f"{quoted(missing[0])} ({graph.places[missing[0]]})"
        if graph.pairs and not matches:
            raise InputError(
                f"{table_name} has none of the places, such as {first}. Its ids are such as "
                f'{quoted(next(iter(table.vertices), ""))}: call the column that has the same ones "id".'
            )
        warnings.append(
            f"{table_name} lacks {counted(len(missing), 'vertex', 'vertices')} of the graph, first {first}."
        )
    limits.VERTICES.check(len(vertices))
    edges = graph.edges
    pairs = graph.pairs
    if not keeps_ids and any(vertex != row for vertex, row in matches.items()):
        edges = [
            edge._replace(source=matches.get(edge.source, edge.source), target=matches.get(edge.target, edge.target))
            for edge in edges
        ]
        pairs = pairs and replace(pairs, ids=[matches.get(vertex, vertex) for vertex in pairs.ids])
    return replace(
        graph,
        vertices=vertices,
        edges=edges + table.edges,
        pairs=pairs,
        places=places,
        undeclared=set(),
        graph={key: value for key, value in graph.graph.items() if key != "flgviz" or value != 1},
        warnings=warnings,
        separator=table.separator,
        sparse_weights=False,
    )


def join_all(graph: RawGraph, tables: list[tuple[str, RawGraph]]) -> RawGraph:
    """Each table comes with its name."""
    if not tables:
        return graph
    table = _stacked(graph, tables) if len(tables) > 1 else tables[0][1]
    return join(graph, table, " with ".join(name for name, _ in tables))


def _stacked(graph: RawGraph, tables: list[tuple[str, RawGraph]]) -> RawGraph:
    """Several tables of the graph's vertices as one, such as one of clients and one of sites."""
    stacked = RawGraph(
        lists_edges=False, separator=next((table.separator for _, table in tables if table.separator), None)
    )
    for name, table in tables:
        owner = {row: vertex for vertex, row in _matches(graph, table).items()}
        as_sites = {row: f"site {row}" for row in table.vertices}
        if graph.pairs and set(as_sites.values()) == graph.pairs.destinations:
            is_as_clients = len(table.vertices) == graph.pairs.is_origin.sum() and not stacked.vertices
            owner = owner if is_as_clients else as_sites
        if not owner:
            raise InputError(f'{name} has none of the places. Call the column that has their ids "id".')
        # One table's "Latitude" is the other's "lat".
        same = [
            [columns.find(role, each.columns()) for each in (table, stacked)]
            for role in ("label", "x", "y", "lat", "lon")
        ]
        renamed = {own: other for own, other in same if own and other}
        for row, attributes in table.vertices.items():
            vertex = owner.get(row, row)
            known = stacked.vertices.setdefault(vertex, {})
            stacked.places.setdefault(vertex, f"{table.places[row]} of {name}")
            for column, value in attributes.items():
                column = renamed.get(column, column)
                decides = columns.is_known(column) and not columns.find("label", [column])
                if known.setdefault(column, value) != value and decides:
                    raise InputError(
                        f"{table.places[row]} of {name}: the {column} of {quoted(vertex)} is {quoted(value)}, "
                        f"but {quoted(known[column])} in {stacked.places[vertex]}."
                    )
        stacked.warnings += table.warnings
    return stacked


def _matches(graph: RawGraph, table: RawGraph) -> dict[str, str]:
    """For each vertex of the graph its row: by id or, if no id fits, by a label that only one has."""
    if by_id := {vertex: vertex for vertex in graph.vertices if vertex in table.vertices}:
        return by_id
    rows = _by_label(table) | {row: row for row in table.vertices}
    if graph.pairs:  # Any column that has the table's ids, such as a tract's code beside a GIS's own.
        for column, values in table.values().items():
            if len(texts := set(map(str, values))) == len(table.vertices) and 2 * len(
                texts & graph.vertices.keys()
            ) > len(texts):
                rows |= {str(attributes[column]): row for row, attributes in table.vertices.items()}
                break
    names = _by_label(graph) | {vertex: vertex for vertex in graph.vertices}
    return {vertex: rows[name] for name, vertex in names.items() if name in rows}


def _by_label(raw_graph: RawGraph) -> dict[str, str]:
    column = columns.find("label", raw_graph.columns()) or ""
    labels = {vertex: str(row[column]) for vertex, row in raw_graph.vertices.items() if column in row}
    counts = Counter(labels.values())
    return {label: vertex for vertex, label in labels.items() if counts[label] == 1}


def _refuse_lost_zeros(missing: list[str], graph: RawGraph, table: RawGraph, table_name: str) -> None:
    unused = {row.lstrip("0"): row for row in table.vertices if row.isdigit() and row not in graph.vertices}
    for vertex in missing:
        if row := unused.get(vertex.lstrip("0")):
            raise InputError(
                f"{graph.places[vertex]}: {table_name} has no vertex {quoted(vertex)}, but it has {quoted(row)}. "
                "Ids are text, so write them alike in both."
            )
