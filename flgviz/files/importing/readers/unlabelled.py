"""A table whose columns have unknown names, or none. Only its contents can say what it is."""

import re
from dataclasses import dataclass

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.readers import ends
from flgviz.files.importing.readers.ends import Ends
from flgviz.files.importing.readers.rows import Row, preview_of
from flgviz.files.importing.spelling import is_no_way, is_number

_LEAST_COUNTED = 5


@dataclass(frozen=True)
class Reading:
    kind: str
    names: list[str]
    body: list[Row]
    ends: Ends | None = None
    """Those that the contents show."""
    remark: str = ""


def examine(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool) -> Reading:
    width = max(len(row.cells) for row in rows)
    titles = 0 if is_edge_list else next(number for number, row in enumerate(rows) if len(row.cells) >= min(width, 2))
    rows, remark = rows[titles:], f"What stands above {rows[titles].place} was taken for a title." * bool(titles)
    preview = preview_of(rows)
    if width == 4 and not options.table and (filled := _filled_down(rows)):
        return Reading("edges", ["source name", "source", "target name", "target"], filled, (1, 3), remark)
    has_header = options.header == "yes" if options.header else _has_header(rows, is_edge_list, preview)
    body = rows[has_header:]
    names = [(rows[0].text(column) if has_header else "") or f"column {column + 1}" for column in range(width)]
    kind = "edges" if options.source or options.target else options.table
    found = None
    if kind != "vertices" and width > 1:
        found = _ends(names, body, has_header, separator, kind == "edges", options)
    kind = kind or ("vertices" if width == 1 else _kind(names, body, found, is_edge_list, has_header, options, preview))
    if kind == "edges" and has_header and found and width > 2 and not options.source and not ends.overlap(body, *found):
        fact = f"Each row was read as an arc from its {quoted(names[found[0]])} to its {quoted(names[found[1]])}."
        remark = Advised(f"{remark} {fact}".strip(), Remedy("source", "If that is wrong, name the ends"))
    if kind == "vertices":
        # The first column names them, unless it only counts the rows or repeats itself.
        firsts = [row.text(0) for row in body]
        is_key = not has_header or (len(set(firsts)) == len(firsts) and not ends.is_index(names, body)) or width <= 2
        names = ["id", *(["weight"] if width == 2 and not has_header else names[1:])] if is_key else names
    return Reading(kind, names, body, found, remark)


def _filled_down(rows: list[Row]) -> list[Row]:
    """The Census's older files of neighbours give a county's name and code only in its first row."""
    goes_on = [not row.text(0) and not row.text(1) for row in rows]
    if goes_on[0] or not any(goes_on) or not all(len(row.cells) == 4 and row.text(3).isdigit() for row in rows):
        return []
    filled = rows[:1]
    for row, same in zip(rows[1:], goes_on[1:], strict=True):
        filled.append(row._replace(cells=filled[-1].cells[:2] + row.cells[2:]) if same else row)
    return filled


def _has_header(rows: list[Row], is_edge_list: bool, preview: Preview) -> bool:
    first = rows[0]
    rest = rows[1:]
    choices = {"yes": "it names the columns", "no": "it is data"}
    if rest and len(first.cells) == 3 and not first.text(0) and not first.text(1):
        return True  # As pandas heads a stacked matrix.
    given = first.texts[not first.text(0) :]
    by_a_program = [
        [f"{letter}{n + start}" for n in range(len(given))] for letter, start in (("V", 1), ("X", 1), ("", 0))
    ]
    if (
        rest
        and len(given) > 1
        and given in by_a_program[: 2 + (not first.text(0) or not any(map(is_number, rest[0].cells[:2])))]
    ):
        return not first.text(0) or not set(given) & {text for row in rest for text in row.texts[:2]}
    if len(rest) >= _LEAST_COUNTED and _counts_the_rest(first, rest):
        choices = {"yes": "it counts the vertices and the edges", "no": "it is an edge"}
        raise ChoiceNeeded(f"is {first.place}, {quoted(' '.join(first.texts))}, a header?", "header", choices, preview)
    if not rest or any(map(is_number, first.cells)):
        return False
    below = {name for row in rest for name in row.texts[:2]}
    if below & set(first.texts[:2]):
        return False
    if any(all(is_number(row.text(column)) for row in rest[:50]) for column in range(len(first.cells))):
        return True
    if is_edge_list:
        return False
    raise ChoiceNeeded(f"is {first.place}, {quoted(', '.join(first.texts))}, a header?", "header", choices, preview)


