"""Spells a user's names, captions and notes for a figure: as they were typed, except that maths is set as maths."""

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

# Lengths of names, in characters.
LONGEST = 200
_LONGEST_LINE = 28
_WRAPPED_LINE = 18

_NARROWING = 0.96
_INDEXED = re.compile(r"([A-Za-z])_?(?:(\d+(?:,\d+)*)|\((\w{1,3}(?:, ?\w{1,3})*)\))", re.ASCII)
_DELIMITER_COMMANDS = {r"\left", r"\right", r"\middle"}
"""These commands are known to matplotlib, but cannot be parsed on their own."""


@dataclass(frozen=True)
class Spelling:
    """The rules that split a text into runs of plain text and runs of maths.

    >>> [[run.text for run in Spelling(True, True).name(name, "")[0]] for name in ("v12", "v(1,2)", "at $x^2$")]
    [['v_{12}'], ['v_{1,2}'], ['at ', 'x^2']]
    """

    formulas: bool
    """Whether what stands between dollar signs is maths."""
    indices: bool
    """Whether a letter on its own is maths, with its index lowered."""

    def name(self, name: str, colour: str) -> Lines:
        """Spell a name. A long one is wrapped unless it has maths, and a very long one is cut off."""
        name = _tidy(name)
        if len(name) > LONGEST:
            name = name[: LONGEST - 1] + "…"
        runs = self._runs(name, colour)
        if len(runs) > 1 or runs[0].kind == "maths" or len(runs[0].text) <= _LONGEST_LINE:
            return [runs]
        text = runs[0].text
        width = min(max(_WRAPPED_LINE, *map(len, text.split())), _LONGEST_LINE)
        return [[Run(line, colour, kind="name")] for line in textwrap.wrap(text, width)]

    def paragraph(self, text: str, colour: str, ems: float, width: Callable[[Run], float]) -> Lines:
        """Break a text into lines of about equal length, which is at most `ems` unless a single word is longer."""
        lines: Lines = []
        for typed_line in filter(None, map(_tidy, text.splitlines())):
            lines += _broken_evenly(_words(self._runs(typed_line, colour)), ems, width)
        return lines

    def _runs(self, text: str, colour: str) -> list[Run]:
        formula = _as_symbol(text) if self.indices else None
        if formula:
            return [Run(formula, colour, kind="maths")]
        pieces = FORMULA.split(text) if self.formulas and not _first_faulty_formula(text) else [text]
        if not text or (len(pieces) == 1 and not self.indices):
            return [Run(text, colour, kind="name")]
        # Splitting gives text and formulas in turn.
        return [
            Run(piece, colour, kind="maths") if index % 2 else Run(piece.replace(r"\$", "$"), colour, kind="name")
            for index, piece in enumerate(pieces)
            if piece
        ]


def _as_symbol(text: str) -> str | None:
    """Return the formula for a name that is one letter, with an index or a negation or neither."""
    indexed = _INDEXED.fullmatch(text)
    if indexed:
        letter, digits, in_brackets = indexed.groups()
        return f"{letter}_{{{digits or in_brackets}}}"
    if re.fullmatch("¬?[A-Za-z]", text):
        return text.replace("¬", r"{\neg}")
    return None


def check_maths(texts: Iterable[str]) -> None:
    """Raise an `InputError` for the first formula in these texts that cannot be set."""
    for text in (_tidy(text) for text in texts if "$" in text):
        formula = _first_faulty_formula(text)
        if formula:
            raise InputError(
                f"{quoted(text)} has maths that flgviz cannot set: {quoted(formula)}. "
                r"Correct it, write \$ for a dollar sign, or turn maths off."
            )


def _first_faulty_formula(text: str) -> str | None:
    for formula in map(str, FORMULA.findall(text)):
        # The formula also reaches LaTeX, where ^^ spells any character, and where a command such as \input would run
        # even inside \text. So each command must be one that matplotlib knows on its own.
        commands = set(re.findall(r"\\[A-Za-z]+", formula)) - _DELIMITER_COMMANDS
        if "^^" in formula or not _parses(formula) or not all(_parses(command + "{1}{1}") for command in commands):
            return formula
    return None


def _words(runs: Iterable[Run]) -> list[list[Run]]:
    """Split runs at the spaces outside formulas. A word has several runs if it mixes text and maths."""
    words: list[list[Run]] = [[]]
    for run in runs:
        pieces = [run.text] if run.kind == "maths" else run.text.split(" ")
        for index, piece in enumerate(pieces):
            if index:
                words.append([])
            if piece:
                words[-1].append(replace(run, text=piece))
    return [word for word in words if word]


def _broken_evenly(words: list[list[Run]], ems: float, width: Callable[[Run], float]) -> Lines:
    """Use as few lines as `ems` allows, and narrow them for as long as that takes no further line."""
    lines = _broken_greedily(words, ems, width)
    while ems > 1 and len(lines) > 1:
        ems *= _NARROWING
        narrower = _broken_greedily(words, ems, width)
        if len(narrower) != len(lines):
            break
        lines = narrower
    return lines


def _broken_greedily(words: list[list[Run]], ems: float, width: Callable[[Run], float]) -> Lines:
    lines: Lines = []
    for word in words:
        longer = [*lines[-1], Run(" ", word[0].colour, kind="name"), *word] if lines else []
        if longer and sum(map(width, longer)) <= ems:
            lines[-1] = longer
        else:
            lines.append(word)
    return [_joined(line) for line in lines]


def _joined(runs: list[Run]) -> list[Run]:
    """Merge neighbouring runs of plain text."""
    joined = runs[:1]
    for run in runs[1:]:
        if run.kind == joined[-1].kind == "name":
            joined[-1] = replace(run, text=joined[-1].text + run.text)
        else:
            joined.append(run)
    return joined


def _tidy(name: str) -> str:
    """Collapse white space, replace control and unassigned characters, and compose accents."""
    name = "".join("\ufffd" if unicodedata.category(sign) in ("Cc", "Cn") else sign for sign in " ".join(name.split()))
    return unicodedata.normalize("NFC", name)


@lru_cache(maxsize=1024)
def _parses(formula: str) -> bool:
    try:
        MathTextParser("path").parse(f"${formula}$")
    except (ValueError, RecursionError):
        return False
    return True
