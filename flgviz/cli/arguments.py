"""The command line's grammar. The table of commands is at the end."""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from flgviz.cli import convert, efficiency, export, generate, reports, search, site, sweep
from flgviz.cli.games import add_distance
from flgviz.cli.serve import DEFAULT_PORT, serve
from flgviz.cli.text import flag
from flgviz.files.importing.options import SPECS
from flgviz.game.dynamics import ORDERS
from flgviz.game.rules import RULES

_GAME = "a game file, a graph file or a table, or the name of a sample"


@dataclass(frozen=True)
class _Command:
    run: Callable[[argparse.Namespace], None]
    summary: str
    options: tuple[Callable[[argparse.ArgumentParser], None], ...]
    """Each adds some options to the command's parser. The help lists them in this order."""


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """Return the options, whose `run` is the function to call with them. Without a command, that serves the page."""
    if argv and argv[0] in _COMMANDS:
        return _command_parser(argv[0]).parse_args(argv[1:])
    parser = _page_parser()
    options, rest = parser.parse_known_args(argv)
    # A mistyped command would pass for a game, with its own game left over.
    if rest and argv[0] == options.game and not rest[0].startswith("-"):
        parser.error(f"there is no command {argv[0]!r}. The commands are {', '.join(_COMMANDS)}.")
    return parser.parse_args(argv)


def _page_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:12}{command.summary}" for name, command in _COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="flgviz",
        usage="flgviz [GAME] [options]\n       flgviz COMMAND ...",
        description="Show the two-stage facility location game in a browser.",
        epilog=f"commands (each has its own --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("game", metavar="GAME", nargs="?", help=_GAME)
    parser.add_argument("--port", metavar="N", type=_count, help=f"default: the first free one from {DEFAULT_PORT}")
    parser.add_argument("--host", metavar="H", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--no-browser", action="store_true", help="print the address, but do not open it")
    _add_placement(parser)
    _add_import(parser)
    parser.set_defaults(run=serve)
    return parser


def _command_parser(name: str) -> argparse.ArgumentParser:
    command = _COMMANDS[name]
    description = f"{command.summary[0].upper()}{command.summary[1:]}."
    parser = argparse.ArgumentParser(prog=f"flgviz {name}", description=description, allow_abbrev=False)
    parser.set_defaults(run=command.run)
    for add_options in command.options:
        add_options(parser)
    return parser


def _add_game(parser: argparse.ArgumentParser, meaning: str = _GAME) -> None:
    parser.add_argument("game", metavar="GAME", help=meaning)
    _add_placement(parser)
    _add_import(parser)


def _add_game_or_lesson(parser: argparse.ArgumentParser) -> None:
    _add_game(parser, f"{_GAME}; for .html, a lesson too")


def _add_dynamics(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--order", choices=ORDERS, default=ORDERS[0], help="who moves next (default: %(default)s)")
    parser.add_argument("--threshold", metavar="F", help="move only to multiply a load by more than F (default: 1)")


def _add_max_moves(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--max-moves", metavar="N", type=_count, help="stop after N moves")


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, with exact numbers as strings")


def _add_placement(parser: argparse.ArgumentParser) -> None:
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument(
        "--at", metavar="VERTEX", action="append", help="a facility's vertex, by id or label; repeat it for each"
    )
    choice.add_argument("-k", metavar="N", type=_count, help="N facilities, on random sites where that matters")
    parser.add_argument("--clients", choices=list(RULES), help="the client rule (default: the file's, or balance)")
    add_distance(parser)
    parser.add_argument("--seed", metavar="S", type=int, default=0, help="seed of all random choices (default: 0)")


def _add_import(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("import options").add_argument
    add(
        "--nodes",
        metavar="TABLE",
        action="append",
        help="a table with the vertices' weights, labels or positions; repeat it for several",
    )
    for name, spec in SPECS.items():
        if spec.kind is bool:
            add(flag(name), action="store_true", help=spec.help)
        elif spec.is_switch:
            add(flag(name), action="store_const", const="yes", help=spec.help)
            add(flag(f"no_{name}"), dest=name, action="store_const", const="no", help="they are not")
        else:
            add(flag(name), metavar=spec.placeholder, type=spec.kind, choices=spec.choices, help=spec.help)


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


_COMMANDS = {
    "solve": _Command(
        reports.solve,
        "print the client equilibrium: loads, layers, shared client sets and shares",
        (_add_game, _add_json),
    ),
    "check": _Command(
        reports.check, "say whether the placement is stable, and give each best response", (_add_game, _add_json)
    ),
    "dynamics": _Command(
        reports.dynamics,
        "make best-response moves until the placement is stable",
        (_add_game, _add_dynamics, _add_max_moves, _add_json),
    ),
    "optimum": _Command(
        efficiency.optimum,
        "find the placement that covers the most weight",
        (_add_game, efficiency.add_options, _add_json),
    ),
    "equilibria": _Command(
        efficiency.equilibria,
        "list the stable placements, with the prices of anarchy and stability",
        (_add_game, efficiency.add_options, _add_json),
    ),
    "sweep": _Command(
        sweep.sweep,
        "run one vertex's weight through a range: the loads, and where the placement is stable",
        (_add_game, sweep.add_options, _add_json),
    ),
    "search": _Command(
        search.search,
        "print the game with the largest price of anarchy, least factor or run of dynamics",
        (search.add_options,),
    ),
    "generate": _Command(
        generate.generate,
        "print a game file: the paper's stars or 3SAT reduction, a path, a grid and more",
        (generate.add_options,),
    ),
    "convert": _Command(
        convert.convert, "write the game as a game file, as GraphML or for Gambit", (_add_game, convert.add_options)
    ),
    "export": _Command(
        export.export,
        "write a figure, a live game or lesson, the dynamics, a chart or the loads table",
        (_add_game_or_lesson, _add_dynamics, export.add_options),
    ),
    "site": _Command(
        site.site, "write games and lessons as live pages with an index, for any web server", (site.add_options,)
    ),
    "samples": _Command(reports.list_samples, "list the samples", (_add_json,)),
}
