"""All shortest paths within a reach, by Dijkstra's algorithm from each vertex. Lengths are integers."""

import heapq
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.game.lengths import Wholes, wholes

Vertices = NDArray[np.int64]
_Found = tuple[Vertices, Vertices, Wholes]
"""Three columns, sorted by the first two: a source, a vertex within the reach of it, and the distance between them."""

_MOST_WITHOUT_SCIPY = 100
"""A graph with no more vertices is searched in less time than SciPy takes to import."""
_MOST_FOR_SCIPY = 20_000
"""SciPy gives a full row of distances for each source, which is too slow with more vertices."""
_CELLS_AT_ONCE = 250_000
"""The size of the table of distances that SciPy is asked for in one call."""
_EXACT_FLOATS = 2**53
"""SciPy adds floats, which is exact for integers below this."""
_CENTRES = 8
"""So many vertices are sampled to see early that a reach is too long."""


def within(size: int, arcs: Vertices, lengths: Wholes, reach: int | None) -> _Found:
    """Return each vertex with each client that has a path to it within the reach, and the shortest such length.

    The `arcs` must be distinct. A reach of None has no bound.
    """
    total = sum(lengths.tolist())
    reach = total if reach is None else min(reach, total)
    backward = _Dijkstra(size, arcs[:, ::-1], lengths)
    if size * (size - 1) > limits.ARCS.most:
        forward = _Dijkstra(size, arcs, lengths)
        _check_pair_count(_fewest_pairs(forward, backward, reach) - size)
    nothing = np.zeros(0, np.int64)
    batches = [(nothing, nothing, nothing)]
    pair_count = 0
    for heads, clients, distances in backward.run(list(range(size)), reach):
        pair_count += int((heads != clients).sum())
        _check_pair_count(pair_count)
        batches.append((heads, clients, distances))
    heads, clients, distances = (np.concatenate(column) for column in zip(*batches, strict=True))
    return heads, clients, distances


def _check_pair_count(pairs: int) -> None:
    if pairs > limits.ARCS.most:
        raise limits.LimitError(
            f"the reach joins more pairs of vertices than the limit of {limits.ARCS.most:,} arcs. Choose a shorter one."
        )


def _fewest_pairs(forward: "_Dijkstra", backward: "_Dijkstra", reach: int) -> int:
    """Return a quick lower bound on the number of pairs, so that a reach that is far too long is refused at once.

    A client who gets to some centre within half the reach has all in range that are within the other half from there.
    """
    centres = np.linspace(0, forward.size - 1, _CENTRES + 2).astype(int)[1:-1].tolist()
    range_sizes = np.zeros(forward.size, dtype=np.int64)
    for centre in centres:
        _, clients, _ = next(backward.run([centre], reach // 2))
        _, heads, _ = next(forward.run([centre], reach // 2))
        range_sizes[clients] = np.maximum(range_sizes[clients], len(heads))
        if range_sizes.sum() > limits.ARCS.most + forward.size:
            break
    return int(range_sizes.sum())


class _Dijkstra:
    """A graph with its arcs sorted by tail, in which to search for shortest paths."""

    def __init__(self, size: int, arcs: Vertices, lengths: Wholes) -> None:
        order = np.argsort(arcs[:, 0], kind="stable")
        self.size = size
        self._heads = arcs[order, 1]
        self._lengths = lengths[order]
        self._starts = np.searchsorted(arcs[order, 0], np.arange(size + 1))

    def run(self, sources: list[int], reach: int) -> Iterator[_Found]:
        """Yield all that lies within the reach of the sources, for one source or a few at a time."""
        suits_scipy = _MOST_WITHOUT_SCIPY < self.size <= _MOST_FOR_SCIPY
        if suits_scipy and reach + int(self._lengths.max(initial=0)) < _EXACT_FLOATS:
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
            shortest = {source: 0}
            queue = [(0, source)]
            while queue:
                distance, vertex = heapq.heappop(queue)
                if distance > shortest[vertex]:  # A shorter path was found after this entry was queued.
                    continue
                for head, length in arcs[starts[vertex] : starts[vertex + 1]]:
                    further = distance + length
                    if further < shortest.get(head, reach + 1):
                        shortest[head] = further
                        heapq.heappush(queue, (further, head))
            found = sorted(shortest)
            distances = wholes([shortest[vertex] for vertex in found])
            yield np.full(len(found), source, np.int64), np.array(found, np.int64), distances
