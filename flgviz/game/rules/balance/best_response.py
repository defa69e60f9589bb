"""Best responses under `balance`, from few trials.

Take the most promising vertex. Try the cut that held it back before, or else try the vertex itself, which gives a cut.
Rule out all that this one does, and repeat.
"""

from fractions import Fraction

import numpy as np

from flgviz.game.outlook import Response
from flgviz.game.rules.balance.batches import Batch, tempting
from flgviz.game.rules.balance.pruning import Cuts
from flgviz.game.rules.balance.rivals import Rivals
from flgviz.game.rules.balance.standing import Standing


def hopeful(equilibrium: Standing, facility: int) -> list[Batch]:
    """The vertices that are left when the first is found at which the facility gains. None are, if it cannot."""
    batches, sure = tempting(equilibrium)
    if sure > equilibrium.site_loads[equilibrium.site_at[equilibrium.placement[facility]]]:
        return batches
    rivals = Rivals(equilibrium, facility, settled=False)
    for number, batch in enumerate(batches):
        cuts = Cuts(rivals, batch, rivals.load)
        while cuts.slack[place := int(cuts.slack.argmax())] > 0:
            vertex = int(cuts.batch.vertices[place])
            cuts.narrow(cuts.slack > 0)
            if not cuts.recall(vertex):
                trial = rivals.trial(vertex, rivals.load, strictly=True)
                if trial.passes:
                    return [cuts.batch.only(cuts.slack > 0), *batches[number + 1 :]]
                cuts.apply(trial.bottleneck)
    return []


def search(rivals: Rivals, batches: list[Batch]) -> Response:
    """The rivals must be settled. The load is in scaled units."""
    best, to_beat, wins_ties_before, winner = rivals.home, rivals.load, 0, None
    if (sure := tempting(rivals.equilibrium)[1]) > to_beat:
        to_beat, wins_ties_before = Fraction(sure), rivals.host.size
    for batch in batches:
        cuts = Cuts(rivals, batch, to_beat, ranks=True)
        while (is_open := cuts.slack >= (cuts.batch.vertices >= wins_ties_before)).any():
            place = int(cuts.promise.argmax())
            if cuts.promise[place] <= 0:
                place = int(np.where(is_open, cuts.batch.vertices, rivals.host.size).argmin())
            vertex, may_rise = int(cuts.batch.vertices[place]), bool(cuts.slack[place])
            cuts.narrow(is_open)
            if cuts.recall(vertex):
                continue
            trial = rivals.trial(vertex, to_beat, strictly=vertex >= wins_ties_before)
            if trial.passes:
                best, wins_ties_before, winner = vertex, vertex, trial
                if may_rise and (load := trial.load()) > to_beat:
                    cuts.rise_to(to_beat := load)
            cuts.apply(trial.bottleneck)
    if winner:
        rivals.equilibrium.rehearsal = (rivals.home, best), winner.outcome
    return Response(best, to_beat)
