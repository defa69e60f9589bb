"""Shortest paths within a reach, in integers."""

import heapq
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.game.lengths import Wholes, wholes

Vertices = NDArray[np.int64]
_Found = tuple[Vertices, Vertices, Wholes]
"""Pairs of a source and a vertex that it reaches, in rising order, with their distances."""

_MOST_FOR_SCIPY = 20_000
"""It gives a full row for each source."""
_CELLS_AT_ONCE = 250_000
_CENTRES = 8


def within(size: int, arcs: Vertices, lengths: Wholes, reach: int | None) -> _Found:
    """Each vertex with the clients that have a path to it. `arcs` are distinct, and None reaches without bound."""
    total = sum(lengths.tolist())
    reach = total if reach is None else min(reach, total)
    backward = _Search(size, arcs[:, ::-1], lengths)
    if size * (size - 1) > limits.ARCS.most:
        _check(_fewest_pairs(_Search(size, arcs, lengths), backward, reach) - size)
    batches = [(np.zeros(0, np.int64),) * 3]
    count = 0
    for batch in backward.run(list(range(size)), reach):
        _check(count := count + int((batch[0] != batch[1]).sum()))
        batches.append(batch)
    heads, clients, distances = (np.concatenate(column) for column in zip(*batches, strict=True))
    return heads, clients, distances


def _check(pairs: int) -> None:
    if pairs > limits.ARCS.most:
        raise limits.LimitError(
            f"the reach joins more pairs of vertices than the limit of {limits.ARCS.most:,} arcs. Choose a shorter one."
        )


def _fewest_pairs(forward: "_Search", backward: "_Search", reach: int) -> int:
    """Whoever is within half the reach of a centre gets to all within the other half. So most excess shows at once."""
    centres = np.linspace(0, forward.size - 1, _CENTRES + 2).astype(int)[1:-1].tolist()
    reached = np.zeros(forward.size, dtype=np.int64)
    for centre in centres:
        (_, clients, _), (_, heads, _) = (next(search.run([centre], reach // 2)) for search in (backward, forward))
        reached[clients] = np.maximum(reached[clients], len(heads))
        if reached.sum() > limits.ARCS.most + forward.size:
            break
    return int(reached.sum())


class _Search:
    def __init__(self, size: int, arcs: Vertices, lengths: Wholes) -> None:
        order = np.argsort(arcs[:, 0], kind="stable")
        self.size = size
        self._heads = arcs[order, 1]
        self._lengths = lengths[order]
        self._starts = np.searchsorted(arcs[order, 0], np.arange(size + 1))

    def run(self, sources: list[int], reach: int) -> Iterator[_Found]:
        """SciPy adds floats, which is exact for integers below 2⁵³. A small game does not wait for its import."""
        if 100 < self.size <= _MOST_FOR_SCIPY and reach + int(self._lengths.max(initial=0)) < 2**53:
            return self._by_scipy(sources, reach)
        return self._by_heap(sources, reach)

    def _by_scipy(self, sources: list[int], reach: int) -> Iterator[_Found]:
        from scipy.sparse import csgraph, csr_array

        parts = self._lengths.astype(float), self._heads.astype(np.int32), self._starts.astype(np.int32)
        graph = csr_array(parts, shape=(self.size, self.size))
        step = _CELLS_AT_ONCE // self.size
        for start in range(0, len(sources), step):
            some = np.array(sources[start : start + step], dtype=np.int64)
            table = csgraph.dijkstra(graph, indices=some, limit=reach)
            rows, columns = np.nonzero(np.isfinite(table))
            yield some[rows], columns.astype(np.int64), table[rows, columns].astype(np.int64)

    def _by_heap(self, sources: list[int], reach: int) -> Iterator[_Found]:
        starts = self._starts.tolist()
        arcs = list(zip(self._heads.tolist(), self._lengths.tolist(), strict=True))
        for source in sources:
            known = {source: 0}
            queue = [(0, source)]
            while queue:
                distance, vertex = heapq.heappop(queue)
                for head, length in arcs[starts[vertex] : starts[vertex + 1]] if distance == known[vertex] else ():
                    if (further := distance + length) < known.get(head, reach + 1):
                        known[head] = further
                        heapq.heappush(queue, (further, head))
            reached = sorted(known)
            distances = wholes([known[vertex] for vertex in reached])
            yield np.full(len(reached), source, np.int64), np.array(reached, np.int64), distances