def _counts_the_rest(first: Row, rest: list[Row]) -> bool:
    """Whether it is "n m" above m edges between vertices up to n."""
    if len(first.cells) != 2 or first.text(1) != str(len(rest)) or not re.fullmatch("[0-9]{1,9}", first.text(0)):
        return False
    names = {text for row in rest for text in row.texts[:2]}
    return (
        all(re.fullmatch("[0-9]{1,9}", name) for name in names) and 0 <= int(first.text(0)) - max(map(int, names)) <= 1
    )


def _ends(
    names: list[str], body: list[Row], has_header: bool, separator: str, insist: bool, options: ImportOptions
) -> Ends | None:
    possible = ends.possible_ends(names, body, has_header)
    if has_header and len(names) > 2:
        is_plain = (
            len(possible) == 2
            and (insist or ends.is_index(names, body))
            and len(names) - ends.is_index(names, body) == 2
        )
        return (
            (possible[0], possible[1])
            if is_plain
            else ends.by_contents(names, body) or _before_numbers(names, body, insist, options)
        )
    if options.source and options.target:
        return None
    for row in body if separator == " " else ():
        if len(row.cells) > 2 and not (is_number(row.cells[2]) or is_no_way(row.text(2))):
            if not has_header and (found := ends.by_contents(names, body)) and found != (0, 1):
                return None
            raise InputError(
                f"{row.place} has more than two names, so this is no edge list, nor another format that flgviz knows. "
                "Put a name with spaces in quotation marks, or write the edge like Old Farm -> Quay."
            )
    if len(widths := {len(row.cells) for row in body} - {1}) > 2 and separator == " " and not insist:
        fact = f"its lines have from {min(widths)} to {max(widths)} words, which fits no format that flgviz knows."
        fact += " If each lists a vertex and its neighbours, let the file's name end in .adjlist."
        raise InputError(Advised(fact, Remedy("table", "If each starts with an edge, say so", {"edges": "edges"})))
    if len(names) > 2 and (found := ends.by_contents(names, body)) and found != (0, 1) and not ends.overlap(body, 0, 1):
        texts = all(not is_number(body[0].text(column)) for column in found)
        return found if texts else (0, 1) if insist else None
    return (0, 1) if insist or possible[:2] == [0, 1] or ends.overlap(body, 0, 1) else None


def _before_numbers(names: list[str], body: list[Row], insist: bool, options: ImportOptions) -> Ends | None:
    """Two columns of names that both repeat, and then numbers that are no distances, as in a list of who rated what."""
    repeat = all(len({row.text(column) for row in body}) < len(body) for column in (0, 1))
    numbers = all(is_number(cell) for row in body[:50] for cell in row.cells[2:])
    is_plain = options.radius is None and ends.possible_ends(names, body)[:2] == [0, 1]
    repeat &= not any(map(columns.is_a_time, names[:2]))
    return (
        (0, 1) if is_plain and (insist or (repeat and numbers and not any(map(columns.is_distance, names)))) else None
    )


def _kind(
    names: list[str],
    body: list[Row],
    found: Ends | None,
    is_edge_list: bool,
    has_header: bool,
    options: ImportOptions,
    preview: Preview,
) -> str:
    source, target = found or (0, 1)
    firsts = [row.text(source) for row in body]
    seconds = [row.text(target) for row in body if row.text(target)]
    repeats = len(set(firsts)) < len(firsts)
    if not repeats and all(map(is_number, seconds)) and not any(map(is_number, firsts)):
        return "vertices"
    if found and (repeats or is_edge_list or 2 * len(set(firsts) & set(seconds)) >= len(set(seconds))):
        is_points = is_edge_list and len(names) > 2 and len(body) > 3 and not repeats and not set(firsts) & set(seconds)
        if not is_points:
            return "edges"
    elif (
        found
        and (len(names) == 2 or ends.is_index(names, body))
        and not any(map(is_number, seconds))
        and (not has_header or len(names) > 2)
    ):
        return "edges"
    if has_header and not found and options.weight and not any(map(columns.is_distance, names)):
        return "vertices"
    if not found and (any(map(columns.is_distance, names)) or (repeats and has_header)):
        return "edges"  # Whose ends are then asked for.
    choices = {"edges": "an edge, between two of its columns", "vertices": "a vertex"}
    raise ChoiceNeeded("no names say what this holds. What is each row?", "table", choices, preview)
