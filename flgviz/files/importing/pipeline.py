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
from flgviz.files.importing.joining import join_all
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview, Source
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.reaching import from_the_clients, pairs_of
from flgviz.files.importing.sites import find_sites, marking_columns
from flgviz.files.importing.vertex_entries import choose_weight, numeric_columns, vertex_entries
from flgviz.numerals import counted

__all__ = ["DEFAULTS", "ChoiceNeeded", "ImportOptions", "Imported", "Source", "import_game"]

DEFAULTS = ImportOptions()
_DASHED = re.compile(r"[^->]+[->][^->]+")


@dataclass(frozen=True)
class Imported:
    document: Document
    report: str
    """What was read. Empty for a game file that was opened as it is."""
    weight: str
    """The column that gave the weights, if any."""
    weight_columns: tuple[str, ...]
    preview: Preview
    """A header, and the first vertices with their attributes."""
    radius_range: tuple[float, float, float] | None = None
    """The least, the suggested and the largest sensible radius."""
    radius_unit: str = ""
    table: Preview = ()
    """For a table of edges or distances, its header and first rows."""
    roles: dict[str, str] = field(default_factory=dict)
    """The column that was read for each option that names one."""
    site_columns: tuple[str, ...] = ()
    has_edges: bool = False
    """Whether the file lists any, or distances."""
    has_x_and_y: bool = False
    name: str = ""
    """Of the file with the edges or distances, wherever it came among the others."""


def import_game(
    source: Source, options: ImportOptions = DEFAULTS, nodes: Source | None = None, *more: Source
) -> Imported:
    """Read a game from a file and any tables of its vertices. They may come in any order."""
    options.check()
    source, *others = sorted([source, *filter(None, [nodes, *more])], key=lambda each: not _has_ends(each, options))
    with naming(source.name):
        data, figure = game_in(source.data, source.name) or (source.data, None)
        raw_graph = readers.read(Source(source.name, data), options, not others and not options.change_a_game)
    if isinstance(raw_graph, Document):
        return _game_file(replace(raw_graph, shown_figure=figure) if figure in raw_graph.figures else raw_graph)
    # The sheet is the first file's, if that can have any.
    sheet = None if source.data.startswith((b"PK", b"SQLite")) else options.sheet
    name = source.name
    tables = []
    for other in others:
        wishes = (
            replace(options.for_vertices, table="vertices") if raw_graph.lists_edges else replace(options, table=None)
        )
        with naming(other.name):
            table = readers.read(other, replace(wishes, sheet=sheet))
        assert isinstance(table, RawGraph)
        if table.lists_edges and raw_graph.lists_edges:
            raise InputError(f"{other.name}: this lists edges, as {name} does. One must be a table of vertices.")
        tables.append((name, raw_graph) if table.lists_edges else (other.name, table))
        if table.lists_edges:
            name = other.name
            raw_graph = table
    with naming(name):
        return replace(_assemble(join_all(raw_graph, tables), options), name=name)


def _has_ends(source: Source, options: ImportOptions) -> bool:
    """Whether it has the columns that the options name as the ends of the arcs, for all that its bytes show."""
    top = source.data[:20_000].replace(b"\0", b"").lower()
    names = [name.lower().encode() for name in (options.source, options.target) if name and name.isascii()]
    return top.startswith(b"pk") or all(name.isdigit() or name in top for name in names)


def _game_file(document: Document) -> Imported:
    raw_graph = RawGraph(vertices=dict(zip(document.ids, document.content["nodes"], strict=True)))
    quantities = tuple(name for name in numeric_columns(raw_graph) if not columns.is_no_quantity(name))
    return Imported(document, "", "weight" if "weight" in quantities else "", quantities, raw_graph.preview())


def _assemble(raw_graph: RawGraph, options: ImportOptions) -> Imported:
    if not raw_graph.vertices and "flgviz" not in raw_graph.graph:
        raise InputError("the file has no vertices.")
    settle_coordinates(raw_graph, options)
    pairs = pairs_of(raw_graph, options)
    pairs = pairs and from_the_clients(pairs, raw_graph, options)
    sites, about_sites = find_sites(raw_graph, pairs, options)
    numeric = numeric_columns(raw_graph)
    quantities = [name for name in numeric if not columns.is_no_quantity(name) and name != raw_graph.roles.get("sites")]
    weight = choose_weight(raw_graph, quantities, options)
    only_sites = pairs.destinations if pairs and pairs.are_two_kinds else set()
    nodes = vertex_entries(raw_graph, weight, numeric, options, weightless=only_sites or sites or set())
    for node in nodes:
        if node["id"] in only_sites:
            node.setdefault("weight", 0)
    raw_graph.warnings += [*_lookalikes(raw_graph), *_unplaced(nodes)]
    arcs = find_arcs(raw_graph, pairs, nodes, options)
    if not arcs.arcs and len(nodes) > 1 and not numeric and all(_DASHED.fullmatch(name) for name in raw_graph.vertices):
        first = next(iter(raw_graph.vertices))
        raw_graph.warnings.append(f"{quoted(first)} and the other lines were read as names. For edges, write -> or --.")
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
        site_columns=tuple(marking_columns(raw_graph)),
        has_edges=bool(raw_graph.edges or pairs),
        has_x_and_y=bool(options.degrees) or all("x" in node and "lat" not in node for node in nodes),
    )


def _content(raw_graph: RawGraph, nodes: list[Attributes], arcs: Arcs, sites: set[str] | None) -> Attributes:
    """The game file, in version 1 unless it has sites or lengths."""
    graph = {"flgviz": VERSION, **raw_graph.graph, **arcs.graph}
    edges = [{"source": source, "target": target, **(more or {})} for (source, target), more in arcs.arcs.items()]
    content = {"directed": True, "multigraph": False, **raw_graph.extra, "graph": graph, "nodes": nodes, "edges": edges}
    if sites is None and not arcs.are_measured:
        return content
    if arcs.are_measured and version_of(content) == 1:
        content = as_version_2(content | {"edges": []}) | {"edges": edges}
    content = as_version_2(content)
    if sites is not None:
        content["nodes"] = [node | {"site": node["id"] in sites} for node in content["nodes"]]
    return content


def _lookalikes(raw_graph: RawGraph) -> Iterator[str]:
    """Where edges bring vertices into being, a slip of the pen makes one more."""
    seen: dict[str, str] = {}
    for vertex in raw_graph.vertices if raw_graph.undeclared else ():
        other = seen.setdefault(unicodedata.normalize("NFKC", vertex).casefold().rstrip(".,"), vertex)
        if other != vertex and len(vertex) > 2:
            yield f"{quoted(other)} and {quoted(vertex)} ({raw_graph.places[vertex]}) were read as two vertices."
            return


def _unplaced(nodes: list[Attributes]) -> Iterator[str]:
    lacking = [node for node in nodes if "lat" not in node or "lon" not in node]
    if 0 < len(lacking) < len(nodes) and not all("x" in node for node in nodes):
        yield f"Vertex {quoted(lacking[0]['id'])} lacks a latitude or longitude, so no vertex is drawn on a map."


def _report(document: Document, weight: str, remarks: list[str]) -> str:
    sizes = f"{counted(document.host.size, 'vertex', 'vertices')} and {counted(document.host.arc_count, 'arc')}"
    weights = {"": "every weight 1", "weight": "the weights given"}.get(weight, f"weights from {quoted(weight)}")
    more = "; ".join(remarks)
    return f"Read {sizes}, with {weights}." + (f" {more[0].upper()}{more[1:]}." if more else "")
