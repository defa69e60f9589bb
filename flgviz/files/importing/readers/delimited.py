"""CSV, TSV and plain edge lists: finding what parts the cells, and splitting the text into rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import Edge, RawGraph
from flgviz.files.importing.readers import tables
from flgviz.files.importing.readers.counting import may_hold_too_many, occurrences
from flgviz.files.importing.readers.other_text import refuse_other_text, refuse_prose
from flgviz.files.importing.readers.rows import Row, header_kind, tidy
from flgviz.files.importing.readers.two_way import check_arcs, table_form

_TRIAL_ROWS = 2 * limits.VERTICES.most + 1000
"""So many rows are read first, since they may be enough to pass the limit on vertices."""
_LONG = 200_000
"""A text with more characters is first tried as a `LongGrid`."""
_OF_TABLES = (".csv", ".tsv")
_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|(\{.*|#\s.*)|(\([^()]*\)(?!\S)|\S+)')
_TUPLES = re.compile(r"(?:[#%].*\n)*\([^()\n]*\) \([^()\n]*\)")
_COMMENT = re.compile(r"\s*(?:[#%]|//)")
_SAYS_UNDIRECTED = re.compile(r"^(#\s*undirected graph|%\s*sym\b)", re.IGNORECASE | re.MULTILINE)


def read(text: str, data: bytes, suffix: str, options: ImportOptions) -> RawGraph:
    """Read a table or an edge list. If that fails and the text is prose, the error says so instead."""
    if declared := _DECLARED.match(text):
        separator = declared[1]
        text = "\n" + text[declared.end() :]
    elif _TUPLES.match(text):  # As networkx names the vertices of a grid.
        separator = " "
    else:
        separator = _separator(text[:100_000], suffix in _OF_TABLES)
    if suffix == ".adjlist":
        return _adjacency_list(list(_rows(text, separator)))
    try:
        return _table(text, data, separator, suffix, options)
    except InputError:
        top = text[:20_000]
        is_vouched_for = options.table or options.header or options.source or options.target
        if separator != " " and not is_vouched_for:
            refuse_prose(list(_rows(top, separator, strict=False)), top, separator)
        raise


def _table(text: str, data: bytes, separator: str, suffix: str, options: ImportOptions) -> RawGraph:
    is_table = suffix in _OF_TABLES
    says_undirected = bool(_SAYS_UNDIRECTED.search(text[:1000]))
    if len(text) > _LONG and not says_undirected and (raw_graph := _long_table(text, data, separator, options)):
        return raw_graph
    rows = _rows_within_limits(text, separator, options, not is_table, says_undirected)
    raw_graph = tables.read(rows, separator, options, is_edge_list=not is_table)
    has_distances = bool(raw_graph.roles.keys() - {"source", "target"})
    if not has_distances and not is_table and not any(map(header_kind, rows[:30])):
        refuse_other_text(raw_graph, suffix)
    if says_undirected:
        raw_graph.edges = [edge._replace(both_ways=True) for edge in raw_graph.edges]
        if raw_graph.pairs:
            raw_graph.pairs = replace(raw_graph.pairs, both_ways=True)
    return raw_graph


def _long_table(text: str, data: bytes, separator: str, options: ImportOptions) -> RawGraph | None:
    first_lines = text[: text.rfind("\n", 0, _LONG) + 1]
    top = [row for row in islice(_rows(first_lines, separator, strict=False), 500) if not row.is_comment]
    return tables.read_long(text, data, top, separator, options)


def _rows_within_limits(
    text: str, separator: str, options: ImportOptions, is_edge_list: bool, says_undirected: bool
) -> list[Row]:
    """Split a text into rows. One that is far past a limit is refused before most of it is split."""
    if may_hold_too_many(text):
        _check_rows(text, separator)
    unread = _rows(text, separator)
    rows = list(islice(unread, _TRIAL_ROWS))
    if len(rows) == _TRIAL_ROWS and text.count("\n") > 2 * _TRIAL_ROWS:
        edges = _try_first(rows, separator, options, is_edge_list)
        starts_with_ends = bool(edges) and sorted(edges[-1][:2]) == sorted(rows[-1].texts[:2])
        if starts_with_ends and (says_undirected or options.undirected):
            check_arcs(text, table_form(separator), undirected=True)
    return [*rows, *unread]


def _check_rows(text: str, separator: str) -> None:
    """Refuse a text with too many rows of two cells or more, each of which is an edge or a vertex."""
    gap = r" \t" if separator == " " else re.escape(separator)
    count = occurrences(rf"\n *+[^\n#%/][^\n{gap}]*+[{gap}]++[^\s{gap}]", text)
    if count > limits.ARCS.most:
        raise limits.LimitError(
            f"{count:,} rows are more than the limit of {limits.ARCS.most:,} arcs, "
            f"and than the limit of {limits.VERTICES.most:,} vertices."
        )


def _try_first(rows: list[Row], separator: str, options: ImportOptions, is_edge_list: bool) -> list[Edge]:
    """Return the first rows' edges. Only a limit is an error yet, since any other fault may depend on the rest."""
    try:
        return tables.read(rows, separator, options, is_edge_list).edges
    except limits.LimitError:
        raise
    except InputError:
        return []


