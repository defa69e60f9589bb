"""From DOT's edge statements to edges: a statement may repeat an edge, and then only changes its attributes."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from flgviz import limits
from flgviz.files.importing.raw_graph import Edge
from flgviz.files.importing.readers.graphs.drawn import edge_data

DIRECTIONS = ("forward", "back", "both", "none")
_STYLE = {"dir", "key", "pos", "lp", "head_lp", "tail_lp", "xlp", "style", "arrowhead", "arrowtail", "arrowsize"}
_STYLE |= {"fontname", "fontsize", "headport", "tailport", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_"}


class Product(NamedTuple):
    """A product stands for an edge from each tail to each head. They are written out only when all are counted."""

    tails: tuple[str, ...]
    heads: tuple[str, ...]
    directed: bool
    defaults: dict[str, str]
    own: dict[str, str]


class Edges:
    """This collects a file's edge statements within the limits, and yields their edges in the end."""

    def __init__(self, strict: bool) -> None:
        self._strict = strict
        self._products: list[Product] = []
        self._count = self._attribute_count = 0

    def add(self, product: Product) -> None:
        count = len(product.tails) * len(product.heads)
        self._count += count
        limits.ARCS.check(self._count)
        if 2 * count > limits.ARCS.most and _both_ways(product.directed, product.defaults | product.own):
            # Among s vertices on both sides, there are s² edges but only s · (s - 1) arcs.
            shared = len({*product.tails} & {*product.heads})
            limits.ARCS.check(2 * count - shared * (shared + 1))
        self._attribute_count += count * (len(product.defaults) + len(product.own))
        limits.EDGE_ATTRIBUTES.check(self._attribute_count)
        if count:
            self._products.append(product)

    def __iter__(self) -> Iterator[Edge]:
        for tail, head, directed, attributes in self._distinct():
            data = edge_data({key: str(value) for key, value in attributes.items() if key not in _STYLE})
            ends = (head, tail) if attributes.get("dir") == "back" else (tail, head)
            yield Edge(*ends, _both_ways(directed, attributes), data)

    def _distinct(self) -> list[tuple[str, str, bool, dict[str, str]]]:
        """Merge repeated edges. In a strict graph two ends make one edge, and in any graph two ends and a key do."""
        edges: list[tuple[str, str, bool, dict[str, str]]] = []
        known: dict[tuple[str, str, str | None], dict[str, str]] = {}
        for tails, heads, directed, defaults, own in self._products:
            key = own.get("key")
            attributes = defaults | own
            if key is None and not self._strict:
                edges += ((tail, head, directed, attributes) for tail, head in itertools.product(tails, heads))
                continue
            for tail, head in itertools.product(tails, heads):
                first, second = (tail, head) if directed or tail < head else (head, tail)
                if (first, second, key) in known:
                    known[first, second, key] |= own
                elif not self._strict or (first, second, None) not in known:
                    known[first, second, key] = known[first, second, None] = dict(attributes)
                    edges.append((tail, head, directed, known[first, second, key]))
        return edges


def _both_ways(directed: bool, attributes: dict[str, str]) -> bool:
    direction = attributes.get("dir")
    return direction in ("both", "none") if direction in DIRECTIONS else not directed
