"""The part of a game file that says where things are: positions, places on the globe, a radius, land and shapes."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from flgviz.errors import InputError, quoted
from flgviz.files.document import places
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Point, Polygons, Terrain
from flgviz.files.document.places import Floats
from flgviz.game.host import Integers

_PLANE = {"x": 10**12, "y": 10**12}
_GLOBE = {"lat": 90, "lon": 360}


@dataclass(frozen=True)
class Geography:
    positions: tuple[Point | None, ...]
    arcs: Integers
    """Those that the radius gives."""
    land: tuple[Floats, ...]
    terrain: Terrain | None


def geography_entry(graph: Entry) -> Entry:
    """A file may use this key for something of its own, which then says nothing."""
    about = graph.get("geography")
    return about if isinstance(about, dict) and isinstance(about.get("projected"), bool) else {}


def read_geography(graph: Entry, nodes: dict[str, Entry]) -> Geography:
    """A vertex stands at its x and y or, failing that, where its latitude and longitude project to."""
    positions = [_pair(vertex, node, _PLANE) for vertex, node in nodes.items()]
    about = geography_entry(graph)
    radius = None if graph.get("radius_km") is None else _real(graph, "radius_km", 0, 10**6)
    required = radius is not None or bool(graph.get("land"))
    on_globe = bool(nodes) and all(node.get(key) is not None for node in nodes.values() for key in _GLOBE)
    no_arcs = np.zeros((0, 2), dtype=np.int64)
    polygons = {
        v: _polygons(name, node) for v, (name, node) in enumerate(nodes.items()) if about and node.get("polygons")
    }
    follows = on_globe and (None in positions or about.get("projected") is False or _lie_in_place(nodes, positions))
    if not nodes or not (required or follows):
        metres = None if about.get("metres") is None else _real(about, "metres", 0, 10**6)
        is_map = about.get("projected") and not about.get("arranged") and _are_spread(positions)
        shapes = {v: [[ring * (1, -1) for ring in part] for part in parts] for v, parts in polygons.items()}
        code = re.fullmatch(r"EPSG:([0-9]{4,6})", str(about.get("crs")))
        flat = Terrain(None, metres or None, shapes, int(code[1]) if code else None)
        return Geography(tuple(positions), no_arcs, (), flat if is_map else None)
    degrees = np.array([_place(vertex, node) for vertex, node in nodes.items()])
    # An edit pins the centre, or every place would shift when one comes or goes.
    centre = np.array(_pair("geography", about, _GLOBE) or places.centre_of(degrees))
    projected = places.project(degrees, centre).tolist()
    placed = tuple(position or (x, y) for position, (x, y) in zip(positions, projected, strict=True))
    land = tuple(places.project(ring[:, ::-1], centre) for ring in _rings(graph.get("land") or []))
    is_map = (follows or land) and not about.get("arranged") and _are_spread(placed)
    shapes = {
        vertex: [[places.project(ring[:, ::-1], centre) for ring in part] for part in parts]
        for vertex, parts in polygons.items()
    }
    terrain = Terrain((float(centre[0]), float(centre[1])), 1000, shapes) if is_map else None
    return Geography(placed, no_arcs if radius is None else places.arcs_within(degrees, radius), land, terrain)


def degrees_of(nodes: Iterable[Entry]) -> Floats | None:
    """Each one's latitude and longitude, if all have them. Beside x and y these keys may hold anything."""
    try:
        return np.array([_place("", node) for node in nodes])
    except InputError:
        return None


def _lie_in_place(nodes: dict[str, Entry], positions: Sequence[Point | None]) -> bool:
    """Whether most x and y are just where the latitudes and longitudes project to, as in a game saved as GraphML."""
    if (degrees := degrees_of(nodes.values())) is None:
        return False
    return bool(np.median(np.abs(places.project(degrees, degrees) - np.array(positions))) < 1e-6)


def _are_spread(positions: Sequence[Point | None]) -> bool:
    return None not in positions and len(set(positions)) > 1


def _polygons(vertex: str, node: Entry) -> Polygons:
    try:
        parts = [[np.array(ring, dtype=float) for ring in part] for part in node["polygons"]]
    except (ValueError, TypeError, OverflowError):
        parts = [[]]
    rings = [ring for part in parts for ring in part]
    if not all(parts) or not all(r.shape[1:] == (2,) and len(r) > 3 and np.abs(r).max() <= _PLANE["x"] for r in rings):
        raise InputError(f'vertex {quoted(vertex)}: "polygons" must be the coordinates of a GeoJSON MultiPolygon.')
    return parts


def _place(vertex: str, node: Entry) -> Point:
    if place := _pair(vertex, node, _GLOBE):
        return place
    raise InputError(f'vertex {quoted(vertex)} has no "lat" and "lon". With "radius_km" or "land", all need them.')


def _pair(vertex: str, node: Entry, bounds: dict[str, int]) -> Point | None:
    given = [key for key in bounds if node.get(key) is not None]
    try:
        if len(given) == 1:
            raise InputError('only "{}" is given. Give both "{}" and "{}", or neither.'.format(*given, *bounds))
        values = [_real(node, key, -bounds[key], bounds[key]) for key in given]
    except InputError as error:
        raise InputError(f"vertex {quoted(vertex)}: {error}") from None
    return (values[0], values[1]) if values else None


def _real(entry: Entry, key: str, lowest: int, highest: int) -> float:
    try:
        value = float(str(entry[key]))
    except ValueError:
        raise InputError(f'"{key}" is {quoted(entry[key])}, which is not a number.') from None
    if not lowest <= value <= highest:
        raise InputError(f'"{key}" is {quoted(entry[key])}. It must lie between {lowest:,} and {highest:,}.')
    return value


def _rings(land: Any) -> list[Floats]:
    rings = []
    for number, outline in enumerate(land if isinstance(land, list) else [land], 1):
        try:
            ring = np.array(outline, dtype=float)
        except (ValueError, TypeError, OverflowError):
            ring = np.zeros(0)
        if ring.shape[1:] != (2,) or len(ring) < 3 or not (np.abs(ring) <= (_GLOBE["lon"], _GLOBE["lat"])).all():
            raise InputError(f'outline {number} of "land" must be a list of three or more [longitude, latitude].')
        rings.append(ring)
    return rings
