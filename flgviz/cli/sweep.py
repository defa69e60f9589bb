"""The command that runs one vertex's weight through a range."""

from argparse import ArgumentParser, Namespace
from itertools import pairwise

from flgviz.cli.games import requested_game
from flgviz.cli.progress import Progress
from flgviz.cli.text import print_json, print_table, say
from flgviz.errors import naming
from flgviz.game.sweep import WeightSweep, weight_range
from flgviz.game.sweep import sweep as run_sweep
from flgviz.numerals import exact, short
from flgviz.scene.reports import sweeps
from flgviz.scene.reports.wording import facility_tag

_MOST_COLUMNS = 8
"""With more facilities than this, only those whose loads change get a column."""


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--vertex", metavar="V", required=True, help="the vertex whose weight changes, by id or label")
    parser.add_argument("--from", dest="start", metavar="A", default="0", help="its least weight (default: 0)")
    parser.add_argument("--to", dest="end", metavar="B", required=True, help="its greatest weight")


def sweep(options: Namespace) -> None:
    span = weight_range(options.start, options.end)
    document = requested_game(options, needs_facilities=True)
    with naming("--vertex"):
        vertex = document.find(options.vertex)
    with Progress() as progress:
        found = run_sweep(document.settle(), vertex, span, progress.show)
    if options.json:
        _print_as_json(found)
    else:
        _print_as_table(found, document.labels[vertex], len(document.facilities))


def _print_as_json(found: WeightSweep) -> None:
    points = zip(found.course.weights, found.course.loads, strict=True)
    pieces = [
        {"from": start, "to": end, "loads_from": start_loads, "loads_to": end_loads}
        for (start, start_loads), (end, end_loads) in pairwise(points)
    ]
    print_json({"pieces": pieces, "stable": found.stable, "exact": found.exact})


def _print_as_table(found: WeightSweep, name: str, k: int) -> None:
    curves = found.course
    shown = list(range(k))
    if k > _MOST_COLUMNS:
        shown = [facility for facility in shown if len({loads[facility] for loads in curves.loads}) > 1]
    events = dict(sweeps.events(found))
    written = exact if found.exact else short
    rows = [
        [exact(weight), *(written(loads[facility]) for facility in shown), events.get(weight, "")]
        for weight, loads in zip(curves.weights, curves.loads, strict=True)
    ]
    print_table([f"w({name})", *map(facility_tag, shown), ""], rows)
    say()
    if found.exact:
        about_the_rest = " The others do not change." if len(shown) < k else ""
        say(f"The loads are linear from row to row.{about_the_rest}")
    say(sweeps.verdict(found, name))
