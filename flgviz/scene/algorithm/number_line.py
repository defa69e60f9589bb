"""The binary search on a number line: what is ruled out, what is left, and what each flow decided."""

from dataclasses import replace

from flgviz.game.rules.balance.textbook import Search, State
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.lettering import Lettering
from flgviz.scene.marks.palette import FEASIBLE, IDLE_ARC, INK, SOFT_INK, TOO_LARGE, WHITE, tint
from flgviz.scene.marks.placed import Disc, Line, Mark, Writing
from flgviz.scene.picture.labels import sized

HEIGHT = 4.2  # in ems
_MOST_TICKS = 80
_MOST_NUMBERED_TICKS = 20
"""With more candidates than these, only the two ends get a tick, or a number."""
# The rows of text.
_ABOVE = -1
_BELOW = 1


def draw_number_line(
    state: State, search: Search, lettering: Lettering, width: float, em: float, top: float = 0
) -> list[Mark]:
    """Draw the search at one step, in a strip of this width and of HEIGHT that starts at `top`."""
    line = _NumberLine(search, lettering, width, em, top)
    line.write_headline(state)
    line.write_numbers()
    return [*line.axis(), *line.probes(), *map(Writing, line.labels)]


class _NumberLine:
    """The candidates for the lowest load on an axis. Each is known by its index in the search."""

    def __init__(self, search: Search, lettering: Lettering, width: float, em: float, top: float) -> None:
        self._search = search
        self._candidates = search.candidates
        self._last = search.candidates.count - 1
        self._highest = search.candidates[self._last]
        self._lettering = lettering
        self._width = width
        self._em = em
        self._y = top + 2.1 * em
        self.labels: list[Label] = []

    def axis(self) -> list[Mark]:
        """Return the line with its ticks, on a band over the candidates that are still possible."""
        search = self._search
        em = self._em
        y = self._y
        marks: list[Mark] = []
        if search.low < search.high:
            marks.append(Line((self._x(search.low), y), (self._x(search.high), y), tint(INK, 0.16).fill, em))
        marks.append(Line((self._x(0), y), (self._x(self._last), y), IDLE_ARC, em / 9))
        for index in range(self._last + 1) if self._candidates.count <= _MOST_TICKS else (0, self._last):
            x = self._x(index)
            colour = INK if search.low <= index <= search.high else IDLE_ARC
            marks.append(Line((x, y - em / 3), (x, y + em / 3), colour, em / 12))
        return marks

    def probes(self) -> list[Disc]:
        """Return a dot for each candidate that was tried: filled if it is feasible, and otherwise hollow."""
        dots = []
        for index, feasible in self._search.tried:
            colour = FEASIBLE if feasible else TOO_LARGE
            fill = colour if feasible else WHITE
            dots.append(Disc("", self._x(index), self._y, 0.36 * self._em, ((fill, 1),), colour, self._em / 7))
        return dots

    def write_headline(self, state: State) -> None:
        """Say above the line what this step found."""
        search = self._search
        if state.action == "probe":
            index, feasible = search.tried[-1]
            text = f"i = {self._number(index)}: {'feasible' if feasible else 'too large'}"
            self._write(Run(text, FEASIBLE if feasible else TOO_LARGE, bold=True), index, _ABOVE)
        elif state.action == "build":
            self._write(Run("candidates for the lowest load", SOFT_INK), 0, _ABOVE)
        else:
            self._write(Run(f"ρ = {self._number(search.low)}", INK, bold=True), search.low, _ABOVE)

    def write_numbers(self) -> None:
        """Number the candidates as far as they fit: first the latest probes, then the ends, then the rest."""
        for index, feasible in reversed(self._search.tried):
            text = f"{self._number(index)} {'yes' if feasible else 'no'}"
            self._write(Run(text, FEASIBLE if feasible else TOO_LARGE), index, _BELOW)
        indices = [0, self._last]
        if self._candidates.count <= _MOST_NUMBERED_TICKS:
            indices += range(self._candidates.count)
        for index in indices:
            self._write(Run(self._number(index), SOFT_INK), index, _BELOW)

    def _write(self, run: Run, index: int, row: int) -> None:
        """Add a label at a candidate, unless it would touch an earlier one."""
        em = self._em
        label = sized(self._lettering, "caption", [[run]], em * 0.92)
        x = min(max(self._x(index), label.width / 2), self._width - label.width / 2)
        y = self._y + row * 1.3 * em
        if all(other.y != y or abs(other.x - x) > (other.width + label.width + em) / 2 for other in self.labels):
            self.labels.append(replace(label, x=x, y=y))

    def _number(self, index: int) -> str:
        return self._lettering.number(self._candidates[index])

    def _x(self, index: int) -> float:
        part = float(self._candidates[index] / self._highest) if self._highest else 0.5
        return 1.5 * self._em + (self._width - 3 * self._em) * part
