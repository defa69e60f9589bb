"""The part of a game file that says where things are: positions, places on the globe, a radius, and land."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from flgviz.errors import InputError, quoted
from flgviz.files.document import places
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Point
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


def read_geography(graph: Entry, nodes: dict[str, Entry]) -> Geography:
    """A vertex stands at its x and y or, failing that, where its latitude and longitude project to."""
    positions = [_pair(vertex, node, _PLANE) for vertex, node in nodes.items()]
    radius = None if graph.get("radius_km") is None else _real(graph, "radius_km", 0, 10**6)
    required = radius is not None or bool(graph.get("land"))
    on_globe = bool(nodes) and all(node.get(key) is not None for node in nodes.values() for key in _GLOBE)
    no_arcs = np.zeros((0, 2), dtype=np.int64)
    if not nodes or not (required or (on_globe and None in positions)):
        return Geography(tuple(positions), no_arcs, ())
    degrees = np.array([_place(vertex, node) for vertex, node in nodes.items()])
    projected = places.project(degrees, degrees).tolist()
    return Geography(
        tuple(position or (x, y) for position, (x, y) in zip(positions, projected, strict=True)),
        no_arcs if radius is None else places.arcs_within(degrees, radius),
        tuple(places.project(ring[:, ::-1], degrees) for ring in _rings(graph.get("land") or [])),
    )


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
