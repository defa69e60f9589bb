"""A table with two places and their distance in each row, or a road and its length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
from flgviz.files.importing.readers.rows import Row

_LEAST_UNNAMED_PAIRS = 20
"""Fewer pairs may be all that are possible by chance, which then does not show distances."""


def read(
    names: list[str], grid: Grid, ends: Ends, options: ImportOptions, separator: str, preview: Preview
) -> RawGraph | None:
    """Read the rows as pairs with their distances, or return None if they are plain edges.

    They are pairs if the options call for distances, or if the table itself shows that it holds some.
    """
    candidates = _candidates(names, grid, ends, options)
    if not candidates or not grid.sample:
        return None
    column = candidates[0]
    if set(candidates) & set(ends):
        raise InputError(f"{quoted(names[column])} cannot be both an end and the distance.")
    demand = _demand_for(names[column], options)
    numbered = _numbered_ends(grid, ends, columns.is_distance(names[column]), demand.needs_both_ends)
    if numbered is None:
        return None
    ids, tails, heads = numbered
    try:
        rough, exact = grid.distances(column, _decimal_sign(names, grid, column, options, separator, preview))
    except InputError:
        if demand.needs_numbers:
            raise
        if demand.wants_distances:
            return None
        # The numbers would play no part, unless the table turns out to be a matrix.
        rough = np.zeros(len(tails))
        exact = spelling.no_distance
    pairs = Pairs(ids, tails, heads, rough, exact, names[column], are_roads=bool(options.along))
    is_sure = _are_surely_distances(pairs, names[ends[0]], names[ends[1]])
    if not is_sure and not demand.wants_distances:
        return None
    if len(candidates) > 1:
        choices = {names[each]: names[each] for each in candidates}
        roles = {"source": names[ends[0]], "target": names[ends[1]]}
        raise ChoiceNeeded("which column holds the distances?", "distance", choices, preview, roles=roles)
    if not is_sure and not demand.is_chosen:
        pairs = replace(pairs, is_doubtful=True)
    return _raw_graph(pairs, names, grid, ends, options)


@dataclass(frozen=True)
class _Demand:
    """This says how strongly the options call for one column's distances, and so which of its faults are errors."""

    is_chosen: bool
    """An option names the column."""
    wants_distances: bool
    """The options call for distances, from this column if it has any."""
    needs_both_ends: bool
    """A row that lacks an end is an error, rather than a sign of a table of edges and vertices."""
    needs_numbers: bool
    """A cell that is no distance is an error, rather than a sign that the column holds something else."""


def _demand_for(name: str, options: ImportOptions) -> _Demand:
    is_chosen = bool(options.along or options.distance)
    gives_needed_lengths = options.measures and (columns.is_distance(name) or columns.is_length(name))
    wants_distances = is_chosen or options.radius is not None or gives_needed_lengths
    is_meant = is_chosen or (wants_distances and columns.is_distance(name))
    return _Demand(is_chosen, wants_distances, needs_both_ends=is_meant, needs_numbers=is_meant or gives_needed_lengths)


def _candidates(names: list[str], grid: Grid, ends: Ends, options: ImportOptions) -> list[int]:
    """Return the columns that may hold the distances."""
    wish = options.along or options.distance
    if wish is not None:
        return [column_of(wish, names)] if wish else []
    found = _number_columns(names, grid, ends)
    if found or not options.measures:
        return found
    # Where lengths matter, a column that is named so must be read, or its fault be told.
    return [column for column, name in enumerate(names) if columns.is_length(name) and column not in ends]


def _numbered_ends(
    grid: Grid, ends: Ends, may_fill_down: bool, needs_both: bool
) -> tuple[list[str], Codes, Codes] | None:
    """Return the vertices' ids, origins first, and each row's tail and head among them. None if an end is missing."""
    tails, origins = grid.distinct(ends[0])
    heads, destinations = grid.distinct(ends[1])
    if may_fill_down and "" in origins[1:]:
        tails, origins = _filled_down(tails, origins)
    for cells, codes, end in ((origins, tails, "source"), (destinations, heads, "target")):
        if "" in cells:
            if not needs_both:
                return None
            row = int((codes == cells.index("")).argmax())
            raise InputError(f"{grid.place(row)}: the pair has no {end}.")
    number = {vertex: place for place, vertex in enumerate(dict.fromkeys([*origins, *destinations]))}
    limits.VERTICES.check(len(number))
    heads = np.array([number[vertex] for vertex in destinations], dtype=np.intp)[heads]
    return list(number), tails, heads


def _filled_down(tails: Codes, origins: list[str]) -> tuple[Codes, list[str]]:
    """Give each row without an origin the one above, if over a third lack one, as merged cells in a workbook do."""
    blank = origins.index("")
    is_blank = tails == blank
    if 3 * is_blank.sum() <= len(tails):
        return tails, origins
    last_filled_row = np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(tails))))
    tails = tails[last_filled_row]
    tails[tails > blank] -= 1
    return tails, origins[:blank] + origins[blank + 1 :]


