"""Telling a list of names from a program, markup or prose that was split as if it were one."""

import re
from collections import Counter
from itertools import islice

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.rows import Row, header_kind

_CODE = re.compile(r"[{}\\;=]|</|<\w|^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|\w\(|:$|^@\w|^-$")
_SENTENCE = re.compile(r"(\S+\s+){5}")
_OF_OTHER_TEXTS = re.compile(r"\.(bib|c|cfg|cpp|css|html|ini|java|jl|js|log|md?|py|r|rst|sh|sql|tex|toml|ya?ml)")
_OF_LISTS = ("", ".txt", ".text", ".dat", ".lst", ".list")


def refuse_prose(rows: list[Row], text: str, separator: str) -> None:
    """Refuse a text that was split into rows but reads as prose.

    Prose has more words than commas, a space after each comma, and any number of commas in a line.
    """
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    tight = re.compile(rf"\S{re.escape(separator)}\S")
    wordy = [line for line in lines if not tight.search(line) and len(line.split()) > 2 * line.count(separator) + 3]
    others = [line for line in lines if separator in line and line not in wordy]
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    is_regular = 3 * max(widths.values(), default=0) >= 2 * len(rows)
    headers = rows[:1] + [row for row in rows[:30] if len(row.cells) > 1 and not any(map(_SENTENCE.match, row.texts))]
    if len(wordy) > max(2 * len(others), 1) and not is_regular and not any(map(header_kind, headers)):
        fact = f"this is no format that flgviz knows: it reads as prose, such as {quoted(wordy[0])}."
        remedy = Remedy("table", "If it is a table, say what it lists", {"edges": "edges", "vertices": "vertices"})
        raise InputError(Advised(fact, remedy)) from None


def refuse_other_text(raw_graph: RawGraph, suffix: str = "") -> None:
    """Refuse a graph whose vertices look like pieces of code or sentences, or whose suffix says so."""
    names = list(islice(raw_graph.vertices, 300))
    odd = [name for name in names if _CODE.search(name) or _SENTENCE.match(name)]
    if len(odd) > 1 and 3 * len(odd) >= len(names):
        raise InputError(
            f"this is no format that flgviz knows. As a list of edges, it would have vertices such as {quoted(odd[0])} "
            f"({raw_graph.places[odd[0]]}). If that is meant, save it as CSV with the columns source and target."
        )
    chain_up = {edge.source for edge in raw_graph.edges[:300]} & {edge.target for edge in raw_graph.edges[:300]}
    if _OF_OTHER_TEXTS.fullmatch(suffix) and (odd or not chain_up):
        raise InputError(f"this is no format that flgviz knows: it ends in {suffix}. A list of edges may end in .txt.")
    if not raw_graph.lists_edges and not raw_graph.columns() and suffix not in _OF_LISTS:
        raise InputError(f"this is no format that flgviz knows: it has one word on each line, and ends in {suffix}.")
