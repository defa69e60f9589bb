"""A frame: everything that the page shows of one placement. `assets/live/answers/frames.mjs` is a live file's twin."""

from dataclasses import replace

from flgviz.game.dynamics import Step
from flgviz.numerals import distinct, exact, short
from flgviz.scene.marks.kinds import VIEWS, Pie, Scene
from flgviz.scene.marks.palette import INK
from flgviz.scene.picture.page_data import scene_fields
from flgviz.scene.reports import wording
from flgviz.sentences import say
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_STEP_LIMIT = 10**6
"""The steps of a run are numbered below this."""


def frame(request: Request, scene: Scene | None = None) -> Answer:
    """Answer with the picture, the table of loads and the last move. A `scene` replaces the placement's own picture."""
    table = _table(request)
    picture = request.picture
    sentence = _last_move(request)
    return {
        "scene": scene_fields(scene or _scene(request), request.facilities, picture.geometry.lettering),
        "backdrop": picture.backdrop if request.flag("backdrop") else None,
        "table": table,
        "sentence": sentence,
    }


def _scene(request: Request) -> Scene:
    scene = request.picture.scene(request.shown, request.option("view", VIEWS), request.colours, request.window)
    if request.flag("concealed"):
        # Every vertex gets the same empty pie, so that the picture does not even show who is covered.
        return replace(scene, pies=(Pie((), INK),), pie_of=[0] * len(scene.pie_of))
    return scene


def _last_move(request: Request) -> str | None:
    """Tell of the move that led to this placement, if there was one."""
    if not request.has("mover"):
        return None
    mover = request.index("mover", len(request.placement))
    before = list(request.placement)
    before[mover] = request.site("source")
    step = Step(mover, request.cached.equilibrium(tuple(before)), request.equilibrium)
    sentence = wording.move(request.cached.document, step, by_hand=request.option("byHand", [False, True]))
    if request.has("repeats"):
        sentence += " " + wording.cycle(request.index("repeats", _STEP_LIMIT), request.index("now", _STEP_LIMIT))
    return sentence


def _table(request: Request) -> Answer:
    """Give the loads, the welfare and the mean distance, or question marks while the results are hidden."""
    equilibrium = request.equilibrium
    total = equilibrium.host.total_weight
    rows = _rows(request)
    if request.flag("concealed"):
        return {
            "rows": [row | {"load": None, "text": "?", "exact": None, "bar": 0} for row in rows],
            "welfare": {"value": "", "text": say("frame.welfare", welfare="?", total=short(total)), "bar": 0},
            "travel": "",
        }
    return {
        "rows": rows,
        "welfare": {
            "value": str(equilibrium.welfare),
            "text": wording.welfare(equilibrium),
            "bar": float(equilibrium.welfare / total) if total else 0,
        },
        "travel": wording.travel(request.cached.document, equilibrium),
    }


def _rows(request: Request) -> list[Answer]:
    loads = request.equilibrium.loads
    labels = request.cached.document.labels
    highest = max(loads, default=0) or 1
    texts = distinct(*loads)
    return [
        {
            "name": facility.name or wording.facility_tag(number),
            "at": labels[facility.at],
            "load": str(load),
            "text": texts[number],
            "exact": exact(load),
            "bar": round(float(load) / float(highest), 2),
        }
        for number, (facility, load) in enumerate(zip(request.facilities, loads, strict=True))
    ]
