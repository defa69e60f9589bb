"""Ruling out vertices without solving them.

To get more than λ at v, a newcomer must find more than λ(|S| + 1) in the ranges of v and S together, for every set
S of rivals. Only rivals above λ and their clients count, with the uncovered. Each S is a *cut*, and the weight found
beyond what is needed is its *slack*. A vertex with a negative slack gets less than λ, and one with 0 at most λ.

Slacks are multiplied by the denominator of λ. That is at most k, so they fit into 64 bits.
"""

from fractions import Fraction

import numpy as np

from flgviz.game.client_types import Sites, members
from flgviz.game.host import Integers, Ranges
from flgviz.game.rules.balance.rivals import Rivals


def weight_by_block(rivals: Rivals, ranges: Ranges) -> Integers:
    """One column for each vertex of `ranges`: how much of its range shops in each block, and last, nowhere."""
    count = len(ranges.vertices)
    table = np.zeros((len(rivals.blocks) + 1) * count, dtype=np.int64)
    np.add.at(table, (rivals.block_of * count)[ranges.clients] + ranges.places, ranges.weights)
    return table.reshape(-1, count)


def block_cuts(rivals: Rivals, table: Integers, to_beat: Fraction) -> tuple[Integers, Integers]:
    """For each column of `table`, the least slack among the cuts that take the lowest few blocks of each component.

    Such a cut has its own clients in range and no others, so it adds its surplus over λ, and takes away what v had
    in it. Components do not meet, so each vertex can choose in each alone. Also returns |S| + 1 for the choice.
    """
    contest, scale = rivals.contest(to_beat), to_beat.denominator
    slack = table[contest.first_block :].sum(axis=0) * scale - to_beat.numerator
    size = np.ones_like(slack)
    reached = np.flatnonzero(table[contest.first_block : -1].any(axis=1)) + contest.first_block
    for sites, _ in contest.parts:
        wanted = [number for number in reached.tolist() if rivals.blocks[number].sites & sites]
        if not wanted:
            continue
        numbers = [n for n in range(contest.first_block, wanted[-1] + 1) if rivals.blocks[n].sites & sites]
        running, least, chosen, count = *np.zeros((3, len(slack)), dtype=np.int64), 0
        for number in numbers:
            block = rivals.blocks[number]
            running += block.weight * scale - to_beat.numerator * block.count - table[number] * scale
            count += block.count
            chosen[running < least] = count
            np.minimum(least, running, out=least)
        slack += least
        size += chosen
    return slack, size


def cut_slack(rivals: Rivals, cut: Sites, vertices: Integers, to_beat: Fraction) -> Integers:
    """The slack of one cut at each of the vertices."""
    contest = rivals.contest(to_beat)
    sites = members(cut & rivals.present & ~contest.left_out)
    free = rivals.host.weight_array * (rivals.block_of >= contest.first_block)
    in_cut = int(free.sum())
    for site in sites:
        free[rivals.equilibrium.attraction_ranges[site]] = 0
    in_cut -= int(free.sum())
    needed = to_beat.numerator * (sum([rivals.counts[site] for site in sites]) + 1)
    return (rivals.host.attracted(free, vertices) + in_cut) * to_beat.denominator - needed
