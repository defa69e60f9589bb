"""A user's text in a figure: in full, and as typed but for its maths."""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from matplotlib.mathtext import MathTextParser

from flgviz.errors import InputError, quoted
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.maths import FORMULA

LONGEST = 200
_ONE_LINE = 28
_LINE = 18
_INDEXED = re.compile(r"([A-Za-z])_?(?:(\d+(?:,\d+)*)|\((\w{1,3}(?:, ?\w{1,3})*)\))", re.ASCII)
_NEED_CONTEXT = {r"\left", r"\right", r"\middle"}


@dataclass(frozen=True)
class Spelling:
    """
    >>> [[run.text for run in Spelling(True, True).name(name, "")[0]] for name in ("v12", "v(1,2)", "at $x^2$")]
    [['v_{12}'], ['v_{1,2}'], ['at ', 'x^2']]
    """

    formulas: bool
    """Whether what stands between dollar signs is maths."""
    indices: bool
    """Whether a letter on its own is maths, with its index lowered."""

    def name(self, name: str, colour: str) -> Lines:
        """Long names are wrapped."""
        name = _tidy(name)
        runs = self._runs(name if len(name) <= LONGEST else name[: LONGEST - 1] + "…", colour)
        if len(runs) > 1 or runs[0].kind == "maths" or len(runs[0].text) <= _ONE_LINE:
            return [runs]
        width = min(max(_LINE, *map(len, runs[0].text.split())), _ONE_LINE)
        return [[Run(line, colour, kind="name")] for line in textwrap.wrap(runs[0].text, width)]

    def paragraph(self, text: str, colour: str, ems: float, width: Callable[[Run], float]) -> Lines:
        """In lines of about one length, which is at most `ems` unless a word is longer."""
        lines: Lines = []
        for given in filter(None, map(_tidy, text.splitlines())):
            words: Lines = [[]]
            for run in self._runs(given, colour):
                for place, piece in enumerate([run.text] if run.kind == "maths" else run.text.split(" ")):
                    words += [[]] * bool(place)
                    words[-1] = words[-1] + [replace(run, text=piece)] * bool(piece)
            broken = _broken(words, ems, width)
            available = ems
            while (
                available > 1
                and len(narrower := _broken(words, available := available * 0.96, width)) == len(broken) > 1
            ):
                broken = narrower
            lines += broken
        return lines

    def _runs(self, text: str, colour: str) -> list[Run]:
        if self.indices and (indexed := _INDEXED.fullmatch(text)):
            return [Run(f"{indexed[1]}_{{{indexed[2] or indexed[3]}}}", colour, kind="maths")]
        if self.indices and re.fullmatch("¬?[A-Za-z]", text):
            return [Run(text.replace("¬", r"{\neg}"), colour, kind="maths")]
        pieces = FORMULA.split(text) if self.formulas and not _faulty(text) else [text]
        if len(pieces) == 1 and not self.indices:
            return [Run(text, colour, kind="name")]
        return [
            Run(piece, colour, kind="maths") if place % 2 else Run(piece.replace(r"\$", "$"), colour, kind="name")
            for place, piece in enumerate(pieces)
            if piece or not text
        ]


def check_maths(texts: Iterable[str]) -> None:
    for text in map(_tidy, (text for text in texts if "$" in text)):
        if formula := _faulty(text):
            raise InputError(
                f"{quoted(text)} has maths that flgviz cannot set: {quoted(formula)}. "
                r"Correct it, write \$ for a dollar sign, or turn maths off."
            )


def _faulty(text: str) -> str | None:
    """The first formula that is."""
    for formula in map(str, FORMULA.findall(text)):
        # The last test keeps commands such as \input from reaching LaTeX inside \text.
        commands = set(re.findall(r"\\[A-Za-z]+", formula)) - _NEED_CONTEXT
        if "^^" in formula or not _parses(formula) or not all(_parses(command + "{1}{1}") for command in commands):
            return formula
    return None


def _broken(words: Lines, ems: float, width: Callable[[Run], float]) -> Lines:
    lines: Lines = []
    for word in filter(None, words):
        longer = [*lines[-1], Run(" ", word[0].colour, kind="name"), *word] if lines else []
        if longer and sum(map(width, longer)) <= ems:
            lines[-1] = longer
        else:
            lines.append(word)
    return [_joined(line) for line in lines]


def _joined(runs: list[Run]) -> list[Run]:
    joined = runs[:1]
    for run in runs[1:]:
        if run.kind == joined[-1].kind == "name":
            joined[-1] = replace(run, text=joined[-1].text + run.text)
        else:
            joined.append(run)
    return joined


def _tidy(name: str) -> str:
    name = "".join("\ufffd" if unicodedata.category(sign) in ("Cc", "Cn") else sign for sign in " ".join(name.split()))
    return unicodedata.normalize("NFC", name)


@lru_cache(maxsize=1024)
def _parses(formula: str) -> bool:
    try:
        MathTextParser("path").parse(f"${formula}$")
    except (ValueError, RecursionError):
        return False
    return True
