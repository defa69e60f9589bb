"""The job behind the sweep of a weight: its chart, its words, and the stops of its slider."""

import math
from fractions import Fraction

from flgviz.game.sweep import Interval, sweep, weight_range
from flgviz.numerals import typed
from flgviz.progress import Report
from flgviz.scene.reports import sweeps
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_MOST_STOPS = 60


def job(request: Request, report: Report) -> Answer:
    document = request.cached.document
    vertex = request.index("vertex", document.host.size)
    host = document.host
    weight = host.weight(vertex)
    loads = request.equilibrium.loads
    # By default it reaches far enough to outweigh the loads that the vertex meets.
    met = [loads[f] for f in request.equilibrium.facilities(request.equilibrium.partition.range_of(vertex))]
    usual = _round_above(max(2 * weight, weight + 2 * max(met or loads, default=0), Fraction(1, host.scale)))
    span = weight_range(request.text("start").strip() or 0, request.text("end").strip() or usual)
    found = sweep(request.equilibrium, vertex, span, report)
    special = [*found.course.weights, *(end for stretch in found.stable for end in stretch)] if found.exact else []
    happenings = dict(sweeps.events(found))

    def described(stop: Fraction) -> Answer:
        if not span[0] <= stop <= span[1]:
            words = "outside this range"
        elif found.exact:
            verdict = "stable" if any(start <= stop <= end for start, end in found.stable) else "not stable"
            words = ", and ".join(filter(None, [verdict, happenings.get(stop)]))
        else:
            words = ""
        return {"weight": typed(stop), "x": float(stop), "text": typed(stop) + f": {words}" * bool(words)}

    return {
        "span": list(map(typed, span)),
        "stops": list(map(described, sorted({*_even_stops(span), *special, *span, weight}))),
        "sentence": sweeps.verdict(found, document.labels[vertex]),
        "chart": figure(sweeps.sweep_chart(found, request.colours)),
    }


def _round_above(value: Fraction) -> Fraction:
    """The least of 1, 2 and 5 times a power of ten that is no less."""
    power = Fraction(10) ** (len(str(value.numerator)) - len(str(value.denominator)) - 1)
    return next(power * times for times in (1, 2, 5, 10, 20, 50, 100) if power * times >= value)


def _even_stops(span: Interval) -> list[Fraction]:
    step = _round_above((span[1] - span[0]) / _MOST_STOPS)
    return [step * count for count in range(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)]
