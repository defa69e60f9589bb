"""One reader for each format, and the choice among them. Each is imported when a file needs it.

Every reader returns a `RawGraph`. The packages `graphs`, `benchmarks` and `gis` read formats that have a definition,
and `arrows.py` reads a graph as people type it. Any other text is taken for a table.

A table comes from `delimited.py` or `workbook.py` (with `sheets.py`) as a list of `rows.Row`. `tables.py` finds its
header and its kind, with `unlabelled.py` where no header is known, `margins.py` for notes and totals, and `ends.py` for
the columns of an edge's ends. Then `matrix.py`, `pair_table.py`, `edge_table.py` or `vertex_table.py` reads it.
`grid.py` and `long_grid.py` give the columns of a table of distances as arrays.

`decoding.py` turns bytes into text. `counting.py` and `two_way.py` refuse a file with too many edges before it is read,
and `other_text.py` refuses prose and programs.
"""

import re
from dataclasses import replace
from pathlib import PurePath

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document import json_text
from flgviz.files.document.game_file import validated
from flgviz.files.document.model import Document
from flgviz.files.importing.options import ImportOptions, Source
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers import benchmarks, gis
from flgviz.files.importing.readers.decoding import decode
from flgviz.files.importing.readers.two_way import FORMS, check_arcs

_COMMENTS = r"(?:\s++|[#%][^\n]*+|//[^\n]*+|/\*.*?\*/)*+"
_OPENINGS = {
    "xml": r"\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf)\b)",
    "json": r'\s*(\{\s*["}]|\[\s*[\[{])',
    "dot": rf'{_COMMENTS}(strict\s+)?(di)?graph\b{_COMMENTS}("[^"]*"|[\w.]++)?{_COMMENTS}\{{',
    "gml": rf'{_COMMENTS}(\w++[ \t]++(?>"[^"]*"|\S+){_COMMENTS}){{0,9}}graph\s*\[',
    "pajek": rf"{_COMMENTS}(\*(vertices|network)\b|([^\n]*+\n{_COMMENTS}){{1,5}}\*vertices[ \t]++\d)",
}
_SUFFIXES = {
    "xml": (".graphml", ".gexf", ".xml"),
    "json": (".json", ".cyjs"),
    "dot": (".dot", ".gv"),
    "gml": (".gml",),
    "pajek": (".net", ".paj"),
}
_PRINTED_ARRAY = re.compile(r"\s*\[\[[^,\[\]]+\]\s+\[")
"""This is how numpy prints a matrix."""
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "this is an old or password-protected Office file. Save it as xlsx or CSV.",
    b"\x1f\x8b": "the file is compressed. Unpack it first.",
}


def read(source: Source, options: ImportOptions, as_it_is: bool = False) -> RawGraph | Document:
    """Read a file by what it starts with or, failing that, by its suffix.

    With `as_it_is`, a game file gives its document, untouched.
    """
    limits.FILE_BYTES.check(len(source.data))
    if layer := gis.read(source, options):
        return layer
    for start, message in _UNREAD.items():
        if source.data.startswith(start):
            raise InputError(message)
    if source.data.startswith(b"PK\x03\x04"):
        from flgviz.files.importing.readers import workbook

        return workbook.read(source.data, options)
    text, warnings = decode(source.data, options.encoding)
    found = _read_text(text, source, options, as_it_is)
    if isinstance(found, dict):
        return validated(found, warnings)
    found.warnings[:0] = warnings
    return found


def _read_text(text: str, source: Source, options: ImportOptions, as_it_is: bool) -> RawGraph | json_text.Entry:
    """Return a text's raw graph or, with `as_it_is`, the parsed content of a game file."""
    if _PRINTED_ARRAY.match(text):
        text = text.replace("[", " ").replace("]", " ")
        options = replace(options, table=options.table or "matrix")
    kind = _by_opening(text)
    # graph6 may start as JSON does.
    if kind in (None, "json") and (raw_graph := benchmarks.read(text, "" if kind else source.name, options)):
        return raw_graph
    suffix = PurePath(source.name).suffix.lower()
    kind = kind or _by_suffix(suffix)
    if kind is None:
        return _lines(text, source.data, suffix, options)
    check_arcs(text, FORMS[kind], options.undirected)
    if kind == "json":
        content = json_text.parse(text)
        return content if as_it_is and _is_game_file(content) else _json(content)
    return _xml(text) if kind == "xml" else _graph_language(kind, text)


def _is_game_file(content: object) -> bool:
    graph = content.get("graph") if isinstance(content, dict) else None
    return isinstance(graph, dict) and "flgviz" in graph


def _by_suffix(suffix: str) -> str | None:
    return next((kind for kind, known in _SUFFIXES.items() if suffix in known), None)


def _by_opening(text: str) -> str | None:
    return next((kind for kind, start in _OPENINGS.items() if re.match(start, text, re.IGNORECASE | re.DOTALL)), None)


def _graph_language(kind: str, text: str) -> RawGraph:
    from flgviz.files.importing.readers.graphs import dot, gml, pajek

    return {"dot": dot.read, "gml": gml.read, "pajek": pajek.read}[kind](text)


def _json(content: object) -> RawGraph:
    from flgviz.files.importing.readers.graphs import cytoscape, node_link

    return cytoscape.read(content) if cytoscape.fits(content) else node_link.read(content)


def _xml(text: str) -> RawGraph:
    from flgviz.files.importing.readers.graphs import gexf, graphml, xml_tree

    root = xml_tree.parse(text)
    if root.tag not in ("graphml", "gexf"):
        raise InputError(f"this XML file is neither GraphML nor GEXF: it starts with <{root.tag}>.")
    return graphml.read(root) if root.tag == "graphml" else gexf.read(root)


def _lines(text: str, data: bytes, suffix: str, options: ImportOptions) -> RawGraph:
    """Read a text of no defined format, as typed arrows or else as a table."""
    from flgviz.files.importing.readers import arrows, delimited

    if options.table == "arrows" or (options.table is None and arrows.fits(text, suffix in (".csv", ".tsv"))):
        check_arcs(text, FORMS["arrows"], options.undirected)
        return arrows.read(text)
    return delimited.read(text, data, suffix, options)
