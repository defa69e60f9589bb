"""The Algorithm tab: a frame of one step, with its words and its flow network."""

from flgviz.errors import InputError
from flgviz.scene.marks.kinds import Scene
from flgviz.scene.marks.lettering import ON_THE_PAGE
from flgviz.scene.marks.shapes import shapes_of
from flgviz.web.server.frames import frame
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_TEXT = 13.5
_LARGE_TEXT = 18.0


def _algorithm(request: Request) -> Answer:
    scene, step = _step(request)
    return frame(request, scene) | {"algorithm": step}


def _step(request: Request) -> tuple[Scene | None, Answer]:
    """The host graph's scene, if there is a run, and all else."""
    # These load networkx, which the first picture should not wait for.
    from flgviz.scene.algorithm import words
    from flgviz.scene.algorithm.pane import draw_pane, fitting_type

    try:
        walk = request.cached.walk(request.placement)
    except InputError as error:
        return None, {"now": 0, "last": 0, "sentence": str(error), "code": [], "rounds": [], "note": "", "pane": None}
    now = min(request.index("step", 10**6), len(walk.states) - 1)
    rounds = [walk.round_of(step) for step in range(len(walk.states))]
    concealed = request.flag("concealed")
    shown = walk.before_results(now) if concealed else now
    pane = None
    if not walk.too_large and walk.placement:
        size = request.size("pane")
        em = min(fitting_type(walk, size), _LARGE_TEXT if request.flag("largeType") else _TEXT)
        drawn = draw_pane(walk, shown, request.colours, ON_THE_PAGE, size, em)
        pane = {
            "size": size,
            "shapes": [shape for mark in drawn.marks for shape in shapes_of(mark)],
            "nodes": [
                {"kind": kind, "number": number, "x": disc.x, "y": disc.y, "radius": max(disc.radius, em)}
                for (kind, number), disc in drawn.nodes.items()
                if kind in ("client", "facility")
            ],
        }
    return walk.scene(shown, request.picture, request.colours, request.window), {
        "now": now,
        "last": len(walk.states) - 1,
        "sentence": "Results hidden. H reveals them." if concealed else words.sentence(walk, now),
        "code": words.pseudocode(walk, now),
        "rounds": [rounds.index(number) for number in range(1, rounds[-1] + 1)],
        "note": walk.too_large or "",
        "pane": pane,
    }


CHANNELS = {"algorithm": _algorithm}