def _are_surely_distances(pairs: Pairs, source: str, target: str) -> bool:
    """Say whether the table shows by itself that it holds distances. A column with no such name must show more."""
    if columns.is_distance(pairs.column) or columns.is_length(pairs.column):
        return pairs.show_a_matrix or columns.are_ends_of_a_gis(source, target)
    if not pairs.show_a_matrix or columns.weight_names([pairs.column]):
        return False
    if len(pairs.tails) < _LEAST_UNNAMED_PAIRS and not pairs.have_a_diagonal:
        return False
    # Numbers that are all the same only say that there is an edge.
    return bool(np.nanmax(pairs.rough) > np.nanmin(pairs.rough[pairs.tails != pairs.heads]))


def _raw_graph(pairs: Pairs, names: list[str], grid: Grid, ends: Ends, options: ImportOptions) -> RawGraph:
    raw_graph = RawGraph(roles={"along" if options.along else "distance": pairs.column})
    pairs = pairs.told_apart(raw_graph.warnings)
    for codes in (pairs.tails, pairs.heads):
        rows = np.sort(first_rows(codes))
        for row, code in zip(rows.tolist(), codes[rows].tolist(), strict=True):
            raw_graph.mention(pairs.ids[code], grid.place(row))
    raw_graph.pairs = _with_directions(pairs, names, grid)
    _describe_ends(raw_graph, raw_graph.pairs, names, grid, ends, options)
    return raw_graph


def _with_directions(pairs: Pairs, names: list[str], grid: Grid) -> Pairs:
    """Read which pairs go both ways, if a column says so. For roads, OpenStreetMap's "oneway" does too."""
    column = edge_table.direction_column(names)
    bare = [columns.bare(name) for name in names]
    if column is not None:
        meaning = names[column]
    elif pairs.are_roads and "oneway" in bare:
        column = bare.index("oneway")
        meaning = "directed"
    else:
        return pairs
    codes, words = grid.distinct(column)
    return replace(pairs, both_ways=np.array([edge_table.goes_both_ways(meaning, word) for word in words])[codes])


def _number_columns(names: list[str], grid: Grid, ends: Ends) -> list[int]:
    """Return the columns that are named like a distance or, failing those, any with numbers that could be one."""
    rows = grid.sample[:200]
    described = {column for end in ends for column in edge_table.described(names, end, ends)}
    first = 1 if is_index(names, rows) else 0
    others = [column for column in range(first, len(names)) if column not in (*ends, *described)]
    if named := _named_like_distances(names, rows, others):
        return named
    return [
        column
        for column in others
        if _has_numbers(rows, column)
        and not columns.is_no_quantity(names[column])
        and not columns.counts_people(names[column])
    ]


def _named_like_distances(names: list[str], rows: Sequence[Row], among: list[int]) -> list[int]:
    named = [column for column in among if columns.is_distance(names[column])]
    if not named:
        named = [column for column in among if columns.is_length(names[column]) and _has_numbers(rows, column)]
    # A total stands for its parts, which end in the same word.
    totals = [column for column in named if columns.words(names[column])[0] == "total"]
    if len(totals) == 1 and len({columns.words(names[column])[-1] for column in named}) == 1:
        return totals
    return named


def _has_numbers(rows: Sequence[Row], column: int) -> bool:
    cells = [row.text(column) for row in rows if not spelling.is_no_way(row.text(column))]
    return 2 * sum(map(spelling.is_number, cells)) > len(cells)


def _decimal_sign(
    names: list[str], grid: Grid, column: int, options: ImportOptions, separator: str, preview: Preview
) -> str:
    cells = [row.cells[column] for row in grid.sample[:5000] if column < len(row.cells)]
    return spelling.sign_of_distances(cells, names[column], options, separator, preview)


def _describe_ends(
    raw_graph: RawGraph, pairs: Pairs, names: list[str], grid: Grid, ends: Ends, options: ImportOptions
) -> None:
    """Copy the columns that describe an origin or a destination, such as its population, to its vertex."""
    sides = {ends[0]: pairs.tails, ends[1]: pairs.heads}
    for column, (name, possible) in _describing_columns(names, ends, options).items():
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
        side = sides[deciding[0]]
        for row in first_rows(side).tolist():
            if cell := cells[codes[row]]:
                raw_graph.vertices[pairs.ids[side[row]]].setdefault(name, cell)


def _describing_columns(names: list[str], ends: Ends, options: ImportOptions) -> dict[int, tuple[str, list[int]]]:
    """Return, for each column that may describe an end, the attribute's name and the ends that it may belong to.

    A column that is named after an end belongs to that one. Another with weights or sites may belong to either.
    """
    wishes = [wish.casefold() for wish in (options.weight, options.sites) if wish]
    found = {column: (name, [end]) for end in ends for column, name in edge_table.described(names, end, ends).items()}
    for column, name in enumerate(names):
        is_wished = name.casefold() in wishes
        if column in found:
            if is_wished:  # The option must find it under its whole name.
                found[column] = name, found[column][1]
        elif column not in ends and (is_wished or columns.counts_people(name)):
            found[column] = name, list(ends)
    return found


def _decides(vertices: Codes, codes: Codes) -> bool:
    """Say whether all rows with the same vertex have the same code."""
    of_vertex = np.zeros(vertices.max() + 1, dtype=np.intp)
    of_vertex[vertices] = codes
    return bool((of_vertex[vertices] == codes).all())
