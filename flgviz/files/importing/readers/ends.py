"""Which two columns of a table hold the ends of its arcs: by the options, their names, or else their contents."""

import re
from collections.abc import Sequence
from itertools import combinations

from flgviz.errors import InputError, Remedy
from flgviz.files.importing import columns
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview
from flgviz.files.importing.readers.rows import Row

Ends = tuple[int, int]
_SAMPLE = 5000
_MEASURED = re.compile(r"(?!0\d)[-+]?(\d*[.,]\d*[1-9]\d*|\d+\.|\d+(\.\d*)?[eE][-+]\d+)")


def column_of(wish: str, names: Sequence[str]) -> int:
    """By its name or, failing that, by its number from 1."""
    if wish not in names and wish.isascii() and wish.isdigit() and 1 <= int(wish[:9]) <= len(names):
        return int(wish) - 1
    return names.index(columns.named(wish, names, "the table has no column"))


def find_ends(
    names: list[str], rows: Sequence[Row], options: ImportOptions, preview: Preview, found: Ends | None
) -> Ends:
    """`found` are those that the table shows by itself, if it does."""
    source, target = (None if wish is None else column_of(wish, names) for wish in (options.source, options.target))
    if source is not None and source == target:
        raise InputError("the source and the target are the same column. An arc needs two.")
    if source is not None and target is not None:
        return source, target
    given = target if source is None else source
    if found and given is None:
        return found
    likely = [column for column in possible_ends(names, rows) if column != given]
    others = [column for column in found if column != given] if found and given in found else likely
    if given is not None and len(others) == 1:
        return (given, others[0]) if source is not None else (others[0], given)
    choices = {
        names[column]: names[column] for column in (likely if len(likely) > (given is None) else range(len(names)))
    }
    if source is not None:
        raise ChoiceNeeded("which column has the places where clients may shop?", "target", choices, preview, roles={})
    also = [Remedy("target", "Name the column of the places where they may shop")] * (target is None)
    raise ChoiceNeeded("which column has the clients, at whom the arcs start?", "source", choices, preview, also, {})


def by_names(names: list[str]) -> Ends | None:
    pair = columns.ends_among(names)
    if pair and pair[0] == pair[1]:
        return names.index(pair[0]), names.index(pair[0], names.index(pair[0]) + 1)
    return pair and (names.index(pair[0]), names.index(pair[1]))


def is_measured(cell: str) -> bool:
    """Whether it is a number with decimals, as no id is."""
    return bool(_MEASURED.fullmatch(cell))


def is_index(names: list[str], rows: Sequence[Row]) -> bool:
    """Whether the first column only numbers or names the rows, as pandas, R and a GIS add one."""
    firsts = [row.text(0) for row in rows[:_SAMPLE]]
    is_unnamed = re.fullmatch(
        r"(unnamed\d*|column1|x|index|fid|oid|objectid|row(id|names)?|nr?|no)?", columns.bare(names[0])
    )
    return bool(is_unnamed) and len(names) > 2 and len(set(firsts)) == len(firsts) and all(map(str.isdigit, firsts))


def possible_ends(names: list[str], rows: Sequence[Row], has_header: bool = True) -> list[int]:
    def may_hold_ids(column: int) -> bool:
        name = names[column]
        if columns.is_distance(name) or columns.is_length(name) or columns.weight_names([name]):
            return False
        unlike_ids = sum(is_measured(row.text(column)) or not row.text(column) for row in rows[:50])
        return 2 * unlike_ids <= len(rows[:50]) or columns.names_places(name)  # As a tract's "479.01" does.

    return list(filter(may_hold_ids, range(has_header and is_index(names, rows), min(len(names), 40))))


def overlap(rows: Sequence[Row], first: int, second: int) -> bool:
    """Whether two columns draw on the same names, without being copies."""
    pairs = [(row.text(first), row.text(second)) for row in rows[:_SAMPLE]]
    ones, others = ({cell for cell in side if cell} for side in zip(*pairs, strict=True)) if pairs else (set(), set())
    differ = 2 * sum(one != other for one, other in pairs) >= len(pairs)
    return differ and bool(ones & others) and 2 * len(ones & others) >= min(len(ones), len(others))


def by_contents(names: list[str], rows: Sequence[Row]) -> Ends | None:
    """The only two that name the same vertices. Small whole numbers may do so by chance, so names come before them."""
    possible = possible_ends(names, rows)
    texts = [column for column in possible if not all(row.text(column).isdigit() for row in rows[:50])]
    for among in (texts, possible if len(texts) < 2 else []):
        if pairs := [pair for pair in combinations(among, 2) if overlap(rows, *pair)]:
            return pairs[0] if len(pairs) == 1 or (pairs[0] == (0, 1) and among is possible) else None
    return None
