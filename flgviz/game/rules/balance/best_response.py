"""The search for a best response under `balance`, which needs a trial at only a few vertices.

It has two stages. `find_survivors` asks whether the facility can gain at all. Near a stable placement it mostly cannot,
and this question does not need the opponents to settle. If it can, `best_survivor` finds where it gains most.

Both repeat the same steps until no vertex is left:

1. Pick the vertex with the best bound.
2. If some cut ruled that vertex out in an earlier search, apply that cut and go back to step 1.
3. Otherwise run a trial there, and apply its bottleneck as a cut.

A vertex is dropped only when a cut proves that it cannot win (see `pruning.py`), so the result is exact. A trial that
fails gives a cut that rules out its vertex. One that passes raises the load to beat, or moves the tie to an earlier
vertex, and that happens only finitely often. No remembered cut is applied twice for one load to beat. So the search
ends.
"""

from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flgviz.game.deviations import Response
from flgviz.game.host import Integers, Placement
from flgviz.game.rules.balance.loads import BlockEquilibrium, WarmStart
from flgviz.game.rules.balance.opponents import Opponents, Trial
from flgviz.game.rules.balance.pruning import Batch, Bounds, CandidateSites, find_candidates


class Hints:
    """What one search leaves for later ones. An equilibrium shares its hints with those that follow from it by moves.

    Hints save time, and cannot change a load, a best response or a distribution:

    - A remembered *bottleneck* is only a suggestion for a cut. Its slack is worked out anew, and every cut is safe.
    - The *candidates* depend on the placement alone, and are used only for the placement that they were found for.
    - The *cached trial* has done most of the work for the equilibrium after its move, whose loads are unique.

    Only the latest trial is kept. Candidates are as large as the host graph, and a server caches many equilibria, so
    they lie in the host graph's `scratch`, which keeps the latest alone. Each is stored together with what it belongs
    to, so that threads cannot mix them up.
    """

    def __init__(self, vertex_count: int) -> None:
        self._vertex_count = vertex_count
        self._scratch_key = object()
        self._cached_trial: tuple[tuple[Placement, int, int], Trial] | None = None

    @cached_property
    def _bottlenecks(self) -> NDArray[np.object_]:
        return np.full(self._vertex_count, None, dtype=object)

    def bottleneck_at(self, vertex: int) -> frozenset[int] | None:
        """Return the cut that last ruled a vertex out. It names facilities, since their numbers outlast a move."""
        facilities: frozenset[int] | None = self._bottlenecks[vertex]
        return facilities

    def remember_bottleneck(self, vertices: Integers, facilities: frozenset[int]) -> None:
        self._bottlenecks[vertices] = facilities

    def candidates(self, equilibrium: BlockEquilibrium) -> CandidateSites:
        """Return the candidates of a placement, which are found once for all its facilities."""
        key = (self._scratch_key, equilibrium.placement)
        return equilibrium.host.scratch.get(key, lambda: find_candidates(equilibrium))

    def remember_trial(self, placement: Placement, home: int, vertex: int, trial: Trial) -> None:
        """Keep the trial of a best response from `home` to `vertex`, since that move is likely to come next."""
        self._cached_trial = ((placement, home, vertex), trial)

    def take_warm_start(self, equilibrium: BlockEquilibrium, home: int, vertex: int) -> WarmStart | None:
        """Return the warm start for a move from `home` to `vertex`, if the cached trial is of that very move."""
        cached = self._cached_trial
        if cached is None or cached[0] != (equilibrium.placement, home, vertex):
            return None
        self._cached_trial = None
        return cached[1].warm_start([*equilibrium.occupied_vertices, vertex])


def find_survivors(equilibrium: BlockEquilibrium, facility: int, hints: Hints) -> CandidateSites | None:
    """Rule out candidates until one proves to be a gain for the facility, and return those left. None if none is."""
    candidates = hints.candidates(equilibrium)
    load = equilibrium.scaled_loads[equilibrium.occupied_number[equilibrium.placement[facility]]]
    if candidates.assured > load:
        return candidates
    opponents = Opponents(equilibrium, facility, settled=False)
    for index, batch in enumerate(candidates.batches):
        survivors = _survivors_of(batch, opponents, hints)
        if survivors is not None:
            return CandidateSites([survivors, *candidates.batches[index + 1 :]], candidates.assured)
    return None


def _survivors_of(batch: Batch, opponents: Opponents, hints: Hints) -> Batch | None:
    """Do as `find_survivors` does, for one batch."""
    bounds = Bounds(opponents, batch, opponents.load)
    while True:
        place = int(bounds.slack.argmax())
        if bounds.slack[place] <= 0:
            return None
        vertex = int(bounds.batch.vertices[place])
        bounds.narrow(bounds.slack > 0)
        cut = hints.bottleneck_at(vertex)
        if cut is None or bounds.has_applied(cut):
            trial = opponents.trial(vertex, opponents.load, strictly=True)
            if trial.passes:
                return bounds.batch.only(bounds.slack > 0)
            cut = frozenset(opponents.equilibrium.facilities(trial.bottleneck))
        hints.remember_bottleneck(bounds.apply(cut), cut)


def best_survivor(opponents: Opponents, survivors: CandidateSites, hints: Hints) -> Response:
    """Return the first of the survivors that give the highest load, with that load scaled. The opponents are settled.

    Throughout, a vertex can win only with more than `to_beat`, or with just that if it is before `wins_ties_before`.
    """
    best = opponents.home
    best_trial = None
    to_beat = opponents.load
    wins_ties_before = 0  # A facility stays unless it gains strictly.
    if survivors.assured > to_beat:
        # Some vertex gives at least this. None has been chosen yet, so any may win with a tie.
        to_beat = Fraction(survivors.assured)
        wins_ties_before = opponents.host.size

    for batch in survivors.batches:
        bounds = Bounds(opponents, batch, to_beat, with_promise=True)
        while True:
            # To win a vertex needs a slack of at least 1 (True), or at least 0 (False) if a tie is enough.
            may_win = bounds.slack >= (bounds.batch.vertices >= wins_ties_before)
            if not may_win.any():
                break
            place = _most_promising(bounds, may_win)
            vertex = int(bounds.batch.vertices[place])
            may_exceed = bool(bounds.slack[place] > 0)
            bounds.narrow(may_win)

            cut = hints.bottleneck_at(vertex)
            if cut is None or bounds.has_applied(cut):
                trial = opponents.trial(vertex, to_beat, strictly=vertex >= wins_ties_before)
                if trial.passes:
                    best = wins_ties_before = vertex
                    best_trial = trial
                    load = trial.load() if may_exceed else to_beat
                    if load > to_beat:
                        to_beat = load
                        bounds.raise_to(to_beat)
                cut = frozenset(opponents.equilibrium.facilities(trial.bottleneck))
            hints.remember_bottleneck(bounds.apply(cut), cut)

    if best_trial is not None:
        hints.remember_trial(opponents.equilibrium.placement, opponents.home, best, best_trial)
    return Response(best, to_beat)


def _most_promising(bounds: Bounds, may_win: NDArray[np.bool_]) -> int:
    """Return the place of the vertex to try next."""
    place = int(bounds.promise.argmax())
    if bounds.promise[place] > 0:
        return place
    # Those that are left will probably tie at best, and the first of them would win that tie.
    places = may_win.nonzero()[0]
    return int(places[bounds.batch.vertices.take(places).argmin()])
