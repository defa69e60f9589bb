"""Client rules that are written as a plain function from the clients to their shares.

Users pass such a function as `clients`. A small built-in rule can be written in the same way, with `ByShares`.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from numbers import Rational

import numpy as np

from flgviz.errors import InputError
from flgviz.game.distribution import Distribution, Split
from flgviz.game.equilibrium import Equilibrium, Loads, Rule
from flgviz.game.host import HostGraph, Placement


@dataclass(frozen=True)
class Client:
    """A covered client of positive weight, with the facilities in its range."""

    vertex: Hashable
    weight: Fraction
    facilities: tuple[int, ...]


OwnRule = Callable[[Sequence[Client], tuple[Hashable, ...]], Iterable[Mapping[int, Fraction | int]]]
"""Takes the clients and the placement, and gives each client's shares by facility, in the clients' order."""


@dataclass(frozen=True)
class ByShares:
    """A rule's `solver` that asks a function for every client's shares, and checks them."""

    function: OwnRule
    names: tuple[Hashable, ...] | None = None
    """What the function knows each vertex as. Without them it gets the vertices' numbers."""

    def __call__(self, rule: Rule, host: HostGraph, placement: Placement) -> Equilibrium:
        return _SharesEquilibrium(rule, host, placement, self)


def own_rule(function: OwnRule, names: Sequence[Hashable]) -> Rule:
    """Make a rule of a user's function. It promises nothing, so everything about it is found the slow, safe way."""
    return Rule(
        name=getattr(function, "__name__", "own"),
        summary="The clients follow a rule of your own.",
        solver=ByShares(function, tuple(names)),
    )


class _SharesEquilibrium(Equilibrium):
    def __init__(self, rule: Rule, host: HostGraph, placement: Placement, solver: ByShares) -> None:
        self._function = solver.function
        self._names: Sequence[Hashable] = solver.names or range(host.size)
        super().__init__(rule, host, placement)

    def _settle(self) -> Loads:
        host = self.host
        in_range = {client_type: self.facilities(client_type) for client_type in self.types}
        self._paying = [
            client for client in range(host.size) if host.weights[client] and self.partition.class_of[client]
        ]
        clients = tuple(
            Client(self._names[client], host.weight(client), in_range[self.partition.range_of(client)])
            for client in self._paying
        )
        answers = self._function(clients, tuple(self._names[vertex] for vertex in self.placement))
        self._splits = _checked_splits(self.rule.name, clients, answers)

        loads = [Fraction(0)] * len(self.placement)
        for client, split in zip(clients, self._splits, strict=True):
            for facility, part in split.items():
                loads[facility] += client.weight * part
        return tuple(loads)

    def _distribute(self) -> Distribution:
        of_client = np.zeros(self.host.size, dtype=np.int64)
        of_client[self._paying] = np.arange(len(self._paying)) + 1
        return Distribution([{}, *self._splits], of_client)


def _checked_splits(name: str, clients: Sequence[Client], answers: object) -> list[Split]:
    # One more than is needed shows that there are too many, even of an endless generator.
    given = list(islice(answers, len(clients) + 1)) if isinstance(answers, Iterable) else None
    if given is None or len(given) != len(clients) or not all(isinstance(shares, Mapping) for shares in given):
        raise InputError(f"The rule {name} must give one dict of shares by facility for each client, in their order.")
    return [_checked_split(name, client, shares) for client, shares in zip(clients, given, strict=True)]


def _checked_split(name: str, client: Client, shares: Mapping[int, Fraction | int]) -> Split:
    where = f"The rule {name}, client {client.vertex!r}"
    for facility, share in shares.items():
        if not isinstance(share, Rational) or share < 0:
            raise InputError(f"{where}: the share {share!r} is no Fraction or int of 0 or more.")
        if share and facility not in client.facilities:
            raise InputError(f"{where}: facility {facility!r} is out of its range {client.facilities}.")
    total = sum(shares.values())
    if total != client.weight:
        raise InputError(f"{where}: its shares add up to {total}, and not to its weight {client.weight}.")
    used = [facility for facility in client.facilities if shares.get(facility)]
    return {facility: Fraction(shares[facility]) / client.weight for facility in used}
