"""A user's text in a figure: in full, and as typed unless maths is asked for."""

import re
import textwrap
import unicodedata
from functools import lru_cache

from matplotlib.mathtext import MathTextParser

from flgviz.errors import InputError, quoted
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.lettering import Lines

LONGEST = 200
_ONE_LINE, _LINE = 28, 18
_INDEXED = re.compile(r"([A-Za-z])_?(?:(\d+(?:,\d+)*)|\((\w{1,3}(?:, ?\w{1,3})*)\))", re.ASCII)
# No space inside either dollar sign and no digit after the second, so that "$5 to $9" stays a price.
_FORMULA = re.compile(r"(?<!\\)\$(?! )([^$]+?)(?<![\\ ])\$(?!\d)")
_NEED_CONTEXT = {r"\left", r"\right", r"\middle"}


def as_typed(name: str, colour: str) -> Lines:
    """Long names are wrapped."""
    lines = [name] if len(name := _tidy(name)) <= _ONE_LINE else textwrap.wrap(name, _LINE)
    return [[Run(line, colour, kind="name")] for line in lines]


def with_maths(name: str, colour: str) -> Lines:
    """What stands between dollar signs is maths, and a letter's index is lowered.

    >>> [[run.text for run in with_maths(name, "#000000")[0]] for name in ("v12", "v(1,2)", "at $x^2$")]
    [['v_{12}'], ['v_{1,2}'], ['at ', 'x^2']]
    """
    name = _tidy(name)
    if indexed := _INDEXED.fullmatch(name):
        return [[Run(f"{indexed[1]}_{{{indexed[2] or indexed[3]}}}", colour, kind="maths")]]
    if re.fullmatch("¬?[A-Za-z]", name):
        return [[Run(name.replace("¬", r"\neg "), colour, kind="maths")]]
    pieces = _FORMULA.split(name)
    if len(pieces) == 1:
        return as_typed(name.replace(r"\$", "$"), colour)
    for formula in pieces[1::2]:
        # The second test keeps commands such as \input from reaching LaTeX inside \text.
        commands = set(re.findall(r"\\[A-Za-z]+", formula)) - _NEED_CONTEXT
        if "^^" in formula or not _parses(formula) or not all(_parses(command + "{1}{1}") for command in commands):
            raise InputError(
                f"The label {quoted(name)} has maths that flgviz cannot set: {quoted(formula)}. "
                r"Correct it, write \$ for a dollar sign, or turn maths off."
            )
    runs = [
        Run(piece, colour, kind="maths") if place % 2 else Run(piece.replace(r"\$", "$"), colour, kind="name")
        for place, piece in enumerate(pieces)
        if piece
    ]
    return [runs]


def _tidy(name: str) -> str:
    name = "".join("\ufffd" if unicodedata.category(sign) in ("Cc", "Cn") else sign for sign in " ".join(name.split()))
    name = unicodedata.normalize("NFC", name)
    return name if len(name) <= LONGEST else name[: LONGEST - 1] + "…"


@lru_cache(maxsize=1024)
def _parses(formula: str) -> bool:
    try:
        MathTextParser("path").parse(f"${formula}$")
    except (ValueError, RecursionError):
        return False
    return True
