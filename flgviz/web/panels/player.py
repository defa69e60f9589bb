"""The moves of the dynamics and the placement's factor, which feed the verdict and the player.

Both can take long. So each answer covers one slice of time, and says how far it came. The page goes on from there.
"""

from flgviz.game.dynamics import ORDERS, Cursor, exact_threshold
from flgviz.game.equilibrium import Factor, factor_of
from flgviz.scene.reports import wording
from flgviz.web.server.remembering import RememberingDynamics
from flgviz.web.server.replies import Answer, Slice
from flgviz.web.server.request import Request

_SEEDS = 2**32


def _next_moves(request: Request) -> Answer:
    """Go on with a run for one slice of time."""
    cursor = _cursor(request)
    order = request.option("order", ORDERS)
    seed = request.index("seed", _SEEDS)
    threshold = exact_threshold(request.text("threshold") if request.has("threshold") else 1)
    run = RememberingDynamics(request.cached, request.placement, order, seed, cursor, threshold)
    moves = []
    this_slice = Slice()
    while not run.over:
        if step := run.turn():
            target = step.after.placement[step.facility]
            gain = wording.gain(request.cached.document, step)
            moves.append({"mover": step.facility, "target": target, "gain": gain})
        if this_slice.is_over:
            break
    return {"moves": moves, "stable": run.stable, "asked": run.cursor.asked, "leader": run.cursor.leader}


def _cursor(request: Request) -> Cursor:
    """Read how far the search for the next move has come."""
    count = len(request.placement)
    return Cursor(
        last_mover=request.index("lastMover", count) if request.has("lastMover") else -1,
        asked=request.index("asked", count + 1),
        leader=request.index("leader", count) if request.has("leader") else None,
    )


def _factor(request: Request) -> Answer:
    """Go on asking facilities for their factors. The `leader` has the highest among the first `asked`."""
    equilibrium = request.equilibrium
    count = len(request.placement)
    this_slice = Slice()
    asked = request.index("asked", count)
    leader = request.index("leader", count)

    def factor(facility: int) -> Factor:
        return factor_of(equilibrium.loads[facility], request.cached.response(equilibrium, facility).load)

    for facility in range(asked, count):
        asked = facility + 1
        leader = max(leader, facility, key=factor)
        if this_slice.is_over:
            break
    most = factor(leader)
    return {"asked": asked, "leader": leader, "factor": str(most), "text": wording.brief_factor(most)}


CHANNELS = {"moves": _next_moves, "factor": _factor}
