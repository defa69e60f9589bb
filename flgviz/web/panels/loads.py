"""The Loads tab: each facility's load, and the welfare."""

from dash import html

from flgviz import limits
from flgviz.numerals import distinct, exact, short
from flgviz.scene.reports import wording
from flgviz.web.controls import button, fold, slot, term
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def layout() -> html.Section:
    bars = html.Th(html.Span("Against the highest", className="unseen"))
    head = html.Thead(
        html.Tr([html.Th(term("Facility")), html.Th("At"), html.Th(term("Load"), className="number"), bars])
    )
    section: html.Section = slot(
        "loads-tab",
        html.Section,
        children=[
            html.Div(html.Table([head, slot("loads", html.Tbody)]), className="scrolls", tabIndex=0),
            slot("welfare"),
        ],
    )
    return section


def placement_controls() -> html.Details:
    controls = [
        slot("facility-count-label", html.Label),
        button("random", "Place at random", "Put this many facilities on random vertices"),
        button("reset", "Reset", "Put the facilities back where the game had them"),
    ]
    return fold("placement", "Placement: random, or reset", controls)


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("random", _random_placement)


def _random_placement(request: Request) -> Answer:
    count = request.index("count", limits.FACILITIES.most + 1)
    return {"placement": request.board.document.host.random_placement(count, request.index("seed", 2**32))}


def table(request: Request) -> Answer:
    equilibrium, labels = request.equilibrium, request.board.document.labels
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
    }
    if request.flag("concealed"):
        table["rows"] = [row | {"load": None, "text": "?", "exact": None, "bar": 0} for row in table["rows"]]
        table["welfare"] = {"value": "", "text": f"Welfare ? of {short(total)}", "bar": 0}
    return table
