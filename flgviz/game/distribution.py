"""How the clients' weight is spread over the facilities, and the groups that this forms."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import numpy as np

from flgviz.game.host import Integers

Split = dict[int, Fraction]
"""For each facility that a client uses, the part of its weight that it spends there. The parts add up to 1."""


@dataclass(frozen=True)
class Distribution:
    """Every client's split. Many clients split alike, so each split is stored once."""

    splits: list[Split]
    """The first split is empty. It belongs to the clients who are uncovered or have no weight."""
    of_client: Integers
    """For each client, the index of its split in `splits`."""


@dataclass(frozen=True)
class Group:
    """Facilities with their clients: an MNS layer or a shared client set."""

    facilities: tuple[int, ...]
    clients: tuple[int, ...]
    weight: Fraction
    level: bool = True
    """Whether all its facilities have the same load, as they do under `balance`."""

    @property
    def load(self) -> Fraction:
        return self.weight / len(self.facilities)


def grouped(groups: np.ndarray, count: int) -> list[tuple[int, ...]]:
    """Return the clients of each of the groups 0 to `count` − 1, given the group of each client.

    >>> grouped(np.array([1, 0, 2, 1]), 2)
    [(1,), (0, 3)]
    """
    clients = np.argsort(groups, kind="stable").tolist()
    ends = np.bincount(groups, minlength=count).cumsum().tolist()
    return [tuple(clients[start:end]) for start, end in pairwise([0, *ends[:count]])]
