"""The dynamics: the verdict, the player's controls, and the moves that feed both."""

from dash import html

from flgviz.game.dynamics import ORDERS, Cursor
from flgviz.scene.reports import wording
from flgviz.web.controls import button, icon_button, select, slot
from flgviz.web.server.channels import Slice, Switchboard
from flgviz.web.server.remembering import RememberingDynamics
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def verdict() -> html.Div:
    return html.Div(
        [
            slot("verdict", role="status"),
            slot("speech", className="unseen", role="status"),
            button("check", "Check", "Check whether the placement is stable"),
            html.Div(["Results hidden", button("reveal", "Reveal", "Show the results (H)")], className="veil"),
            button("any-stable", "Is any stable?", "List the stable placements of this game"),
            button("show-move", "Show move", "Show this move and make it"),
        ],
        className="verdict-box",
    )


def layout() -> html.Footer:
    return html.Footer(
        [
            icon_button("first", "Go to the start"),
            icon_button("back", "Step back"),
            button("play", "Play", "Play the best-response dynamics", "primary"),
            icon_button("forward", "Step forward"),
            icon_button("last", "Go to the end"),
            slot("scrubber-box"),
            slot("step", html.Span),
            select("speed", "Speed", {speed: f"{speed}×" for speed in ("0.5", "1", "2", "4", "8")}),
            slot("sentence", html.P),
            button("conceal", "Hide results (H)", "Let the class guess first"),
            button("leave", "Leave (Esc)", "Stop presenting"),
        ]
    )


def order_choice() -> html.Div:
    names = dict(zip(ORDERS, ["Take turns (round robin)", "Largest gain first", "Random"], strict=True))
    return html.Div(
        [
            html.Label(
                ["Order of moves", select("order", "Order of moves", {str(key): text for key, text in names.items()})]
            ),
            slot("seed-label", html.Label, children="Seed"),
        ],
        className="order",
    )


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("moves", _next_moves)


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
