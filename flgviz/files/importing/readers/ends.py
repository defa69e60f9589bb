"""Which two columns of a table hold the ends of its arcs: by the options, their names, or else their contents."""

import re
from collections.abc import Sequence
from itertools import combinations

from flgviz.errors import InputError, Remedy
from flgviz.files.importing import columns
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.readers.rows import Row

Ends = tuple[int, int]
"""These are the indices of the source's column and of the target's."""
_SAMPLE = 5000
_MEASURED = re.compile(r"(?!0\d)[-+]?(\d*[.,]\d*[1-9]\d*|\d+\.|\d+(\.\d*)?[eE][-+]\d+)")


def column_of(wish: str, names: Sequence[str]) -> int:
    """Return the index of the column that an option gives by its name or, failing that, by its number from 1."""
    if wish not in names and wish.isascii() and wish.isdigit() and 1 <= int(wish[:9]) <= len(names):
        return int(wish) - 1
    return names.index(columns.named(wish, names, "the table has no column"))


def find_ends(
    names: list[str], rows: Sequence[Row], options: ImportOptions, preview: Preview, found: Ends | None
) -> Ends:
    """Return the ends that the options name, else those `found` in the table itself, and otherwise ask for them."""
    source = None if options.source is None else column_of(options.source, names)
    target = None if options.target is None else column_of(options.target, names)
    if source is not None and target is not None:
        if source == target:
            raise InputError("the source and the target are the same column. An arc needs two.")
        return source, target
    if source is not None:
        question = "which column has the places where clients may shop?"
        return source, _other_end(source, "target", question, names, rows, preview, found)
    question = "which column has the clients, at whom the arcs start?"
    if target is not None:
        return _other_end(target, "source", question, names, rows, preview, found), target
    if found:
        return found
    likely = possible_ends(names, rows)
    choices = {names[column]: names[column] for column in (likely if len(likely) > 1 else range(len(names)))}
    also = Remedy("target", "Name the column of the places where they may shop")
    raise ChoiceNeeded(question, "source", choices, preview, [also], roles={})


def _other_end(
    given: int, option: str, question: str, names: list[str], rows: Sequence[Row], preview: Preview, found: Ends | None
) -> int:
    """Return the only column that can go with the given end, or ask for it as `option`."""
    likely = [column for column in possible_ends(names, rows) if column != given]
    others = [column for column in found if column != given] if found and given in found else likely
    if len(others) == 1:
        return others[0]
    choices = {names[column]: names[column] for column in likely or range(len(names))}
    raise ChoiceNeeded(question, option, choices, preview, roles={})


def by_names(names: list[str]) -> Ends | None:
    """Return the ends that the columns' names show. Both may have the same name, such as "node"."""
    pair = columns.ends_among(names)
    if pair is None:
        return None
    source = names.index(pair[0])
    return source, names.index(pair[1], source + 1 if pair[0] == pair[1] else 0)


def is_measured(cell: str) -> bool:
    """Say whether a cell is a number with decimals, as hardly any id is."""
    return bool(_MEASURED.fullmatch(cell))


def is_index(names: list[str], rows: Sequence[Row]) -> bool:
    """Say whether the first column only numbers the rows, like one that pandas, R or a GIS has added."""
    firsts = [row.text(0) for row in rows[:_SAMPLE]]
    is_unnamed = re.fullmatch(
        r"(unnamed\d*|column1|x|index|fid|oid|objectid|row(id|names)?|nr?|no)?", columns.bare(names[0])
    )
    return bool(is_unnamed) and len(names) > 2 and len(set(firsts)) == len(firsts) and all(map(str.isdigit, firsts))


def possible_ends(names: list[str], rows: Sequence[Row], has_header: bool = True) -> list[int]:
    """Return the columns that may hold ids, by their names and their first cells."""

    def may_hold_ids(column: int) -> bool:
        name = names[column]
        if columns.is_distance(name) or columns.is_length(name) or columns.weight_names([name]):
            return False
        unlike_ids = sum(is_measured(row.text(column)) or not row.text(column) for row in rows[:50])
        return 2 * unlike_ids <= len(rows[:50]) or columns.names_places(name)  # As a tract's "479.01" does.

    first = 1 if has_header and is_index(names, rows) else 0
    return list(filter(may_hold_ids, range(first, min(len(names), columns.MOST_SEARCHED))))


def overlap(rows: Sequence[Row], first: int, second: int) -> bool:
    """Say whether two columns draw on mostly the same names, without being copies of each other."""
    pairs = [(row.text(first), row.text(second)) for row in rows[:_SAMPLE]]
    ones = {one for one, _ in pairs if one}
    others = {other for _, other in pairs if other}
    differ = 2 * sum(one != other for one, other in pairs) >= len(pairs)
    return differ and bool(ones & others) and 2 * len(ones & others) >= min(len(ones), len(others))


def by_contents(names: list[str], rows: Sequence[Row]) -> Ends | None:
    """Return the only two columns that name the same vertices.

    Columns of small whole numbers may overlap by chance, so they count only where there are no two of words.
    """
    possible = possible_ends(names, rows)
    texts = [column for column in possible if not all(row.text(column).isdigit() for row in rows[:50])]
    has_two_texts = len(texts) >= 2
    pairs = [pair for pair in combinations(texts if has_two_texts else possible, 2) if overlap(rows, *pair)]
    if len(pairs) == 1 or (not has_two_texts and (0, 1) in pairs):
        return pairs[0]
    return None
