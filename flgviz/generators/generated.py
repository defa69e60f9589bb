"""What a generator makes, and the way from there to a document."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from flgviz.files.document.game_file import VERSION, validated
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document, Point
from flgviz.game.host import HostGraph


@dataclass(frozen=True)
class GeneratedGame:
    """A game as plain lists. Its vertices are numbered by their places in `ids`, and weights default to 1."""

    title: str
    ids: Sequence[str]
    edges: ArrayLike
    """Pairs of vertex numbers."""
    points: Sequence[Point] | None
    """The position of each vertex. None leaves them to the automatic layout."""
    placement: Sequence[int] = ()
    directed: bool = True
    weights: Sequence[int] | None = None
    labels: Mapping[int, str] = field(default_factory=dict)
    description: str = ""
    warnings: Sequence[str] = ()

    def document(self, settings: Entry) -> Document:
        """Return the game as a document. `settings` are further entries for the "graph" object of its file."""
        ids = self.ids
        weights = self.weights or [1] * len(self.ids)
        nodes: list[Entry] = [{"id": vertex, "weight": weight} for vertex, weight in zip(ids, weights, strict=True)]
        for node, (x, y) in zip(nodes, self.points or (), strict=False):
            node |= {"x": round(x), "y": round(y)}
        for vertex, label in self.labels.items():
            nodes[vertex]["label"] = label
        words = {"title": self.title}
        if self.description:
            words["description"] = self.description
        graph = {"flgviz": VERSION, **words, **settings, "facilities": [{"at": ids[at]} for at in self.placement]}
        content = {"directed": self.directed, "multigraph": False, "graph": graph, "nodes": nodes, "edges": []}
        # The edges need no checking, which for millions of them would take most of the time.
        document = validated(content, list(self.warnings))
        pairs = np.asarray(self.edges, dtype=np.int64).reshape(-1, 2)
        arcs = pairs if self.directed else np.concatenate([pairs, pairs[:, ::-1]])
        host = HostGraph(list(map(Fraction, weights)), arcs, reach=document.host.reach)
        tails, heads = np.array(ids, dtype=object)[pairs.T]
        edges = [{"source": tail, "target": head} for tail, head in zip(tails, heads, strict=True)]
        return replace(document, host=host, content=content | {"edges": edges})
