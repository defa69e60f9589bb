"""The command that prints a game of a family."""

import argparse

from flgviz.cli.games import add_distance, print_game
from flgviz.cli.text import flag, warn_of
from flgviz.generators.families import CLIENT_RULES, FAMILIES, generated
from flgviz.generators.parameters import Parameter, formula_or_file


def add_options(parser: argparse.ArgumentParser) -> None:
    families = parser.add_subparsers(dest="family", metavar="FAMILY", required=True, help="each has its own --help")
    for name, family in FAMILIES.items():
        description = f"{family.title}: {family.summary}."
        family_parser = families.add_parser(name, help=family.summary, description=description, allow_abbrev=False)
        for parameter in family.parameters:
            _add_parameter(family_parser, parameter)
        family_parser.add_argument(
            "--clients", choices=CLIENT_RULES, default=CLIENT_RULES[0], help="default: %(default)s"
        )
        add_distance(family_parser)
        family_parser.add_argument("--json", action="store_true", help="changes nothing, since a game file is JSON")


def generate(options: argparse.Namespace) -> None:
    values = {parameter.name: getattr(options, parameter.name) for parameter in FAMILIES[options.family].parameters}
    if "formula" in values:
        values["formula"] = formula_or_file(values["formula"])
    document = generated(options.family, values, options.clients, alpha=options.alpha, reach=options.reach)
    warn_of(options.family, document.warnings)
    print_game(document)


def _add_parameter(parser: argparse.ArgumentParser, parameter: Parameter) -> None:
    name = parameter.name
    words = parameter.help if parameter.default is None else f"{parameter.help} (default: {parameter.default})"
    if parameter.kind == "formula":
        parser.add_argument(name, metavar=name.upper(), nargs="?", help=words)
    elif parameter.kind == "flag":
        parser.add_argument(flag(name), action="store_true", help=parameter.help)
    else:
        parser.add_argument(flag(name), metavar=name[0].upper(), help=words)
