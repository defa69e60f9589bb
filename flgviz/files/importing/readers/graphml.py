"""GraphML, with nested graphs, mixed directions, defaults, and the labels and positions of yEd."""

from decimal import Decimal
from xml.etree.ElementTree import Element

from flgviz.errors import InputError, naming, quoted
from flgviz.files.document import json_text
from flgviz.files.importing.listing import Attributes, Listing
from flgviz.files.importing.readers.xml_tree import place, text_of, word
from flgviz.files.importing.spelling import read_number

_NUMERIC = ("int", "long", "float", "double")
_DIRECTED = {"true": True, "1": True, "false": False, "0": False}


class _Keys:
    def __init__(self, root: Element) -> None:
        self.by_id: dict[str, Element] = {}
        for key in root.findall("key"):
            # Some programs give a vertex's key and an edge's key one id.
            if word(key, "for", "all") in ("node", "all") or key.get("id", "") not in self.by_id:
                self.by_id[key.get("id", "")] = key
        self.defaults = {
            self.name(name): self.value(name, default)
            for name, key in self.by_id.items()
            if word(key, "for", "all") in ("node", "all") and (default := text_of(key.find("default")))
        }

    def name(self, key: str) -> str:
        return (self.by_id[key].get("attr.name", key) if key in self.by_id else key).strip()

    def value(self, key: str, text: str) -> Decimal | str:
        numeric = key in self.by_id and word(self.by_id[key], "attr.type") in _NUMERIC and "," not in text
        return number if numeric and (number := read_number(text, "point")) is not None else text

    def attributes(self, owner: Element) -> Attributes:
        found: Attributes = {}
        for data in owner.findall("data"):
            if text := text_of(data):
                found[self.name(data.get("key", ""))] = self.value(data.get("key", ""), text)
        return found


def read(root: Element) -> Listing:
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("this GraphML file has no <graph>.")
    listing, keys = Listing(), _Keys(root)
    if len(graphs) > 1:
        listing.warnings.append(f"The file holds {len(graphs)} graphs. Only the first was read.")
    about = keys.attributes(graphs[0])
    if "flgviz" in about:
        with naming('the graph\'s "flgviz" data'):
            saved = json_text.parse(str(about["flgviz"]), levels_above=1)
        listing.graph = saved if isinstance(saved, dict) else {}
    listing.graph |= {key: str(about[key]) for key in ("title", "description", "credit") if key in about}
    _read_graph(graphs[0], "directed", keys, listing)
    listing.require_declared()
    return listing


def _read_graph(graph: Element, inherited: str, keys: _Keys, listing: Listing) -> None:
    default = word(graph, "edgedefault", inherited)
    if default not in ("directed", "undirected"):
        raise InputError(f'{place(graph)}: edgedefault is {quoted(default)}. Write "directed" or "undirected".')
    if (hyperedge := graph.find("hyperedge")) is not None:
        raise InputError(f"{place(hyperedge)}: a game has no hyperedges. Replace it with edges.")
    for node in graph.findall("node"):
        listing.declare(node.get("id"), _drawing(node) | keys.defaults | keys.attributes(node), place(node))
    for inner in graph.findall("*/graph"):
        _read_graph(inner, default, keys, listing)
    for edge in graph.findall("edge"):
        directed = _DIRECTED.get(word(edge, "directed") or str(default == "directed").lower())
        if directed is None:
            raise InputError(f'{place(edge)}: directed is {quoted(edge.get("directed"))}. Write "true" or "false".')
        arrows = edge.find("data//arrows")
        two_heads = arrows is not None and "none" not in (
            word(arrows, "source", "none"),
            word(arrows, "target", "none"),
        )
        listing.connect(edge.get("source"), edge.get("target"), not directed or two_heads, place(edge))


def _drawing(node: Element) -> Attributes:
    """yEd's label, and the centre of the box whose top-left corner it gives."""
    found: Attributes = {}
    labels = [text_of(label) for label in node.findall("data//nodelabel") + node.findall("data//label.text")]
    labels += [label.get("text", "") for label in node.findall("data//label")]
    if label := next(filter(None, labels), ""):
        found["label"] = label
    for box in (node.findall("data//geometry") + node.findall("data//rectd"))[:1]:
        x, y, width, height = (read_number(box.get(key, "0"), "point") for key in ("x", "y", "width", "height"))
        if (
            x is None
            or y is None
            or width is None
            or height is None
            or max(map(Decimal.adjusted, (x, y, width, height))) > 12
        ):
            raise InputError(f"{place(box)}: the vertex's geometry must be numbers below 10^12.")
        found |= {"x": x + width / 2, "y": y + height / 2}
    return found
