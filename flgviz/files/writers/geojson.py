"""The result as GeoJSON, for a GIS: a feature for each vertex, with its shares and the loads of its facilities."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from flgviz.files.document import json_text
from flgviz.files.document.geography import degrees_of, geography_entry
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document

_MOST_COLUMNS = 100
"""With more facilities than this, a client's shares stand only in one text."""
_PLACES = ("x", "y", "lat", "lon", "polygons")


def shortcomings(document: Document) -> Iterator[str]:
    if not document.facilities:
        yield "The game has no facilities, so the file has no shares and no loads."
    if not document.terrain:
        yield "The game has no places on a map, so a GIS must join the file to a layer by the ids."


def write_geojson(document: Document) -> str:
    equilibrium = document.settle()
    about = geography_entry(document.content["graph"])
    tags = [f"f{number}" for number in range(1, len(document.facilities) + 1)]
    standing: dict[int, list[int]] = {}
    for number, vertex in enumerate(document.placement):
        standing.setdefault(vertex, []).append(number)
    nodes = document.content["nodes"]
    on_globe = not about.get("projected") and degrees_of(nodes) is not None
    features = []
    for vertex, node in enumerate(nodes):
        shares = dict(sorted(equilibrium.shares(vertex).items()))
        here = standing.get(vertex, [])
        most = max(shares, key=shares.__getitem__, default=None)
        fields: Entry = {"id": document.ids[vertex], "label": document.labels[vertex]}
        fields |= _both("weight", document.host.weight(vertex))
        if not all(document.host.is_site):
            fields["site"] = bool(document.host.is_site[vertex])
        fields["facilities"] = ", ".join(tags[number] for number in here) or None
        fields["facility_names"] = ", ".join(filter(None, (document.facilities[each].name for each in here))) or None
        fields |= _both("load", sum((equilibrium.loads[number] for number in here), Fraction()) if here else None)
        fields["loads"] = "; ".join(f"{tags[number]}: {equilibrium.loads[number]}" for number in here) or None
        fields["shops_at"] = None if most is None else tags[most]
        fields["shares"] = "; ".join(f"{tags[number]}: {share}" for number, share in shares.items()) or None
        for number, tag in enumerate(tags if len(tags) <= _MOST_COLUMNS else ()):
            fields |= _both(f"share_{tag}", shares.get(number, Fraction()))
        taken = {name.casefold() for name in (*fields, *_PLACES)}
        fields |= {key: value for key, value in node.items() if key.casefold() not in taken and value == value}
        features.append({"type": "Feature", "properties": fields, "geometry": _geometry(node, about, on_globe)})
    content: Entry = {"type": "FeatureCollection"}
    if about.get("projected") and isinstance(code := about.get("crs"), str):
        content["crs"] = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{code.replace(':', '::')}"}}
    return json_text.dump(content | {"features": features})


def _both(name: str, value: Fraction | None) -> Entry:
    """As a number to colour by, and exactly."""
    return {name: None if value is None else float(value), f"{name}_exact": None if value is None else str(value)}


def _geometry(node: Entry, about: Entry, on_globe: bool) -> dict[str, Any] | None:
    if about and node.get("polygons"):
        return {"type": "MultiPolygon", "coordinates": node["polygons"]}
    keys = ("lon", "lat") if on_globe else ("x", "y")
    if any(node.get(key) is None for key in keys) or (about.get("arranged") and not on_globe):
        return None
    x, y = (float(node[key]) for key in keys)
    if on_globe and abs(x) > 180:
        x = round((x + 180) % 360 - 180, 12)
    return {"type": "Point", "coordinates": [x, 0 - y if about.get("projected") else y]}
