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
"""This stands for the column's name where the distances came from a matrix."""


@dataclass(frozen=True)
class Pairs:
    """Pair i leads from the origin `ids[tails[i]]` to the destination `ids[heads[i]]`."""

    ids: list[str]
    tails: NDArray[np.intp]
    heads: NDArray[np.intp]
    rough: Floats
    """This has each distance as a float, or NaN where there is no way. It never decides a tie with a radius."""
    exact: Callable[[int], Decimal]
    """This returns the exact distance of one pair, which is too slow to do for all."""
    column: str
    """The distances came from this column or attribute."""
    both_ways: NDArray[np.bool_] | bool = False
    are_roads: bool = False
    """If this is true, a radius holds along shortest paths, and otherwise for each pair alone."""
    is_doubtful: bool = False
    """If this is true, the pairs may be plain edges, with a number that plays no part."""

    @property
    def name(self) -> str:
        """Return what a message calls the distances."""
        return "the matrix" if self.column == MATRIX else quoted(self.column)

    def told_apart(self, warnings: list[str]) -> "Pairs":
        """Return the pairs with the destinations renamed to "site 1" and so on, if they only share the origins' ids."""
        loops = np.flatnonzero((self.tails == self.heads) & ~np.isnan(self.rough))
        if not self._only_share_ids(loops):
            return self
        origins = np.flatnonzero(self.is_origin)
        ends = np.flatnonzero(self.is_destination)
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

    def _only_share_ids(self, loops: NDArray[np.intp]) -> bool:
        """Say whether an origin and a destination with the same id are different places. `loops` are such pairs.

        A GIS numbers origins and destinations each from 1, and then "1" is not at distance 0 from "1". That alone
        proves nothing, since a zone's distance to itself may stand for the ways inside it. So most origins must also
        have a nearer destination than their namesake, or the destinations must be a count of another size.
        """
        if self.are_roads or 2 * np.count_nonzero(self.rough[loops]) <= len(loops):
            return False
        nearest = np.full(len(self.ids), np.inf)
        np.fmin.at(nearest, self.tails, self.rough)
        if 2 * (self.rough[loops] > nearest[self.tails[loops]]).sum() > len(loops):
            return True
        count = int(self.is_destination.sum())
        counts = [{str(number + first) for number in range(count)} for first in (0, 1)]
        return count != self.is_origin.sum() and self.destinations in counts

    def _mask_of(self, ends: NDArray[np.intp]) -> NDArray[np.bool_]:
        is_listed = np.zeros(len(self.ids), dtype=bool)
        is_listed[ends] = True
        return is_listed

    @cached_property
    def is_origin(self) -> NDArray[np.bool_]:
        return self._mask_of(self.tails)

    @cached_property
    def is_destination(self) -> NDArray[np.bool_]:
        return self._mask_of(self.heads)

    @property
    def destinations(self) -> set[str]:
        return {self.ids[vertex] for vertex in np.flatnonzero(self.is_destination).tolist()}

    @property
    def are_two_kinds(self) -> bool:
        """Say whether the pairs lead from clients to sites, in that no origin is a destination."""
        return not self.are_roads and len(self.tails) > 0 and not (self.is_origin & self.is_destination).any()

    @cached_property
    def _count_without_loops(self) -> int:
        return int(np.count_nonzero(self.tails != self.heads))

    @property
    def are_all(self) -> bool:
        """Say whether there are enough pairs to lead from every origin to every other destination."""
        both = int((self.is_origin & self.is_destination).sum())
        return self._count_without_loops >= int(self.is_origin.sum()) * int(self.is_destination.sum()) - both

    @property
    def repeats(self) -> int:
        """Count the pairs that repeat an earlier one."""
        if len(self.tails) == self.is_origin.sum() * self.is_destination.sum() > 100_000:
            return 0  # A whole matrix, which is not worth sorting.
        keys = np.sort(self.tails.astype(np.int64) * len(self.ids) + self.heads)  # Far quicker than np.unique.
        return int(np.count_nonzero(keys[1:] == keys[:-1]))

    @property
    def are_all_once(self) -> bool:
        """Say whether there are exactly as many pairs as in one triangle of a matrix."""
        return len(self.ids) > 3 and 2 * self._count_without_loops == len(self.ids) * (len(self.ids) - 1)

    @property
    def have_a_diagonal(self) -> bool:
        """Say whether most origins are paired with themselves, all at distance 0."""
        on_diagonal = self.rough[self.tails == self.heads]
        return bool(2 * len(on_diagonal) > self.is_origin.sum() > 1 and not np.nansum(on_diagonal))

    @property
    def show_a_matrix(self) -> bool:
        """Say whether the pairs are a matrix written out, unlike edges: they are all, or have a diagonal."""
        has_both_sides = min(self.is_origin.sum(), self.is_destination.sum()) > 1
        return bool(
            self.have_a_diagonal
            or (has_both_sides and self._count_without_loops > 3 and (self.are_all or self.are_all_once))
        )
