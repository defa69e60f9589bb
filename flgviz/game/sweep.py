"""The loads of one placement, and whether it is stable, while one vertex's weight runs through a range.

Under a rule with `breakpoints`, each load is a piecewise linear function of the weight, and so is the load that a
facility would get after a move. The placement is stable where no curve of a move lies above the curve of staying, and
those intervals are found exactly. Under any other rule the range is sampled.
"""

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
"""A closed interval of weights. Its ends may be equal."""


@dataclass(frozen=True)
class LoadCurves:
    """The loads at rising weights. Between two of those they are taken as linear."""

    weights: list[Fraction]
    loads: list[Loads]

    def load(self, facility: int, weight: Fraction) -> Fraction:
        """Return the facility's load at any weight of the range."""
        place = max(bisect_left(self.weights, weight), 1)
        low, high = self.weights[place - 1 : place + 1]
        before, after = self.loads[place - 1 : place + 1]
        return before[facility] + (after[facility] - before[facility]) * (weight - low) / (high - low)


@dataclass(frozen=True)
class WeightSweep:
    """The loads while the weight of `vertex` changes, and the weights at which the placement is `stable`.

    Unless it is `exact`, the weights are samples, and `stable` has the runs of stable samples.
    """

    vertex: int
    course: LoadCurves
    stable: list[Interval]
    exact: bool


def weight_range(start: object, end: object) -> Interval:
    """Read the two ends of a sweep, as a user gave them."""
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


def sweep(start: Equilibrium, vertex: int, span: Interval, report: Report = silent) -> WeightSweep:
    """Run the vertex's weight through `span`, with the placement and the rule of `start`."""
    if not start.rule.breakpoints:
        return _sampled(start, vertex, span, report)
    lightest = _with_weight(start, vertex, span[0])
    heaviest = _with_weight(start, vertex, span[1])
    curves = _curves(lightest, heaviest, span)
    return WeightSweep(vertex, curves, _stable_intervals(lightest, heaviest, curves, report), exact=True)


def _with_weight(equilibrium: Equilibrium, vertex: int, weight: Fraction) -> Equilibrium:
    return equilibrium.rule.solve(equilibrium.host.with_weight(vertex, weight), equilibrium.placement)


def _sampled(start: Equilibrium, vertex: int, span: Interval, report: Report) -> WeightSweep:
    """Solve the game at evenly spaced weights."""
    weights = [span[0] + (span[1] - span[0]) * step / (SAMPLES - 1) for step in range(SAMPLES)]
    loads = []
    stable_at = {}
    for done, weight in enumerate(weights):
        progress = f"Sample {done + 1} of {SAMPLES}", done / SAMPLES
        report(*progress)
        run = Dynamics(_with_weight(start, vertex, weight))
        loads.append(run.equilibrium.loads)
        # Ask one facility after the other, until one moves or none is left.
        while not run.stable and run.turn() is None:
            report(*progress)
        stable_at[weight] = run.equilibrium.placement == start.placement
    stretches = [list(stretch) for is_stable, stretch in groupby(weights, stable_at.__getitem__) if is_stable]
    stable = [(stretch[0], stretch[-1]) for stretch in stretches]
    return WeightSweep(vertex, LoadCurves(weights, loads), stable, exact=False)


def _curves(lightest: Equilibrium, heaviest: Equilibrium, span: Interval) -> LoadCurves:
    """Return the exact loads of one placement, from its equilibria at the two ends of the span."""
    if lightest.loads == heaviest.loads:  # The vertex is not covered.
        return LoadCurves(list(span), [lightest.loads, heaviest.loads])
    assert lightest.rule.breakpoints is not None
    loads = lightest.rule.breakpoints(lightest, heaviest)
    # A covered client spends all that it has, so the sum of the loads tells its weight.
    return LoadCurves([span[0] + sum(each) - lightest.welfare for each in loads], loads)


def _stable_intervals(
    lightest: Equilibrium, heaviest: Equilibrium, staying: LoadCurves, report: Report
) -> list[Interval]:
    """Start from the whole span, and cut out the weights at which some move gains.

    No load falls as the weight rises. So a move gives at most its load at the heaviest weight, and staying gives at
    least its load at the lightest weight that is left. If the first is not above the second, the move never gains, and
    its curve is not worked out.
    """
    span = (staying.weights[0], staying.weights[-1])
    stable = [span]
    k = len(heaviest.placement)
    # Under an anonymous rule, the first facility on a vertex stands for all of them.
    facilities = [first for first, *_ in heaviest.facilities_at] if heaviest.rule.anonymous else range(k)
    for done, facility in enumerate(facilities):
        report(f"Checking facility {facility + 1} of {k}", done / len(facilities))
        deviations = heaviest.deviations(facility)
        least_by_staying = staying.load(facility, stable[0][0])
        if deviations.response.load <= least_by_staying:
            continue
        for target in deviations.vertices:
            if target == deviations.home or deviations.load(target) <= least_by_staying:
                continue
            moving = _curves(lightest.moved(facility, target), heaviest.moved(facility, target), span)
            stable = _joined(_without_gain(facility, staying, moving, stable))
            if not stable:
                return []
            least_by_staying = staying.load(facility, stable[0][0])
    return stable


def _without_gain(
    facility: int, staying: LoadCurves, moving: LoadCurves, within: Sequence[Interval]
) -> Iterator[Interval]:
    """Yield, from left to right, the parts of the intervals in which moving gives the facility no more than staying."""
    corners = sorted({*staying.weights, *moving.weights})
    for start, end in within:
        inner_corners = [weight for weight in corners if start < weight < end]
        # The gain is linear between two corners, so it changes its sign there at most once.
        for left, right in pairwise([start, *inner_corners, end]):
            left_gain = moving.load(facility, left) - staying.load(facility, left)
            right_gain = moving.load(facility, right) - staying.load(facility, right)
            if left_gain <= 0 and right_gain <= 0:
                yield left, right
            elif left_gain <= 0 or right_gain <= 0:
                crossing = left + (right - left) * left_gain / (left_gain - right_gain)
                yield (left, crossing) if left_gain <= 0 else (crossing, right)


def _joined(intervals: Iterator[Interval]) -> list[Interval]:
    """Join the intervals that touch. They come from left to right."""
    joined: list[Interval] = []
    for start, end in intervals:
        if joined and joined[-1][1] == start:
            joined[-1] = (joined[-1][0], end)
        else:
            joined.append((start, end))
    return joined