def _separator(sample: str, is_table: bool) -> str:
    """Return the separator that gives a known header or, failing that, the most rows of one width."""

    def merit(separator: str) -> tuple[bool, int]:
        rows = [row for row in islice(_rows(sample, separator, strict=False), 60) if len(row.cells) > 1]
        rows = [row for row in rows if not row.is_comment]
        widths = Counter(len(row.cells) for row in rows)
        has_header = any(header_kind(row) and (separator != " " or row is rows[0]) for row in rows[:20])
        return has_header, max(widths.values(), default=0)

    merits = {separator: merit(separator) for separator in _SEPARATORS + " "}
    best = max(_SEPARATORS, key=merits.__getitem__)
    best_has_header, best_rows = merits[best]
    space_has_header, space_rows = merits[" "]
    if best_has_header or 2 * best_rows > space_rows:
        return best
    # A table with one column has names with spaces in it, unless its header is split by them.
    return " " if space_has_header or not is_table or not re.search(r"^[^\d\s#%]", sample, re.MULTILINE) else best


def _rows(text: str, separator: str, strict: bool = True) -> Iterator[Row]:
    """Yield the rows that are not empty. Unless `strict`, faulty quoting is no error, as a cut-off text may have it."""
    return _rows_of_words(text) if separator == " " else _rows_of_cells(text, separator, strict)


def _rows_of_words(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        is_comment = bool(_COMMENT.match(line))
        words = [line] if is_comment else [inside or word for inside, _, word in _WORD.findall(line)]
        if row := tidy(f"line {number}", words, is_comment):
            yield row._replace(is_quoted=True) if line.startswith('"') else row


def _rows_of_cells(text: str, separator: str, strict: bool) -> Iterator[Row]:
    if '"' in text:  # Spaces after a closing quotation mark are stray, and so are quotation marks in a comment.
        text = re.sub(rf'(?<=")[ \u00a0]+(?={re.escape(separator)}|$)', "", text, flags=re.MULTILINE)
        text = re.sub(r"^# .*", lambda comment: comment[0].replace('"', ""), text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    start = 1
    lines = text[:20_000].split("\n")
    try:
        for cells in reader:
            if row := tidy(f"row {start}", cells):
                yield row._replace(is_quoted=True) if start < len(lines) and lines[start - 1].startswith('"') else row
            start = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"row {start}: a quotation mark is out of place or never closed ({error}).") from None


def _adjacency_list(rows: list[Row]) -> RawGraph:
    """Read networkx's adjacency list, in which each row has a vertex and then its neighbours."""
    limits.ARCS.check(sum(len(row.cells) - 1 for row in rows if not row.is_comment))
    raw_graph = RawGraph()
    for row in rows:
        if not row.is_comment:
            raw_graph.mention(row.text(0), row.place)
            for target in row.texts[1:]:
                raw_graph.connect(row.text(0), target, False, row.place)
    return raw_graph
