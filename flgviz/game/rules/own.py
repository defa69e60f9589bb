"""A rule that a user has written in Python."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from numbers import Rational

import numpy as np

from flgviz.errors import InputError, quoted
from flgviz.game.equilibrium import Distribution, Equilibrium, Rule, Split
from flgviz.game.rules import RULES


@dataclass(frozen=True)
class Client:
    """A covered client of positive weight, with the facilities in its range."""

    vertex: Hashable
    weight: Fraction
    facilities: tuple[int, ...]


OwnRule = Callable[[Sequence[Client], tuple[Hashable, ...]], Iterable[Mapping[int, Fraction | int]]]
"""Takes the clients and the placement, and gives each client's shares by facility, in the clients' order."""


def rule_of(clients: str | OwnRule, vertices: Sequence[Hashable]) -> Rule:
    if isinstance(clients, str) and clients in RULES:
        return RULES[clients]
    if not callable(clients):
        raise InputError(
            f"The client rule {quoted(clients)} is unknown. Choose from {', '.join(RULES)}, or pass a function."
        )
    function = clients

    class Own(Equilibrium):
        name = getattr(function, "__name__", "own")
        summary = "The clients follow a rule of your own."
        anonymous = False

        def _settle(self) -> tuple[Fraction, ...]:
            in_range = {sites: self.facilities(sites) for sites in self.types}
            self._paying = [c for c, weight in enumerate(self.host.weights) if weight and self.partition.class_of[c]]
            asked = [
                Client(vertices[c], self.host.weight(c), in_range[self.partition.range_of(c)]) for c in self._paying
            ]
            answers = function(tuple(asked), tuple(vertices[vertex] for vertex in self.placement))
            self._splits = _checked(self.name, asked, answers)
            loads = [Fraction(0)] * len(self.placement)
            for client, split in zip(asked, self._splits, strict=True):
                for facility, part in split.items():
                    loads[facility] += client.weight * part
            return tuple(loads)

        def _distribute(self) -> Distribution:
            of_client = np.zeros(self.host.size, dtype=np.int64)
            of_client[self._paying] = np.arange(len(self._paying)) + 1
            return Distribution([{}, *self._splits], of_client)

    return Own


def _checked(name: str, clients: Sequence[Client], answers: object) -> list[Split]:
    given = list(islice(answers, len(clients) + 1)) if isinstance(answers, Iterable) else None
    if given is None or len(given) != len(clients) or not all(isinstance(shares, Mapping) for shares in given):
        raise InputError(f"The rule {name} must give one dict of shares by facility for each client, in their order.")
    for client, shares in zip(clients, given, strict=True):
        where = f"The rule {name}, client {client.vertex!r}"
        for facility, share in shares.items():
            if not isinstance(share, Rational) or share < 0:
                raise InputError(f"{where}: the share {share!r} is no Fraction or int of 0 or more.")
            if share and facility not in client.facilities:
                raise InputError(f"{where}: facility {facility!r} is out of its range {client.facilities}.")
        if (total := sum(shares.values())) != client.weight:
            raise InputError(f"{where}: its shares add up to {total}, and not to its weight {client.weight}.")
    return [
        {
            int(facility): Fraction(shares[facility]) / client.weight
            for facility in client.facilities
            if shares.get(facility)
        }
        for client, shares in zip(clients, given, strict=True)
    ]
