"""The loads of one placement, and whether it is stable, while one vertex's weight runs through a range."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise

from flgviz.errors import InputError, naming
from flgviz.game.dynamics import Dynamics
from flgviz.game.equilibrium import Equilibrium, Loads
from flgviz.game.weights import exact_weight
from flgviz.numerals import typed
from flgviz.progress import Report, silent

SAMPLES = 25
Interval = tuple[Fraction, Fraction]
"""Closed, and perhaps a single weight."""


@dataclass(frozen=True)
class Course:
    """The loads at rising weights. Between two of those they are taken as linear."""

    weights: list[Fraction]
    loads: list[Loads]

    def load(self, facility: int, weight: Fraction) -> Fraction:
        place = max(bisect_left(self.weights, weight), 1)
        (low, high) = self.weights[place - 1 : place + 1]
        (before, after) = self.loads[place - 1 : place + 1]
        return before[facility] + (after[facility] - before[facility]) * (weight - low) / (high - low)


@dataclass(frozen=True)
class Sweep:
    """Unless it is `exact`, the weights are samples, and `stable` has the runs of stable samples."""

    vertex: int
    course: Course
    stable: list[Interval]
    exact: bool


def weight_range(start: object, end: object) -> Interval:
    ends = []
    for name, value in (("start", start), ("end", end)):
        with naming(f"The sweep's {name}"):
            weight, was_rounded = exact_weight(value)
            if was_rounded:
                raise InputError(f"the weight has too many decimals. Write {typed(weight)}, or a fraction.")
        ends.append(weight)
    if ends[0] >= ends[1]:
        raise InputError(f"The sweep goes from {typed(ends[0])} to {typed(ends[1])}. Its end must be above its start.")
    return ends[0], ends[1]


def sweep(start: Equilibrium, vertex: int, span: Interval, report: Report = silent) -> Sweep:
    def at(weight: Fraction) -> Equilibrium:
        return start.rule.solve(start.host.with_weight(vertex, weight), start.placement)

    if start.rule.breakpoints:
        low, high = map(at, span)
        course = _course(low, high, span)
        return Sweep(vertex, course, _stable(low, high, course, report), exact=True)
    weights = [span[0] + (span[1] - span[0]) * step / (SAMPLES - 1) for step in range(SAMPLES)]
    loads = []
    verdicts = []
    for done, weight in enumerate(weights):
        run = Dynamics(at(weight))
        loads.append(run.equilibrium.loads)
        while not (run.stable or run.turn()):
            report(f"Sample {done + 1} of {SAMPLES}", done / SAMPLES)
        verdicts.append(run.equilibrium.placement == start.placement)
    runs = (list(run) for holds, run in groupby(range(SAMPLES), verdicts.__getitem__) if holds)
    return Sweep(vertex, Course(weights, loads), [(weights[run[0]], weights[run[-1]]) for run in runs], exact=False)


def _course(low: Equilibrium, high: Equilibrium, span: Interval) -> Course:
    """A covered client spends all that it has, so the sum of the loads tells its weight."""
    if low.loads == high.loads:
        return Course(list(span), [low.loads, high.loads])
    assert low.rule.breakpoints is not None
    loads = low.rule.breakpoints(low, high)
    return Course([span[0] + sum(each) - low.welfare for each in loads], loads)


def _stable(low: Equilibrium, high: Equilibrium, course: Course, report: Report) -> list[Interval]:
    """No load falls as the weight rises. So a move matters only if it ends above the least that staying gives."""
    span = (course.weights[0], course.weights[-1])
    stable = [span]
    # Under an anonymous rule, the first facility on a vertex stands for all of them.
    facilities = [first for first, *_ in high.facilities_at] if high.rule.anonymous else range(len(high.placement))
    for done, facility in enumerate(facilities):
        report(f"Checking facility {facility + 1} of {len(high.placement)}", done / len(facilities))
        deviations = high.deviations(facility)
        least = course.load(facility, stable[0][0])
        for target in deviations.vertices if deviations.response.load > least else ():
            if target != deviations.home and deviations.load(target) > least:
                moved = _course(low.moved(facility, target), high.moved(facility, target), span)
                if not (stable := _joined(_without_gain(facility, course, moved, stable))):
                    return []
                least = course.load(facility, stable[0][0])
    return stable


def _without_gain(facility: int, staying: Course, moving: Course, within: Sequence[Interval]) -> Iterator[Interval]:
    corners = sorted({*staying.weights, *moving.weights})
    for start, end in within:
        for left, right in pairwise([start, *(weight for weight in corners if start < weight < end), end]):
            first, last = (moving.load(facility, weight) - staying.load(facility, weight) for weight in (left, right))
            if max(first, last) <= 0:
                yield left, right
            elif min(first, last) <= 0:
                crossing = left + (right - left) * first / (first - last)
                yield (left, crossing) if first <= 0 else (crossing, right)


def _joined(intervals: Iterator[Interval]) -> list[Interval]:
    joined: list[Interval] = []
    for start, end in intervals:
        joined.append((joined.pop()[0] if joined and joined[-1][1] == start else start, end))
    return joined
