"""`Game`, the Python API's way in to the solvers."""

import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from numbers import Integral, Real
from typing import TYPE_CHECKING, Self

import numpy as np

from flgviz import limits
from flgviz.api.documents import DrawingAttributes
from flgviz.api.results import (
    BestResponse,
    Equilibria,
    LeastFactor,
    Move,
    Optimum,
    Outcome,
    Piece,
    StablePlacement,
    Sweep,
)
from flgviz.errors import InputError, InputWarning, naming, quoted
from flgviz.game.dynamics import Dynamics, Order, exact_threshold
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph, Placement
from flgviz.game.lengths import Length, exact_length, exact_reach, scaled
from flgviz.game.rules import rule_of, tuned
from flgviz.game.rules.own import OwnRule
from flgviz.game.sweep import sweep, weight_range
from flgviz.game.weights import exact_weights

if TYPE_CHECKING:
    import networkx as nx

    from flgviz.game.coverage import Coverage

TIME_LIMIT = 30.0
_MOST_SECONDS = 1e8
_DRAWING_KEYS = ("label", "x", "y", "pos")


class Game:
    """The two-stage facility location game on a host graph.

    `graph` is any networkx graph. The arc u → v lets client u shop at v, and an undirected edge is two arcs.
    `weight` names the vertex attribute with the clients' weights; a vertex without it has weight 1.
    `clients` is their rule: "balance", "uniform", "waiting", "nearest", "blend" with its `alpha`, or your own function.
    `length` names the edge attribute with the arcs' lengths; an edge without it has length 1.
    With a `reach`, a number or "inf", a client may shop wherever a path of at most that length leads.
    `sites` are the vertices on which a facility may stand: by default all. The others are only clients.
    Figures use the attributes `label`, and `x` and `y` or else networkx's `pos`.
    The game keeps its own copy, so later changes to `graph` do not reach it.

    >>> import networkx as nx
    >>> Game(nx.path_graph("abc")).solve(["a", "b"]).loads
    (Fraction(3, 2), Fraction(3, 2))
    """

    def __init__(
        self,
        graph: "nx.Graph",
        weight: str | None = "weight",
        *,
        clients: str | OwnRule = "balance",
        sites: Iterable[Hashable] | None = None,
        length: str | None = None,
        reach: object = None,
        alpha: object = None,
    ) -> None:
        if not hasattr(graph, "is_directed"):
            raise InputError(f"Game takes a networkx graph, not {type(graph).__name__}. For a file, use flgviz.load.")
        limits.VERTICES.check(len(graph))
        weights, remarks = exact_weights((vertex, data.get(weight, 1)) for vertex, data in graph.nodes(data=True))
        for remark in remarks:
            warnings.warn(remark, InputWarning, stacklevel=2)
        if weight not in (None, "weight") and weights and not any(weight in data for data in graph.nodes.values()):
            raise InputError(f"No vertex has the attribute {quoted(weight)}. Pass weight=None for weights of 1.")
        number = {vertex: index for index, vertex in enumerate(graph)}
        arcs = _numbered_arcs(graph, number)
        drawing_attributes = [{key: data[key] for key in _DRAWING_KEYS if key in data} for data in graph.nodes.values()]
        rule = tuned(rule_of(clients, list(graph)), alpha)
        site_numbers = None if sites is None else _numbered_sites(sites, number)
        measure = None if length is None else partial(scaled, _lengths(graph, length))
        self._adopt(
            HostGraph(weights, arcs, site_numbers, measure, exact_reach(reach)), list(graph), drawing_attributes, rule
        )

    @classmethod
    def _on(
        cls, host: HostGraph, vertices: Sequence[Hashable], drawing_attributes: DrawingAttributes, rule: Rule
    ) -> Self:
        """Make a game of a host graph that is already checked."""
        game = cls.__new__(cls)
        game._adopt(host, vertices, drawing_attributes, rule)
        return game

    def _adopt(
        self, host: HostGraph, vertices: Sequence[Hashable], drawing_attributes: DrawingAttributes, rule: Rule
    ) -> None:
        self._host = host
        self._rule = rule
        self._drawing_attributes = drawing_attributes
        self._vertices = tuple(vertices)
        self._number = {vertex: index for index, vertex in enumerate(vertices)}

    def __repr__(self) -> str:
        return f"<Game with {self._host.size} vertices and {self._host.arc_count} arcs>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return self.solve([])._repr_mimebundle_()

    def _repr_svg_(self) -> str | None:
        return self.solve([])._repr_svg_()

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """The vertices in the graph's order, which breaks ties between best responses."""
        return self._vertices

    def to_networkx(self) -> "nx.DiGraph":
        """Return a new directed graph, with each vertex's `weight` and `site` and each arc's `length`."""
        import networkx as nx

        host = self._host
        graph = nx.DiGraph()
        for number, vertex in enumerate(self._vertices):
            graph.add_node(vertex, weight=host.weight(number), site=bool(host.is_site[number]))
        for arc, length in zip(host.arcs().tolist(), host.arc_lengths.tolist(), strict=True):
            graph.add_edge(*self._named(arc), length=Fraction(length, host.length_scale))
        return graph

    def solve(self, placement: Iterable[Hashable]) -> Outcome:
        """Return the client equilibrium for one facility on each of the given vertices."""
        equilibrium = self._settle(placement)
        named = self._named(equilibrium.placement)
        return Outcome(
            named, equilibrium.loads, equilibrium.welfare, equilibrium, self._vertices, self._drawing_attributes
        )

    def best_response(self, placement: Iterable[Hashable], facility: int) -> BestResponse:
        """Return the first site at which `facility` gets most, or its own if it cannot gain."""
        equilibrium = self._settle(placement)
        response = equilibrium.response(_checked_facility(facility, equilibrium))
        return BestResponse(facility, self._vertices[response.vertex], response.load)

    def what_if(self, placement: Iterable[Hashable], facility: int) -> dict[Hashable, Fraction]:
        """Return, for every site, the load that `facility` would get there once the clients have settled again."""
        equilibrium = self._settle(placement)
        deviations = equilibrium.deviations(_checked_facility(facility, equilibrium))
        return {self._vertices[number]: deviations.load(number) for number in self._host.sites}

    def is_stable(self, placement: Iterable[Hashable]) -> bool:
        """Whether no facility gets a strictly higher load by moving."""
        return next(self.dynamics(placement), None) is None

    def factor(self, placement: Iterable[Hashable]) -> Fraction | float:
        """Return the most by which a facility can multiply its load by moving: 1 if stable, and at most `math.inf`."""
        return self._settle(placement).factor

    def dynamics(
        self, placement: Iterable[Hashable], *, order: Order = "round-robin", seed: int = 0, threshold: object = 1
    ) -> Iterator[Move]:
        """Yield best-response moves, each computed when it is asked for, until the placement is stable.

        If a placement comes back instead, that move has `closes_cycle` and is the last.
        `order` is "round-robin", "largest-gain" or "random". Only the last uses `seed`.
        With a `threshold`, a facility moves only if that multiplies its load by more.
        """
        return self._moves(Dynamics(self._settle(placement), order, seed, threshold=exact_threshold(threshold)))

    def sweep(self, placement: Iterable[Hashable], vertex: Hashable, start: object, end: object) -> Sweep:
        """Return the loads, and where the placement is stable, while the vertex's weight runs from `start` to `end`."""
        if not isinstance(vertex, Hashable) or vertex not in self._number:
            raise InputError(f"The sweep is of {vertex!r}, which is no vertex of the game.")
        found = sweep(self._settle(placement), self._number[vertex], weight_range(start, end))
        pieces = zip(pairwise(found.course.weights), pairwise(found.course.loads), strict=True)
        return Sweep(tuple(Piece(*ends, *loads) for ends, loads in pieces), tuple(found.stable), found.exact)

    def optimum(self, k: int, *, time_limit: float = TIME_LIMIT) -> Optimum:
        """Return a placement of k facilities that covers the most weight, or the best found in so many seconds."""
        from flgviz.game.coverage import best_coverage

        return self._optimum(best_coverage(self._host, self._checked_count(k), checked_seconds(time_limit)))

    def equilibria(self, k: int, *, time_limit: float = TIME_LIMIT, seed: int = 0) -> Equilibria:
        """Return the stable placements of k facilities: all of them, or a sample where the game is too large."""
        from flgviz.game.efficiency import efficiency

        found = efficiency(self._host, self._checked_count(k), self._rule, checked_seconds(time_limit), seed)
        listed = tuple(map(StablePlacement, map(self._named, found.equilibria.placements), found.equilibria.welfares))
        least = None
        if nearest := found.least_factor:
            least = LeastFactor(nearest.factor, self._named(nearest.placement), nearest.proved)
        return Equilibria(
            equilibria=listed,
            complete=found.exact,
            price_of_anarchy=found.price_of_anarchy,
            price_of_stability=found.price_of_stability,
            optimum=self._optimum(found.optimum),
            least_factor=least,
        )

    def _optimum(self, found: "Coverage") -> Optimum:
        return Optimum(self._named(found.placement), found.welfare, found.proved, found.bound)

    def _checked_count(self, k: int) -> int:
        if not isinstance(k, Integral):
            raise InputError(f"The number of facilities is {quoted(k)}. It must be a whole number.")
        self._host.random_placement(int(k), 0)  # Refuses a k that the game cannot have.
        return int(k)

    def random_placement(self, k: int, *, seed: int = 0) -> tuple[Hashable, ...]:
        """Return k sites, drawn uniformly and independently."""
        return self._named(self._host.random_placement(k, seed))

    def _moves(self, run: Dynamics) -> Iterator[Move]:
        while not run.over:
            if step := run.turn():
                placement = self._named(step.after.placement)
                yield Move(
                    facility=step.facility,
                    source=self._vertices[step.before.placement[step.facility]],
                    target=placement[step.facility],
                    placement=placement,
                    loads=step.after.loads,
                    closes_cycle=run.cycle is not None,
                )

    def _settle(self, placement: Iterable[Hashable]) -> Equilibrium:
        """Check a placement in the caller's vertices, and return its client equilibrium."""
        if isinstance(placement, str):
            raise InputError(f"A placement is a list of vertices. Write [{quoted(placement)}] for one facility.")
        numbers = []
        for facility, vertex in enumerate(placement):
            try:
                numbers.append(self._number[vertex])
            except (KeyError, TypeError):
                raise InputError(f"Facility {facility} is at {vertex!r}, which is no vertex of the game.") from None
            with naming(f"Facility {facility}"):
                self._host.check_site(numbers[-1], vertex)
        return self._rule.solve(self._host, tuple(numbers))

    def _named(self, placement: Placement) -> tuple[Hashable, ...]:
        """Turn the numbers of vertices into the caller's own vertices."""
        return tuple([self._vertices[vertex] for vertex in placement])


