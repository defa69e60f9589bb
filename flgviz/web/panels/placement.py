"""Placing the facilities at random."""

from flgviz import limits
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def _random_placement(request: Request) -> Answer:
    count = request.index("count", limits.FACILITIES.most + 1)
    return {"placement": request.cached.document.host.random_placement(count, request.index("seed", 2**32))}


CHANNELS = {"random": _random_placement}
