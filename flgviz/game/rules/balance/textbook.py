"""The textbook solver: Algorithms 1 and 2 of the paper, step for step, on networkx.

It exists to be watched, and shares no code with the working solver, so each is a check on the other.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

import networkx as nx

from flgviz.game.host import HostGraph, Placement

Node = tuple[Literal["source", "client", "facility", "sink"], int]
SOURCE: Node = ("source", 0)
SINK: Node = ("sink", 0)


@dataclass(frozen=True)
class Network:
    """The flow network of the clients and facilities that remain. Amounts are in the game's own units."""

    host: HostGraph
    clients: tuple[int, ...]
    ranges: dict[int, list[int]]
    """The attraction range of each facility, among `clients`."""
    ratio: Fraction = Fraction(0)
    """The capacity of each arc into the sink."""

    @cached_property
    def capacities(self) -> dict[tuple[Node, Node], Fraction]:
        return {arc: Fraction(capacity, self._unit) for arc, capacity in self._whole_capacities()}

    @cached_property
    def flows(self) -> dict[tuple[Node, Node], Fraction]:
        """A maximum flow, as the amount on each arc."""
        graph, number = self._graph
        flow = nx.maximum_flow(graph, 0, 1)[1]
        return {(tail, head): Fraction(flow[number[tail]][number[head]], self._unit) for tail, head in self.capacities}

    @cached_property
    def value(self) -> Fraction:
        return Fraction(nx.maximum_flow_value(self._graph[0], 0, 1), self._unit)

    @property
    def is_feasible(self) -> bool:
        """Whether every facility can get the ratio at once."""
        return self.value == self.ratio * len(self.ranges)

    def augmenting_path(self, facility: int) -> tuple[Node, ...] | None:
        """Return an augmenting path through a facility whose arc to the sink is unbounded, if there is one.

        There is one exactly if the residual graph has a path from the source to the facility.
        """
        path = self._residual_paths.get(("facility", facility))
        return (*path, SINK) if path else None

    @property
    def _unit(self) -> int:
        """The factor that makes all capacities integers."""
        return self.host.scale * (self.ratio * self.host.scale).denominator

    def _whole_capacities(self) -> Iterator[tuple[tuple[Node, Node], int]]:
        weights = self.host.weights
        factor = self._unit // self.host.scale
        for client in self.clients:
            yield (SOURCE, ("client", client)), weights[client] * factor
        for facility, clients in self.ranges.items():
            for client in clients:
                yield (("client", client), ("facility", facility)), weights[client] * factor
            yield (("facility", facility), SINK), int(self.ratio * self._unit)

    @cached_property
    def _graph(self) -> tuple[nx.DiGraph, dict[Node, int]]:
        """The network for networkx, and the number of each node in it.

        Nodes are numbered because networkx keeps them in sets, whose order must not vary from run to run.
        """
        graph = nx.empty_graph(2, nx.DiGraph)
        number = {SOURCE: 0, SINK: 1}
        for ends, capacity in self._whole_capacities():
            graph.add_edge(*(number.setdefault(end, len(number)) for end in ends), capacity=capacity)
        return graph, number

    @cached_property
    def _residual_paths(self) -> dict[Node, list[Node]]:
        """A shortest path in the residual graph from the source to each node that has one."""
        residual = nx.empty_graph([SOURCE], nx.DiGraph)
        for (tail, head), capacity in self.capacities.items():
            if self.flows[tail, head] < capacity:
                residual.add_edge(tail, head)
            if self.flows[tail, head] > 0:
                residual.add_edge(head, tail)
        paths: dict[Node, list[Node]] = nx.single_source_shortest_path(residual, SOURCE)
        return paths


