"""Draws a sheet on matplotlib's axes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.artist import allow_rasterization
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist
from matplotlib.transforms import Affine2D, Transform

from flgviz.figures.options import POINTS_PER_INCH
from flgviz.figures.sheets.sheet import Sheet
from flgviz.figures.text import fonts
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.shapes import Shape, Text, shapes_of

_CODES = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}


def figure_of(sheet: Sheet) -> Figure:
    """Return a matplotlib figure that has the size of the sheet, and shows nothing else."""
    figure = Figure(figsize=sheet.inches)
    plot(sheet, figure.add_axes((0, 0, 1, 1)))
    return figure


def plot(sheet: Sheet, axes: Axes) -> None:
    """Draw the sheet so that it fills the axes. Lines and type follow if the axes are resized later."""
    left, top, right, bottom = sheet.box
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    axes.set_axis_off()
    for block in sheet.blocks:
        transform = Affine2D().translate(block.x, block.y) + axes.transData
        shapes = [shape for mark in block.marks for shape in shapes_of(mark)]
        for _, group in groupby(shapes, key=_batch_key):
            batch = list(group)
            paths = [shape for shape in batch if isinstance(shape, Shape)]
            if paths:
                axes.add_collection(_Paths(paths, transform), autolim=False)
            for line in (shape for shape in batch if isinstance(shape, Text)):
                for run, x in placed_runs(line, sheet.font):
                    axes.add_artist(_Words(run, x, line, transform, sheet.font))


def _batch_key(shape: Shape | Text) -> tuple[float, float, float] | None:
    """Consecutive paths are drawn as one collection, which is much faster, if they have the same dashes."""
    if not isinstance(shape, Shape):
        return None
    return shape.width if shape.dash else 0, shape.dash, shape.gap


def placed_runs(line: Text, font: str) -> Iterator[tuple[Run, float]]:
    """Yield each run with its left end. Neighbours that look alike are joined, so that a reader can search for them."""
    runs: list[Run] = []
    for run in line.runs:
        last = runs[-1] if runs else None
        if last and "maths" not in (last.kind, run.kind) and (last.colour, last.bold) == (run.colour, run.bold):
            runs[-1] = replace(last, text=last.text + run.text)
        elif run.text:
            runs.append(run)
    x = line.x
    if line.centred:
        x -= sum(fonts.width_of(font, run) for run in runs) * line.size / 2
    for run in runs:
        yield run, x
        x += fonts.width_of(font, run) * line.size


def _path(data: str) -> Path:
    """Parse an SVG path that has only the commands M, L, C and Z."""
    points: list[float] = []
    codes = []
    for command, numbers in re.findall("([MLCZ])([^MLCZ]*)", data):
        values = [float(number) for number in numbers.split()] or [0, 0]  # Z needs a point, which is ignored.
        points += values
        codes += [_CODES[command]] * (len(values) // 2)
    return Path(np.reshape(points, (-1, 2)), codes)


def _points_per_unit(artist: Any) -> float:
    """Return the current scale of the axes. It is asked for at each drawing, since users resize their axes."""
    return float(abs(artist.axes.transData.get_matrix()[0, 0]) * POINTS_PER_INCH / artist.figure.dpi)


class _Paths(PathCollection):
    """Paths with one pattern of dashes, whose line widths follow the axes' scale."""

    def __init__(self, shapes: Sequence[Shape], transform: Transform) -> None:
        self._widths = np.array([shape.width if shape.stroke else 0.0 for shape in shapes])
        # matplotlib measures dashes in line widths.
        first = shapes[0]
        dashes = (first.dash / first.width, first.gap / first.width) if first.dash else None
        super().__init__(
            [_path(shape.path) for shape in shapes],
            facecolors=[shape.fill or "none" for shape in shapes],
            edgecolors=[shape.stroke or "none" for shape in shapes],
            linewidths=self._widths,
            linestyles=[(0, dashes)] if dashes else "solid",
            joinstyle="round",
            capstyle="butt",
            transform=transform,
            zorder=2,
            clip_on=False,
            snap=False,
        )

    @allow_rasterization  # type: ignore[untyped-decorator]
    def draw(self, renderer: Any) -> None:
        self.set_linewidth((self._widths * _points_per_unit(self)).tolist())
        super().draw(renderer)


class _Words(TextArtist):
    """A run of text whose size follows the axes' scale."""

    def __init__(self, run: Run, x: float, line: Text, transform: Transform, font: str) -> None:
        self._size = line.size
        super().__init__(
            x,
            line.y,
            fonts.source_of(run),
            color=run.colour,
            fontproperties=fonts.font_of(font, run, line.size),
            parse_math=run.kind == "maths",
            usetex=False,
            transform=transform,
            zorder=2,
            clip_on=False,
        )

    @allow_rasterization  # type: ignore[untyped-decorator]
    def draw(self, renderer: Any) -> None:
        self.set_fontsize(round(self._size * _points_per_unit(self), 2))
        with fonts.quiet_about_glyphs():
            super().draw(renderer)
