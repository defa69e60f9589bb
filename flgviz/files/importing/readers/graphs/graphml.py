"""GraphML, with nested graphs, mixed directions, defaults, and the labels, positions, arrowheads and groups of yEd."""

from decimal import Decimal
from xml.etree.ElementTree import Element

from flgviz import limits
from flgviz.errors import InputError, naming, quoted
from flgviz.files.document import json_text
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.files.importing.readers.graphs.drawn import as_drawn, drop_boxes, edge_data
from flgviz.files.importing.readers.graphs.xml_tree import place, text_of, word
from flgviz.files.importing.spelling import read_number

_NUMERIC = ("int", "long", "float", "double")
_DIRECTED = {"true": True, "1": True, "false": False, "0": False}
_GEPHI_KEYS = {"r", "g", "b", "size", "x", "y"}


class _Keys:
    """These are the attributes that a file declares for its vertices, its edges or its graph, with their defaults."""

    def __init__(self, root: Element, owner: str) -> None:
        self.by_id: dict[str, Element] = {}
        for key in root.findall("key"):
            # Some programs give a vertex's key and an edge's key one id.
            if word(key, "for", "all") in (owner, "all") or key.get("id", "") not in self.by_id:
                self.by_id[key.get("id", "")] = key
        self.defaults = {
            self.name(name): self.value(name, default)
            for name, key in self.by_id.items()
            if word(key, "for", "all") in (owner, "all") and (default := text_of(key.find("default")))
        }

    def name(self, key: str) -> str:
        return (self.by_id[key].get("attr.name", key) if key in self.by_id else key).strip()

    def value(self, key: str, text: str) -> Decimal | str:
        numeric = key in self.by_id and word(self.by_id[key], "attr.type") in _NUMERIC and "," not in text
        number = read_number(text, "point") if numeric else None
        return text if number is None else number

    def attributes(self, owner: Element) -> Attributes:
        found: Attributes = {}
        for data in owner.findall("data"):
            if text := text_of(data):
                found[self.name(data.get("key", ""))] = self.value(data.get("key", ""), text)
        return found


def read(root: Element) -> RawGraph:
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("this GraphML file has no <graph>.")
    raw_graph = RawGraph()
    node_keys = _Keys(root, "node")
    edge_keys = _Keys(root, "edge")
    if len(graphs) > 1:
        raw_graph.warnings.append(f"The file holds {len(graphs)} graphs. Only the first was read.")
    about = _Keys(root, "graph").attributes(graphs[0])
    if "flgviz" in about:
        with naming('the graph\'s "flgviz" data'):
            saved = json_text.parse(str(about["flgviz"]), levels_above=1)
        raw_graph.graph = saved if isinstance(saved, dict) else {}
    raw_graph.graph |= {key: str(about[key]) for key in ("title", "description", "credit", "crs") if key in about}
    raw_graph.y_up = node_keys.by_id.keys() >= _GEPHI_KEYS
    limits.EDGE_ATTRIBUTES.check(len(edge_keys.defaults) * len(graphs[0].findall(".//edge")))
    _read_graph(graphs[0], "directed", node_keys, edge_keys, raw_graph)
    raw_graph.require_declared()
    drop_boxes(raw_graph, (node.get("id") for node in graphs[0].iter("node") if _is_box(node)))
    return raw_graph


def _read_graph(graph: Element, inherited: str, keys: _Keys, edge_keys: _Keys, raw_graph: RawGraph) -> None:
    """Add the vertices and edges of a graph, and of those nested in it, which inherit its edgedefault."""
    default = word(graph, "edgedefault", inherited)
    if default not in ("directed", "undirected"):
        raise InputError(f'{place(graph)}: edgedefault is {quoted(default)}. Write "directed" or "undirected".')
    if (hyperedge := graph.find("hyperedge")) is not None:
        raise InputError(f"{place(hyperedge)}: a game has no hyperedges. Replace it with edges.")
    for node in graph.findall("node"):
        raw_graph.declare(node.get("id"), _drawing(node) | keys.defaults | keys.attributes(node), place(node))
    for inner in graph.findall("*/graph"):
        _read_graph(inner, default, keys, edge_keys, raw_graph)
    for edge in graph.findall("edge"):
        directed = _DIRECTED.get(word(edge, "directed") or str(default == "directed").lower())
        if directed is None:
            raise InputError(f'{place(edge)}: directed is {quoted(edge.get("directed"))}. Write "true" or "false".')
        heads = (False, directed)
        if directed and (arrows := edge.find("data//arrows")) is not None:
            # yEd calls every graph directed, and shows what is meant by arrowheads.
            heads = (word(arrows, "source", "none") != "none", word(arrows, "target", "none") != "none")
        data = {"label": text_of(edge.find("data//edgelabel"))} | edge_keys.defaults | edge_keys.attributes(edge)
        raw_graph.connect(*as_drawn(edge.get("source"), edge.get("target"), *heads), place(edge), edge_data(data))


def _is_box(node: Element) -> bool:
    return "yfiles.foldertype" in node.attrib or (node.find("graph") is not None and bool(_drawing(node)))


def _drawing(node: Element) -> Attributes:
    """Return yEd's label for a vertex, and the centre of the box whose top-left corner it gives."""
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
