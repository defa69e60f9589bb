"""A table whose columns have unknown names, or none. Only its contents can say what it is."""

import re
from dataclasses import dataclass

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.readers import ends
from flgviz.files.importing.readers.ends import Ends
from flgviz.files.importing.readers.rows import Row, preview_of, repeats_itself
from flgviz.files.importing.spelling import is_no_way, is_number

_LEAST_COUNTED = 5
"""Above fewer edges than this, a first line that seems to count them is taken for chance."""


@dataclass(frozen=True)
class Reading:
    """A reading says whether the rows of `body` are "edges" or "vertices", and what their columns are called."""

    kind: str
    names: list[str]
    body: list[Row]
    ends: Ends | None = None
    """These columns hold an edge's ends, if the contents show which do."""
    remark: str = ""


@dataclass(frozen=True)
class _Table:
    """This is a table once its header is settled. A column without a name is called "column 1" and so on."""

    names: list[str]
    body: list[Row]
    has_header: bool
    is_edge_list: bool


def examine(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool) -> Reading:
    """Decide in turn which rows are titles, whether there is a header, which columns are ends, and what a row is."""
    width = max(len(row.cells) for row in rows)
    rows, remark = (rows, "") if is_edge_list else _without_titles(rows, width)
    preview = preview_of(rows)
    if width == 4 and not options.table and (filled := _filled_down(rows)):
        return Reading("edges", ["source name", "source", "target name", "target"], filled, (1, 3), remark)
    has_header = options.header == "yes" if options.header else _has_header(rows, is_edge_list, preview)
    table = _Table(_names(rows[0], width, has_header), rows[1:] if has_header else rows, has_header, is_edge_list)
    kind = "edges" if options.source or options.target else options.table
    found = None
    if kind != "vertices" and width > 1:
        found = _ends(table, separator, kind == "edges", options)
    kind = kind or _kind(table, found, options, preview)
    if kind == "edges" and found and not options.source:
        remark = _with_doubt_about_ends(remark, table, found)
    names = _names_for_vertices(table) if kind == "vertices" else table.names
    return Reading(kind, names, table.body, found, remark)


def _without_titles(rows: list[Row], width: int) -> tuple[list[Row], str]:
    """Drop the rows of a single cell above a wider table, and return a remark if there were any."""
    start = next(index for index, row in enumerate(rows) if len(row.cells) >= min(width, 2))
    return rows[start:], f"What stands above {rows[start].place} was taken for a title." if start else ""


def _names(first: Row, width: int, is_header: bool) -> list[str]:
    given = [first.text(column) if is_header else "" for column in range(width)]
    return [name or f"column {number}" for number, name in enumerate(given, 1)]


def _with_doubt_about_ends(remark: str, table: _Table, found: Ends) -> str:
    """Say which columns became the ends, if there were others and these two name different vertices."""
    if not table.has_header or len(table.names) <= 2 or ends.overlap(table.body, *found):
        return remark
    source, target = (quoted(table.names[column]) for column in found)
    fact = f"Each row was read as an arc from its {source} to its {target}."
    return Advised(f"{remark} {fact}".strip(), Remedy("source", "If that is wrong, name the ends"))


def _names_for_vertices(table: _Table) -> list[str]:
    """Call the first column "id", unless in a wide table with a header it only counts the rows or repeats itself."""
    names = table.names
    if table.has_header and len(names) > 2 and (repeats_itself(table.body, 0) or ends.is_index(names, table.body)):
        return names
    if len(names) == 2 and not table.has_header:
        return ["id", "weight"]
    return ["id", *names[1:]]


def _filled_down(rows: list[Row]) -> list[Row]:
    """Fill in the US Census's older files of neighbours, which name a county only in its first row.

    Return no rows for any other table.
    """
    goes_on = [not row.text(0) and not row.text(1) for row in rows]
    if goes_on[0] or not any(goes_on) or not all(len(row.cells) == 4 and row.text(3).isdigit() for row in rows):
        return []
    filled = rows[:1]
    for row, same in zip(rows[1:], goes_on[1:], strict=True):
        filled.append(row._replace(cells=filled[-1].cells[:2] + row.cells[2:]) if same else row)
    return filled


