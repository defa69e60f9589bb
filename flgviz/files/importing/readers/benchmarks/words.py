"""Lines of words, most of them counts, numbered vertices and exact values."""

import re
from collections.abc import Iterator
from decimal import Decimal

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph

Line = tuple[str, list[str]]
"""A line has its place in the file, such as "line 7", and its words."""

HEAD = 100_000
"""A format shows within this many characters."""
NUMBER = re.compile(r"[-+]?(?:[0-9]{1,40}(?:\.[0-9]{0,60})?|\.[0-9]{1,60})(?:[eE][-+]?[0-9]{1,3})?")
AS_EDGES = {"edges": "each line is an edge"}
VALUE = "value"
"""This attribute holds an edge's number, where the format does not say what it means."""


def lines(text: str, comments: str = "#%") -> Iterator[Line]:
    """Yield the lines that are not empty, and do not start with one of the characters for comments."""
    for number, line in enumerate(re.finditer(r"^.*", text, re.MULTILINE), 1):
        if (words := line[0].split()) and words[0][0] not in comments:
            yield f"line {number}", words


def first_lines(text: str) -> list[list[str]]:
    """Return the words of each line within the first `HEAD` characters, except for a last line that may be cut off."""
    head = [words for _, words in lines(text[:HEAD])]
    return head[:-1] if len(text) > HEAD else head


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit()


def whole(word: str, place: str, what: str) -> int:
    """Read a count, which a message calls `what`."""
    if not is_whole(word):
        raise InputError(f"{place}: {what} is {quoted(word)}, which is no whole number.")
    if len(word) > 18:
        raise InputError(f"{place}: {what} has too many digits.")
    return int(word)


def number(word: str, place: str) -> Decimal:
    if not NUMBER.fullmatch(word):
        raise InputError(f"{place}: {quoted(word)} is not a number.")
    return Decimal(word)


def numbered(count: int, place: str, first: int = 1) -> RawGraph:
    """Return a raw graph with so many numbered vertices, and no edges yet."""
    limits.VERTICES.check(count)
    raw_graph = RawGraph()
    for each in range(first, first + count):
        raw_graph.declare(str(each), {}, place)
    return raw_graph


def vertex(word: str, raw_graph: RawGraph, place: str) -> str:
    """Return the id of the vertex with this number, which may have leading zeros."""
    found = word.lstrip("0")
    if found not in raw_graph.vertices:
        raise InputError(f"{place}: {quoted(word)} is no vertex. Their numbers go from 1 to {len(raw_graph.vertices)}.")
    return found


def ask_about_values(options: ImportOptions) -> None:
    """Ask whether a radius is meant for the edges' values, which need not be distances."""
    if options.radius is not None and options.distance is None and options.along is None:
        choices = {VALUE: "they are", "": "the radius holds between the vertices' positions"}
        raise ChoiceNeeded("are the edges' values the distances for the radius?", "distance", choices)
