"""A frame: everything that the page shows of one placement."""

from dataclasses import replace

from flgviz.game.dynamics import Step
from flgviz.numerals import distinct, exact, short
from flgviz.scene.marks.kinds import VIEWS, Pie, Scene
from flgviz.scene.marks.palette import INK
from flgviz.scene.picture.page_data import scene_fields
from flgviz.scene.reports import wording
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def frame(request: Request, scene: Scene | None = None) -> Answer:
    """A `scene` takes the place of the placement's own."""
    equilibrium = request.equilibrium
    picture = request.picture
    sentence = None
    if request.has("mover") and not request.tried:
        mover = request.index("mover", len(request.placement))
        before = list(request.placement)
        before[mover] = request.site("source")
        step = Step(mover, request.cached.equilibrium(tuple(before)), equilibrium)
        sentence = wording.move(request.cached.document, step, by_hand=request.option("byHand", [False, True]))
        if request.has("repeats"):
            sentence += f" {wording.cycle(request.index('repeats', 10**6), request.index('now', 10**6))}"
    if not scene:
        scene = picture.scene(request.shown, request.option("view", VIEWS), request.colours, request.window)
        if request.flag("concealed"):
            scene = replace(scene, pies=(Pie((), INK),), pie_of=[0] * len(scene.pie_of))  # Not even who is covered.
    return {
        "scene": scene_fields(scene, request.facilities, picture.geometry.lettering),
        "backdrop": picture.backdrop if request.flag("backdrop") else None,
        "table": _table(request),
        "sentence": sentence,
    }


def _table(request: Request) -> Answer:
    equilibrium = request.equilibrium
    labels = request.cached.document.labels
    highest = max(equilibrium.loads, default=0) or 1
    texts = distinct(*equilibrium.loads)
    total = equilibrium.host.total_weight
    table: Answer = {
        "rows": [
            {
                "name": facility.name or wording.facility_tag(number),
                "at": labels[facility.at],
                "load": str(load),
                "text": texts[number],
                "exact": exact(load),
                "bar": round(float(load) / float(highest), 2),
            }
            for number, (facility, load) in enumerate(zip(request.facilities, equilibrium.loads, strict=True))
        ],
        "welfare": {
            "value": str(equilibrium.welfare),
            "text": wording.welfare(equilibrium),
            "bar": float(equilibrium.welfare / total) if total else 0,
        },
        "travel": "" if request.flag("concealed") else wording.travel(request.cached.document, equilibrium),
    }
    if request.flag("concealed"):
        table["rows"] = [row | {"load": None, "text": "?", "exact": None, "bar": 0} for row in table["rows"]]
        table["welfare"] = {"value": "", "text": f"Welfare ? of {short(total)}", "bar": 0}
    return table
