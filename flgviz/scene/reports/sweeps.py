"""A sweep of one weight, in the words and the chart that the page, the commands and the figures share."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from flgviz.game.sweep import Interval, WeightSweep
from flgviz.numerals import exact
from flgviz.scene.reports.charts import Axis, Band, Chart, load_lines
from flgviz.scene.reports.wording import facility_list


def verdict(sweep: WeightSweep, name: str) -> str:
    """Say for which weights of the vertex called `name` the placement is stable."""
    weights = sweep.course.weights
    subject = f"w({name})"
    whole = _stretch((weights[0], weights[-1]))
    stretches = ", and ".join(map(_stretch, sweep.stable))
    if not sweep.exact:
        found = f"stable for {subject} {stretches}" if stretches else "stable at none"
        return f"Of {len(weights)} evenly spaced samples {whole}, it is {found}. Between samples, nothing is known."
    if not sweep.stable or sweep.stable == [(weights[0], weights[-1])]:
        return f"Stable for {'every' if sweep.stable else 'no'} {subject} {whole}."
    # A stretch that meets an end of the range may go on beyond it, unless that end is 0.
    is_cut = sweep.stable[-1][1] == weights[-1] or 0 < weights[0] == sweep.stable[0][0]
    return f"{'In this range, stable' if is_cut else 'Stable'} exactly for {subject} {stretches}."


def _stretch(interval: Interval) -> str:
    start, end = map(exact, interval)
    return f"at {start}" if start == end else f"from {start} to {end}"


def events(sweep: WeightSweep) -> Iterator[tuple[Fraction, str]]:
    """Yield each breakpoint, with how the layer changes in which the vertex shops. A sampled sweep has none."""
    if not sweep.exact:
        return
    # Between two breakpoints, the loads that change are those of the vertex's layer.
    layers = [
        {facility for facility, load in enumerate(low) if load != high[facility]}
        for low, high in pairwise(sweep.course.loads)
    ]
    for weight, (before, after) in zip(sweep.course.weights[1:], pairwise(layers), strict=False):
        changes = (("merges with", after - before), ("parts from", before - after))
        words = [f"{verb} {facility_list(tuple(sorted(facilities)))}" for verb, facilities in changes if facilities]
        yield weight, f"its layer {' and '.join(words)}"


def sweep_chart(sweep: WeightSweep, colours: Sequence[str], name: str = "") -> Chart:
    """Chart the loads over the weight of the vertex called `name`, with a band where the placement is stable."""
    weights = sweep.course.weights
    happenings = dict(events(sweep))
    places = [
        f"weight {exact(weight)}, where {happenings[weight]}" if weight in happenings else f"weight {exact(weight)}"
        for weight in weights
    ]
    lines = [replace(line, x=list(map(float, weights))) for line in load_lines(sweep.course.loads, places, colours)]
    margin = float(weights[-1] - weights[0]) / 50
    return Chart(
        Axis(
            f"Weight of {name}" if sweep.exact else f"Weight of {name} (sampled)",
            (float(weights[0]) - margin, float(weights[-1]) + margin),
        ),
        Axis("Load", from_zero=True),
        lines=tuple(lines),
        bands=tuple(
            Band(float(start), float(end), "stable" if sweep.exact else "stable samples") for start, end in sweep.stable
        ),
        breaks=tuple(map(float, happenings)),
    )
