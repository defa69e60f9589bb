"""The commands that ask how good placements can be: `optimum` and `equilibria`."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from flgviz.api.game import TIME_LIMIT, checked_seconds
from flgviz.cli.games import requested_game, vertex_ids
from flgviz.cli.progress import Progress
from flgviz.cli.text import print_json, print_table, say, warn
from flgviz.files.document.model import Document
from flgviz.game.host import Placement
from flgviz.numerals import in_full
from flgviz.scene.reports.wording import vertex_list

if TYPE_CHECKING:
    from flgviz.game.efficiency import Efficiency
    from flgviz.game.stability import EquilibriumList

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
    satisfiability = reading(document, found.placement, found.proved)
    if options.json:
        answer = vars(found) | {"placement": vertex_ids(document, found.placement)}
        if satisfiability:
            answer["assignment"] = satisfiability.assignment
        print_json(answer)
        return
    say(f"Placement: {_names(document, found.placement)}")
    say(findings.optimum(found, host.total_weight))
    if satisfiability:
        say(satisfiability.sentence)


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
    if options.json:
        print_json(_as_json(document, found))
        return
    if found.equilibria.placements:
        _print_placements(document, found.equilibria)
    say(findings.equilibria(found, k, document.rule))
    if not found.equilibria.placements:
        say(findings.least_factor(found, document))
    say(findings.optimum(found.optimum, host.total_weight))
    for name, value in findings.prices(found).items():
        say(f"{name}: {value}")


def _as_json(document: Document, found: "Efficiency") -> dict[str, object]:
    listed = zip(found.equilibria.placements, found.equilibria.welfares, strict=True)
    least = found.least_factor
    return {
        "equilibria": [{"placement": vertex_ids(document, at), "welfare": welfare} for at, welfare in listed],
        "complete": found.exact,
        "price_of_anarchy": found.price_of_anarchy,
        "price_of_stability": found.price_of_stability,
        "optimum": found.optimum.welfare,
        "least_factor": {
            "factor": str(least.factor) if least else None,
            "placement": vertex_ids(document, least.placement) if least else None,
            "proved": least.proved if least else False,
        },
    }


def _print_placements(document: Document, stable: "EquilibriumList") -> None:
    """Print a table of the stable placements. A long one loses its middle."""
    rows = list(zip(stable.placements, stable.welfares, strict=True))
    is_cut = len(rows) > _MOST_ROWS
    if is_cut:
        half = _MOST_ROWS // 2
        rows = rows[:half] + rows[-half:]
    print_table(["welfare", "placement"], ([in_full(welfare), _names(document, at)] for at, welfare in rows))
    say(f"These are the {len(rows)} worst and best; --json gives all." if is_cut else "")


def _names(document: Document, placement: Placement) -> str:
    return vertex_list(document, placement, most=len(placement))
