"""The host graph: a frame for each drop, and the what-if map a slice at a time."""

from flgviz.scene.picture.page_data import with_symbol
from flgviz.scene.picture.shading import shade, shading_legend
from flgviz.scene.reports.wording import facility_tag
from flgviz.web.server.frames import frame
from flgviz.web.server.replies import Answer, Slice
from flgviz.web.server.request import Request


def _next_shades(request: Request) -> Answer:
    """Go on shading sites after the `done` most promising ones. The site under the pointer jumps the queue."""
    this_slice = Slice()
    size = request.cached.document.host.size
    facility = request.index("facility", len(request.placement))
    what_if = request.cached.what_if(request.placement, facility)
    done = request.index("done", size)
    shades = [shade(what_if, request.site("pointed"))] if request.has("pointed") else []
    for vertex in what_if.vertices[done:]:
        shades.append(shade(what_if, vertex))
        done += 1
        # A slice does not end on a best site, so that stars which follow each other appear together.
        if this_slice.is_over and not shades[-1].best:
            break
    best_name = request.cached.document.labels[what_if.response.vertex]
    legend = shading_legend(what_if, facility_tag(facility), best_name, request.picture.geometry.is_map)
    return {"shades": shades, "done": done, "legend": list(map(with_symbol, legend))}


CHANNELS = {"frame": frame, "whatIf": _next_shades}
