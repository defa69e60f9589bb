"""Pairs of vertices with the distance between them. There may be millions, so they are kept in arrays."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.errors import quoted
from flgviz.files.document.places import Floats

MATRIX = "matrix"
"""In place of a column's name."""


@dataclass(frozen=True)
class Pairs:
    ids: list[str]
    tails: NDArray[np.intp]
    heads: NDArray[np.intp]
    rough: Floats
    """Each distance as a float, or NaN where there is no way. It only rules out what is far from a tie."""
    exact: Callable[[int], Decimal]
    column: str
    both_ways: NDArray[np.bool_] | bool = False
    are_roads: bool = False
    """Whether a radius holds along shortest paths."""
    is_doubtful: bool = False
    """Whether they may be plain edges, with a number that plays no part."""

    @property
    def name(self) -> str:
        return "the matrix" if self.column == MATRIX else quoted(self.column)

    def told_apart(self, warnings: list[str]) -> "Pairs":
        """A GIS numbers origins and destinations each from 1. Then "1" is not near "1", and the latter is "site 1"."""
        loops = np.flatnonzero((self.tails == self.heads) & ~np.isnan(self.rough))
        if self.are_roads or not len(loops) or 2 * np.count_nonzero(self.rough[loops]) <= len(loops):
            return self
        nearest = np.full(len(self.ids), np.inf)
        np.fmin.at(nearest, self.tails, self.rough)
        are_far = 2 * (self.rough[loops] > nearest[self.tails[loops]]).sum() > len(loops)
        origins = np.flatnonzero(self.is_origin)
        ends = np.flatnonzero(self.is_destination)
        counted = [{str(number + first) for number in range(len(ends))} for first in (0, 1)]
        if not are_far and (len(origins) == len(ends) or self.destinations not in counted):
            return self  # A zone's distance to itself may stand for the ways inside it.
        ids = [self.ids[vertex] for vertex in origins] + [f"site {self.ids[vertex]}" for vertex in ends]
        name = self.ids[self.tails[loops[0]]]
        warnings.append(
            f"{quoted(name)} is {self.exact(loops[0])} from {quoted(name)}, so origins and destinations were read as "
            f"different places with the same ids. The destination is called {quoted(f'site {name}')}."
        )
        limits.VERTICES.check(len(ids))
        tails = np.searchsorted(origins, self.tails)
        heads = len(origins) + np.searchsorted(ends, self.heads)
        return replace(self, ids=ids, tails=tails, heads=heads)

    def _listed(self, ends: NDArray[np.intp]) -> NDArray[np.bool_]:
        is_listed = np.zeros(len(self.ids), dtype=bool)
        is_listed[ends] = True
        return is_listed

    @cached_property
    def is_origin(self) -> NDArray[np.bool_]:
        return self._listed(self.tails)

    @cached_property
    def is_destination(self) -> NDArray[np.bool_]:
        return self._listed(self.heads)

    @property
    def destinations(self) -> set[str]:
        return {self.ids[vertex] for vertex in np.flatnonzero(self.is_destination).tolist()}

    @property
    def are_two_kinds(self) -> bool:
        """Whether they lead from clients to sites: no origin is a destination."""
        return not self.are_roads and len(self.tails) > 0 and not (self.is_origin & self.is_destination).any()

    @cached_property
    def _between_two(self) -> int:
        return int(np.count_nonzero(self.tails != self.heads))

    @property
    def are_all(self) -> bool:
        """Whether there are as many as from every origin to every destination."""
        both = int((self.is_origin & self.is_destination).sum())
        return self._between_two >= int(self.is_origin.sum()) * int(self.is_destination.sum()) - both

    @property
    def repeats(self) -> int:
        if len(self.tails) == self.is_origin.sum() * self.is_destination.sum() > 100_000:
            return 0  # A whole matrix, which is not worth sorting.
        keys = np.sort(self.tails.astype(np.int64) * len(self.ids) + self.heads)  # Far quicker than np.unique.
        return int(np.count_nonzero(keys[1:] == keys[:-1]))

    @property
    def are_all_once(self) -> bool:
        """Whether they are as many as the pairs of vertices, taken one way."""
        return len(self.ids) > 3 and 2 * self._between_two == len(self.ids) * (len(self.ids) - 1)

    @property
    def have_a_diagonal(self) -> bool:
        on_diagonal = self.rough[self.tails == self.heads]
        return bool(2 * len(on_diagonal) > self.is_origin.sum() > 1 and not np.nansum(on_diagonal))

    @property
    def show_a_matrix(self) -> bool:
        """Whether they are a matrix written out, as no graph's edges are: all pairs, or with a diagonal."""
        has_both_sides = min(self.is_origin.sum(), self.is_destination.sum()) > 1
        return bool(
            self.have_a_diagonal or (has_both_sides and self._between_two > 3 and (self.are_all or self.are_all_once))
        )
