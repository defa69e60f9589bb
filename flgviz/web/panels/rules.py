"""Choosing the client rule, with the loads of the placement on screen under each."""

from dash import html

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import RULES
from flgviz.scene.reports.wording import facility_tag
from flgviz.web.controls import choice, fold, slot, term
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.replies import Answer, cell
from flgviz.web.server.request import Request


def layout() -> html.Details:
    buttons = html.Div([choice("rule", name, name, rule.summary) for name, rule in RULES.items()], className="segments")
    return fold("rules", [term("Client rule"), ": ", slot("rule-name", html.B)], content=[buttons, slot("rule-loads")])


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("rules", _compared)


def _compared(request: Request) -> Answer:
    def column(rule: Rule) -> list[Answer]:
        try:
            return list(map(cell, rule(request.board.document.host, request.placement).loads))
        except InputError as error:
            return [{"text": "–", "note": str(error)}] * len(request.placement)

    rows = zip(request.colours, *map(column, RULES.values()), strict=True)
    return {
        "columns": ["Load under", *RULES],
        "rows": [
            {"cells": [{"text": facility_tag(number), "colour": colour}, *loads]}
            for number, (colour, *loads) in enumerate(rows)
        ],
        "sentences": [request.board.document.rule.summary],
    }
