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
    """Split a text into words. A comma is a word, and so is a name in quotation marks, which keeps them."""
    return _WORD.findall(text)


def is_facility(word: str) -> bool:
    return bool(_FACILITY.fullmatch(word))


def facility(word: str, count: int) -> int:
    """Return the number, from 0, of the facility with a tag such as f2. `count` is how many the game has."""
    tag = _FACILITY.fullmatch(word)
    if not tag:
        raise InputError(f"{quoted(word)} is not a facility. Write f1, f2 and so on.")
    if not 1 <= int(tag[1]) <= count:
        remedy = {0: 'Place some with "at: V, V".', 1: "Use f1."}.get(count, f"Use f1 to f{count}.")
        raise InputError(f"there is no {word}: the game has {counted(count, 'facility', 'facilities')}. {remedy}")
    return int(tag[1]) - 1


def facilities(listed: Sequence[str], count: int) -> tuple[int, ...]:
    return tuple(facility(word, count) for word in listed if word != ",")


def vertices(listed: Sequence[str], document: Document) -> tuple[int, ...]:
    """Return the vertices that some words name. Commas part the names. So do spaces, unless the words are one name."""
    found = []
    for is_comma, group in groupby(listed, lambda word: word == ","):
        names = [] if is_comma else list(map(_unquoted, group))
        whole = " ".join(names)
        if whole in document.ids or whole in document.labels:
            names = [whole]
        found += [_vertex(name, document) for name in names]
    return tuple(found)


def _unquoted(word: str) -> str:
    return word[1:-1] if word[0] in '"“' and word[-1] in '"”' else word


def sites(listed: Sequence[str], document: Document) -> tuple[int, ...]:
    """Return the vertices that some words name, and refuse one on which no facility may stand."""
    return tuple(document.host.check_site(vertex, document.labels[vertex]) for vertex in vertices(listed, document))


def _vertex(name: str, document: Document) -> int:
    if name in document.ids or name in document.labels:
        return document.find(name)
    some = ", ".join(document.ids[:8]) + (" and more" if len(document.ids) > 8 else "")
    raise InputError(f"no vertex has the id or label {quoted(name)}. This game has {some or 'none'}.")
