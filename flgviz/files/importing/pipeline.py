"""A file of any format to a game: read it, join its table of vertices, and validate it as a game file."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from flgviz.errors import Advised, InputError, Remedy, naming, quoted
from flgviz.files.document.embedded import game_in
from flgviz.files.document.game_file import VERSION, validated
from flgviz.files.document.model import Document
from flgviz.files.document.versions import as_version_2, version_of
from flgviz.files.importing import columns, readers
from flgviz.files.importing.arcs import Arcs, find_arcs
from flgviz.files.importing.coordinates import settle_coordinates
from flgviz.files.importing.distances import from_the_clients, pairs_of
from flgviz.files.importing.joining import join_all
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview, Source
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.sites import find_sites, yes_or_no_columns
from flgviz.files.importing.vertex_entries import choose_weight, numeric_columns, vertex_entries
from flgviz.numerals import counted

__all__ = ["DEFAULTS", "ChoiceNeeded", "ImportOptions", "Imported", "Source", "import_game"]

DEFAULTS = ImportOptions()
_DASHED = re.compile(r"[^->]+[->][^->]+")


@dataclass(frozen=True)
class Imported:
    """An import gives a document, and what the user needs to check or to change how it was read."""

    document: Document
    report: str
    """This tells the user what was read. It is empty for a game file that was opened as it is."""
    weight: str
    """This column gave the weights. With "", they are all 1."""
    weight_columns: tuple[str, ...]
    preview: Preview
    """This has a header, and the first vertices with their attributes."""
    radius_range: tuple[float, float, float] | None = None
    """These are the least, the suggested and the largest sensible radius."""
    radius_unit: str = ""
    table: Preview = ()
    """For a table of edges or distances, this has its header and first rows."""
    roles: dict[str, str] = field(default_factory=dict)
    """This gives the column that was read for each option that names one."""
    site_columns: tuple[str, ...] = ()
    has_edges: bool = False
    """This is true if the file lists edges or distances."""
    has_x_and_y: bool = False
    name: str = ""
    """This names the file with the edges or distances, wherever it came among the others."""


def import_game(
    source: Source, options: ImportOptions = DEFAULTS, nodes: Source | None = None, *more: Source
) -> Imported:
    """Read a game from a file and any tables of its vertices. They may come in any order."""
    options.check()
    sources = [source, *filter(None, [nodes, *more])]
    first, *others = sorted(sources, key=lambda each: not _may_have_ends(each, options))
    with naming(first.name):
        data, figure = game_in(first.data, first.name) or (first.data, None)
        found = readers.read(Source(first.name, data), options, as_it_is=not others and not options.change_a_game)
    if isinstance(found, Document):
        return _game_file(replace(found, shown_figure=figure) if figure in found.figures else found)
    # The sheet is the first file's, if that can have any.
    sheet = None if first.data.startswith((b"PK", b"SQLite")) else options.sheet
    name, raw_graph, tables = _read_others(first.name, found, others, options, sheet)
    with naming(name):
        return replace(_assemble(join_all(raw_graph, tables), options), name=name)


def _read_others(
    name: str, raw_graph: RawGraph, others: list[Source], options: ImportOptions, sheet: str | None
) -> tuple[str, RawGraph, list[tuple[str, RawGraph]]]:
    """Read the files after the first. Return the name and graph of the one with the edges, and the named tables."""
    tables = []
    for other in others:
        if raw_graph.lists_edges:
            wishes = replace(options.for_vertices, table="vertices", sheet=sheet)
        else:
            wishes = replace(options, table=None, sheet=sheet)
        with naming(other.name):
            found = readers.read(other, wishes)
        assert isinstance(found, RawGraph)
        if not found.lists_edges:
            tables.append((other.name, found))
        elif raw_graph.lists_edges:
            raise InputError(f"{other.name}: this lists edges, as {name} does. One must be a table of vertices.")
        else:  # The first file was a table of vertices.
            tables.append((name, raw_graph))
            name = other.name
            raw_graph = found
    return name, raw_graph, tables


def _may_have_ends(source: Source, options: ImportOptions) -> bool:
    """Say whether a file may have the columns that the options name as the ends of the arcs.

    Only its first bytes are searched, so a workbook, which is compressed, always may.
    """
    top = source.data[:20_000].replace(b"\0", b"").lower()
    names = [name.lower().encode() for name in (options.source, options.target) if name and name.isascii()]
    return top.startswith(b"pk") or all(name.isdigit() or name in top for name in names)


def _game_file(document: Document) -> Imported:
    """Describe a game file that was opened as it is."""
    raw_graph = RawGraph(vertices=dict(zip(document.ids, document.content["nodes"], strict=True)))
    quantities = tuple(name for name in numeric_columns(raw_graph) if not columns.is_no_quantity(name))
    return Imported(document, "", "weight" if "weight" in quantities else "", quantities, raw_graph.preview())


def _assemble(raw_graph: RawGraph, options: ImportOptions) -> Imported:
    """Make a game of a raw graph: settle its coordinates, sites, weights and arcs, and validate the result."""
    if not raw_graph.vertices and "flgviz" not in raw_graph.graph:
        raise InputError("the file has no vertices.")
    settle_coordinates(raw_graph, options)
    pairs = pairs_of(raw_graph, options)
    if pairs:
        pairs = from_the_clients(pairs, raw_graph, options)
    sites, about_sites = find_sites(raw_graph, pairs, options)
    numeric = numeric_columns(raw_graph)
    quantities = [name for name in numeric if not columns.is_no_quantity(name) and name != raw_graph.roles.get("sites")]
    weight = choose_weight(raw_graph, quantities, options)
    nodes = _nodes(raw_graph, pairs, sites, weight, numeric, options)
    raw_graph.warnings += [*_lookalikes(raw_graph), *_unplaced(nodes)]
    arcs = find_arcs(raw_graph, pairs, nodes, options)
    if not arcs.arcs and not numeric:
        raw_graph.warnings += _mistyped_edges(raw_graph)
    document = validated(_content(raw_graph, nodes, arcs, sites), raw_graph.warnings, weights_chosen=True)
    report = _report(document, weight, [*arcs.remarks, *filter(None, [about_sites])])
    return Imported(
        document=document,
        report=Advised(report, Remedy("radius", "Give one")) if arcs.wants_radius else report,
        weight=weight,
        weight_columns=tuple(dict.fromkeys([*quantities, weight] if weight else quantities)),
        preview=raw_graph.preview(),
        radius_range=arcs.radius_range,
        radius_unit=arcs.unit,
        table=raw_graph.table,
        roles=raw_graph.roles,
        site_columns=tuple(yes_or_no_columns(raw_graph)),
        has_edges=bool(raw_graph.edges or pairs),
        has_x_and_y=bool(options.degrees) or all("x" in node and "lat" not in node for node in nodes),
    )


def _nodes(
    raw_graph: RawGraph,
    pairs: Pairs | None,
    sites: set[str] | None,
    weight: str,
    numeric: list[str],
    options: ImportOptions,
) -> list[Attributes]:
    """Return the game file's vertices. Where pairs lead from clients to sites, a site's default weight is 0."""
    only_sites = pairs.destinations if pairs and pairs.are_two_kinds else set()
    nodes = vertex_entries(raw_graph, weight, numeric, options, weightless=only_sites or sites or set())
    for node in nodes:
        if node["id"] in only_sites:
            node.setdefault("weight", 0)
    return nodes


def _content(raw_graph: RawGraph, nodes: list[Attributes], arcs: Arcs, sites: set[str] | None) -> Attributes:
    """Return the game file, in version 1 unless it has sites or lengths."""
    graph = {"flgviz": VERSION, **raw_graph.graph, **arcs.graph}
    edges = [{"source": source, "target": target, **(more or {})} for (source, target), more in arcs.arcs.items()]
    content = {"directed": True, "multigraph": False, **raw_graph.extra, "graph": graph, "nodes": nodes, "edges": edges}
    if sites is None and not arcs.are_measured:
        return content
    if arcs.are_measured and version_of(content) == 1:
        # These lengths are flgviz's, so they must not be set aside as a key of the user's own.
        content = as_version_2(content | {"edges": []}) | {"edges": edges}
    content = as_version_2(content)
    if sites is not None:
        content["nodes"] = [node | {"site": node["id"] in sites} for node in content["nodes"]]
    return content


def _lookalikes(raw_graph: RawGraph) -> Iterator[str]:
    """Warn of two ids that are nearly the same. Where edges bring vertices into being, a typing slip makes one more."""
    if not raw_graph.undeclared:
        return
    seen: dict[str, str] = {}
    for vertex in raw_graph.vertices:
        other = seen.setdefault(unicodedata.normalize("NFKC", vertex).casefold().rstrip(".,"), vertex)
        if other != vertex and len(vertex) > 2:
            yield f"{quoted(other)} and {quoted(vertex)} ({raw_graph.places[vertex]}) were read as two vertices."
            return


def _mistyped_edges(raw_graph: RawGraph) -> Iterator[str]:
    """Warn if every id looks like "a-b" or "a>b", which was probably meant as an edge."""
    if len(raw_graph.vertices) > 1 and all(_DASHED.fullmatch(name) for name in raw_graph.vertices):
        first = next(iter(raw_graph.vertices))
        yield f"{quoted(first)} and the other lines were read as names. For edges, write -> or --."


def _unplaced(nodes: list[Attributes]) -> Iterator[str]:
    """Warn if there will be no map because only some vertices have a latitude and longitude."""
    lacking = [node for node in nodes if "lat" not in node or "lon" not in node]
    if 0 < len(lacking) < len(nodes) and not all("x" in node for node in nodes):
        yield f"Vertex {quoted(lacking[0]['id'])} lacks a latitude or longitude, so no vertex is drawn on a map."


def _report(document: Document, weight: str, remarks: list[str]) -> str:
    sizes = f"{counted(document.host.size, 'vertex', 'vertices')} and {counted(document.host.arc_count, 'arc')}"
    weights = {"": "every weight 1", "weight": "the weights given"}.get(weight, f"weights from {quoted(weight)}")
    more = "; ".join(remarks)
    return f"Read {sizes}, with {weights}." + (f" {more[0].upper()}{more[1:]}." if more else "")
