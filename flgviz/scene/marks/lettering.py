"""What a scene writes, and how large. A figure has other wishes than the page, and another font."""

import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from flgviz.numerals import decimal, short
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.maths import FORMULA, formulas, pieces

Lines = list[list[Run]]
_LONGEST_NAME = 22


@lru_cache(maxsize=4096)
def _arial_width(run: Run) -> float:
    """A little more than Helvetica and Arial need."""
    if run.kind == "maths":
        return sum(_arial_width(Run(each.text, "")) * (0.75 if each.level else 1) for each in pieces(run.text))
    return (1.06 if run.bold else 1) * sum(
        1.0
        if letter in "mwMW@%…" or unicodedata.east_asian_width(letter) in "WF"
        else 0.3
        if letter in " .,:;!'/|()fijltI"
        else 0.74
        if letter.isupper()
        else 0.58
        for letter in run.text
    )


def _cut_short(name: str, colour: str) -> Lines:
    name = " ".join(name.split())
    parts = FORMULA.split(name)
    if len(parts) > 1 and formulas([name]).keys() == set(parts[1::2]):
        runs = [Run(part, colour, kind="maths" if place % 2 else "name") for place, part in enumerate(parts) if part]
        if sum(map(_arial_width, runs)) <= 0.6 * _LONGEST_NAME:
            return [runs]
    return [[Run(name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…", colour, kind="name")]]


def token_formula(name: str, lettering: "Lettering") -> str:
    """A facility's name, if it is maths alone and fits a token."""
    runs = [run for line in lettering.name(name, "") for run in line] if name.startswith("$") else []
    return runs[0].text if len(runs) == 1 and runs[0].kind == "maths" and lettering.width(runs[0]) <= 1.6 else ""


@dataclass(frozen=True)
class Lettering:
    width: Callable[[Run], float] = _arial_width
    """In ems."""
    name: Callable[[str, str], Lines] = _cut_short
    """Spells a user's text in a colour."""
    number: Callable[[Fraction], str] = short
    hide: Collection[str] = ()
    """Any of "weights", "labels", "shares", "lengths" and "unused", the arcs that carry nothing."""
    ink: float | None = None
    """The factor on a diagram's text and tokens, where the size in print decides it."""
    boost: float = 1
    """A further factor on text, tokens and lines, for a hall."""

    def length(self, value: Fraction) -> str:
        """People measure in decimals, so 7.2 is not shown as 36/5."""
        return self.number(value) if 100 % value.denominator else decimal(value)

    @property
    def in_print(self) -> bool:
        return self.ink is not None


ON_THE_PAGE = Lettering()
IN_A_HALL = Lettering(boost=1.4)
