"""Maths between dollar signs in a user's text, and its pieces for the page, which sets them on one line."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element

# No space inside either dollar sign and no digit after the second, so that "$5 to $9" stays a price.
FORMULA = re.compile(r"(?<!\\)\$(?! )([^$]+?)(?<![\\ ])\$(?!\d)")
_LONGEST = 200
_MACROS = re.compile(r"\\(?:def|let|(?:re)?new[a-z]+|DeclareMathOperator)|\^\^")
_ACCENTS = dict(zip("^ˆ~˜¯―→˙¨", "\u0302\u0302\u0303\u0303\u0304\u0305\u20d7\u0307\u0308", strict=True))


@dataclass(frozen=True)
class Piece:
    text: str
    italic: bool = False
    level: int = 0
    """1 for raised, and −1 for lowered."""


@lru_cache(maxsize=4096)
def pieces(formula: str) -> tuple[Piece, ...]:
    """None for a formula that cannot be read, which then stays as it was typed.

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


def formulas(texts: Iterable[str]) -> dict[str, tuple[Piece, ...]]:
    found = (formula for text in texts if "$" in text for formula in FORMULA.findall(text))
    return {formula: pieces(formula) for formula in found if pieces(formula)}


def _text(element: Element) -> str:
    return re.sub(r"&#x(\w+);", lambda entity: chr(int(entity[1], 16)), element.text or "")


def _pieces(element: Element, level: int) -> Iterator[Piece]:
    def part(child: Element, shift: int = 0, before: str = "") -> list[Piece]:
        """After an operator, it is bracketed unless it is one piece."""
        inner = list(_pieces(child, shift or level))
        if before and len(inner) > 1:
            inner = [Piece("(", level=level), *inner, Piece(")", level=level)]
        return [Piece(before.strip(), level=level)] * bool(before.strip()) + inner

    match element.tag, list(element):
        case "mi", []:
            letter = len(text := _text(element)) == 1 and unicodedata.category(text) in ("Ll", "Lu")
            yield Piece(text, letter and ord(text) < 0x400 and element.get("mathvariant") != "normal", level)
        case "mspace", _:
            yield Piece(" ", level=level)
        case _, []:
            yield Piece(_text(element).encode(errors="replace").decode(), level=level)
        case "mover", [base, accent] if _text(accent) in _ACCENTS:
            yield from (Piece(each.text + _ACCENTS[_text(accent)], each.italic, each.level) for each in part(base))
        case "msub" | "munder" | "msup" | "mover" as tag, [base, script]:
            yield from part(base) + part(script, -1 if tag in ("msub", "munder") else 1)
        case "msubsup" | "munderover", [base, lower, upper]:
            yield from part(base) + part(lower, -1) + part(upper, 1)
        case "mfrac", [above, below]:
            yield from part(above, before=" ") + part(below, before="/")
        case "msqrt", [inside]:
            yield from part(inside, before="√")
        case _, children:
            yield from (piece for child in children for piece in part(child))
