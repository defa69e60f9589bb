"""The command that prints the game that makes a goal largest."""

import sys
from argparse import ArgumentParser, Namespace

from flgviz.cli.games import add_distance, print_game
from flgviz.cli.progress import Progress
from flgviz.cli.text import warn
from flgviz.game.rules import RULES
from flgviz.numerals import counted
from flgviz.searching.judging.goals import GOALS
from flgviz.searching.options import SECONDS, effort_of, question_of
from flgviz.searching.question import FAMILIES


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    goals = ", ".join(f"{name} (the {goal.noun})" for name, goal in GOALS.items())
    add("goal", metavar="GOAL", choices=list(GOALS), help=f"what to make largest: {goals}")
    add("-k", metavar="K", required=True, help="the number of facilities")
    add("--vertices", metavar="N", required=True, help="at most N vertices")
    add("--max-weight", metavar="W", default=1, help="weights run from 1 to W (default: 1, unweighted)")
    add("--family", choices=FAMILIES, default="any", help="the graphs (default: any directed one)")
    add("--clients", choices=list(RULES), default="balance", help="the client rule (default: %(default)s)")
    add_distance(parser)
    add("--seed", metavar="S", default=0, help="seed of all random choices (default: 0)")
    add("--time-limit", metavar="S", help=f"in seconds (default: {SECONDS}, or none with --trials)")
    add("--trials", metavar="N", help="judge N games, with the same result on any number of workers")
    add("--workers", metavar="N", help="processes to use (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler's workers")
    add("--json", action="store_true", help="changes nothing, since a game file is JSON")


def search(options: Namespace) -> None:
    # The other commands should not wait for these.
    from flgviz.searching import run, writing

    question = question_of(
        options.goal,
        options.k,
        options.vertices,
        clients=options.clients,
        alpha=options.alpha,
        reach=options.reach,
        max_weight=options.max_weight,
        family=options.family,
    )
    effort = effort_of(options.seed, options.time_limit, options.trials, options.workers, options.scheduler)
    with Progress() as progress:

        def watch(result: run.Result, part: float) -> None:
            so_far = f": {writing.headline(question, result.best)}" if result.best else ""
            progress.show(f"{part:.0%}, {counted(result.trials, 'trial')}{so_far}")

        result = run.search(question, effort, watch)
    document = writing.found_document(question, result)
    print_game(document)
    sys.stdout.flush()
    warn(f"{document.title}, on {counted(document.host.size, 'vertex', 'vertices')}. {document.description}")
