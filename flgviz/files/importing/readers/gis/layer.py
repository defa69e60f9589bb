"""A layer's features as a table of vertices."""

import re
from collections.abc import Sequence
from typing import Any

from flgviz.errors import naming
from flgviz.files.importing import columns, polygons
from flgviz.files.importing.features import GEOMETRY, Feature, System
from flgviz.files.importing.raw_graph import Attributes, RawGraph

_LIKE_AN_ID = re.compile(r"(?i)[\W_](id|code)$|fips$|^geoid|^code[\W_]")
_LIKE_A_NAME = re.compile(r"(?i)^name|^nom[\W_]|[\W_]name$|\dNM$")
_MEASURES = re.compile(r"(?i)shape_*(st)?(area|leng(th)?)\W*")


def raw_graph_of(
    rows: list[Attributes], shapes: Sequence[Any], system: System, own_ids: Sequence[object] = ()
) -> RawGraph:
    """Make a vertex of each feature's fields and shape. `own_ids` are those that features have beside their fields."""
    rows = [{key: value for key, value in row.items() if _is_kept(key, value)} for row in rows]
    names = list({name: None for row in rows for name in row})
    label = columns.find("label", names) or next(filter(_LIKE_A_NAME.search, names), None)
    id_field, ids = _ids(rows, names, label, own_ids)
    raw_graph = RawGraph(lists_edges=False)
    for number, (vertex, row, shape) in enumerate(zip(ids, rows, shapes, strict=True), 1):
        row.pop(id_field, None)
        if label in row and not columns.find("label", [label]):
            row["label"] = row.pop(label)
        with naming(f"feature {number}"):
            if usable := polygons.usable(shape):
                row[GEOMETRY] = Feature(usable, system)
        raw_graph.declare(str(vertex), row, f"feature {number}")
    return raw_graph


def _ids(
    rows: list[Attributes], names: list[str], label: str | None, own_ids: Sequence[object]
) -> tuple[str, Sequence[object]]:
    """Return the best field that tells the features apart, and its values. The field is "" if the ids are in none."""
    fields = [columns.find("id", names), *filter(_LIKE_AN_ID.search, names), label]
    choices: list[tuple[str, Sequence[object]]] = [(name, [row.get(name) for row in rows]) for name in fields if name]
    # The features' own ids come before their labels, unless they merely count them.
    if label and not _merely_count(own_ids, len(rows)):
        choices.insert(-1, ("", own_ids))
    else:
        choices.append(("", own_ids))
    for name, values in choices:
        if _are_ids(values, len(rows)):
            return name, values
    return "", range(1, len(rows) + 1)


def _merely_count(ids: Sequence[object], count: int) -> bool:
    texts = list(map(str, ids))
    return any(texts == list(map(str, range(first, first + count))) for first in (0, 1))


def _is_kept(key: str, value: object) -> bool:
    """Say whether a field has a value of the user's. A GIS adds each shape's area and length by itself."""
    is_missing = value in (None, "") or value != value  # A missing number is NaN.
    return not is_missing and key != GEOMETRY and not _MEASURES.fullmatch(key)


def _are_ids(values: Sequence[object], count: int) -> bool:
    distinct = {str(value) for value in values if value not in (None, "") and not isinstance(value, list | dict)}
    return len(distinct) == count
