"""A file of any format to a game: read it, join its table of vertices, and validate it as a game file."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from flgviz.errors import Advised, InputError, Remedy, naming, quoted
from flgviz.files.document.embedded import game_in
from flgviz.files.document.game_file import VERSION, validated
from flgviz.files.document.model import Document
from flgviz.files.importing import columns, readers
from flgviz.files.importing.arcs import distinct_arcs
from flgviz.files.importing.coordinates import settle_coordinates
from flgviz.files.importing.joining import join
from flgviz.files.importing.listing import Attributes, Listing
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions, Preview, Source
from flgviz.files.importing.radius import find_places, no_places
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


def import_game(source: Source, options: ImportOptions = DEFAULTS, nodes: Source | None = None) -> Imported:
    """Read a game from a file and, optionally, a table of its vertices. The two may come in either order."""
    options.check()
    as_it_is = nodes is None and options.weight is None and options.radius is None and not options.undirected
    with naming(source.name):
        data, figure = game_in(source.data, source.name) or (source.data, None)
        listing = readers.read(Source(source.name, data), options, as_it_is)
    if isinstance(listing, Document):
        return _game_file(replace(listing, shown_figure=figure) if figure in listing.figures else listing)
    if nodes is not None:
        with naming(nodes.name):
            table = readers.read(nodes, replace(options, table="vertices" if listing.lists_edges else None, sheet=None))
        assert isinstance(table, Listing)
        if table.lists_edges and not listing.lists_edges:
            source, listing, nodes, table = nodes, table, source, listing
        if table.lists_edges:
            raise InputError(f"{nodes.name}: this lists edges, as {source.name} does. One must be a table of vertices.")
        with naming(source.name):
            listing = join(listing, table, nodes.name)
    with naming(source.name):
        return _assemble(listing, options)


def _game_file(document: Document) -> Imported:
    listing = Listing(vertices=dict(zip(document.ids, document.content["nodes"], strict=True)))
    quantities = tuple(name for name in numeric_columns(listing) if not columns.is_no_quantity(name))
    return Imported(document, "", "weight" if "weight" in quantities else "", quantities, listing.preview())


def _assemble(listing: Listing, options: ImportOptions) -> Imported:
    if not listing.vertices and "flgviz" not in listing.graph:
        raise InputError("the file has no vertices.")
    settle_coordinates(listing, options)
    numeric = numeric_columns(listing)
    quantities = [name for name in numeric if not columns.is_no_quantity(name)]
    weight = choose_weight(listing, quantities, options)
    nodes = vertex_entries(listing, weight, numeric, options)
    listing.warnings += [*_lookalikes(listing), *_unplaced(nodes)]
    graph = {"flgviz": VERSION, **listing.graph}
    arcs, remarks = distinct_arcs(listing.edges, options.undirected)
    lacks_arcs = not listing.edges and "radius_km" not in graph
    places = find_places(nodes) if lacks_arcs or options.radius is not None else None
    unit = "km" if places and places.on_globe else ""
    if options.radius is not None:
        if places is None:
            raise no_places(nodes)
        if places.on_globe:
            graph["radius_km"] = Decimal(f"{options.radius:.15g}")
        else:
            ids = list(listing.vertices)
            for first, second in places.pairs_within(options.radius).tolist():
                arcs.setdefault((ids[first], ids[second]), None)
                arcs.setdefault((ids[second], ids[first]), None)
        remarks.append(f"places within {f'{options.radius:,g} {unit}'.strip()} of each other were joined both ways")
    if wants_radius := options.radius is None and places is not None and len(nodes) > 1:
        remarks.append("the file lists no edges, but a radius would join the places")
    edges = [{"source": source, "target": target, **(more or {})} for (source, target), more in arcs.items()]
    content = {"directed": True, "multigraph": False, **listing.extra, "graph": graph, "nodes": nodes, "edges": edges}
    if not arcs and len(nodes) > 1 and not numeric and all(_DASHED.fullmatch(name) for name in listing.vertices):
        first = next(iter(listing.vertices))
        listing.warnings.append(f"{quoted(first)} and the other lines were read as names. For edges, write -> or --.")
    document = validated(content, listing.warnings, weights_chosen=True)
    report = _report(document, weight, remarks)
    return Imported(
        document=document,
        report=Advised(report, Remedy("radius", "Give one")) if wants_radius else report,
        weight=weight,
        weight_columns=tuple(dict.fromkeys([*quantities, weight] if weight else quantities)),
        preview=listing.preview(),
        radius_range=places.radius_range() if places else None,
        radius_unit=unit,
    )


def _lookalikes(listing: Listing) -> Iterator[str]:
    """Where edges bring vertices into being, a slip of the pen makes one more."""
    seen: dict[str, str] = {}
    for vertex in listing.vertices if listing.undeclared else ():
        other = seen.setdefault(unicodedata.normalize("NFKC", vertex).casefold().rstrip(".,"), vertex)
        if other != vertex and len(vertex) > 2:
            yield f"{quoted(other)} and {quoted(vertex)} ({listing.places[vertex]}) were read as two vertices."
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
