"""The commands that ask how good placements can be: `optimum` and `equilibria`."""

from argparse import ArgumentParser, Namespace

from flgviz.api.game import TIME_LIMIT, checked_seconds
from flgviz.cli.games import requested_game, vertex_ids
from flgviz.cli.progress import Progress
from flgviz.cli.text import print_json, print_table, say, warn
from flgviz.files.document.model import Document
from flgviz.game.host import Placement
from flgviz.numerals import in_full
from flgviz.scene.reports.wording import vertex_list

_MOST_ROWS = 60


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", metavar="S", type=float, default=TIME_LIMIT, help="in seconds (default: %(default)g)"
    )


def optimum(options: Namespace) -> None:
    # The other commands should not wait for these.
    from flgviz.game.coverage import best_coverage
    from flgviz.generators.assignments import reading
    from flgviz.scene.reports import findings

    document = requested_game(options, needs_facilities=True)
    host = document.host
    k = len(document.facilities)
    with Progress() as progress:
        found = best_coverage(host, k, checked_seconds(options.time_limit), progress.show, document.placement)
    formula = reading(document, found.placement, found.proved)
    if options.json:
        answer = vars(found) | {"placement": vertex_ids(document, found.placement)}
        print_json(answer | ({"assignment": formula.assignment} if formula else {}))
        return
    say(f"Placement: {_names(document, found.placement)}")
    say(findings.optimum(found, host.total_weight))
    if formula:
        say(formula.sentence)


def equilibria(options: Namespace) -> None:
    from flgviz.game.efficiency import efficiency
    from flgviz.game.stability import can_list
    from flgviz.scene.reports import findings

    document = requested_game(options, needs_facilities=True)
    seconds = checked_seconds(options.time_limit)
    host = document.host
    k = len(document.facilities)
    if not can_list(host, k, document.rule):
        warn(f"{findings.TOO_LARGE} Sampling them by dynamics, for up to {seconds:g} seconds.")
    with Progress() as progress:
        found = efficiency(host, k, document.rule, seconds, options.seed, progress.show)
    least = found.least_factor
    listed = list(zip(found.equilibria.placements, found.equilibria.welfares, strict=True))
    if options.json:
        print_json(
            {
                "equilibria": [{"placement": vertex_ids(document, at), "welfare": welfare} for at, welfare in listed],
                "complete": found.exact,
                "price_of_anarchy": found.price_of_anarchy,
                "price_of_stability": found.price_of_stability,
                "optimum": found.optimum.welfare,
                "least_factor": {
                    "factor": least and str(least.factor),
                    "placement": least and vertex_ids(document, least.placement),
                    "proved": bool(least and least.proved),
                },
            }
        )
        return
    if listed:
        rows = listed if len(listed) <= _MOST_ROWS else listed[: _MOST_ROWS // 2] + listed[-_MOST_ROWS // 2 :]
        print_table(["welfare", "placement"], ([in_full(welfare), _names(document, at)] for at, welfare in rows))
        say(f"These are the {len(rows)} worst and best; --json gives all.\n".strip() if len(rows) < len(listed) else "")
    say(findings.equilibria(found, k, document.rule))
    if not listed:
        say(findings.least_factor(found, document))
    say(findings.optimum(found.optimum, host.total_weight))
    for name, value in findings.prices(found).items():
        say(f"{name}: {value}")


def _names(document: Document, placement: Placement) -> str:
    return vertex_list(document, placement, most=len(placement))
