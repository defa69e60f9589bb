"""Facilities and vertices as a lesson names them."""

import re
from collections.abc import Sequence
from itertools import groupby

from flgviz.errors import InputError, quoted
from flgviz.files.document.model import Document
from flgviz.numerals import counted

_WORD = re.compile(r'"[^"]*"|“[^“”]*”|,|[^\s,]+')
_FACILITY = re.compile(r"[fF]([0-9]{1,6})")


def words(text: str) -> list[str]:
    """A comma is a word, and so is a name in quotation marks, which keeps them."""
    return _WORD.findall(text)


def is_facility(word: str) -> bool:
    return bool(_FACILITY.fullmatch(word))


def facility(word: str, count: int) -> int:
    if not (tag := _FACILITY.fullmatch(word)):
        raise InputError(f"{quoted(word)} is not a facility. Write f1, f2 and so on.")
    if not 1 <= int(tag[1]) <= count:
        remedy = f"Use f1 to f{count}." if count > 1 else "Use f1." if count else 'Place some with "at: V, V".'
        raise InputError(f"there is no {word}: the game has {counted(count, 'facility', 'facilities')}. {remedy}")
    return int(tag[1]) - 1


def facilities(listed: Sequence[str], count: int) -> tuple[int, ...]:
    return tuple(facility(word, count) for word in listed if word != ",")


def vertices(listed: Sequence[str], document: Document) -> tuple[int, ...]:
    """Commas part the names. So do spaces, unless the words together are a name."""
    found = []
    for is_comma, group in groupby(listed, lambda word: word == ","):
        names = [] if is_comma else [word[1:-1] if word[0] in '"“' and word[-1] in '"”' else word for word in group]
        if (whole := " ".join(names)) in document.ids or whole in document.labels:
            names = [whole]
        found += [_vertex(name, document) for name in names]
    return tuple(found)


def sites(listed: Sequence[str], document: Document) -> tuple[int, ...]:
    """Vertices for facilities to stand on."""
    return tuple(document.host.check_site(vertex, document.labels[vertex]) for vertex in vertices(listed, document))


def _vertex(name: str, document: Document) -> int:
    if name in document.ids or name in document.labels:
        return document.find(name)
    some = ", ".join(document.ids[:8]) + (" and more" if len(document.ids) > 8 else "")
    raise InputError(f"no vertex has the id or label {quoted(name)}. This game has {some or 'none'}.")
