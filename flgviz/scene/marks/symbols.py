"""The little picture beside each entry of the legend, made of the marks that it explains."""

from flgviz.scene.marks.kinds import Label, LegendEntry, Run
from flgviz.scene.marks.palette import INK, SOFT_INK, text_on
from flgviz.scene.marks.placed import Area, Arrow, Badge, Disc, Mark, Writing

HEIGHT = 16
TEXT = 12.5
"""The size of the words that go with a symbol of that height."""


def symbol_width(entry: LegendEntry) -> float:
    """Return the width of an entry's symbol, in pixels."""
    match entry.symbol:
        case "text" if not entry.sample:
            return 0
        case "text":
            return 14 if len(entry.sample) == 1 else 7.5 * len(entry.sample)
        case "scale":
            return 48
        case "arc" if entry.sample:
            return 48
        case "token":
            return 18
        case "pie" | "dot" | "hollow" | "site":
            return HEIGHT
    return 24


def symbol(entry: LegendEntry, left: float = 0, y: float = HEIGHT / 2, unit: float = 1) -> list[Mark]:
    """Return the marks of an entry's symbol. `y` is its middle, and `unit` the length of one of its pixels."""
    colours = entry.colours
    width = symbol_width(entry) * unit
    x = left + width / 2

    def block(start: float, end: float, cut: float = 0) -> list[list[list[float]]]:
        """Return the rings of a box from x = `start` to `end`, with its corners cut off by `cut`."""
        top = y - 7 * unit
        bottom = y + 7 * unit
        side = [(cut, top), (0, top + cut), (0, bottom - cut), (cut, bottom)] if cut else [(0, top), (0, bottom)]
        return [[[start + dx, at] for dx, at in side] + [[end - dx, at] for dx, at in reversed(side)]]

    match entry.symbol:
        case "token":
            return [Badge(int(entry.sample), x, y, 18 * unit, colours[0], text_on(colours[0]), least_text=TEXT * unit)]
        case "pie":
            return [Disc("", x, y, 7 * unit, ((colours[1], 1 / 3), (colours[0], 2 / 3)), INK, unit)]
        case "dot":
            return [Disc("", x, y, 7 * unit, (), INK, unit), Disc("", x, y, 3 * unit, ((colours[0], 1),))]
        case "hollow":
            return [Disc("", x, y, 6.5 * unit, (), colours[0], 1.4 * unit)]
        case "site":
            return [Disc("", x, y, 6 * unit, (), colours[0], 1.4 * unit, square=True)]
        case "text":
            runs = (Run(entry.sample, INK, bold=True),)
            return [Writing(Label("vertex", (runs,), TEXT * unit, width, HEIGHT * unit, x, y))]
        case "arc":
            arrow = Arrow(Disc("", left, y, 0), Disc("", left + width, y, 0), 0, colours[0], 1.2 * unit, 7 * unit)
            runs = (Run(entry.sample, INK),)
            plate = Label("share", (runs,), TEXT * unit, 27 * unit, 15 * unit, x - 3 * unit, y, plate=SOFT_INK)
            return [arrow, Writing(plate)] if entry.sample else [arrow]
        case "move":
            ends = Disc("", left, y, 0), Disc("", left + width, y, 0)
            return [Arrow(*ends, 0, colours[0], 1.8 * unit, 8 * unit, 3.5 * unit)]
        case "region":
            return [Area(block(left + unit, left + width - unit, 3 * unit), colours[0], colours[1], unit)]
        case "scale":
            step = width / len(colours)
            return [
                Area(block(left + n * step, left + (n + 1) * step), fill, None, 0) for n, fill in enumerate(colours)
            ]
