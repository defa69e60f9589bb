"""The moves of the dynamics, which feed the verdict and the player."""

from flgviz.game.dynamics import ORDERS, Cursor
from flgviz.scene.reports import wording
from flgviz.web.server.remembering import RememberingDynamics
from flgviz.web.server.replies import Answer, Slice
from flgviz.web.server.request import Request


def _next_moves(request: Request) -> Answer:
    """Go on with a run for one slice of time."""
    count = len(request.placement)
    cursor = Cursor(
        request.index("lastMover", count) if request.has("lastMover") else -1,
        request.index("asked", count + 1),
        request.index("leader", count) if request.has("leader") else None,
    )
    order, seed = request.option("order", ORDERS), request.index("seed", 2**32)
    run = RememberingDynamics(request.board, request.placement, order, seed, cursor)
    moves = []
    this_slice = Slice()
    while not run.over:
        if step := run.turn():
            target = step.after.placement[step.facility]
            moves.append({"mover": step.facility, "target": target, "gain": wording.gain(request.board.document, step)})
        if this_slice.is_over:
            break
    return {"moves": moves, "stable": run.stable, "asked": run.cursor.asked, "leader": run.cursor.leader}


CHANNELS = {"moves": _next_moves}
