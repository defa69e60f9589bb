"""Best responses under `balance`, from few trials.

Take the most promising vertex. Try the cut that held it back before, or else try the vertex itself, which gives a cut.
Rule out all that this one does, and repeat.
"""

from fractions import Fraction

import numpy as np

from flgviz.game.deviations import Response
from flgviz.game.rules.balance.batches import Batch, tempting
from flgviz.game.rules.balance.opponents import Opponents
from flgviz.game.rules.balance.pruning import Cuts
from flgviz.game.rules.balance.standing import Standing


def hopeful(equilibrium: Standing, facility: int) -> list[Batch]:
    """The vertices that are left when the first is found at which the facility gains. None are, if it cannot."""
    batches, sure = tempting(equilibrium)
    if sure > equilibrium.site_loads[equilibrium.occupied_number[equilibrium.placement[facility]]]:
        return batches
    opponents = Opponents(equilibrium, facility, settled=False)
    for number, batch in enumerate(batches):
        cuts = Cuts(opponents, batch, opponents.load)
        while cuts.slack[place := int(cuts.slack.argmax())] > 0:
            vertex = int(cuts.batch.vertices[place])
            cuts.narrow(cuts.slack > 0)
            if not cuts.recall(vertex):
                trial = opponents.trial(vertex, opponents.load, strictly=True)
                if trial.passes:
                    return [cuts.batch.only(cuts.slack > 0), *batches[number + 1 :]]
                cuts.apply(trial.bottleneck)
    return []


def search(opponents: Opponents, batches: list[Batch]) -> Response:
    """The opponents must be settled. The load is in scaled units."""
    best = opponents.home
    to_beat = opponents.load
    wins_ties_before = 0
    winner = None
    if (sure := tempting(opponents.equilibrium)[1]) > to_beat:
        to_beat = Fraction(sure)
        wins_ties_before = opponents.host.size
    for batch in batches:
        cuts = Cuts(opponents, batch, to_beat, ranks=True)
        while (is_open := cuts.slack >= (cuts.batch.vertices >= wins_ties_before)).any():
            place = int(cuts.promise.argmax())
            if cuts.promise[place] <= 0:
                place = int(np.where(is_open, cuts.batch.vertices, opponents.host.size).argmin())
            vertex = int(cuts.batch.vertices[place])
            may_rise = bool(cuts.slack[place])
            cuts.narrow(is_open)
            if cuts.recall(vertex):
                continue
            trial = opponents.trial(vertex, to_beat, strictly=vertex >= wins_ties_before)
            if trial.passes:
                best = vertex
                wins_ties_before = vertex
                winner = trial
                if may_rise and (load := trial.load()) > to_beat:
                    cuts.rise_to(to_beat := load)
            cuts.apply(trial.bottleneck)
    if winner:
        opponents.equilibrium.rehearsal = (opponents.home, best), winner.outcome
    return Response(best, to_beat)