def _numbered_arcs(graph: "nx.Graph", number: Mapping[Hashable, int]) -> list[tuple[int, int]]:
    """Return the arcs in the order of the graph's adjacency, which lists an undirected edge from both ends."""
    arcs_without_loops = sum(len(heads) - (tail in heads) for tail, heads in graph.adjacency())
    limits.ARCS.check(arcs_without_loops)
    return [(number[tail], number[head]) for tail, heads in graph.adjacency() for head in heads]


def _lengths(graph: "nx.Graph", attribute: str) -> list[Length]:
    """Return the length of each arc of `_numbered_arcs`. Of parallel edges the shortest counts."""
    lengths = []
    is_given = False
    for tail, heads in graph.adjacency():
        for head, data in heads.items():
            edges = list(data.values()) if graph.is_multigraph() else [data]
            is_given = is_given or any(attribute in edge for edge in edges)
            with naming(f"The edge from {quoted(tail)} to {quoted(head)}"):
                lengths.append(min(Fraction(exact_length(edge.get(attribute, 1))) for edge in edges))
    if lengths and not is_given:
        raise InputError(f"No edge has the attribute {quoted(attribute)}. Leave out `length` for lengths of 1.")
    return list(lengths)


def _numbered_sites(sites: Iterable[Hashable], number: Mapping[Hashable, int]) -> list[int]:
    if isinstance(sites, str) or not isinstance(sites, Iterable):
        raise InputError(f"The sites are {sites!r}, but must be a list of the vertices on which a facility may stand.")
    if isinstance(sites, dict):
        raise InputError("The sites are a dict, of which every key would count. List only the vertices that are sites.")
    numbers = []
    vertices = list(number)
    for site in sites:
        try:
            numbers.append(number[site])
        except (KeyError, TypeError):
            raise InputError(f"The site {site!r} is no vertex of the graph.") from None
        # True and False would pass for the vertices 1 and 0.
        if isinstance(site, bool | np.bool_) and not isinstance(vertices[numbers[-1]], bool | np.bool_):
            raise InputError("The sites are truth values. List the vertices that are sites instead.")
    return numbers


def _checked_facility(facility: object, equilibrium: Equilibrium) -> int:
    count = len(equilibrium.placement)
    if not isinstance(facility, Integral) or not 0 <= int(facility) < count:
        raise InputError(f"There is no facility {facility!r}. The placement has {count}, counted from 0.")
    return int(facility)


def checked_seconds(time_limit: object) -> float:
    """Check a user's time limit. An infinite one becomes a few years, so that it can be calculated with."""
    if not isinstance(time_limit, Real) or not float(time_limit) >= 0:
        raise InputError(f"The time limit is {quoted(time_limit)}. Give a number of seconds, 0 or more.")
    return min(float(time_limit), _MOST_SECONDS)
