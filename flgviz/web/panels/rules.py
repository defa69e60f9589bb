"""The loads of the placement on screen under each client rule."""

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import RULES
from flgviz.scene.reports.wording import facility_tag
from flgviz.web.server.replies import Answer, cell
from flgviz.web.server.request import Request


def _compared(request: Request) -> Answer:
    def column(rule: Rule) -> list[Answer]:
        try:
            return list(map(cell, rule(request.board.document.host, request.placement).loads))
        except InputError as error:
            return [{"text": "–", "note": str(error)}] * len(request.placement)

    rows = zip(request.colours, *(column(request.board.document.under(name)) for name in RULES), strict=True)
    return {
        "columns": ["Load under", *RULES],
        "rows": [
            {"cells": [{"text": facility_tag(number), "colour": colour}, *loads]}
            for number, (colour, *loads) in enumerate(rows)
        ],
        "sentences": [request.board.document.rule.summary],
    }


CHANNELS = {"rules": _compared}
