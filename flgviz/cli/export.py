"""The command that writes a figure."""

import argparse
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING

from flgviz.cli.games import input_files, lesson_file, refuse_placement, requested_game
from flgviz.cli.progress import Progress
from flgviz.cli.text import flag, warn, warn_of
from flgviz.errors import InputError, naming
from flgviz.figures.options import CHARTS, PRESETS, SUFFIXES, FigureOptions, parse_step, parse_steps
from flgviz.files.document.figures import FONTS, PARTS, STYLES
from flgviz.game.dynamics import ORDERS
from flgviz.live.options import LOCKS, LiveOptions
from flgviz.scene.marks.kinds import VIEWS

if TYPE_CHECKING:
    from flgviz.lessons import Lesson


class _Default(str):
    """A value that was not typed, and so yields to the saved figure."""


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT", help=f"the file to write, ending in one of {', '.join(SUFFIXES)}")
    add = parser.add_argument_group("what to export").add_argument
    add("--figure", metavar="NAME", help="a figure that the game holds; other options change it for this file")
    add("--dynamics", action="store_true", help="the run: a page or Beamer slide for each step, or a strip")
    add("--steps", metavar="LIST", default="", help="these steps alone, such as 0,2,last")
    add("--algorithm-step", metavar="N", help="a step of the paper's algorithms, with its flow network; or last")
    add("--chart", choices=CHARTS, help="a chart of the run")
    add("--sweep", nargs=3, metavar=("V", "A", "B"), help="a chart of the loads while the weight of V runs from A to B")
    add("--loads-table", action="store_true", help="the loads as a LaTeX table; a .csv is always the table")
    add("--lock", metavar="LIST", type=_parts, action="extend", default=[], help=f"in .html: any of {','.join(LOCKS)}")
    add = parser.add_argument_group("how it looks").add_argument
    add(
        "--style",
        type=str.lower,
        choices=STYLES,
        help="as on the page (the default), black on white for print, or pale colours",
    )
    add("--view", choices=VIEWS, default=_Default(VIEWS[0]), help="default: %(default)s")
    add("--preset", choices=list(PRESETS), default=_Default("full"), help="3.3 in, 6.75 in or a slide")
    add("--width", metavar="LENGTH", help="the most that it may take, such as 3.3in, 8cm, 85mm or 240pt")
    add("--height", metavar="LENGTH", help="likewise")
    add(
        "--font",
        type=str.lower,
        choices=FONTS,
        help="like Times, like Computer Modern, or sans (default: by the style)",
    )
    add("--type-size", metavar="PT", type=float, help="in points (default: 9 for ink and poster)")
    add("--hide", metavar="LIST", type=_parts, action="extend", default=[], help=f"any of {','.join(PARTS)}")
    add(
        "--show", metavar="LIST", type=_parts, action="extend", default=[], help="any of them that the style leaves out"
    )
    add("--decimals", action="store_true", default=None, help="decimals in place of fractions")
    add("--greyscale", action="store_true", default=None, help="hatching in place of colour")
    add("--maths", action=argparse.BooleanOptionalAction, help="set v1 with a subscript too, or not even $...$")
    add("--dpi", metavar="N", type=int, help="resolution (default: 300 for PNG, 144 for GIF)")
    add("--transparent", action="store_true", help="no white ground")
    add("--bare", action="store_true", help="LaTeX without the document around it")
    add("--blind", action="store_true", default=None, help="keep the game, its ids and its title out of the file")
    parser.set_defaults(order=_Default(ORDERS[0]))


def export(options: argparse.Namespace) -> None:
    from flgviz.figures.export import render  # The other commands should not wait for matplotlib.
    from flgviz.files.writers.saving import save

    path = Path(options.out)
    suffix = path.suffix.lower()
    may_be_a_lesson = suffix == ".html" or options.game.endswith(".lesson")
    if may_be_a_lesson and (found := lesson_file(options.game)):
        lesson, is_own = found
        _export_lesson(lesson, is_own, options)
        return
    document = requested_game(options)
    if suffix == ".html":
        document = replace(document, title=document.title or Path(options.game).stem)
    figure_options = _figure_options(options)
    with naming(str(path)), Progress() as progress:
        made = render(document, suffix, figure_options, report=progress.show)
    save(path, made.data, input_files(options))
    warn_of(path, made.warnings)

    message = f"wrote {path}"
    if made.inches:
        width, height = made.inches
        message += f" ({width:.2f} × {height:.2f} in)"
    if made.carries_game:
        message += ", with the game in it"
    warn(message)


def _figure_options(options: argparse.Namespace) -> FigureOptions:
    """Return the options that were typed. The others are left to the saved figure."""
    given = {field.name: getattr(options, field.name) for field in fields(FigureOptions)}
    given["steps"] = parse_steps(options.steps)
    if options.algorithm_step is not None:
        given["algorithm_step"] = parse_step(options.algorithm_step)
    given["seed"] = options.seed or None
    return FigureOptions(**{name: value for name, value in given.items() if not isinstance(value, _Default)})


def _export_lesson(lesson: "Lesson", is_own: bool, options: argparse.Namespace) -> None:
    from flgviz.files.writers.saving import save
    from flgviz.web.recording.lessons import lesson_page

    path = Path(options.out)
    if path.suffix.lower() != ".html":
        raise InputError(f"{path}: a lesson is written as a live file, whose name ends in .html.")
    refuse_placement(options)
    for field in fields(FigureOptions):
        value = getattr(options, field.name)
        if value and not isinstance(value, _Default):
            raise InputError(f"{options.game}: a lesson sets what each step shows. Leave out {flag(field.name)}.")
    with naming(options.game), Progress() as progress:
        data, warnings = lesson_page(lesson, is_own, LiveOptions(), progress.show)
    save(path, data, input_files(options))
    warn_of(options.game, [*lesson.warnings, *warnings])
    warn(f"wrote {path}")


def _parts(text: str) -> list[str]:
    """Split a list that is separated by commas or spaces."""
    return text.replace(",", " ").split()
