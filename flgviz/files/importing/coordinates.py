"""What a file's coordinates mean."""

import re
from decimal import Decimal

import numpy as np

from flgviz.errors import Advised, InputError, Remedy, naming, quoted
from flgviz.files.document.places import EARTH_RADIUS_KM, Floats
from flgviz.files.importing import columns
from flgviz.files.importing.features import GEOMETRY, WGS_84, Feature, System, system_of
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.vertex_entries import SET_ASIDE, coordinate_pairs, position_columns

Pairs = dict[str, tuple[Decimal, Decimal]]

ON_A_GRID = [
    pair.split("/")
    for pair in re.findall(
        r"\S+",
        "easting/northing eastings/northings east/north eastingm/northingm utmx/utmy xutm/yutm utme/utmn "
        "utmeast/utmnorth utmeasting/utmnorthing rechtswert/hochwert ostwert/nordwert pointx/pointy "
        "centroidx/centroidy oseast1m/osnrth1m bnge/bngn geometryx/geometryy",
    )
]
_WKT = re.compile(
    r"\s*(SRID=\d+;)?\s*((MULTI)?(POINT|POLYGON)\s*(ZM?|M)?\s*(\(\s*[-+.\d(].*|EMPTY\s*))", re.IGNORECASE | re.DOTALL
)
_DEGREES = {"yes": "longitude and latitude, with the radius in km", "no": "plane units"}


def settle_coordinates(raw_graph: RawGraph, options: ImportOptions) -> None:
    """Leave the vertices with x and y, of which y grows downward, or with lat and lon."""
    _read_wkt(raw_graph)
    if any(GEOMETRY in row for row in raw_graph.vertices.values()):
        _settle_features(raw_graph, options)
    elif "flgviz" not in raw_graph.graph or _wish(options):
        _settle_columns(raw_graph, options)


def _wish(options: ImportOptions) -> bool | None:
    """Whether the user says that x and y are degrees."""
    return None if options.degrees is None else options.degrees == "yes"


def _settle_columns(raw_graph: RawGraph, options: ImportOptions) -> None:
    usual = position_columns(raw_graph)
    grid = _grid_columns(raw_graph)
    plane = grid or usual.get("x")
    system = system_of(raw_graph.graph.get("crs"))
    if not plane:
        if _wish(options) and not usual:
            raise InputError("the vertices have no x and y to take for degrees.")
        return
    is_map = bool(grid) or (system != System() and "geography" not in raw_graph.graph)
    as_degrees = _wish(options) or system.degrees
    pairs = coordinate_pairs(raw_graph, ("lon", "lat") if as_degrees else ("x", "y"), plane, options)
    if not pairs:
        return
    if "lat" in usual and (places := coordinate_pairs(raw_graph, ("lat", "lon"), usual["lat"], options)):
        is_near = np.abs(_points(pairs).mean(axis=0) - _points(places).mean(axis=0)[::-1]).max() < 10
        if not pairs.keys() & places.keys() and is_near and _wish(options) is not False:  # Two tables, both in degrees.
            _place(raw_graph, pairs | {vertex: (lon, lat) for vertex, (lat, lon) in places.items()}, in_degrees=True)
            return
        northward = _northward(pairs, places)
        # What follows no compass is a layout of somebody's own, unless it stands in a table of places.
        is_map |= northward > 0.9 or (raw_graph.separator is not None and northward > -0.5)
        if len(places) == len(raw_graph.vertices) and (is_map or as_degrees):
            _set_aside(raw_graph, [*plane, *usual.get("x", ())])
            return
        is_map &= northward > 0
    in_degrees = _are_degrees(raw_graph, pairs, system, options, " and ".join(map(quoted, plane)))
    if in_degrees or is_map or raw_graph.y_up:
        for vertex in pairs:
            for column in plane:
                del raw_graph.vertices[vertex][column]
        _place(raw_graph, pairs, in_degrees)
    if is_map and not in_degrees:
        _note_projection(raw_graph, system, pairs)
    elif not in_degrees and raw_graph.separator is not None and np.abs(_points(pairs)).min() > 100_000:
        raw_graph.warnings.append(
            f'{quoted(plane[1])} is drawn downward. For a map with north up, call the columns "easting" and "northing".'
        )


