"""Every channel and every job that the page can ask for, by the name that its script uses."""

from flgviz.progress import Report
from flgviz.web.panels import (
    algorithm,
    details,
    editor,
    efficiency,
    files,
    generate,
    graph,
    imports,
    lessons,
    moves,
    placement,
    player,
    rules,
    writing,
)
from flgviz.web.server.replies import Answer, Handler
from flgviz.web.server.request import Request

CHANNELS: dict[str, Handler] = {
    **algorithm.CHANNELS,
    **details.CHANNELS,
    **editor.CHANNELS,
    **efficiency.CHANNELS,
    **files.CHANNELS,
    **generate.CHANNELS,
    **graph.CHANNELS,
    **imports.CHANNELS,
    **lessons.CHANNELS,
    **moves.CHANNELS,
    **placement.CHANNELS,
    **player.CHANNELS,
    **rules.CHANNELS,
    **writing.CHANNELS,
}

JOBS = {
    "optimum": "flgviz.web.panels.efficiency_jobs:optimum",
    "equilibria": "flgviz.web.panels.efficiency_jobs:equilibria",
    "payoffs": "flgviz.web.panels.efficiency_jobs:payoffs",
    "sweep": "flgviz.web.panels.sweep:job",
    "search": "flgviz.web.panels.search:job",
    "export": "flgviz.web.panels.export:export",
    "liveLesson": "flgviz.web.recording.lessons:export",
}
"""A job is given as "module:function", since only the worker that runs it should import it."""

CHANNEL_JOB = f"{__name__}:answer_channel"


def answer_channel(request: Request, _: Report) -> Answer:
    """The job by which a worker answers a heavy request on any channel."""
    return CHANNELS[request.text("channel")](request)
