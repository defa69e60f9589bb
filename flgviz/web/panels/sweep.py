"""The job behind the sweep of a weight: its chart, its words, and the stops of its slider."""

import math
from fractions import Fraction

from flgviz.game.equilibrium import Equilibrium
from flgviz.game.sweep import Interval, sweep, weight_range
from flgviz.numerals import typed
from flgviz.progress import Report
from flgviz.scene.reports import sweeps
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_MOST_STOPS = 60


def job(request: Request, report: Report) -> Answer:
    """Follow the loads and the stability of the placement on screen as one vertex's weight runs through a range."""
    document = request.cached.document
    vertex = request.index("vertex", document.host.size)
    weight = document.host.weight(vertex)
    usual_end = _usual_end(request.equilibrium, vertex)
    span = weight_range(request.text("start").strip() or 0, request.text("end").strip() or usual_end)
    found = sweep(request.equilibrium, vertex, span, report)
    # The slider also stops wherever the loads bend or the stability changes.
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
        return {"weight": typed(stop), "x": float(stop), "text": f"{typed(stop)}: {words}" if words else typed(stop)}

    return {
        "span": list(map(typed, span)),
        "stops": list(map(described, sorted({*_even_stops(span), *special, *span, weight}))),
        "sentence": sweeps.verdict(found, document.labels[vertex]),
        "chart": figure(sweeps.sweep_chart(found, request.colours)),
    }


def _usual_end(equilibrium: Equilibrium, vertex: int) -> Fraction:
    """Return a round weight that is high enough to outweigh the loads of the facilities in the vertex's range."""
    host = equilibrium.host
    weight = host.weight(vertex)
    in_range = equilibrium.facilities(equilibrium.partition.range_of(vertex))
    loads = [equilibrium.loads[facility] for facility in in_range] or equilibrium.loads
    return _round_above(max(2 * weight, weight + 2 * max(loads, default=0), Fraction(1, host.scale)))


def _round_above(value: Fraction) -> Fraction:
    """Round up to 1, 2 or 5 times a power of ten."""
    # By the numbers of digits, the value lies between this power and a hundred times it.
    power = Fraction(10) ** (len(str(value.numerator)) - len(str(value.denominator)) - 1)
    return next(power * times for times in (1, 2, 5, 10, 20, 50, 100) if power * times >= value)


def _even_stops(span: Interval) -> list[Fraction]:
    step = _round_above((span[1] - span[0]) / _MOST_STOPS)
    return [step * count for count in range(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)]