def _grid_columns(raw_graph: RawGraph) -> tuple[str, str] | None:
    names = {columns.bare(name): name for name in raw_graph.columns()}
    for east, north in ON_A_GRID:
        if east in names and north in names:
            # "East" and "North" may as well be counts, or words.
            values = [str(row.get(names[east], "")) for row in raw_graph.vertices.values()]
            if east != "east" or all(re.match(r"-?\d{5}", value) for value in values):
                return names[east], names[north]
    return None


def _points(pairs: Pairs) -> Floats:
    points: Floats = np.clip(np.array(list(pairs.values()), dtype=float), -1e15, 1e15)
    return points


def _northward(plane: Pairs, places: Pairs) -> float:
    """The correlation of y and the latitude."""
    both = {vertex: (y, places[vertex][0]) for vertex, (_, y) in plane.items() if vertex in places}
    with np.errstate(all="ignore"):
        varies = bool(both) and np.ptp(_points(both), axis=0).all()
        return float(np.ravel(np.corrcoef(_points(both).T))[1]) if varies else 0


def _are_degrees(
    raw_graph: RawGraph, pairs: Pairs, system: System, options: ImportOptions, names: str, from_a_gis: bool = False
) -> bool:
    points = _points(pairs)
    wish = _wish(options)
    beyond = (np.abs(points) > (360, 90)).any(axis=1)
    if wish or (wish is None and system.degrees):
        if beyond.any():
            vertex, (x, y) = list(pairs.items())[int(beyond.argmax())]
            raise InputError(
                f"{raw_graph.places[vertex]}: {names} must be degrees, "
                f"but {float(x):.10g} and {float(y):.10g} are no longitude and latitude."
            )
        return True
    if wish is False or system.degrees is False or beyond.any():
        return False
    if system.code:  # No projection puts a whole layer within a few metres of its origin.
        return True
    # Drawings and made-up examples lie around the origin, where the globe has only sea.
    low, high = points.min(axis=0), points.max(axis=0)
    near = np.ptp(points, axis=0).max() / 2 + 1
    at_origin = ((low < near) & (high > -near)).all() and np.abs(points).max() <= 90
    if at_origin or 2 * (points % 1 != 0).sum() < points.size:
        return False
    if from_a_gis:
        return True
    is_straight = not (raw_graph.distance or raw_graph.along or options.distance or options.along)
    if options.radius is not None and is_straight and len(points) > 1 and _joins_all(points, options.radius):
        question = f"{names} look like degrees, and as plane units the radius would join every pair. Which are they?"
        raise ChoiceNeeded(question, "degrees", _DEGREES, raw_graph.preview())
    if raw_graph.separator is not None and 2 * (points.round(2) != points).sum() > points.size:
        remedy = Remedy("degrees", "If they are longitude and latitude, say so")
        raw_graph.warnings.append(Advised(f"{names} were read as plane units.", remedy))
    return False


def _joins_all(points: Floats, radius: float) -> bool:
    import shapely  # Slow to import.

    hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(points)))
    return all(np.hypot(*(hull - corner).T).max() <= radius for corner in hull)


def _set_aside(raw_graph: RawGraph, names: list[str]) -> None:
    for row in raw_graph.vertices.values():
        row.update({SET_ASIDE + name: row.pop(name) for name in names if name in row})


def _place(raw_graph: RawGraph, pairs: Pairs, in_degrees: bool) -> None:
    """These take the place of any other coordinates."""
    rivals = [
        name for name in raw_graph.columns() if any(columns.find(role, [name]) for role in ("x", "y", "lat", "lon"))
    ]
    _set_aside(raw_graph, [*rivals, *(_grid_columns(raw_graph) or ())])
    for vertex, (x, y) in pairs.items():
        raw_graph.vertices[vertex] |= {"lat": y, "lon": x} if in_degrees else {"x": x, "y": y.copy_negate() if y else y}


def _note_projection(raw_graph: RawGraph, system: System, pairs: Pairs) -> None:
    known = {"crs": system.code and f"EPSG:{system.code}", "metres": system.metres}
    raw_graph.graph["geography"] = {"projected": True} | {key: value for key, value in known.items() if value}
    stretch = np.cosh(min(abs(_points(pairs)[:, 1].mean()) / EARTH_RADIUS_KM / 1000, 9))
    if system.mercator and stretch > 1.05:
        raw_graph.warnings.append(
            f"The coordinates are in a Mercator projection, whose lengths are here {stretch:.1f} times those on the "
            "ground. For a radius in km, save the places in WGS 84."
        )


