"""The loads of the placement on screen under other client rules: in a table, or as a chart over α."""

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import peers_of
from flgviz.game.rules.exchange import stops
from flgviz.scene.reports import wording
from flgviz.scene.reports.charts import alpha_chart
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer, Slice, cell
from flgviz.web.server.request import Request


def _compared(request: Request) -> Answer:
    document = request.cached.document

    def column(rule: Rule) -> list[Answer]:
        try:
            return list(map(cell, request.cached.loads_under(rule, request.placement)))
        except InputError as error:
            return [{"text": "–", "note": str(error)}] * len(request.placement)

    names = [rule.name for rule in peers_of(document.rule)]
    rows = zip(request.colours, *(column(document.under(name)) for name in names), strict=True)
    return {
        "columns": ["Load under", *names],
        "rows": [
            {"cells": [{"text": wording.facility_tag(number), "colour": colour}, *loads]}
            for number, (colour, *loads) in enumerate(rows)
        ],
        "sentences": [document.rule.summary],
    }


def _over_alpha(request: Request) -> Answer:
    """The slider's stops at once, and the chart when the loads are `done` at all of them."""
    cached = request.cached
    this_slice = Slice()
    rules = stops(cached.document.host, len(request.placement), cached.document.rule.alpha)
    done = request.index("done", len(rules))
    now = [rule.alpha for rule in rules].index(cached.document.rule.alpha)
    for rule in rules[done:]:
        cached.loads_under(rule, request.placement)
        done += 1
        if this_slice.is_over:
            break
    chart = None
    if done == len(rules):
        loads = [cached.loads_under(rule, request.placement) for rule in rules]
        chart = figure(alpha_chart(list(map(wording.stop_name, rules)), loads, request.colours, now))
    listed = [{"rule": rule.full_name, "meaning": wording.meaning(cached.document, rule)} for rule in rules]
    return {"stops": listed, "now": now, "done": done, "chart": chart}


CHANNELS = {"rules": _compared, "alphas": _over_alpha}
