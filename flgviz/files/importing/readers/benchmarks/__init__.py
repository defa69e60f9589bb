"""The formats of benchmark collections and of spatial weights.

Many are bare numbers, so each reader decides for itself whether a text is its own, and returns None if it is not. Read
`words.py` first, which splits lines and reads numbers for all of them. `no_graphs.py` refuses look-alikes that hold no
graph.
"""

from pathlib import PurePath

from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import RawGraph


def read(text: str, name: str, options: ImportOptions) -> RawGraph | None:
    """Read a text in one of these formats, or return None for a file of another kind."""
    from flgviz.files.importing.readers.benchmarks import (
        dimacs,
        graph6,
        matrix_market,
        no_graphs,
        pmed,
        spatial_weights,
        tsplib,
    )

    path = PurePath(name.lower())
    is_table = bool(options.table or options.source or options.target) or path.suffix in (".csv", ".tsv", ".adjlist")
    # Whoever calls a file a table is believed, unless the file names its own format.
    suffix = "" if is_table else path.suffix
    no_graphs.refuse_tikz(text, suffix)
    for reader in (matrix_market.read, dimacs.read, tsplib.read):
        if raw_graph := reader(text, suffix, options):
            return raw_graph
    if raw_graph := graph6.read(text, suffix, is_table):
        return raw_graph
    if is_table:
        return None
    if raw_graph := spatial_weights.read(text, suffix, options) or pmed.read(text, path.name, options):
        return raw_graph
    no_graphs.refuse_or_library(text)
    return None