def _has_header(rows: list[Row], is_edge_list: bool, preview: Preview) -> bool:
    """Say whether the first row names the columns, and ask where the contents do not show it."""
    first, *rest = rows
    if not rest:
        return False
    if len(first.cells) == 3 and not first.text(0) and not first.text(1):
        return True  # As pandas heads a stacked matrix.
    if _has_default_names(first, rest[0]):
        return not first.text(0) or not set(first.texts) & _first_two_columns(rest)
    if len(rest) >= _LEAST_COUNTED and _counts_the_rest(first, rest):
        choices = {"yes": "it counts the vertices and the edges", "no": "it is an edge"}
        raise ChoiceNeeded(f"is {first.place}, {quoted(' '.join(first.texts))}, a header?", "header", choices, preview)
    if any(map(is_number, first.cells)) or _first_two_columns([first]) & _first_two_columns(rest):
        return False
    if _has_number_column(rest, len(first.cells)):  # A word above numbers is their name.
        return True
    if is_edge_list:
        return False
    choices = {"yes": "it names the columns", "no": "it is data"}
    raise ChoiceNeeded(f"is {first.place}, {quoted(', '.join(first.texts))}, a header?", "header", choices, preview)


def _first_two_columns(rows: list[Row]) -> set[str]:
    return {text for row in rows for text in row.texts[:2]}


def _has_number_column(rows: list[Row], width: int) -> bool:
    return any(all(is_number(row.text(column)) for row in rows[:50]) for column in range(width))


def _has_default_names(first: Row, second: Row) -> bool:
    """Say whether a row has the names that a program gives: V1, V2, … or X1, X2, … from R, or 0, 1, … from pandas."""
    has_index = not first.text(0)
    given = first.texts[1:] if has_index else first.texts
    if len(given) < 2:
        return False
    if any(given == [f"{letter}{column + 1}" for column in range(len(given))] for letter in "VX"):
        return True
    # Above other numbers, "0 1" is an edge.
    is_counted = given == [str(column) for column in range(len(given))]
    return is_counted and (has_index or not any(map(is_number, second.cells[:2])))


def _counts_the_rest(first: Row, rest: list[Row]) -> bool:
    """Say whether the first row is "n m" above m edges between vertices that are numbered up to n."""
    if len(first.cells) != 2 or first.text(1) != str(len(rest)) or not re.fullmatch("[0-9]{1,9}", first.text(0)):
        return False
    names = _first_two_columns(rest)
    if not all(re.fullmatch("[0-9]{1,9}", name) for name in names):
        return False
    return int(first.text(0)) - max(map(int, names)) in (0, 1)  # They may count from 1 or from 0.


def _ends(table: _Table, separator: str, insist: bool, options: ImportOptions) -> Ends | None:
    """Return the columns that the contents show to be the ends. With `insist`, the rows are known to be edges."""
    if table.has_header and len(table.names) > 2:
        return _ends_under_header(table, insist, options)
    if options.source and options.target:
        return None
    if separator == " ":
        if row := _with_third_name(table.body):
            if not table.has_header and ends.by_contents(table.names, table.body) not in (None, (0, 1)):
                return None  # The ends stand further right, and the user is asked.
            raise InputError(
                f"{row.place} has more than two names, so this is no edge list, nor another format that flgviz knows. "
                "Put a name with spaces in quotation marks, or write the edge like Old Farm -> Quay."
            )
        if not insist:
            _refuse_ragged_lines(table.body)
    return _ends_without_names(table, insist)


def _ends_under_header(table: _Table, insist: bool, options: ImportOptions) -> Ends | None:
    """Return the ends in a table of three or more columns, whose names are unknown."""
    names = table.names
    possible = ends.possible_ends(names, table.body)
    if len(names) == 3 and len(possible) == 2 and ends.is_index(names, table.body):
        return possible[0], possible[1]  # Beside the row numbers there are only these two.
    return ends.by_contents(names, table.body) or _before_numbers(names, table.body, insist, options)


