"""The command that writes a figure."""

import argparse
from dataclasses import fields
from pathlib import Path

from flgviz.cli.games import input_files, requested_game
from flgviz.cli.progress import Progress
from flgviz.cli.text import warn, warn_of
from flgviz.errors import naming
from flgviz.figures.options import CHARTS, PARTS, PRESETS, SUFFIXES, FigureOptions, parse_step, parse_steps
from flgviz.scene.marks.kinds import VIEWS


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT", help=f"the file to write, ending in one of {', '.join(SUFFIXES)}")
    add = parser.add_argument_group("what to export").add_argument
    add("--dynamics", action="store_true", help="the run: a page or Beamer slide for each step, or a strip")
    add("--steps", metavar="LIST", default="", help="these steps alone, such as 0,2,last")
    add("--algorithm-step", metavar="N", help="a step of the paper's algorithms, with its flow network; or last")
    add("--chart", choices=CHARTS, help="a chart of the run")
    add("--loads-table", action="store_true", help="the loads as a LaTeX table; a .csv is always the table")
    add = parser.add_argument_group("how it looks").add_argument
    add("--view", choices=VIEWS, default=VIEWS[0], help="default: %(default)s")
    add("--preset", choices=list(PRESETS), default="full", help="3.3 in, 6.75 in or a slide (default: %(default)s)")
    add("--hide", metavar="LIST", type=_parts, action="extend", default=[], help=f"any of {','.join(PARTS)}")
    add("--decimals", action="store_true", help="decimals in place of fractions")
    add("--greyscale", action="store_true", help="hatching in place of colour")
    add("--maths", action="store_true", help="set v1 with a subscript, and $...$ in labels as maths")
    add("--dpi", metavar="N", type=int, help="resolution (default: 300 for PNG, 144 for GIF)")
    add("--transparent", action="store_true", help="no white ground")
    add("--bare", action="store_true", help="LaTeX without the document around it")


def export(options: argparse.Namespace) -> None:
    from flgviz.figures.export import render  # The other commands should not wait for matplotlib.
    from flgviz.files.writers.saving import save

    path, document = Path(options.out), requested_game(options)
    options.steps = parse_steps(options.steps)
    options.algorithm_step = None if options.algorithm_step is None else parse_step(options.algorithm_step)
    wishes = FigureOptions(**{field.name: getattr(options, field.name) for field in fields(FigureOptions)})
    with naming(str(path)), Progress() as progress:
        made = render(document, path.suffix.lower(), wishes, report=progress.show)
    save(path, made.data, input_files(options))
    warn_of(path, made.warnings)
    warn(f"wrote {path}" + (" ({:.2f} × {:.2f} in)".format(*made.inches) if made.inches else ""))


def _parts(text: str) -> list[str]:
    return text.replace(",", " ").split()
