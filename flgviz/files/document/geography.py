"""The part of a game file that says where things are: positions, places on the globe, a radius, land and shapes."""

import re
from collections.abc import Callable, Iterable, Sequence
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
"""These give the largest absolute value of each coordinate."""


@dataclass(frozen=True)
class Geography:
    """This is what a game file's coordinates give to its document."""

    positions: tuple[Point | None, ...]
    arcs: Integers
    """These join the places within the file's radius. The file's edges are not among them."""
    land: tuple[Floats, ...]
    terrain: Terrain | None


def geography_entry(graph: Entry) -> Entry:
    """Return the "geography" object, or an empty one if the file lacks that key or uses it in its own way."""
    about = graph.get("geography")
    return about if isinstance(about, dict) and isinstance(about.get("projected"), bool) else {}


def read_geography(graph: Entry, nodes: dict[str, Entry]) -> Geography:
    """Place each vertex at its x and y or, failing that, where its latitude and longitude project to.

    `nodes` has the vertices' entries by their ids.
    """
    positions = [_pair(vertex, node, _PLANE) for vertex, node in nodes.items()]
    about = geography_entry(graph)
    radius = None if graph.get("radius_km") is None else _real(graph, "radius_km", 0, 10**6)
    polygons = _polygons_by_vertex(nodes) if about else {}
    follows_globe = _follows_globe(nodes, positions, about)
    needs_globe = radius is not None or bool(graph.get("land"))
    if nodes and (follows_globe or needs_globe):
        return _on_globe(graph, nodes, positions, polygons, radius, follows_globe)
    return Geography(tuple(positions), _no_arcs(), (), _flat_terrain(about, positions, polygons))


def _follows_globe(nodes: dict[str, Entry], positions: Sequence[Point | None], about: Entry) -> bool:
    """Say whether the drawing is a projection of latitudes and longitudes, rather than a layout of its own."""
    if not nodes or any(node.get(key) is None for node in nodes.values() for key in _GLOBE):
        return False
    return None in positions or about.get("projected") is False or _lie_in_place(nodes, positions)


def _on_globe(
    graph: Entry,
    nodes: dict[str, Entry],
    positions: Sequence[Point | None],
    polygons: dict[int, Polygons],
    radius: float | None,
    follows_globe: bool,
) -> Geography:
    """Project the vertices, the land and the polygons about one centre, in kilometres."""
    about = geography_entry(graph)
    degrees = np.array([_place(vertex, node) for vertex, node in nodes.items()])
    # An edit pins the centre, or every place would shift when one comes or goes.
    centre = np.array(_pair("geography", about, _GLOBE) or places.centre_of(degrees))

    def project_ring(ring: Floats) -> Floats:
        return places.project(ring[:, ::-1], centre)  # A ring has the longitude first, as in GeoJSON.

    projected = places.project(degrees, centre).tolist()
    placed = tuple(position or (x, y) for position, (x, y) in zip(positions, projected, strict=True))
    land = tuple(map(project_ring, _rings(graph.get("land") or [])))
    terrain = None
    if (follows_globe or land) and _is_intact_map(about, placed):
        shapes = _with_each_ring(polygons, project_ring)
        terrain = Terrain(centre=(float(centre[0]), float(centre[1])), metres=1000, shapes=shapes)
    arcs = _no_arcs() if radius is None else places.arcs_within(degrees, radius)
    return Geography(placed, arcs, land, terrain)


def _flat_terrain(about: Entry, positions: Sequence[Point | None], polygons: dict[int, Polygons]) -> Terrain | None:
    """Return the terrain of a map whose x and y came projected, or None if the game is no map."""
    metres = None if about.get("metres") is None else _real(about, "metres", 0, 10**6)
    if not about.get("projected") or not _is_intact_map(about, positions):
        return None
    # A polygon has northings, but a position's y grows downward.
    shapes = _with_each_ring(polygons, lambda ring: ring * (1, -1))
    code = re.fullmatch(r"EPSG:([0-9]{4,6})", str(about.get("crs")))
    return Terrain(centre=None, metres=metres or None, shapes=shapes, crs=int(code[1]) if code else None)


def _no_arcs() -> Integers:
    return np.zeros((0, 2), dtype=np.int64)


def degrees_of(nodes: Iterable[Entry]) -> Floats | None:
    """Return a row of latitude and longitude for each vertex, or None unless all have valid ones.

    Where a file gives x and y, these keys may hold anything, so a bad value is no error.
    """
    try:
        return np.array([_place("", node) for node in nodes])
    except InputError:
        return None


def _lie_in_place(nodes: dict[str, Entry], positions: Sequence[Point | None]) -> bool:
    """Say whether most x and y are the projected latitudes and longitudes, as in a game saved as GraphML."""
    degrees = degrees_of(nodes.values())
    if degrees is None:
        return False
    return bool(np.median(np.abs(places.project(degrees, degrees) - np.array(positions))) < 1e-6)


def _is_intact_map(about: Entry, positions: Sequence[Point | None]) -> bool:
    """Say whether no layout has replaced the positions, every vertex has one, and they are not all the same."""
    return not about.get("arranged") and None not in positions and len(set(positions)) > 1


def _with_each_ring(polygons: dict[int, Polygons], change: Callable[[Floats], Floats]) -> dict[int, Polygons]:
    return {vertex: [list(map(change, part)) for part in parts] for vertex, parts in polygons.items()}


def _polygons_by_vertex(nodes: dict[str, Entry]) -> dict[int, Polygons]:
    return {
        number: _polygons(vertex, node) for number, (vertex, node) in enumerate(nodes.items()) if node.get("polygons")
    }


def _is_ring(ring: Floats) -> bool:
    """Say whether these are the corners of a polygon. The last repeats the first, so a triangle has four."""
    return ring.shape[1:] == (2,) and len(ring) >= 4 and bool(np.abs(ring).max() <= _PLANE["x"])


def _polygons(vertex: str, node: Entry) -> Polygons:
    try:
        parts = [[np.array(ring, dtype=float) for ring in part] for part in node["polygons"]]
    except (ValueError, TypeError, OverflowError):
        parts = [[]]
    rings = [ring for part in parts for ring in part]
    if not all(parts) or not all(map(_is_ring, rings)):
        raise InputError(f'vertex {quoted(vertex)}: "polygons" must be the coordinates of a GeoJSON MultiPolygon.')
    return parts


def _place(vertex: str, node: Entry) -> Point:
    if place := _pair(vertex, node, _GLOBE):
        return place
    raise InputError(f'vertex {quoted(vertex)} has no "lat" and "lon". With "radius_km" or "land", all need them.')


def _pair(vertex: str, node: Entry, bounds: dict[str, int]) -> Point | None:
    """Return the two coordinates that `bounds` names, or None if the vertex has neither."""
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
    """Return the outlines of the file's "land", each as rows of longitude and latitude."""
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