def _with_third_name(body: list[Row]) -> Row | None:
    """Return the first row whose third word is no number, as an edge's weight would be."""
    longer = (row for row in body if len(row.cells) > 2)
    return next((row for row in longer if not is_number(row.cells[2]) and not is_no_way(row.text(2))), None)


def _refuse_ragged_lines(body: list[Row]) -> None:
    widths = {len(row.cells) for row in body} - {1}
    if len(widths) > 2:
        fact = f"its lines have from {min(widths)} to {max(widths)} words, which fits no format that flgviz knows."
        fact += " If each lists a vertex and its neighbours, let the file's name end in .adjlist."
        raise InputError(Advised(fact, Remedy("table", "If each starts with an edge, say so", {"edges": "edges"})))


def _ends_without_names(table: _Table, insist: bool) -> Ends | None:
    """Return the first two columns if they may be the ends, unless two other columns name the same vertices."""
    names = table.names
    body = table.body
    found = ends.by_contents(names, body) if len(names) > 2 else None
    if found and found != (0, 1) and not ends.overlap(body, 0, 1):
        if not any(is_number(body[0].text(column)) for column in found):
            return found
        return (0, 1) if insist else None
    if insist or ends.possible_ends(names, body, table.has_header)[:2] == [0, 1] or ends.overlap(body, 0, 1):
        return 0, 1
    return None


def _before_numbers(names: list[str], body: list[Row], insist: bool, options: ImportOptions) -> Ends | None:
    """Return the first two columns if both repeat and only numbers follow, as in a list of who rated what."""
    if options.radius is not None or ends.possible_ends(names, body)[:2] != [0, 1]:
        return None
    if insist:
        return 0, 1
    # A place and a year repeat too, in a table of statistics.
    both_repeat = repeats_itself(body, 0) and repeats_itself(body, 1) and not any(map(columns.is_a_time, names[:2]))
    numbers_follow = all(is_number(cell) for row in body[:50] for cell in row.cells[2:])
    return (0, 1) if both_repeat and numbers_follow and not any(map(columns.is_distance, names)) else None


def _kind(table: _Table, found: Ends | None, options: ImportOptions, preview: Preview) -> str:
    """Return whether the rows are "edges" or "vertices", and ask where the contents do not show it."""
    if len(table.names) == 1:
        return "vertices"
    source, target = found or (0, 1)
    firsts = [row.text(source) for row in table.body]
    seconds = [row.text(target) for row in table.body if row.text(target)]
    repeats = len(set(firsts)) < len(firsts)
    if not repeats and all(map(is_number, seconds)) and not any(map(is_number, firsts)):
        return "vertices"  # Each has a name and a weight.
    if found:
        if repeats or _are_edges_from_distinct_vertices(table, set(firsts), set(seconds)):
            return "edges"
    elif any(map(columns.is_distance, table.names)):
        return "edges"  # Their ends are then asked for.
    elif table.has_header and options.weight:
        return "vertices"
    elif table.has_header and repeats:
        return "edges"
    choices = {"edges": "an edge, between two of its columns", "vertices": "a vertex"}
    raise ChoiceNeeded("no names say what this holds. What is each row?", "table", choices, preview)


def _are_edges_from_distinct_vertices(table: _Table, sources: set[str], targets: set[str]) -> bool:
    """Say whether rows are edges although no source repeats, as no id in a table of vertices would."""
    width = len(table.names)
    shared = sources & targets
    if table.is_edge_list:
        may_be_points = width > 2 and len(table.body) > 3 and not shared  # As in "id x y".
        return not may_be_points
    if 2 * len(shared) >= len(targets):
        return True
    # Two columns of words and nothing else are edges, unless they have a header, as "code" and "name" would.
    are_alone = not table.has_header if width == 2 else ends.is_index(table.names, table.body)
    return are_alone and not any(map(is_number, targets))
