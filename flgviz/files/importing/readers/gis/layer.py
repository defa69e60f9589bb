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
    """`own_ids` are those that the features have beside their fields."""
    # A GIS adds each shape's area and length by itself, and a missing number is NaN.
    rows = [
        {key: value for key, value in row.items() if value not in (None, "") and value == value and _is_kept(key)}
        for row in rows
    ]
    names = list({name: None for row in rows for name in row})
    label = columns.find("label", names) or next(filter(_LIKE_A_NAME.search, names), None)
    keys = [columns.find("id", names), *filter(_LIKE_AN_ID.search, names)]
    choices = [(key, [row.get(key) for row in rows]) for key in [*keys, label] if key]
    # Features that are merely counted are better known by their names.
    counted = [str(each) for each in own_ids] in ([str(at + first) for at in range(len(rows))] for first in (0, 1))
    choices.insert(len(choices) - (bool(label) and not counted), ("", list(own_ids)))
    key, ids = next((choice for choice in choices if _are_ids(choice[1], len(rows))), ("", range(1, len(rows) + 1)))
    raw_graph = RawGraph(lists_edges=False)
    for number, (vertex, row, shape) in enumerate(zip(ids, rows, shapes, strict=True), 1):
        row.pop(key, None)
        if label in row and not columns.find("label", [label]):
            row["label"] = row.pop(label)
        with naming(f"feature {number}"):
            if shape := polygons.usable(shape):
                row[GEOMETRY] = Feature(shape, system)
        raw_graph.declare(str(vertex), row, f"feature {number}")
    return raw_graph


def _is_kept(key: str) -> bool:
    return key != GEOMETRY and not _MEASURES.fullmatch(key)


def _are_ids(values: Sequence[object], count: int) -> bool:
    return (
        len({str(value) for value in values if value not in (None, "") and not isinstance(value, list | dict)}) == count
    )
