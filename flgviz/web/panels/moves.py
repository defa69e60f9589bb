"""The Moves tab: Plotly charts of the loads, the welfare and the potential along a run."""

from flgviz.scene.reports.charts import loads_chart, potential_chart, welfare_chart
from flgviz.scene.reports.wording import only_under_balance
from flgviz.sentences import say
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def _charts(request: Request) -> Answer:
    """Chart a run, which comes as the placements of its `steps`. The step `now` is on screen."""
    placements = request.placements("steps")
    steps = [request.cached.loads(placement) for placement in placements]
    now = request.index("now", len(steps))
    rule = request.cached.document.rule
    potential = potential_chart(steps[now - 1] if now else None, steps[now])
    return {
        "loads": figure(loads_chart(placements, steps, request.colours, now)),
        "welfare": figure(welfare_chart(steps, now)),
        "potential": figure(potential),
        "note": potential.note if rule.has_layers else only_under_balance(say("potential.belongs"), rule),
    }


CHANNELS = {"charts": _charts}
