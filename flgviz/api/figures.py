"""`export` and `draw`, the Python API's way in to figures. matplotlib loads when one of them is first called."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flgviz.api.game import Game
from flgviz.api.results import Outcome
from flgviz.api.saved import SavedGame
from flgviz.errors import InputError, InputWarning, quoted
from flgviz.files.document.figures import read_figure
from flgviz.files.document.model import Document

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from flgviz.figures.options import FigureOptions

Subject = Outcome | SavedGame | Game
_FILE_OPTIONS = {
    "preset",
    "width",
    "height",
    "blind",
    "dpi",
    "transparent",
    "bare",
    "dynamics",
    "chart",
    "sweep",
    "loads_table",
    "lock",
}
"""The options that apply only to a file, and so not to `draw`."""


def export(subject: Subject, path: str | os.PathLike[str], **options: Any) -> None:
    """Write an outcome, a loaded game with its placement, or a bare game as a figure, a chart or a table.

    The ending of `path` chooses the format: .svg, .pdf, .png, .tex, .gif, .html or .csv. The options are those of
    `flgviz export`: figure, style, font, view, preset, width, height, type_size, hide, show, decimals, greyscale,
    maths, dpi, transparent, bare, blind, dynamics, steps, order, seed, threshold, algorithm_step, chart, sweep,
    loads_table and lock.
    """
    from flgviz.figures.export import render
    from flgviz.files.writers.saving import save

    made = render(_document(subject), Path(path).suffix.lower(), _options(options))
    save(Path(path), made.data)
    _warn(made.warnings)


def draw(subject: Subject, ax: "Axes | None" = None, **options: Any) -> "Axes":
    """Draw on matplotlib's axes, or on the current ones, with type that suits their size. Returns the axes.

    The options are those of `export`, but for the size and the file.
    """
    from flgviz.figures.export import compose
    from flgviz.figures.formats.plotting import plot
    from flgviz.figures.options import POINTS_PER_INCH, AvailableSize
    from flgviz.figures.text import fonts

    document = _document(subject)
    figure_options = _options(options, without=_FILE_OPTIONS)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure - ax.figure.dpi_scale_trans)
    width = float(box.width)  # In inches.
    height = float(box.height)
    figure = replace(read_figure(figure_options.of(document)[1], document.ids), width=width * POINTS_PER_INCH)
    # In points. The type grows with the axes, from the least that the style can be read at.
    least_type_size = 6 if figure.style == "screen" else 9
    type_size = figure.type_size or min(max(1.6 * width, least_type_size), 10)
    available = AvailableSize(width * POINTS_PER_INCH, height * POINTS_PER_INCH, type_size)
    composition = compose(document, figure, ".svg", figure_options, available=available)
    sheet = composition.sheet()
    plot(sheet, ax)
    _warn([*composition.warnings, *fonts.missing_glyphs(sheet.texts)])
    return ax


def _document(subject: Subject) -> Document:
    if isinstance(subject, SavedGame):
        subject = subject.game.solve(subject.placement)
    elif isinstance(subject, Game):
        subject = subject.solve([])
    elif not isinstance(subject, Outcome):
        raise InputError(
            f"A figure shows an Outcome, a SavedGame or a Game, not {type(subject).__name__}. "
            "For a networkx graph, pass flgviz.Game(graph).solve(placement)."
        )
    return subject._document()


def _options(given: dict[str, Any], without: Iterable[str] = ()) -> "FigureOptions":
    from flgviz.figures.options import FigureOptions

    known = [field.name for field in fields(FigureOptions) if field.name not in without]
    for name in given:
        if name not in known:
            raise InputError(f"The option {quoted(name)} is unknown here. The options are {', '.join(known)}.")
    return FigureOptions(**given)


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)