@dataclass(frozen=True)
class Candidates:
    """The ratios x/y up to the covered weight over k, in order. Higher ones cannot be feasible.

    They are never listed: each is a whole number plus one of `parts`.
    """

    parts: list[Fraction]
    count: int
    scale: int

    @classmethod
    def of(cls, network: Network) -> "Candidates":
        k = len(network.ranges)
        host = network.host
        parts = sorted({Fraction(x, y) for y in range(1, k + 1) for x in range(y)})
        whole, rest = divmod(sum(host.weights[client] for client in set().union(*network.ranges.values())), k)
        return cls(parts, whole * len(parts) + parts.index(Fraction(rest, k)) + 1, host.scale)

    def __getitem__(self, index: int) -> Fraction:
        return (index // len(self.parts) + self.parts[index % len(self.parts)]) / self.scale


@dataclass(frozen=True)
class Search:
    """The binary search. The answer lies between the candidates `low` and `high`."""

    candidates: Candidates
    low: int
    high: int
    tried: tuple[tuple[int, bool], ...] = ()
    """Each candidate that a flow has decided, and whether it was feasible."""


@dataclass(frozen=True)
class Round:
    """One round of Algorithm 1: the MNS, its clients, its ratio, and the shares read off the flow at that ratio."""

    mns: tuple[int, ...]
    clients: tuple[int, ...]
    ratio: Fraction
    shares: dict[tuple[int, int], Fraction]
    """The weight that each client puts on each facility, keyed by the two."""


Action = Literal["start", "build", "probe", "ratio", "test", "settle", "remove", "done"]


@dataclass(frozen=True)
class State:
    """The solver just after one action."""

    action: Action
    rounds: tuple[Round, ...]
    """The rounds whose loads are known."""
    network: Network | None = None
    search: Search | None = None
    mns: tuple[int, ...] = ()
    """The members of this round's MNS that have been found so far."""
    tested: int | None = None
    path: tuple[Node, ...] | None = None


def compute_utilities(host: HostGraph, placement: Placement) -> Iterator[Round]:
    """Yield the rounds of Algorithm 1, without the states between them."""
    return (state.rounds[-1] for state in states(host, placement) if state.action == "settle")


def states(host: HostGraph, placement: Placement) -> Iterator[State]:
    """Algorithm 1: find the MNS, give its members its ratio, remove it and its clients, and repeat."""
    ranges = {facility: host.attraction_list(vertex) for facility, vertex in enumerate(placement)}
    clients = tuple(range(host.size))
    rounds: tuple[Round, ...] = ()
    yield State("start", rounds)
    while ranges:
        network = Network(host, clients, ranges)
        last, found = yield from _compute_mns(network, rounds)
        rounds += (found,)
        yield replace(last, action="settle", rounds=rounds, tested=None, path=None)
        gone = set(found.clients)
        clients = tuple(client for client in clients if client not in gone)
        ranges = {
            facility: [client for client in in_range if client not in gone]
            for facility, in_range in ranges.items()
            if facility not in found.mns
        }
        yield State("remove", rounds, Network(host, clients, ranges) if ranges else None)
    yield State("done", rounds)


def _compute_mns(network: Network, rounds: tuple[Round, ...]) -> Generator[State, None, tuple[State, Round]]:
    """Algorithm 2: search for the highest load that every facility can get, then see who can get no more."""
    candidates = Candidates.of(network)
    search = Search(candidates, 0, candidates.count - 1)
    best = network
    yield State("build", rounds, network, search)
    while search.low < search.high:
        middle = (search.low + search.high + 1) // 2
        network = replace(network, ratio=candidates[middle])
        tried = (*search.tried, (middle, network.is_feasible))
        if network.is_feasible:
            search = replace(search, low=middle, tried=tried)
            best = network
        else:
            search = replace(search, high=middle - 1, tried=tried)
        yield State("probe", rounds, network, search)
    state = State("ratio", rounds, best, search)
    yield state
    for facility in best.ranges:
        path = best.augmenting_path(facility)
        mns = state.mns if path else (*state.mns, facility)
        state = State("test", rounds, best, search, mns, facility, path)
        yield state
    pairs = [(client, facility) for facility in state.mns for client in best.ranges[facility]]
    flows = {(client, facility): best.flows[("client", client), ("facility", facility)] for client, facility in pairs}
    shares = {pair: flow for pair, flow in flows.items() if flow}
    return state, Round(state.mns, tuple(sorted({client for client, _ in pairs})), best.ratio, shares)
