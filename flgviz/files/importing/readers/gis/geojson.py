"""GeoJSON, as RFC 7946 has it, and with the "crs" of its forerunner."""

from typing import Any

import numpy as np
import shapely

from flgviz import limits
from flgviz.errors import InputError, naming, quoted
from flgviz.files.document import json_text
from flgviz.files.document.entries import entry_list
from flgviz.files.importing.features import System, system_of
from flgviz.files.importing.options import ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.decoding import decode
from flgviz.files.importing.readers.gis.layer import raw_graph_of


def read(data: bytes, options: ImportOptions, insist: bool) -> RawGraph | None:
    """Read GeoJSON, or return None for other JSON. With `insist`, that is an error, unless it is a graph."""
    text, warnings = decode(data, options.encoding)
    content = json_text.parse(text)
    kind = content.get("type") if isinstance(content, dict) else None
    if kind == "Topology":
        raise InputError("this is TopoJSON. Save it as GeoJSON.")
    if kind not in ("Feature", "FeatureCollection"):
        if insist and not (isinstance(content, dict) and "nodes" in content):
            raise InputError('this GeoJSON has no features: its "type" must be "FeatureCollection".')
        return None
    features = [content] if kind == "Feature" else entry_list(content, "features", "feature")
    limits.VERTICES.check(len(features))
    rows = []
    shapes = []
    for number, feature in enumerate(features, 1):
        with naming(f"feature {number}"):
            rows.append(feature.get("properties") or {})
            if not isinstance(rows[-1], dict) or feature.get("type", "Feature") != "Feature":
                raise InputError('it must be a "Feature", whose "properties" are an object in curly brackets.')
            shapes.append(_shape(feature.get("geometry")))
    system = _system(content.get("crs"))
    if system == System():
        # The standard allows only degrees, but programs write a layer of unknown projection as it is.
        system = System(degrees=bool((np.abs(shapely.get_coordinates(shapes)) <= (360, 90.001)).all()))
        if not system.degrees:
            warnings.append("The coordinates are no longitude and latitude, so they were read as plane units.")
    raw_graph = raw_graph_of(rows, shapes, system, [feature.get("id") for feature in features])
    raw_graph.warnings += warnings
    return raw_graph


def _system(crs: Any) -> System:
    if isinstance(crs, dict) and isinstance(about := crs.get("properties"), dict):
        crs = about.get("name") or about.get("href") or f"EPSG:{about.get('code')}"
    return system_of(crs)


def _shape(geometry: Any) -> Any:
    if geometry is None:
        return None
    kind = geometry.get("type") if isinstance(geometry, dict) else None
    if kind == "GeometryCollection":
        return shapely.GeometryCollection([_shape(part) for part in entry_list(geometry, "geometries", "geometry")])
    build = {"Point": _point, "LineString": _line, "Polygon": _polygon}.get(str(kind).removeprefix("Multi"))
    if build is None:
        raise InputError(f"its geometry has the type {quoted(kind)}, which GeoJSON does not know.")
    try:
        given = geometry["coordinates"]
        if given == []:
            return None
        return shapely.GeometryCollection(list(map(build, given))) if str(kind).startswith("Multi") else build(given)
    except (KeyError, TypeError, ValueError, IndexError, OverflowError, shapely.errors.ShapelyError):
        raise InputError(f'its "coordinates" are not those of a {kind}.') from None


def _corners(positions: Any) -> Any:
    corners = np.array([position[:2] for position in positions], dtype=float)
    if corners.shape[1:] != (2,) or not np.isfinite(corners).all():
        raise ValueError
    return corners


def _point(position: Any) -> Any:
    return shapely.points(_corners([position])[0])


def _line(positions: Any) -> Any:
    return shapely.linestrings(_corners(positions))


def _polygon(rings: Any) -> Any:
    """Build a polygon. Simplifying leaves rings of too few corners, which are padded here and mended later."""
    padded = [np.pad(_corners(ring), ((0, 2 if len(ring) < 4 else 0), (0, 0)), "edge") for ring in rings]
    return shapely.Polygon(padded[0], padded[1:]) if padded else shapely.Polygon()