def _read_wkt(raw_graph: RawGraph) -> None:
    """A column of WKT gives the features, unless it only repeats the latitude and longitude."""
    if "flgviz" in raw_graph.graph or any(GEOMETRY in row for row in raw_graph.vertices.values()):
        return
    for column, values in raw_graph.values().items():
        if not any(isinstance(value, str) and _WKT.fullmatch(value) for value in values[:2]):
            continue
        if "lat" in position_columns(raw_graph) and "POLYGON" not in str(values[0]).upper():
            continue
        from flgviz.files.importing import polygons  # Slow to import.

        for vertex, row in raw_graph.vertices.items():
            if text := str(row.pop(column, None) or ""):
                code, _, text = text.rpartition(";")
                with naming(raw_graph.places[vertex]):
                    if shape := polygons.usable(polygons.from_text(text)):
                        row[GEOMETRY] = Feature(shape, system_of(code or raw_graph.graph.get("crs")))
        return


def _loose(
    raw_graph: RawGraph, features: dict[str, Feature], system: System, options: ImportOptions
) -> dict[str, Feature]:
    """The points of those vertices that have columns of coordinates in place of a feature, as a table of sites has."""
    import shapely  # Slow to import.

    if len(features) == len(raw_graph.vertices):
        return {}
    usual = position_columns(raw_graph)
    found = {}
    if plane := _grid_columns(raw_graph) or usual.get("x"):
        pairs = coordinate_pairs(raw_graph, ("lon", "lat") if system.degrees else ("x", "y"), plane, options)
        in_degrees = system.degrees is False and bool(pairs) and (np.abs(_points(pairs)) <= (360, 90)).all()
        found = {vertex: (pair, WGS_84 if in_degrees else system) for vertex, pair in pairs.items()}
    if "lat" in usual:
        places = coordinate_pairs(raw_graph, ("lon", "lat"), usual["lat"][::-1], options)
        found |= {vertex: (pair, WGS_84) for vertex, pair in places.items()}
    return {
        vertex: Feature(shapely.Point(*map(float, pair)), own)
        for vertex, (pair, own) in found.items()
        if vertex not in features
    }


def _settle_features(raw_graph: RawGraph, options: ImportOptions) -> None:
    from flgviz.files.importing import polygons  # Slow to import.

    features = {vertex: row.pop(GEOMETRY) for vertex, row in raw_graph.vertices.items() if GEOMETRY in row}
    system = max(features.values(), key=lambda feature: feature.shape.area > 0).system
    features = {
        vertex: feature.moved_to(system)
        for vertex, feature in (features | _loose(raw_graph, features, system, options)).items()
    }
    points = polygons.centres(np.array([feature.shape for feature in features.values()])).round(9).tolist()
    pairs = {vertex: (Decimal(repr(x)), Decimal(repr(y))) for vertex, (x, y) in zip(features, points, strict=True)}
    in_degrees = _are_degrees(raw_graph, pairs, system, options, "the coordinates", from_a_gis=True)
    if in_degrees and system == System() and not _wish(options):
        raw_graph.warnings.append("The file names no coordinate system. It was read as longitude and latitude.")
    _place(raw_graph, pairs, in_degrees)
    if not in_degrees:
        _note_projection(raw_graph, System() if system.degrees else system, pairs)
    if not (areas := [vertex for vertex, feature in features.items() if feature.shape.area]):
        return
    shapes = np.array([features[vertex].shape for vertex in areas])
    if not raw_graph.lists_edges and options.radius is None:
        for first, second in polygons.neighbours(shapes):
            raw_graph.connect(areas[first], areas[second], True, raw_graph.places[areas[first]])
        if raw_graph.edges and (lone := sorted(raw_graph.vertices.keys() - areas)):
            raw_graph.warnings.append(f"{quoted(lone[0])} ({raw_graph.places[lone[0]]}) has no polygon, and so no arc.")
    if in_degrees:
        raw_graph.graph["geography"] = {"projected": False}
    _set_aside(raw_graph, ["polygons"])
    kept = polygons.thinned(shapes)
    if kept is not shapes:
        raw_graph.warnings.append("The game keeps simpler outlines than the file has. That changes no arc.")
    for vertex, shape in zip(areas, kept, strict=True):
        raw_graph.vertices[vertex]["polygons"] = polygons.as_lists(shape)
