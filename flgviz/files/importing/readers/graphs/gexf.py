"""GEXF 1.1 to 1.3, with nested vertices, defaults and positions."""

from xml.etree.ElementTree import Element

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.graphs.drawn import edge_data
from flgviz.files.importing.readers.graphs.xml_tree import place, text_of, word

_BOTH_WAYS = {"directed": False, "undirected": True, "mutual": True}


def read(root: Element) -> RawGraph:
    graph = root.find("graph")
    if graph is None:
        raise InputError("this GEXF file has no <graph>.")
    raw_graph = RawGraph(y_up="gephi" in text_of(root.find("meta/creator")).lower())
    raw_graph.graph = {key: text for key in ("title", "description") if (text := text_of(root.find(f"meta/{key}")))}
    if word(graph, "mode") == "dynamic":
        raw_graph.warnings.append(
            "The graph changes over time. All its vertices and edges were read, with their last values."
        )
    titles, defaults = _declared(graph, "node")
    for node in graph.iter("node"):
        raw_graph.declare(node.get("id"), defaults | _attributes(node, titles), place(node))
    titles, defaults = _declared(graph, "edge")
    edges = list(graph.iter("edge"))
    limits.EDGE_ATTRIBUTES.check(len(defaults) * len(edges))
    for edge in edges:
        # The specification's default is undirected.
        kind = word(edge, "type") or word(graph, "defaultedgetype") or "undirected"
        if kind not in _BOTH_WAYS:
            raise InputError(f"{place(edge)}: the edge type is {quoted(kind)}. Write directed, undirected or mutual.")
        data = dict(defaults)
        if weight := edge.get("weight", "").strip():
            data["weight"] = weight
        data |= _attributes(edge, titles)
        raw_graph.connect(edge.get("source"), edge.get("target"), _BOTH_WAYS[kind], place(edge), edge_data(data))
    raw_graph.require_declared()
    return raw_graph


def _declared(graph: Element, owner: str) -> tuple[dict[str, str], Attributes]:
    """Return the titles of the attributes of a "node" or an "edge" by their ids, and their defaults by title."""
    titles = {}
    defaults = {}
    for group in graph.findall("attributes"):
        if word(group, "class", "node") == owner:
            for attribute in group.findall("attribute"):
                title = titles[attribute.get("id", "")] = (attribute.get("title") or attribute.get("id", "")).strip()
                if default := text_of(attribute.find("default")):
                    defaults[title] = default
    return titles, defaults


def _attributes(owner: Element, titles: dict[str, str]) -> Attributes:
    label = owner.get("label", "").strip()
    found: Attributes = {"label": label} if label else {}
    for value in owner.findall("attvalues/attvalue"):
        key = value.get("for", value.get("id", ""))
        found[titles.get(key, key)] = value.get("value", "").strip()
    if (position := owner.find("position")) is not None:
        found |= {key: position.get(key, "0") for key in ("x", "y")}
    return found
