"""The result as GeoJSON, for a GIS: a feature for each vertex, with its shares and the loads of its facilities."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from flgviz.files.document import json_text
from flgviz.files.document.geography import degrees_of, geography_entry
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium

_MOST_COLUMNS = 100
"""With more facilities than this, a client's shares stand only in one text."""
_POSITION_KEYS = ("x", "y", "lat", "lon", "polygons")


def shortcomings(document: Document) -> Iterator[str]:
    """Yield a warning for each thing that a user of a GIS would miss in this game's file."""
    if not document.facilities:
        yield "The game has no facilities, so the file has no shares and no loads."
    if not document.terrain:
        yield "The game has no places on a map, so a GIS must join the file to a layer by the ids."


def write_geojson(document: Document) -> str:
    """Return the game and its client equilibrium as a collection of features."""
    equilibrium = document.settle()
    about = geography_entry(document.content["graph"])
    facilities_at: dict[int, list[int]] = {}
    for facility, vertex in enumerate(document.placement):
        facilities_at.setdefault(vertex, []).append(facility)
    nodes = document.content["nodes"]
    on_globe = not about.get("projected") and degrees_of(nodes) is not None
    features = []
    for vertex, node in enumerate(nodes):
        fields = _vertex_fields(document, vertex)
        fields |= _facility_fields(document, equilibrium, facilities_at.get(vertex, []))
        fields |= _share_fields(equilibrium, vertex, len(document.facilities))
        fields |= _user_fields(node, fields)
        features.append({"type": "Feature", "properties": fields, "geometry": _geometry(node, about, on_globe)})
    content: Entry = {"type": "FeatureCollection"}
    code = about.get("crs")
    if about.get("projected") and isinstance(code, str):
        content["crs"] = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{code.replace(':', '::')}"}}
    return json_text.dump(content | {"features": features})


def _tag(facility: int) -> str:
    return f"f{facility + 1}"


def _vertex_fields(document: Document, vertex: int) -> Entry:
    fields: Entry = {"id": document.ids[vertex], "label": document.labels[vertex]}
    fields |= _rough_and_exact("weight", document.host.weight(vertex))
    if not all(document.host.is_site):
        fields["site"] = bool(document.host.is_site[vertex])
    return fields


def _facility_fields(document: Document, equilibrium: Equilibrium, facilities: list[int]) -> Entry:
    """Describe the facilities on one vertex. If there are none, every field is null."""
    names = [document.facilities[facility].name for facility in facilities]
    loads = {_tag(facility): equilibrium.loads[facility] for facility in facilities}
    return {
        "facilities": ", ".join(loads) or None,
        "facility_names": ", ".join(filter(None, names)) or None,
        **_rough_and_exact("load", sum(loads.values(), Fraction()) if loads else None),
        "loads": "; ".join(f"{tag}: {load}" for tag, load in loads.items()) or None,
    }


def _share_fields(equilibrium: Equilibrium, client: int, facility_count: int) -> Entry:
    """Describe how one client splits its weight among the facilities."""
    shares = dict(sorted(equilibrium.shares(client).items()))
    favourite = max(shares, key=shares.__getitem__, default=None)
    fields: Entry = {
        "shops_at": None if favourite is None else _tag(favourite),
        "shares": "; ".join(f"{_tag(facility)}: {share}" for facility, share in shares.items()) or None,
    }
    if facility_count <= _MOST_COLUMNS:
        for facility in range(facility_count):
            fields |= _rough_and_exact(f"share_{_tag(facility)}", shares.get(facility, Fraction()))
    return fields


def _user_fields(node: Entry, fields: Entry) -> Entry:
    """Return a vertex's other attributes, except for those whose name is taken, in any case, and for NaN."""
    taken = {name.casefold() for name in (*fields, *_POSITION_KEYS)}
    return {key: value for key, value in node.items() if key.casefold() not in taken and value == value}


def _rough_and_exact(name: str, value: Fraction | None) -> Entry:
    """Return two fields for a value: a float to colour a map by, and the exact fraction as text."""
    return {name: None if value is None else float(value), f"{name}_exact": None if value is None else str(value)}


def _geometry(node: Entry, about: Entry, on_globe: bool) -> dict[str, Any] | None:
    """Return a vertex's polygons or its point, or None if it has no place on a map."""
    if about and node.get("polygons"):
        return {"type": "MultiPolygon", "coordinates": node["polygons"]}
    keys = ("lon", "lat") if on_globe else ("x", "y")
    if any(node.get(key) is None for key in keys) or (about.get("arranged") and not on_globe):
        return None
    x, y = (float(node[key]) for key in keys)
    if on_globe and abs(x) > 180:
        x = round((x + 180) % 360 - 180, 12)
    # A northing is the negated y. Unlike -y, 0 - y never gives -0.0.
    return {"type": "Point", "coordinates": [x, 0 - y if about.get("projected") else y]}
