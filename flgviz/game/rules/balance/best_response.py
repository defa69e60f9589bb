"""Best responses under `balance`, from few trial solves."""

import math
from fractions import Fraction

import numpy as np

from flgviz.game.outlook import Response
from flgviz.game.rules.balance.loads import level
from flgviz.game.rules.balance.pruning import block_cuts, cut_slack, weight_by_block
from flgviz.game.rules.balance.rivals import Rivals

_MOST_CELLS = 1_000_000


def batch_size(rivals: Rivals) -> int:
    """Vertices are examined in batches, so that their table of weights by block stays small."""
    return max(_MOST_CELLS // (len(rivals.blocks) + 1), 1)


def search(rivals: Rivals) -> Response:
    """Try the most promising vertex, rule out what its solution allows, and repeat. The load is in scaled units."""
    host = rivals.host
    best, to_beat = rivals.home, rivals.load
    wins_ties_before = 0
    # Uncovered weight is there for the taking, so the best load is at least the most of it that one site reaches.
    if (sure := rivals.equilibrium.most_uncovered) > to_beat:
        to_beat, wins_ties_before = Fraction(sure), host.size
    batch = batch_size(rivals)
    for start in range(0, len(host.candidate_sites), batch):
        ranges = host.heaviest_ranges(start, start + batch, at_least=math.ceil(to_beat))
        vertices = ranges.vertices
        if not len(vertices):
            break
        table = weight_by_block(rivals, ranges)
        slack, size = block_cuts(rivals, table, to_beat)
        while len(alive := np.flatnonzero(slack >= (vertices >= wins_ties_before))):
            vertices, table, slack, size = vertices[alive], table[:, alive], slack[alive], size[alive]
            place = np.argmax(slack // size)
            vertex = int(vertices[place])
            load, blocks = rivals.trial(vertex, to_beat)
            if load > to_beat or (load == to_beat and vertex < wins_ties_before):
                best, wins_ties_before = vertex, vertex
            if load > to_beat:
                to_beat = load
                slack, size = block_cuts(rivals, table, to_beat)
            # The rivals that end up no higher than the load to beat are the bottleneck here, and likely nearby too.
            highest = level(to_beat.numerator, to_beat.denominator)
            slack[place] = -1
            if len(alive := np.flatnonzero(slack >= 0)):
                cut = sum([block.sites for block in blocks if block.level <= highest])
                slack[alive] = np.minimum(slack[alive], cut_slack(rivals, cut, vertices[alive], to_beat))
    return Response(best, to_beat)
