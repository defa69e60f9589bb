"""What lessons ask of the solver, within their allowance of time."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from flgviz.errors import InputError
from flgviz.game import dynamics
from flgviz.game.coverage import Coverage, best_coverage
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import HostGraph
from flgviz.game.stability import EquilibriumList, NearestToStable, can_list, least_factor, stable_placements
from flgviz.lessons import bounds

_MOST_MOVES = 1_000


def weight(host: HostGraph, clients: Iterable[int]) -> Fraction:
    """Return the total weight of some clients, each counted once."""
    return Fraction(sum(host.weights[client] for client in set(clients)), host.scale)


def in_range(equilibrium: Equilibrium, facilities: Iterable[int]) -> list[int]:
    """Return the paper's A(M), the clients in range of some facilities, without those of no weight."""
    host = equilibrium.host
    clients = {client for facility in facilities for client in host.attraction_list(equilibrium.placement[facility])}
    return sorted(client for client in clients if host.weights[client])


def uncovered(equilibrium: Equilibrium) -> list[int]:
    """Return the clients that have weight, but no facility in range."""
    host = equilibrium.host
    covered = set(in_range(equilibrium, range(len(equilibrium.placement))))
    return [client for client in range(host.size) if host.weights[client] and client not in covered]


def ratio(equilibrium: Equilibrium, facilities: Iterable[int]) -> Fraction:
    """Return w(A(M)) / |M|, the weight in range of some facilities for each of them."""
    members = set(facilities)
    return weight(equilibrium.host, in_range(equilibrium, members)) / len(members)


def improving_move(equilibrium: Equilibrium, facility: int | None = None) -> dynamics.Step | None:
    """Return the best response of this facility, or of the first that gains. None if there is no gain."""
    movers = range(len(equilibrium.placement)) if facility is None else [facility]
    for mover in movers:
        bounds.check_time()
        response = equilibrium.response(mover)
        if response.load > equilibrium.loads[mover]:
            return dynamics.Step(mover, equilibrium, equilibrium.moved(mover, response.vertex))
    return None


def run(equilibrium: Equilibrium) -> tuple[int, Equilibrium] | None:
    """Return the number of round-robin best responses and where they end, or None if they do not."""
    search = dynamics.Dynamics(equilibrium)
    moves = 0
    while not search.over and moves <= _MOST_MOVES:
        bounds.check_time()
        if search.turn() is not None:
            moves += 1
    return (moves, search.equilibrium) if search.stable else None


@lru_cache(maxsize=64)
def optimum(host: HostGraph, k: int) -> Coverage:
    """Return a proved optimum for k facilities, or raise InputError once the time is up."""
    coverage = best_coverage(host, k, bounds.seconds_left())
    if not coverage.proved:
        raise bounds.out_of_time()
    return coverage


@lru_cache(maxsize=8)
def equilibria(host: HostGraph, k: int, rule: Rule) -> EquilibriumList:
    """List all stable placements of k facilities, or raise InputError if the game is too large for that."""
    if k and not can_list(host, k, rule):
        raise InputError("this game is too large to list its stable placements. Use fewer vertices or facilities.")
    return stable_placements(host, k, rule, report=lambda text, part: bounds.check_time())


def least(equilibrium: Equilibrium) -> NearestToStable:
    """Return the proved least factor of any placement in this game, or raise InputError once the time is up."""
    host = equilibrium.host
    k = len(equilibrium.placement)
    rule = equilibrium.rule
    found = least_factor(host, k, rule, equilibria(host, k, rule), bounds.seconds_left())
    if not (found and found.proved):
        raise bounds.out_of_time()
    return found
