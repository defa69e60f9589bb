"""Which of an import's vertices are sites."""

import re

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.pairs import Pairs
from flgviz.files.importing.raw_graph import RawGraph

_MARKS_SITES = re.compile(r"(is)?(site|candidate|candidatesite)")
_YES = {"1", "1.0", "true", "t", "yes", "y", "x", "ja", "wahr", "oui", "si", "sí", "site", "candidate", "✓"}
_NO = {"", "0", "0.0", "false", "f", "no", "n", "-", "none", "nan", "nein", "falsch", "non", "client"}


def marking_columns(raw_graph: RawGraph) -> list[str]:
    """Those that say yes or no of each vertex."""
    words = {name: {str(value).strip().casefold() for value in values} for name, values in raw_graph.values().items()}
    return [name for name, found in words.items() if found & _YES and found <= _YES | _NO and name != "weight"]


def find_sites(raw_graph: RawGraph, pairs: Pairs | None, options: ImportOptions) -> tuple[set[str] | None, str]:
    """None where all are, and what there is to say about them."""
    target = raw_graph.roles.get("target")
    if pairs and (pairs.are_two_kinds if not options.sites else options.sites == target):
        return pairs.destinations, "the destinations are the sites"
    if not options.sites:
        if pairs and target and pairs.are_all and (pairs.is_origin & ~pairs.is_destination).any():
            remedy = Remedy("sites", "To have only those as sites, say so", {target: target})
            raw_graph.warnings.append(Advised("Only some places are destinations, but all are sites.", remedy))
        for name in marking_columns(raw_graph) if "flgviz" not in raw_graph.graph else ():
            if _MARKS_SITES.fullmatch(columns.bare(name)):
                remedy = Remedy("sites", "To have only those that it marks, say so", {name: name})
                raw_graph.warnings.append(Advised(f"Every vertex is a site, whatever its {quoted(name)}.", remedy))
        return None, ""
    column = columns.named(options.sites, raw_graph.columns(), "the vertices have no column or attribute")
    raw_graph.roles["sites"] = column
    sites = set()
    for vertex, attributes in raw_graph.vertices.items():
        if (word := str(attributes.get(column, "")).strip().casefold()) in _YES:
            sites.add(vertex)
        elif word not in _NO:
            raise InputError(
                f"{raw_graph.places[vertex]}: {quoted(column)} is {quoted(attributes[column])}. "
                "Mark a site with yes, true or 1, and any other vertex with no, false, 0 or nothing."
            )
    if not sites:
        raise InputError(f"{quoted(column)} marks no vertex as a site.")
    return sites, f"{quoted(column)} marks the sites"
