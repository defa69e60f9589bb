"""Files that are often taken for graphs, and whose lines would pass for edges."""

import re

from flgviz.errors import Advised, InputError, Remedy
from flgviz.files.importing.readers.benchmarks.words import AS_EDGES, HEAD, NUMBER, is_whole, lines

_TEX = re.compile(r"^[ \t]*+\\(?:begin\{tikz|tikz|usetikzlibrary|documentclass|(?:node|draw)\b.*;)", re.MULTILINE)


def refuse_tikz(text: str, suffix: str) -> None:
    if suffix in (".tikz", ".pgf") or _TEX.search(text[:HEAD]):
        raise InputError("this is TikZ or LaTeX, which draws a graph but does not list it. Write its edges as a -> b.")


def refuse_or_library(text: str) -> None:
    """Refuse the problems of OR-Library and UflLib that hold no graph.

    They are bare numbers, in lines of several lengths, and their first ones count the rest.
    """
    head = [words for _, words in lines(text[:HEAD])]
    if re.match(r"\s*+FILE: *+\S++\s++\d++ ++\d++ ++0\s", text):
        raise InputError("this is a facility location problem of UflLib, with costs and no graph.")
    is_numeric = all(NUMBER.fullmatch(word) or word == "capacity" for words in head[:50] for word in words)
    whole_lines = head[:-1] if len(text) > HEAD else head
    widths = [len(words) for words in whole_lines]
    if len(set(widths)) < 2 or not is_numeric:
        return
    if problem := _problem(head, widths, text):
        fact = f"this is a {problem} problem of OR-Library, which holds no graph. Of its files, pmed are read."
        raise InputError(Advised(fact, Remedy("table", "If it is something else, say so", AS_EDGES)))


def _problem(head: list[list[str]], widths: list[int], text: str) -> str | None:
    """Return the name of the problem that a text of numbers holds, by its first lines and their lengths in words."""
    if widths[:8] == [1, 2, 3, 4, 4, 4, 4, 4] or widths[:7] == [2, 3, 4, 4, 4, 4, 4]:
        places = head[widths.index(4) :][:5]
        return "capacitated p-median" if [words[0] for words in places] == list("12345") else None
    if widths[0] == 2 and all(map(_count, head[0])):
        return _counted_problem(_count(head[0][0]), _count(head[0][1]), text, widths)
    return None


def _count(word: str) -> int:
    return int(word) if is_whole(word) and len(word) < 10 else 0


def _counted_problem(rows: int, columns: int, text: str, widths: list[int]) -> str | None:
    """Return the name of the problem whose layout fits the two counts in a file's first line, if any does."""
    if set(widths) == {2, 3} and columns > 3:  # Edges, of which some have a weight.
        return None
    words = re.sub(r"(?m)^[#%].*", "", text).split()
    if len(words) == 2 + 2 * rows + columns * (1 + rows) and set(widths[: rows + 1]) == {2}:
        return "warehouse location"
    # Set covering has each column's cost, and then for each row a count and so many columns.
    at = 2 + columns
    for _ in range(rows):
        if at >= len(words) or not 0 < _count(words[at]) <= columns:
            return None
        at += 1 + _count(words[at])
    return "set covering" if at == len(words) and max(widths) > 3 else None
