"""GeoDa's and PySAL's lists of neighbours: GAL, with two lines for each place, and GWT, with one for each pair."""

from itertools import chain

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.benchmarks.words import (
    HEAD,
    NUMBER,
    VALUE,
    ask_about_values,
    is_whole,
    lines,
    number,
    whole,
)
from flgviz.files.importing.readers.counting import check_edges, may_hold_too_many, occurrences
from flgviz.numerals import counted


def read(text: str, suffix: str, options: ImportOptions) -> RawGraph | None:
    """Read a GAL or GWT file, or return None for another text.

    Its header is the number of places, alone or in the full form, such as "0 49 layer KEY".
    """
    rows = (words for _, words in lines(text[:HEAD]))
    header = next(rows, [""])
    second = next(rows, [""])
    is_full = _is_full_header(header)
    if suffix == ".gal":
        return _gal(text)
    if suffix in (".gwt", ".kwt") or (is_full and len(second) == 3 and NUMBER.fullmatch(second[2])):
        return _gwt(text, options)
    if len(second) != 2 or not is_whole(second[1]):
        return None
    if is_full:
        return _gal(text)
    if len(header) == 1 and is_whole(header[0]):
        # A list of edges may start with a count too, so all the rest must fit.
        try:
            raw_graph = _gal(text)
        except InputError:
            return None
        return raw_graph if raw_graph.edges else None
    return None


def _is_full_header(words: list[str]) -> bool:
    """Say whether a line is like "0 49 layer KEY", rather than the edge from 0 to 49 with its data or a comment."""
    if len(words) < 4 or words[0] not in ("0", "1") or not is_whole(words[1]):
        return False
    return not any(NUMBER.fullmatch(word) or word[0] in "{#" for word in (words[2], words[-1]))


def _size(header: list[str], place: str) -> int:
    size = whole(header[1] if len(header) > 1 else header[0], place, "the number of places")
    limits.VERTICES.check(size)
    return size


def _gal(text: str) -> RawGraph:
    rows = lines(text)
    raw_graph = RawGraph()
    place, header = next(rows, ("line 1", [""]))
    size = _size(header, place)
    if may_hold_too_many(text):
        limits.ARCS.check(occurrences(r"\S++", text, outside=r"^[#%].*") - len(header) - 2 * size)
    pairs = []
    for place, words in rows:
        if len(words) != 2:
            raise InputError(f"{place}: GAL needs an id and its number of neighbours here.")
        raw_graph.declare(words[0], {}, place)
        count = whole(words[1], place, "the number of neighbours")
        below, neighbours = next(rows, (place, [])) if count else (place, [])
        if len(neighbours) != count:
            raise InputError(
                f"{below}: {quoted(words[0])} should have {counted(count, 'neighbour')}, but has {len(neighbours):,}."
            )
        pairs.append((words[0], neighbours, below))
    if len(raw_graph.vertices) != size:
        raise InputError(f"the header says {counted(size, 'place')}, but the file has {len(raw_graph.vertices):,}.")
    for source, neighbours, place in pairs:
        for target in neighbours:
            raw_graph.connect(source, target, False, place)
    raw_graph.require_declared()
    return raw_graph


def _gwt(text: str, options: ImportOptions) -> RawGraph:
    check_edges(r"\n[ \t]*+[^\s#%]", text)
    rows = lines(text)
    raw_graph = RawGraph()
    start, header = next(rows, ("line 1", [""]))
    lacks_header = len(header) == 3 and bool(NUMBER.fullmatch(header[2]))
    size = None if lacks_header else _size(header, start)
    if lacks_header:
        rows = chain([(start, header)], rows)
    for place, words in rows:
        if len(words) != 3:
            raise InputError(f"{place}: GWT needs two ids and a value here.")
        raw_graph.connect(words[0], words[1], False, place, {VALUE: number(words[2], place)})
    if size is not None and size != len(raw_graph.vertices):
        _add_islands(raw_graph, size, start)
    ask_about_values(options)
    return raw_graph


def _add_islands(raw_graph: RawGraph, size: int, place: str) -> None:
    """Add the places without neighbours, which GWT does not list. Their ids are known only if ids count up."""
    fact = f"header says {counted(size, 'place')}, but the pairs name {len(raw_graph.vertices):,}."
    if len(raw_graph.vertices) > size:
        raise InputError(f"the {fact}")
    for first in (1, 0):
        ids = [str(each) for each in range(first, first + size)]
        if raw_graph.vertices.keys() <= set(ids):
            islands = [each for each in ids if each not in raw_graph.vertices]
            for island in islands:
                raw_graph.mention(island, place)
            raw_graph.warnings.append(f"The {fact} The rest were given the unused numbers, first {islands[0]}.")
            return
    raw_graph.warnings.append(f"The {fact} The rest have no neighbours, and only a table of vertices can add them.")
