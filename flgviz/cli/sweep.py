"""The command that runs one vertex's weight through a range."""

from argparse import ArgumentParser, Namespace
from itertools import pairwise

from flgviz.cli.games import requested_game
from flgviz.cli.progress import Progress
from flgviz.cli.text import print_json, print_table, say
from flgviz.errors import naming
from flgviz.game.sweep import sweep as swept
from flgviz.game.sweep import weight_range
from flgviz.numerals import exact, short
from flgviz.scene.reports import sweeps
from flgviz.scene.reports.wording import facility_tag

_MOST_COLUMNS = 8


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
        found = swept(document.settle(), vertex, span, progress.show)
    points = list(zip(found.course.weights, found.course.loads, strict=True))
    name = document.labels[vertex]
    if options.json:
        pieces = [{"from": a, "to": b, "loads_from": low, "loads_to": high} for (a, low), (b, high) in pairwise(points)]
        print_json({"pieces": pieces, "stable": found.stable, "exact": found.exact})
        return
    everyone = range(len(document.facilities))
    happenings = dict(sweeps.events(found))
    shown = [f for f in everyone if len(everyone) <= _MOST_COLUMNS or len({loads[f] for _, loads in points}) > 1]
    number = exact if found.exact else short
    rows = ([exact(weight), *(number(loads[f]) for f in shown), happenings.get(weight, "")] for weight, loads in points)
    print_table([f"w({name})", *map(facility_tag, shown), ""], rows)
    say()
    if found.exact:
        say("The loads are linear from row to row." + " The others do not change." * (len(shown) < len(everyone)))
    say(sweeps.verdict(found, name))
