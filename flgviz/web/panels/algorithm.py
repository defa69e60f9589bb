"""The Algorithm tab: a frame of one step, with its words and its flow network."""

from typing import TYPE_CHECKING

from flgviz.errors import InputError
from flgviz.scene.marks.kinds import Scene
from flgviz.scene.marks.lettering import ON_THE_PAGE
from flgviz.scene.marks.shapes import shapes_of
from flgviz.sentences import say
from flgviz.web.server.frames import frame
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

if TYPE_CHECKING:
    from flgviz.scene.algorithm.walk import Walk

# The largest type in the pane with the flow network, in pixels.
_TEXT = 13.5
_LARGE_TEXT = 18.0

_MOST_STEPS = 10**6


def _algorithm(request: Request) -> Answer:
    scene, step = _step(request)
    return frame(request, scene) | {"algorithm": step}


def _step(request: Request) -> tuple[Scene | None, Answer]:
    """Return the host graph's scene at the step, and the tab's contents. If the algorithm cannot run, they say why."""
    from flgviz.scene.algorithm import words  # This loads networkx, which the first picture should not wait for.

    try:
        walk = request.cached.walk(request.placement)
    except InputError as error:
        return None, {"now": 0, "last": 0, "sentence": str(error), "code": [], "rounds": [], "note": "", "pane": None}
    now = min(request.index("step", _MOST_STEPS), len(walk.states) - 1)
    rounds = [walk.round_of(step) for step in range(len(walk.states))]
    concealed = request.flag("concealed")
    shown = walk.before_results(now) if concealed else now
    pane = _pane(request, walk, shown) if walk.placement and not walk.too_large else None
    return walk.scene(shown, request.picture, request.colours, request.window), {
        "now": now,
        "last": len(walk.states) - 1,
        "sentence": say("walk.concealed") if concealed else words.sentence(walk, now),
        "code": words.pseudocode(walk, now),
        "rounds": [rounds.index(number) for number in range(1, rounds[-1] + 1)],
        "note": walk.too_large or "",
        "pane": pane,
    }


def _pane(request: Request, walk: "Walk", step: int) -> Answer:
    """Draw the flow network at a step, and list the nodes that the user can point at."""
    from flgviz.scene.algorithm.pane import draw_pane, fitting_type

    size = request.size("pane")
    em = min(fitting_type(walk, size), _LARGE_TEXT if request.flag("largeType") else _TEXT)
    drawn = draw_pane(walk, step, request.colours, ON_THE_PAGE, size, em)
    return {
        "size": size,
        "shapes": [shape for mark in drawn.marks for shape in shapes_of(mark)],
        "nodes": [
            {"kind": kind, "number": number, "x": disc.x, "y": disc.y, "radius": max(disc.radius, em)}
            for (kind, number), disc in drawn.nodes.items()
            if kind in ("client", "facility")
        ],
    }


CHANNELS = {"algorithm": _algorithm}
