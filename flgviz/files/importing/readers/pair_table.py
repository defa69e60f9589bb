"""A table with two places and their distance in each row, or a road and its length."""

from dataclasses import replace

import numpy as np

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing import columns, spelling
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers import edge_table
from flgviz.files.importing.readers.ends import Ends, column_of, is_index
from flgviz.files.importing.readers.grid import Codes, Grid, first_rows

_LEAST_UNNAMED_PAIRS = 20


def read(
    names: list[str], grid: Grid, ends: Ends, options: ImportOptions, separator: str, preview: Preview
) -> RawGraph | None:
    """None if the rows are plain edges."""
    wish = options.along or options.distance
    candidates = [column_of(wish, names)] if wish else [] if wish == "" else _number_columns(names, grid, ends)
    # Where lengths matter, a column that is named so must be read, or its fault be told.
    lengths = [column for column, name in enumerate(names) if columns.is_length(name) and column not in ends]
    candidates = candidates or (lengths if options.measures and wish is None else [])
    if not candidates or not grid.sample:
        return None
    if set(candidates) & set(ends):
        raise InputError(f"{quoted(names[candidates[0]])} cannot be both an end and the distance.")
    (tails, origins) = grid.distinct(ends[0])
    (heads, destinations) = grid.distinct(ends[1])
    is_named = columns.is_distance(names[candidates[0]])
    is_asked = bool(wish) or options.radius is not None
    is_needed = options.measures and (is_named or candidates[0] in lengths)
    is_asked |= is_needed
    if is_named and "" in origins[1:] and 3 * (is_blank := tails == origins.index("")).sum() > len(tails):
        # As in a workbook with merged cells, an origin is written only in its first row.
        tails = tails[np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(tails))))]
        tails -= tails > origins.index("")
        origins.remove("")
    for cells, codes, end in ((origins, tails, "source"), (destinations, heads, "target")):
        if "" in cells and (wish or (is_named and is_asked)):
            raise InputError(f"{grid.place(int((codes == cells.index('')).argmax()))}: the pair has no {end}.")
        if "" in cells:
            return None
    number = {vertex: place for place, vertex in enumerate(dict.fromkeys([*origins, *destinations]))}
    limits.VERTICES.check(len(number))
    heads = np.array([number[vertex] for vertex in destinations], dtype=np.intp)[heads]
    try:
        mark = _decimal_mark(names, grid, candidates[0], options, separator, preview)
        rough, exact = grid.distances(candidates[0], mark)
    except InputError:
        if is_needed or (is_asked and (wish or is_named)):
            raise
        # The numbers would play no part, unless the table turns out to be a matrix.
        rough = np.zeros(len(tails))
        exact = spelling.no_distance
        if is_asked:
            return None
    pairs = Pairs(list(number), tails, heads, rough, exact, names[candidates[0]], are_roads=bool(options.along))
    if is_named or columns.is_length(pairs.column):
        is_sure = pairs.show_a_matrix or columns.are_a_tools_ends(names[ends[0]], names[ends[1]])
    else:
        is_sure = (
            pairs.show_a_matrix
            and (len(tails) >= _LEAST_UNNAMED_PAIRS or pairs.have_a_diagonal)
            and not columns.weight_names([pairs.column])
            and np.nanmax(rough) > np.nanmin(rough[tails != heads])
        )
    if not is_sure and not is_asked:
        return None
    if len(candidates) > 1:
        choices = {names[column]: names[column] for column in candidates}
        roles = {"source": names[ends[0]], "target": names[ends[1]]}
        raise ChoiceNeeded("which column holds the distances?", "distance", choices, preview, roles=roles)
    raw_graph = RawGraph(roles={"along" if options.along else "distance": pairs.column})
    pairs = pairs.told_apart(raw_graph.warnings)
    for codes in (pairs.tails, pairs.heads):
        rows = np.sort(first_rows(codes))
        for row, code in zip(rows.tolist(), codes[rows].tolist(), strict=True):
            raw_graph.mention(pairs.ids[code], grid.place(row))
    direction = edge_table.direction_column(names)
    bare = [columns.bare(name) for name in names]
    if direction is None and options.along and "oneway" in bare:
        direction = bare.index("oneway")
    if direction is not None:
        codes, words = grid.distinct(direction)
        meaning = "directed" if bare[direction] == "oneway" else names[direction]
        pairs = replace(pairs, both_ways=np.array([edge_table.goes_both_ways(meaning, word) for word in words])[codes])
    raw_graph.pairs = pairs if is_sure or wish else replace(pairs, is_doubtful=True)
    _describe_ends(raw_graph, raw_graph.pairs, names, grid, ends, options)
    return raw_graph


