"""Charts as drawing data: the loads, the welfare and the potential along a run, loads over α, and the stars' ratio."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from flgviz.game.equilibrium import Loads
from flgviz.game.host import Placement
from flgviz.numerals import distinct, exact
from flgviz.scene.marks.palette import INK, SOFT_INK
from flgviz.scene.reports.wording import facility_list, facility_tag
from flgviz.sentences import say

MOST_NAMED_LINES = 12
_MOST_MARKED_POINTS = 30
_DECIDING = "#c2410c"
_BEFORE = "#d3d8de"
_BEFORE_AND_NOW = (say("chart.before"), say("chart.now"))


@dataclass(frozen=True)
class Series:
    """The data of one line, or of one set of bars."""

    name: str
    x: Sequence[float]
    y: Sequence[Fraction]
    texts: Sequence[str]
    """Each point in words."""
    colour: str


@dataclass(frozen=True)
class LineSeries(Series):
    """A series that is drawn as a line through its points."""

    marked: bool = True
    """Whether its points have markers."""
    faint: bool = False
    """One of too many to tell apart."""
    singled_out: int | None = None
    """The point that bears the name, if this line is the bold one."""
    joined: bool = True
    """Without it, the points stand alone."""


@dataclass(frozen=True)
class Bars(Series):
    """A series that is drawn as a bar at each x."""

    accents: tuple[tuple[int, str], ...] = ()
    """The bars, by their place, that have another colour."""

    @property
    def colours(self) -> list[str]:
        accents = dict(self.accents)
        return [accents.get(place, self.colour) for place in range(len(self.y))]


@dataclass(frozen=True)
class Pointer:
    """An arrowhead that points down at a place."""

    x: float
    y: Fraction
    colour: str
    meaning: str


@dataclass(frozen=True)
class Level:
    """A dashed line across the chart, with its text above it."""

    y: Fraction
    text: str


@dataclass(frozen=True)
class Band:
    """A shaded stretch of the x axis, which may be a single place."""

    start: float
    end: float
    meaning: str


@dataclass(frozen=True)
class Axis:
    """An axis of a chart: its title, its range and its ticks."""

    title: str
    span: tuple[float, float] | None = None
    """None fits the data."""
    from_zero: bool = False
    whole: bool = False
    """Whether it counts, so that ticks lie on whole numbers."""
    ticks: tuple[tuple[float, str], ...] = ()
    """Places with their texts, where those are not the numbers themselves."""


@dataclass(frozen=True)
class Chart:
    """All that a chart shows, for any renderer to draw."""

    x: Axis
    y: Axis
    lines: tuple[LineSeries, ...] = ()
    """From the bottom up."""
    bars: tuple[Bars, ...] = ()
    """Side by side at each x."""
    pointers: tuple[Pointer, ...] = ()
    cursor: float | None = None
    """The x of the step that is being shown."""
    note: str = ""
    levels: tuple[Level, ...] = ()
    bands: tuple[Band, ...] = ()
    breaks: tuple[float, ...] = ()
    """Where a dotted line runs up the chart."""


def loads_chart(
    placements: Sequence[Placement], steps: Sequence[Loads], colours: Sequence[str], now: int | None = None
) -> Chart:
    """Chart each facility's load along a run.

    Equal loads make lines coincide. So a point names all who share it, and the mover at step `now` is bold and on top.
    """
    few = len(colours) <= MOST_NAMED_LINES
    texts = [_sharers(loads) for loads in steps]
    lines = [
        _line(facility_tag(facility), [loads[facility] for loads in steps], [t[facility] for t in texts], colour, few)
        for facility, colour in enumerate(colours)
    ]
    if now is not None:
        move = max(now, 1)  # The start shows who moves first.
        mover = _mover(placements, move)
        if mover is not None:
            line = lines.pop(mover)
            lines.append(replace(_line(line.name, line.y, line.texts, line.colour), singled_out=move))
    return Chart(_step_axis(len(steps)), Axis("Load", from_zero=True), lines=tuple(lines), cursor=now)


def load_lines(points: Sequence[Loads], places: Sequence[str], colours: Sequence[str]) -> list[LineSeries]:
    """Return a line for each facility. `places` say where each point is. Among many, constant lines are faint."""
    few = len(colours) <= MOST_NAMED_LINES // 2
    texts = list(map(_sharers, points))
    lines = []
    for facility, colour in enumerate(colours):
        words = [f"{text[facility]} at {place}" for place, text in zip(places, texts, strict=True)]
        values = [loads[facility] for loads in points]
        lines.append(_line(facility_tag(facility), values, words, colour, few or len(set(values)) > 1))
    return lines


def alpha_chart(names: Sequence[str], stops: Sequence[Loads], colours: Sequence[str], now: int) -> Chart:
    """Chart the loads of one placement at each stop of α, with the stops evenly spaced."""
    last = len(stops) - 1
    lines = [replace(line, marked=False) for line in load_lines(stops, names, colours)]
    ticks = tuple((place, names[place]) for place in (0, last // 2, last))
    across = Axis("α", (-0.04 * last, 1.08 * last), ticks=ticks)
    highest = float(max((load for loads in stops for load in loads), default=0))
    return Chart(across, Axis("Load", (0, 1.1 * highest or 1)), lines=tuple(lines), cursor=now)


def welfare_chart(steps: Sequence[Loads], now: int | None = None) -> Chart:
    """Chart the welfare along a run."""
    welfare = [sum(loads, Fraction(0)) for loads in steps]
    line = _line(say("chart.welfare"), welfare, [f"Welfare {exact(each)}" for each in welfare], INK)
    return Chart(_step_axis(len(steps)), Axis(say("chart.welfare")), lines=(line,), cursor=now)


def potential_chart(before: Loads | None, after: Loads, names: tuple[str, str] = _BEFORE_AND_NOW) -> Chart:
    """Chart the sorted loads beside earlier ones. The first entry that differs decides whether the potential rose.

    >>> potential_chart((Fraction(3), Fraction(1)), (Fraction(1), Fraction(4))).note
    'Entry 2 is the first to change (pale: before). It rises from 3 to 4, so the potential rises.'
    """
    new = sorted(after)
    old = sorted(before or ())
    deciding = next((place for place, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]), None)
    later = _bars(names[1], new, SOFT_INK)
    pointers: tuple[Pointer, ...] = ()
    if before is None:
        note = say("potential.start")
    elif deciding is None:
        note = say("potential.same")
    else:
        low, high = distinct(old[deciding], new[deciding])
        key = "potential.rises" if new[deciding] > old[deciding] else "potential.falls"
        note = say(key, entry=deciding + 1, pale=names[0], old=low, new=high)
        later = replace(later, accents=((deciding, _DECIDING),))
        pointers = (Pointer(deciding + 1, max(old[deciding], new[deciding]), _DECIDING, "first change"),)
    return Chart(
        Axis("Entry of the sorted loads", whole=True),
        Axis("Load", (0, 1.25 * float(max([*old, *new], default=0)) or 1), from_zero=True),
        bars=(_bars(names[0], old, _BEFORE), later) if old else (later,),
        pointers=pointers,
        note=note,
    )


def stars_chart(k: int, ratios: Sequence[Fraction], now: int) -> Chart:
    """Chart the stars' price of anarchy for x = 1, 2 and so on, below its limit. `now` is the x to single out."""
    limit = 2 - Fraction(1, k)
    texts = [f"x = {x}: {exact(ratio)}" for x, ratio in enumerate(ratios, 1)]
    line = LineSeries("Price of anarchy", range(1, len(ratios) + 1), ratios, texts, INK)
    current = LineSeries(exact(ratios[now - 1]), [now], [ratios[now - 1]], [texts[now - 1]], _DECIDING, singled_out=0)
    margin = float(limit - min(ratios)) / 5 or 0.1
    return Chart(
        Axis("x", (0, 1.06 * len(ratios)), whole=True),
        Axis("Price of anarchy", (float(min(ratios)) - margin, float(limit) + margin)),
        lines=(line, replace(current, joined=False)),
        levels=(Level(limit, f"2 − 1/k = {exact(limit)}"),),
    )


