"""Which of an import's vertices are sites."""

import re
from collections.abc import Iterator

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.raw_graph import RawGraph

_NAMES_SITES = re.compile(r"(is)?(site|candidate|candidatesite)")
_YES = {"1", "1.0", "true", "t", "yes", "y", "x", "ja", "wahr", "oui", "si", "sí", "site", "candidate", "✓"}
_NO = {"", "0", "0.0", "false", "f", "no", "n", "-", "none", "nan", "nein", "falsch", "non", "client"}


def yes_or_no_columns(raw_graph: RawGraph) -> list[str]:
    """Return the columns that say yes or no of each vertex, and so could choose the sites."""
    words = {name: {str(value).strip().casefold() for value in values} for name, values in raw_graph.values().items()}
    return [name for name, found in words.items() if found & _YES and found <= _YES | _NO and name != "weight"]


def find_sites(raw_graph: RawGraph, pairs: Pairs | None, options: ImportOptions) -> tuple[set[str] | None, str]:
    """Return the sites, or None if every vertex is one, and a remark for the report."""
    if pairs:
        are_destinations = options.sites == raw_graph.roles.get("target") if options.sites else pairs.are_two_kinds
        if are_destinations:
            return pairs.destinations, "the destinations are the sites"
    if not options.sites:
        raw_graph.warnings += _possible_sites(raw_graph, pairs)
        return None, ""
    column = columns.named(options.sites, raw_graph.columns(), "the vertices have no column or attribute")
    raw_graph.roles["sites"] = column
    return _sites_in(column, raw_graph), f"{quoted(column)} marks the sites"


def _possible_sites(raw_graph: RawGraph, pairs: Pairs | None) -> Iterator[str]:
    """Warn where all vertices are sites, but the file suggests that only some are meant to be."""
    target = raw_graph.roles.get("target")
    if pairs and target and pairs.are_all and (pairs.is_origin & ~pairs.is_destination).any():
        remedy = Remedy("sites", "To have only those as sites, say so", {target: target})
        yield Advised("Only some places are destinations, but all are sites.", remedy)
    if "flgviz" in raw_graph.graph:
        return
    for name in yes_or_no_columns(raw_graph):
        if _NAMES_SITES.fullmatch(columns.bare(name)):
            remedy = Remedy("sites", "To have only those that it marks, say so", {name: name})
            yield Advised(f"Every vertex is a site, whatever its {quoted(name)}.", remedy)


def _sites_in(column: str, raw_graph: RawGraph) -> set[str]:
    sites = set()
    for vertex, attributes in raw_graph.vertices.items():
        word = str(attributes.get(column, "")).strip().casefold()
        if word in _YES:
            sites.add(vertex)
        elif word not in _NO:
            raise InputError(
                f"{raw_graph.places[vertex]}: {quoted(column)} is {quoted(attributes[column])}. "
                "Mark a site with yes, true or 1, and any other vertex with no, false, 0 or nothing."
            )
    if not sites:
        raise InputError(f"{quoted(column)} marks no vertex as a site.")
    return sites