def _number_columns(names: list[str], grid: Grid, ends: Ends) -> list[int]:
    """Those that may be the distance: the ones that are named so, or else any with numbers."""
    rows = grid.sample[:200]

    def has_numbers(column: int) -> bool:
        cells = [cell for row in rows if not spelling.is_no_way(cell := row.text(column))]
        return 2 * sum(map(spelling.is_number, cells)) > len(cells)

    described = {column for end in ends for column in edge_table.described(names, end, ends)}
    others = [column for column in range(is_index(names, rows), len(names)) if column not in (*ends, *described)]
    named = [column for column in others if columns.is_distance(names[column])]
    named = named or [column for column in others if columns.is_length(names[column]) and has_numbers(column)]
    # A total stands for its parts, which end in the same word.
    totals = [column for column in named if columns.words(names[column])[0] == "total"]
    if len(totals) == 1 and len({columns.words(names[column])[-1] for column in named}) == 1:
        return totals
    return named or [
        column
        for column in others
        if has_numbers(column)
        and not columns.is_no_quantity(names[column])
        and not columns.counts_people(names[column])
    ]


def _decimal_mark(
    names: list[str], grid: Grid, column: int, options: ImportOptions, separator: str, preview: Preview
) -> str:
    cells = [row.cells[column] for row in grid.sample[:5000] if column < len(row.cells)]
    return spelling.distance_mark(cells, names[column], options, separator, preview)


def _describe_ends(
    raw_graph: RawGraph, pairs: Pairs, names: list[str], grid: Grid, ends: Ends, options: ImportOptions
) -> None:
    """A column belongs to an end if it is named after it or, for a weight or the sites, if that end decides it."""
    wishes = [wish.casefold() for wish in (options.weight, options.sites) if wish]
    sides = {ends[0]: pairs.tails, ends[1]: pairs.heads}
    owners = {column: (name, [end]) for end in ends for column, name in edge_table.described(names, end, ends).items()}
    for column, name in enumerate(names):
        if column not in ends and (name.casefold() in wishes or (column not in owners and columns.counts_people(name))):
            owners[column] = name, owners.get(column, (name, list(ends)))[1]
    for column, (name, possible) in owners.items():
        codes, cells = grid.distinct(column)
        deciding = [end for end in possible if _decides(sides[end], codes)]
        if not deciding:
            raw_graph.warnings.append(
                f"The column {quoted(names[column])} differs from row to row of one place, so it describes none."
            )
            continue
        is_weight = name == options.weight or bool(columns.weight_names([name]))
        if is_weight and deciding[0] == ends[1] and len(possible) > 1 and pairs.are_two_kinds:
            raise InputError(
                f"{quoted(name)} belongs to {quoted(names[ends[1]])}, so those are the clients. "
                f"Make that column the source, and {quoted(names[ends[0]])} the target."
            )
        for row in first_rows(side := sides[deciding[0]]).tolist():
            if cell := cells[codes[row]]:
                raw_graph.vertices[pairs.ids[side[row]]].setdefault(name, cell)


def _decides(vertices: Codes, codes: Codes) -> bool:
    of_vertex = np.zeros(vertices.max() + 1, dtype=np.intp)
    of_vertex[vertices] = codes
    return bool((of_vertex[vertices] == codes).all())