def _mover(placements: Sequence[Placement], step: int) -> int | None:
    """Return the first facility that stands elsewhere at this step than at the one before, or None."""
    if step >= len(placements):
        return None
    pairs = zip(placements[step - 1], placements[step], strict=True)
    return next((facility for facility, (source, target) in enumerate(pairs) if source != target), None)


def _sharers(loads: Loads) -> list[str]:
    """Return for each facility a text with its load, and with all facilities that have the same."""
    # Pairs of integers are faster to hash than fractions.
    sharing: dict[tuple[int, int], list[int]] = {}
    for facility, load in enumerate(loads):
        sharing.setdefault(load.as_integer_ratio(), []).append(facility)
    said = {key: f"{facility_list(tuple(them))}: {exact(loads[them[0]])}" for key, them in sharing.items()}
    return [said[load.as_integer_ratio()] for load in loads]


def _step_axis(count: int) -> Axis:
    """Return an axis for the steps from 0 to `count` − 1, with a small margin at both ends."""
    return Axis("Step", (-0.03 * count - 0.1, 1.03 * count - 0.9), whole=True)


def _line(
    name: str, values: Sequence[Fraction], texts: Sequence[str], colour: str, stands_out: bool = True
) -> LineSeries:
    """Return a line with a point at each step. Unless it `stands_out`, it is faint and has no markers."""
    marked = stands_out and len(values) <= _MOST_MARKED_POINTS
    return LineSeries(name, range(len(values)), values, texts, colour, marked=marked, faint=not stands_out)


def _bars(name: str, loads: Sequence[Fraction], colour: str) -> Bars:
    return Bars(name, range(1, len(loads) + 1), loads, [f"{name}: {exact(load)}" for load in loads], colour)
