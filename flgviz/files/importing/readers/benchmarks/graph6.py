"""nauty's graph6, sparse6 and digraph6: one graph on each line, six bits in each character, and vertices from 0.

networkx reads sparse6. It has no digraph6, and takes a step for every pair in graph6, so those two are unpacked here.
"""

import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.importing.options import ChoiceNeeded
from flgviz.files.importing.raw_graph import Edge, RawGraph
from flgviz.files.importing.readers.benchmarks.words import HEAD, lines, numbered

_LINE = re.compile(r"(?:\s++|#.*+)*+(>>(?:graph|sparse|digraph)6<<\s*+)?+(?:([:&]?+)([?-~]++)[ \t]*+(?:\n|\Z))?")
_NAMES = {"": "graph6", ":": "sparse6", "&": "digraph6"}
"""The sign that starts a line tells the three formats apart."""
_LONGEST_NAME = 20


def read(text: str, suffix: str, is_table: bool) -> RawGraph | None:
    """Read the first graph of a file, or return None for another text."""
    first = _LINE.match(text)
    assert first
    header, sign, code = first.groups()
    if not header and suffix not in (".g6", ".s6", ".d6", ".graph6", ".sparse6", ".digraph6"):
        if is_table or not code or not _is_sound(sign, code) or not _goes_on_alike(text[first.end() :], code):
            return None
        if not sign and code.isalpha() and len(code) <= _LONGEST_NAME:
            question = 'this may be graph6, or names. For graph6, end the file\'s name in ".g6".'
            raise ChoiceNeeded(question, "table", {"arrows": "each line names a vertex"})
    if not code:
        raise InputError('this is not graph6, whose lines have only the characters from "?" to "~".')
    size, body = _split(code)
    raw_graph = numbered(size, "the first graph", first=0)
    if not _is_sound(sign, code):
        raise InputError(f"the first line is no {_NAMES[sign]}: its length or its end does not fit {size:,} vertices.")
    pairs = _sparse(code, size, body) if sign == ":" else _dense(size, body, directed=bool(sign))
    ids = list(raw_graph.vertices)
    raw_graph.edges = [Edge(ids[tail], ids[head], sign != "&") for tail, head in pairs]
    if next(lines(text[first.end() :]), None):
        raw_graph.warnings.append("The file holds several graphs. Only the first was read.")
    return raw_graph


def _goes_on_alike(rest: str, first_code: str) -> bool:
    """Say whether the next twenty lines are graphs too. After so long a code that they may be cut off, trust it."""
    if len(first_code) >= HEAD // 21:
        return True
    others = (_LINE.fullmatch(" ".join(words)) for _, words in islice(lines(rest[:HEAD]), 20))
    return all(line and line[3] and _is_sound(line[2], line[3]) for line in others)


def _size_digits(code: str) -> slice:
    """Return where the number of vertices stands: in one character, in three after "~", or in six after "~~"."""
    if code.startswith("~~"):
        return slice(2, 8)
    return slice(1, 4) if code.startswith("~") else slice(0, 1)


def _split(code: str) -> tuple[int, str]:
    """Return the number of vertices, and the rest of the code. Each character is 63 more than its six bits."""
    digits = _size_digits(code)
    size = 0
    for character in code[digits]:
        size = 64 * size + ord(character) - 63
    return size, code[digits.stop :]


def _is_sound(sign: str, code: str) -> bool:
    """Say whether a code can be a graph. A dense one has a bit for each pair, and then zeros to fill it up."""
    size, body = _split(code)
    if code.startswith("~") and size < 63:
        return False
    if sign == ":":
        return bool(len(code) >= _size_digits(code).stop)
    spare = 6 * len(body) - (size * size if sign else size * (size - 1) // 2)
    return 0 <= spare < 6 and not (ord(code[-1]) - 63) % 2**spare


def _sparse(code: str, size: int, body: str) -> list[tuple[int, int]]:
    import networkx as nx  # Slow to import.

    # Each group of bits is an edge, or a step to a later vertex.
    limits.ARCS.check(2 * (6 * len(body) // (max(size - 1, 1).bit_length() + 1) - size - 3))
    return list(nx.from_sparse6_bytes(f":{code}".encode()).edges())


def _dense(size: int, body: str, directed: bool) -> list[tuple[int, int]]:
    """Return the pairs of vertices whose bits are set."""
    codes: NDArray[np.uint8] = np.frombuffer(body.encode(), dtype=np.uint8) - np.uint8(63)
    limits.ARCS.check(int(np.bitwise_count(codes).sum()) * (1 if directed else 2))
    filled = np.flatnonzero(codes)
    characters, bits = np.nonzero(np.unpackbits(codes[filled, None], axis=1)[:, 2:])
    ones = 6 * filled[characters] + bits
    # The bits are the rows of the matrix, or those of its lower triangle.
    starts = np.arange(size) * size if directed else np.arange(size) * np.arange(-1, size - 1) // 2
    rows = np.searchsorted(starts, ones, side="right") - 1
    return list(zip(rows.tolist(), (ones - starts[rows]).tolist(), strict=True))
