"""The long work behind the Efficiency tab. It depends on the game and the number of facilities alone."""

from fractions import Fraction

import numpy as np

from flgviz.files.document.model import Document
from flgviz.game.coverage import best_coverage
from flgviz.game.efficiency import Efficiency, efficiency
from flgviz.game.stability import payoff_table
from flgviz.generators.assignments import reading
from flgviz.numerals import distinct, exact, short
from flgviz.progress import Report
from flgviz.scene.marks.palette import payoff_colour, text_on
from flgviz.scene.reports import findings
from flgviz.scene.reports.wording import vertex_list
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_MOST_LISTED = 200
_SECONDS = (10, 30, 120)
"""The time limits that the page offers."""


def optimum(request: Request, report: Report) -> Answer:
    """Find a placement of the highest welfare, starting from the one on screen."""
    document = request.cached.document
    seconds = request.option("seconds", _SECONDS)
    found = best_coverage(document.host, len(request.placement), seconds, report, request.placement)
    sentences = [findings.optimum(found, document.host.total_weight)]
    if formula := reading(document, found.placement, found.proved):
        sentences.append(formula.sentence)
    return {"placement": found.placement, "proved": found.proved, "sentences": sentences}


def equilibria(request: Request, report: Report) -> Answer:
    """List the stable placements, evenly thinned if they are many, with the prices of anarchy and stability."""
    document = request.cached.document
    k = len(request.placement)
    found = efficiency(document.host, k, document.rule, request.option("seconds", _SECONDS), 0, report)
    count = len(found.equilibria.placements)
    places = np.linspace(0, count - 1, min(count, _MOST_LISTED)).round().astype(int).tolist()
    placements = [found.equilibria.placements[place] for place in places]
    welfares = [found.equilibria.welfares[place] for place in places]
    sentence = findings.equilibria(found, k, document.rule)
    if len(places) < count:
        sentence += f" {len(places)} of them are shown, from the worst to the best."
    return {
        "sentence": sentence,
        "least": None if placements else _least(found, document),
        "complete": found.exact and bool(found.least_factor and found.least_factor.proved),
        "prices": findings.prices(found),
        "rows": [
            {"placement": placement, "at": vertex_list(document, placement), "text": text, "exact": exact(welfare)}
            for placement, welfare, text in zip(placements, welfares, distinct(*welfares), strict=True)
        ],
        "chart": figure(findings.welfare_of_equilibria(welfares, found.optimum)),
    }


def _least(found: Efficiency, document: Document) -> Answer:
    """Give the placement that comes closest to being stable, for when none is."""
    least = found.least_factor
    return {"sentence": findings.least_factor(found, document), "placement": least.placement if least else None}


def payoffs(request: Request, report: Report) -> Answer:
    """Give the payoff table of two facilities, with each one's best responses marked."""
    document = request.cached.document
    table = payoff_table(document.host, document.rule, report)
    places = range(len(table.loads))
    highest = max(map(max, table.loads), default=Fraction(0)) or 1

    def cell(row: int, column: int) -> Answer:
        loads = table.loads[row][column], table.second_loads[row][column]
        colour = payoff_colour(float(loads[0] / highest))
        return {
            "texts": list(map(short, loads)),
            "exact": list(map(exact, loads)),
            "best": [table.best[row][column], table.second_best[row][column]],
            "colour": colour,
            "textColour": text_on(colour),
        }

    return {"cells": [[cell(row, column) for column in places] for row in places]}
