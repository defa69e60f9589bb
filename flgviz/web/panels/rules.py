"""The loads of the placement on screen under other client rules: in a table, or as a chart over α."""

from flgviz.errors import InputError
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import peers_of
from flgviz.game.rules.exchange import stops
from flgviz.scene.reports import wording
from flgviz.scene.reports.charts import alpha_chart
from flgviz.sentences import say
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer, Slice, cell
from flgviz.web.server.request import Request


def _compared(request: Request) -> Answer:
    """Answer with a table that has a row for each facility, and a column for each rule that is worth comparing."""
    document = request.cached.document
    names = [rule.name for rule in peers_of(document.rule)]
    colours = request.colours
    columns = [_column(request, document.under(name)) for name in names]
    rows = []
    for facility, colour in enumerate(colours):
        head = {"text": wording.facility_tag(facility), "colour": colour}
        rows.append({"cells": [head, *(column[facility] for column in columns)]})
    return {"columns": [say("column.load_under"), *names], "rows": rows, "sentences": [document.rule.summary]}


def _column(request: Request, rule: Rule) -> list[Answer]:
    """Return the loads under a rule as cells, or dashes with the reason if the rule cannot solve this game."""
    try:
        return [cell(load) for load in request.cached.loads_under(rule, request.placement)]
    except InputError as error:
        return [{"text": "–", "note": str(error)} for _ in request.placement]


def _over_alpha(request: Request) -> Answer:
    """Go on solving the placement at the slider's stops, after the first `done`. The chart comes with the last."""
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
