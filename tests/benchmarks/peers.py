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
    shares = len(client)
    size = shares + count
    unit = host.weight_array[covered].sum() / count
    share = np.arange(shares)
    load = shares + np.arange(count)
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
    """Return the occupied vertices on the source's side of the smallest minimum cut. Their numbers are their nodes."""
    source = max(capacity) + 1
    sink = source + 1
    tails = list(capacity)
    heads = [sink] * len(capacity)
    amounts = list(capacity.values())
    for node, (client_type, amount) in enumerate(supply.items(), sink + 1):
        in_range = members(client_type)
        tails += [source] + [node] * len(in_range)
        heads += [node, *in_range]
        amounts += [amount] + [amount + 1] * len(in_range)
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, amounts)
    assert solver.solve(source, sink) == solver.OPTIMAL
    return sum(1 << node for node in solver.get_source_side_min_cut() if node < source)


class _OnOrTools(BalanceEquilibrium):
    """The working solver's types and its cuts at the mean load, with each flow by OR-Tools."""

    def _settle(self):
        loads = [Fraction(0)] * len(self.occupied_vertices)
        pending = components(self.types)
        while pending:
            group, types = pending.pop()
            vertices = members(group)
            weight = sum(types.values())
            count = sum([self.counts[occupied] for occupied in vertices])
            upper = 0
            if len(types) > 1:
                supply = {client_type: amount * count for client_type, amount in types.items()}
                upper = _overfull(supply, {occupied: weight * self.counts[occupied] for occupied in vertices})
            if upper:
                pending += components(merge([(each & ~upper, amount) for each, amount in types.items()]))
                pending += components({each: amount for each, amount in types.items() if not each & ~upper})
                continue
            load = Fraction(weight, count)
            for occupied in vertices:
                loads[occupied] = load
        return self._by_facility(loads)


def on_or_tools(host, placement):
    return _OnOrTools(BALANCE, host, placement)
