"""Maths between dollar signs in a user's text, and its pieces for the page, which sets them on one line."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from xml.etree.ElementTree import Element

# No space inside either dollar sign and no digit after the second, so that "$5 to $9" stays a price.
FORMULA = re.compile(r"(?<!\\)\$(?! )([^$]+?)(?<![\\ ])\$(?!\d)")
_LONGEST = 200
_RAISED = 1
_LOWERED = -1
_FIRST_CYRILLIC = 0x400
_MACROS = re.compile(r"\\(?:def|let|(?:re)?new[a-z]+|DeclareMathOperator)|\^\^")
_ACCENTS = dict(zip("^ˆ~˜¯―→˙¨", "\u0302\u0302\u0303\u0303\u0304\u0305\u20d7\u0307\u0308", strict=True))
"""The combining character for each accent."""


@dataclass(frozen=True)
class FormulaPiece:
    """A symbol or a number of a formula, as it is set on one line."""

    text: str
    italic: bool = False
    level: int = 0
    """1 for raised, and −1 for lowered."""


@lru_cache(maxsize=4096)
def pieces(formula: str) -> tuple[FormulaPiece, ...]:
    """Return the pieces of a formula. One that cannot be read has none, and then stays as it was typed.

    >>> [(piece.text, piece.level) for piece in pieces(r"\\alpha_{k-1}")]
    [('α', 0), ('k', -1), ('−', -1), ('1', -1)]
    """
    from latex2mathml.converter import convert_to_element  # It reads a large table of symbols.

    if len(formula) > _LONGEST or _MACROS.search(formula):
        return ()
    try:
        found = tuple(_pieces(convert_to_element(formula), 0))
    except Exception:  # Its errors have no common base.
        return ()
    return () if any("\\" in piece.text for piece in found) else found


def formulas(texts: Iterable[str]) -> dict[str, tuple[FormulaPiece, ...]]:
    """Return the pieces of each formula in the texts that can be read, by its source."""
    found = (formula for text in texts if "$" in text for formula in FORMULA.findall(text))
    return {formula: pieces(formula) for formula in found if pieces(formula)}


def _text(element: Element) -> str:
    """Return the text of a MathML element, with the character references that latex2mathml leaves in it decoded."""
    return re.sub(r"&#x(\w+);", lambda entity: chr(int(entity[1], 16)), element.text or "")


def _pieces(element: Element, level: int) -> list[FormulaPiece]:
    """Flatten a MathML element onto one line. A script of a script stays at the level of a script."""
    match element.tag, list(element):
        case "mi", []:
            return [FormulaPiece(_text(element), _is_italic(element), level)]
        case "mspace", _:
            return [FormulaPiece(" ", level=level)]
        case _, []:
            # Encoding replaces lone surrogates, which no file could hold.
            return [FormulaPiece(_text(element).encode(errors="replace").decode(), level=level)]
        case "mover", [base, accent] if _text(accent) in _ACCENTS:
            return [replace(each, text=each.text + _ACCENTS[_text(accent)]) for each in _pieces(base, level)]
        case "msub" | "munder", [base, lower]:
            return _pieces(base, level) + _pieces(lower, _LOWERED)
        case "msup" | "mover", [base, upper]:
            return _pieces(base, level) + _pieces(upper, _RAISED)
        case "msubsup" | "munderover", [base, lower, upper]:
            return _pieces(base, level) + _pieces(lower, _LOWERED) + _pieces(upper, _RAISED)
        case "mfrac", [above, below]:
            return [*_operand(above, level), FormulaPiece("/", level=level), *_operand(below, level)]
        case "msqrt", [inside]:
            return [FormulaPiece("√", level=level), *_operand(inside, level)]
    return [piece for child in element for piece in _pieces(child, level)]


def _operand(element: Element, level: int) -> list[FormulaPiece]:
    """Flatten a part of a fraction or of a root, in brackets unless it is one piece."""
    inner = _pieces(element, level)
    if len(inner) <= 1:
        return inner
    return [FormulaPiece("(", level=level), *inner, FormulaPiece(")", level=level)]


def _is_italic(identifier: Element) -> bool:
    """Tell whether an identifier is a single Latin or Greek letter that is not asked to stand upright."""
    text = _text(identifier)
    is_letter = len(text) == 1 and unicodedata.category(text) in ("Ll", "Lu")
    return is_letter and ord(text) < _FIRST_CYRILLIC and identifier.get("mathvariant") != "normal"
