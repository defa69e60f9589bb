"""Guesses at running times from sizes alone, so that a game is treated alike on every machine.

They are for one core of the machine in docs/speed.md, and err on the slow side for most games.
"""

import math

from flgviz.game.host import HostGraph


def placements(vertices: int, k: int) -> int:
    """How many there are up to the order of facilities, cut off where a float could not hold it."""
    return min(math.comb(max(vertices + k - 1, 0), k), 10**30)


def placement_seconds(k: int) -> float:
    """To judge one placement from known best responses, and to list it: on a grid, most are stable."""
    return 1e-5 * (1 + k + k * k / 500)


def _pairs(host: HostGraph) -> int:
    return len(host.clients) - host.size


def solve_seconds(host: HostGraph, k: int) -> float:
    return 4e-5 * k + 4e-8 * host.size + 1e-7 * k * _pairs(host) / max(host.size, 1)


def response_seconds(host: HostGraph, k: int) -> float:
    """For one set of opponents: a best response under `balance`, or the one solve that mostly does under `waiting`."""
    return 10 * solve_seconds(host, k) + 2e-8 * _pairs(host)
