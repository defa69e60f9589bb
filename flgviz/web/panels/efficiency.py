"""The Efficiency tab, and what it says of the placement on screen. The long work is in `efficiency_jobs.py`."""

from fractions import Fraction

import numpy as np

from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import short
from flgviz.scene.marks.palette import ONLY_NOW, ONLY_OPTIMAL
from flgviz.scene.reports import wording
from flgviz.sentences import say
from flgviz.web.server.replies import Answer, cell
from flgviz.web.server.request import Request


def _comparison(request: Request) -> Answer:
    """Compare the placement on screen with an optimal one, by their welfare and the clients that only one covers."""
    now = request.equilibrium
    best = request.cached.equilibrium(request.placements("optimal")[0])
    document = request.cached.document
    most_named = 3 if request.picture.geometry.is_map else 6

    def side(own: Equilibrium, other: Equilibrium, colour: str) -> Answer:
        alone = np.flatnonzero((own.partition.class_array > 0) & (other.partition.class_array == 0)).tolist()
        weight = sum(map(document.host.weight, alone), Fraction(0))
        alone_text = say("comparison.no_clients")
        if alone:
            clients = wording.vertex_list(document, alone, most_named)
            alone_text = say("comparison.clients", clients=clients, weight=short(weight))
        return {
            "welfare": cell(own.welfare),
            "at": wording.vertex_list(document, sorted(own.placement), most_named),
            "alone": alone,
            "aloneText": alone_text,
            "colour": colour,
        }

    return {"sides": [side(now, best, ONLY_NOW), side(best, now, ONLY_OPTIMAL)], "asGood": now.welfare >= best.welfare}


def _listable(request: Request) -> Answer:
    """Warn if the game is too large for all its stable placements to be listed."""
    # The first picture should not wait for these.
    from flgviz.game.stability import can_list
    from flgviz.scene.reports.findings import TOO_LARGE

    document = request.cached.document
    return {"warning": None if can_list(document.host, len(request.placement), document.rule) else TOO_LARGE}


def _utility(request: Request) -> Answer:
    """Set each facility's load beside the welfare that would be lost without it."""
    from flgviz.scene.reports.findings import utility_system

    equilibrium = request.equilibrium
    return {
        "columns": [say("column.facility"), say("column.load"), say("column.welfare_lost")],
        "rows": [
            {"cells": [{"text": wording.facility_tag(number), "colour": colour}, cell(load), cell(lost)]}
            for number, (colour, load, lost) in enumerate(
                zip(request.colours, equilibrium.loads, equilibrium.welfare_lost, strict=True)
            )
        ],
        "sentences": utility_system(equilibrium),
    }


CHANNELS = {"comparison": _comparison, "listable": _listable, "utility": _utility}
