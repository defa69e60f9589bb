"""Other ways to the loads, to measure the working solver against."""

from fractions import Fraction

import clarabel
import numpy as np
from ortools.graph.python import max_flow
from scipy import sparse

from flgviz.game.client_types import components, members, merge
from flgviz.game.rules import BALANCE
from flgviz.game.rules.balance.rule import BalanceEquilibrium


def quadratic_programme(host, placement, rate=0):
    """The paper's programme, least sum of squared loads, set up with arrays and solved by Clarabel.

    One variable for each share and one for each load keeps it sparse. Weights are scaled to a mean load near 1. With
    a `rate` of load for distance it is the programme of `blend`.
    """
    ranges = [host.attraction_range(vertex) for vertex in placement]
    count = len(placement)
    covered, client = np.unique(np.concatenate(ranges), return_inverse=True)
    facility = np.repeat(np.arange(count), [len(clients) for clients in ranges])
    shares, size = len(client), len(client) + count
    unit = host.weight_array[covered].sum() / count
    share, load = np.arange(shares), shares + np.arange(count)
    equations = len(covered) + count
    rows = np.concatenate([client, len(covered) + facility, len(covered) + np.arange(count), equations + share])
    values = np.concatenate([np.ones(2 * shares), -np.ones(size)])
    constraints = sparse.csc_matrix((values, (rows, np.concatenate([share, share, load, share]))))
    sides = np.concatenate([host.weight_array[covered] / unit, np.zeros(size)])
    squares = sparse.csc_matrix((np.full(count, 2.0), (load, load)), shape=(size, size))
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    cones = [clarabel.ZeroConeT(equations), clarabel.NonnegativeConeT(shares)]
    travel = np.zeros(size)
    if rate:
        distances = np.concatenate([host.distances[host.span(vertex)] for vertex in placement])
        travel[:shares] = distances * (2 * float(rate) * host.scale / host.length_scale / unit)
    solution = clarabel.DefaultSolver(squares, travel, constraints, sides, cones, settings).solve()
    return np.array(solution.x[shares:]) * unit / host.scale


def _overfull(supply, capacity):
    """The sites on the source's side of the smallest minimum cut. Sites keep their numbers as nodes."""
    source = max(capacity) + 1
    sink = source + 1
    tails, heads, amounts = list(capacity), [sink] * len(capacity), list(capacity.values())
    for node, (client, amount) in enumerate(supply.items(), sink + 1):
        sites = members(client)
        tails += [source] + [node] * len(sites)
        heads += [node, *sites]
        amounts += [amount] + [amount + 1] * len(sites)
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, amounts)
    assert solver.solve(source, sink) == solver.OPTIMAL
    return sum(1 << node for node in solver.get_source_side_min_cut() if node < source)


class _OnOrTools(BalanceEquilibrium):
    """The working solver's types and its cuts at the mean load, with each flow by OR-Tools."""

    def _settle(self):
        loads, pending = [Fraction(0)] * len(self.occupied_vertices), components(self.types)
        while pending:
            group, clients = pending.pop()
            sites, weight, above = members(group), sum(clients.values()), 0
            count = sum([self.counts[site] for site in sites])
            if len(clients) > 1:
                supply = {client: amount * count for client, amount in clients.items()}
                above = _overfull(supply, {site: weight * self.counts[site] for site in sites})
            if above:
                pending += components(merge([(client & ~above, amount) for client, amount in clients.items()]))
                pending += components({client: amount for client, amount in clients.items() if not client & ~above})
                continue
            load = Fraction(weight, count)
            for site in sites:
                loads[site] = load
        return self._by_facility(loads)


def on_or_tools(host, placement):
    return _OnOrTools(BALANCE, host, placement)
