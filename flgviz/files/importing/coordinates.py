"""What a file's coordinates mean: degrees on the globe, a projected map, or a drawing."""

import re
from decimal import Decimal
from typing import Any

import numpy as np

from flgviz.errors import Advised, InputError, Remedy, naming, quoted
from flgviz.files.document.places import EARTH_RADIUS_KM, Floats
from flgviz.files.importing import columns
from flgviz.files.importing.features import GEOMETRY, WGS_84, Feature, System, system_of
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.vertex_entries import SET_ASIDE, coordinate_pairs, position_columns

Coordinates = dict[str, tuple[Decimal, Decimal]]
"""These give two numbers for each vertex that has them, by its id."""

ON_A_GRID = [
    pair.split("/")
    for pair in re.findall(
        r"\S+",
        "easting/northing eastings/northings east/north eastingm/northingm utmx/utmy xutm/yutm utme/utmn "
        "utmeast/utmnorth utmeasting/utmnorthing rechtswert/hochwert ostwert/nordwert pointx/pointy "
        "centroidx/centroidy oseast1m/osnrth1m bnge/bngn geometryx/geometryy",
    )
]
"""These are the bare names of columns with an easting and a northing."""
_WKT = re.compile(
    r"\s*(SRID=\d+;)?\s*((MULTI)?(POINT|POLYGON)\s*(ZM?|M)?\s*(\(\s*[-+.\d(].*|EMPTY\s*))", re.IGNORECASE | re.DOTALL
)
_DEGREES = {"yes": "longitude and latitude, with the radius in km", "no": "plane units"}


def settle_coordinates(raw_graph: RawGraph, options: ImportOptions) -> None:
    """Leave the vertices with x and y, of which y grows downward, or with lat and lon."""
    _read_wkt(raw_graph)
    if any(GEOMETRY in row for row in raw_graph.vertices.values()):
        _settle_features(raw_graph, options)
    elif "flgviz" not in raw_graph.graph or _degrees_wish(options):
        _settle_columns(raw_graph, options)


def _degrees_wish(options: ImportOptions) -> bool | None:
    """Return whether the user says that x and y are degrees, or None if the user does not say."""
    return None if options.degrees is None else options.degrees == "yes"


def _settle_columns(raw_graph: RawGraph, options: ImportOptions) -> None:
    """Settle coordinates that stand in columns. Latitudes and longitudes alone can stay as they are."""
    usual = position_columns(raw_graph)
    grid = _grid_columns(raw_graph)
    plane = grid or usual.get("x")
    system = system_of(raw_graph.graph.get("crs"))
    if not plane:
        if _degrees_wish(options) and not usual:
            raise InputError("the vertices have no x and y to take for degrees.")
        return
    is_map = bool(grid) or (system != System() and "geography" not in raw_graph.graph)
    as_degrees = _degrees_wish(options) or system.degrees
    coordinates = coordinate_pairs(raw_graph, ("lon", "lat") if as_degrees else ("x", "y"), plane, options)
    if not coordinates:
        return
    places = coordinate_pairs(raw_graph, ("lat", "lon"), usual["lat"], options) if "lat" in usual else {}
    if places:
        if _are_two_tables_in_degrees(coordinates, places, options):
            _place(raw_graph, coordinates | _swapped(places), in_degrees=True)
            return
        northward = _northward(coordinates, places)
        is_map |= _follows_compass(raw_graph, northward)
        if len(places) == len(raw_graph.vertices) and (is_map or as_degrees):
            _set_aside(raw_graph, [*plane, *usual.get("x", ())])  # They only repeat the latitudes and longitudes.
            return
        is_map &= northward > 0
    _settle_plane(raw_graph, plane, coordinates, system, is_map, options)


def _swapped(coordinates: Coordinates) -> Coordinates:
    return {vertex: (second, first) for vertex, (first, second) in coordinates.items()}


def _are_two_tables_in_degrees(plane: Coordinates, places: Coordinates, options: ImportOptions) -> bool:
    """Say whether some vertices have x and y and others lat and lon, with centres under ten degrees apart."""
    is_near = np.abs(_points(plane).mean(axis=0) - _points(places).mean(axis=0)[::-1]).max() < 10
    return not plane.keys() & places.keys() and bool(is_near) and _degrees_wish(options) is not False


def _follows_compass(raw_graph: RawGraph, northward: float) -> bool:
    """Say whether x and y are a map rather than somebody's layout, from the correlation of y with the latitude.

    A table rarely holds a layout, so there it is enough that y does not clearly grow southward.
    """
    return northward > 0.9 or (raw_graph.separator is not None and northward > -0.5)


def _settle_plane(
    raw_graph: RawGraph,
    names: tuple[str, str],
    coordinates: Coordinates,
    system: System,
    is_map: bool,
    options: ImportOptions,
) -> None:
    """Turn two columns into degrees, or flip their y if it grows upward. Those of a drawing stay as they are."""
    in_degrees = _are_degrees(raw_graph, coordinates, system, options, " and ".join(map(quoted, names)))
    if in_degrees or is_map or raw_graph.y_up:
        for vertex in coordinates:
            for column in names:
                del raw_graph.vertices[vertex][column]
        _place(raw_graph, coordinates, in_degrees)
    if in_degrees:
        return
    if is_map:
        _note_projection(raw_graph, system, coordinates)
    elif raw_graph.separator is not None and np.abs(_points(coordinates)).min() > 100_000:  # As metres on a grid are.
        raw_graph.warnings.append(
            f'{quoted(names[1])} is drawn downward. For a map with north up, call the columns "easting" and "northing".'
        )


def _grid_columns(raw_graph: RawGraph) -> tuple[str, str] | None:
    """Return the columns with an easting and a northing, if there are such."""
    names = {columns.bare(name): name for name in raw_graph.columns()}
    for east, north in ON_A_GRID:
        if east in names and north in names:
            # "East" and "North" may as well be counts, or words.
            values = [str(row.get(names[east], "")) for row in raw_graph.vertices.values()]
            if east != "east" or all(re.match(r"-?\d{5}", value) for value in values):
                return names[east], names[north]
    return None


def _points(coordinates: Coordinates) -> Floats:
    points: Floats = np.clip(np.array(list(coordinates.values()), dtype=float), -1e15, 1e15)
    return points


def _northward(plane: Coordinates, places: Coordinates) -> float:
    """Return the correlation of y with the latitude, or 0 if either does not vary."""
    both = {vertex: (y, places[vertex][0]) for vertex, (_, y) in plane.items() if vertex in places}
    with np.errstate(all="ignore"):
        varies = bool(both) and np.ptp(_points(both), axis=0).all()
        return float(np.ravel(np.corrcoef(_points(both).T))[1]) if varies else 0


def _are_degrees(
    raw_graph: RawGraph,
    coordinates: Coordinates,
    system: System,
    options: ImportOptions,
    names: str,
    from_a_gis: bool = False,
) -> bool:
    """Say whether x and y are longitude and latitude: by the user's word, else the file's, else by their values.

    `names` is what a message calls them.
    """
    points = _points(coordinates)
    wish = _degrees_wish(options)
    beyond = (np.abs(points) > (360, 90)).any(axis=1)
    if wish or (wish is None and system.degrees):
        if beyond.any():
            vertex, (x, y) = list(coordinates.items())[int(beyond.argmax())]
            raise InputError(
                f"{raw_graph.places[vertex]}: {names} must be degrees, "
                f"but {float(x):.10g} and {float(y):.10g} are no longitude and latitude."
            )
        return True
    if wish is False or system.degrees is False or beyond.any():
        return False
    if system.code:  # No projection puts a whole layer within a few metres of its origin.
        return True
    if _look_drawn(points):
        return False
    if not from_a_gis:
        _doubt_plane_units(raw_graph, points, options, names)
    return from_a_gis


def _look_drawn(points: Floats) -> bool:
    """Say whether points are mostly whole numbers, or lie around the origin, where the globe has only sea."""
    near = np.ptp(points, axis=0).max() / 2 + 1
    at_origin = ((points.min(axis=0) < near) & (points.max(axis=0) > -near)).all() and np.abs(points).max() <= 90
    return bool(at_origin or 2 * (points % 1 != 0).sum() < points.size)


def _doubt_plane_units(raw_graph: RawGraph, points: Floats, options: ImportOptions, names: str) -> None:
    """Ask or warn before reading as plane units what may be degrees. A radius that joins everything suggests km."""
    is_straight = not (raw_graph.distance or raw_graph.along or options.distance or options.along)
    if options.radius is not None and is_straight and len(points) > 1 and _joins_all(points, options.radius):
        question = f"{names} look like degrees, and as plane units the radius would join every pair. Which are they?"
        raise ChoiceNeeded(question, "degrees", _DEGREES, raw_graph.preview())
    have_many_decimals = 2 * (points.round(2) != points).sum() > points.size
    if raw_graph.separator is not None and have_many_decimals:
        remedy = Remedy("degrees", "If they are longitude and latitude, say so")
        raw_graph.warnings.append(Advised(f"{names} were read as plane units.", remedy))


def _joins_all(points: Floats, radius: float) -> bool:
    """Say whether all points are within the radius of each other. The farthest two lie on the convex hull."""
    import shapely  # Slow to import.

    hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(points)))
    return all(np.hypot(*(hull - corner).T).max() <= radius for corner in hull)


def _set_aside(raw_graph: RawGraph, names: list[str]) -> None:
    """Rename these columns, so that they are kept but no longer read."""
    for row in raw_graph.vertices.values():
        row.update({SET_ASIDE + name: row.pop(name) for name in names if name in row})


def _place(raw_graph: RawGraph, coordinates: Coordinates, in_degrees: bool) -> None:
    """Give the vertices these eastings and northings, or longitudes and latitudes, in place of any others."""
    others = [
        name for name in raw_graph.columns() if any(columns.find(role, [name]) for role in ("x", "y", "lat", "lon"))
    ]
    _set_aside(raw_graph, [*others, *(_grid_columns(raw_graph) or ())])
    for vertex, (x, y) in coordinates.items():
        if in_degrees:
            raw_graph.vertices[vertex] |= {"lat": y, "lon": x}
        else:
            downward = y.copy_negate() if y else y  # This neither rounds nor gives -0.
            raw_graph.vertices[vertex] |= {"x": x, "y": downward}


def _note_projection(raw_graph: RawGraph, system: System, coordinates: Coordinates) -> None:
    """Record that the positions are a projected map, and warn if its lengths are much distorted."""
    known = {"crs": system.code and f"EPSG:{system.code}", "metres": system.metres}
    raw_graph.graph["geography"] = {"projected": True} | {key: value for key, value in known.items() if value}
    # At the northing y, Mercator's projection stretches lengths by cosh(y / R).
    stretch = np.cosh(min(abs(_points(coordinates)[:, 1].mean()) / EARTH_RADIUS_KM / 1000, 9))
    if system.mercator and stretch > 1.05:
        raw_graph.warnings.append(
            f"The coordinates are in a Mercator projection, whose lengths are here {stretch:.1f} times those on the "
            "ground. For a radius in km, save the places in WGS 84."
        )


def _read_wkt(raw_graph: RawGraph) -> None:
    """Turn a column of shapes in well-known text (WKT) into the vertices' features."""
    if "flgviz" in raw_graph.graph or any(GEOMETRY in row for row in raw_graph.vertices.values()):
        return
    column = _wkt_column(raw_graph)
    if column is None:
        return
    from flgviz.files.importing import polygons  # Slow to import.

    for vertex, row in raw_graph.vertices.items():
        cell = str(row.pop(column, None) or "")
        if not cell:
            continue
        code, _, text = cell.rpartition(";")  # PostGIS puts "SRID=4326;" in front.
        with naming(raw_graph.places[vertex]):
            if shape := polygons.usable(polygons.from_text(text)):
                row[GEOMETRY] = Feature(shape, system_of(code or raw_graph.graph.get("crs")))


def _wkt_column(raw_graph: RawGraph) -> str | None:
    """Return the first column of WKT, except for one of points that only repeat the latitude and longitude."""
    for column, values in raw_graph.values().items():
        is_wkt = any(isinstance(value, str) and _WKT.fullmatch(value) for value in values[:2])
        if is_wkt and ("lat" not in position_columns(raw_graph) or "POLYGON" in str(values[0]).upper()):
            return column
    return None


def _points_from_columns(
    raw_graph: RawGraph, features: dict[str, Feature], system: System, options: ImportOptions
) -> dict[str, Feature]:
    """Return a point for each vertex that has coordinates but no feature, as in a table of sites."""
    import shapely  # Slow to import.

    if len(features) == len(raw_graph.vertices):
        return {}
    usual = position_columns(raw_graph)
    found = {}
    if plane := _grid_columns(raw_graph) or usual.get("x"):
        coordinates = coordinate_pairs(raw_graph, ("lon", "lat") if system.degrees else ("x", "y"), plane, options)
        in_degrees = system.degrees is False and bool(coordinates) and (np.abs(_points(coordinates)) <= (360, 90)).all()
        found = {vertex: (pair, WGS_84 if in_degrees else system) for vertex, pair in coordinates.items()}
    if "lat" in usual:
        places = coordinate_pairs(raw_graph, ("lon", "lat"), usual["lat"][::-1], options)
        found |= {vertex: (pair, WGS_84) for vertex, pair in places.items()}
    return {
        vertex: Feature(shapely.Point(*map(float, pair)), own)
        for vertex, (pair, own) in found.items()
        if vertex not in features
    }


def _settle_features(raw_graph: RawGraph, options: ImportOptions) -> None:
    """Put each vertex at the centre of its feature, all in one coordinate system, and keep the polygons."""
    from flgviz.files.importing import polygons  # Slow to import.

    features = {vertex: row.pop(GEOMETRY) for vertex, row in raw_graph.vertices.items() if GEOMETRY in row}
    # The first polygon's system wins or, if there is none, the first point's.
    system = max(features.values(), key=lambda feature: feature.shape.area > 0).system
    features |= _points_from_columns(raw_graph, features, system, options)
    shapes = {vertex: feature.moved_to(system).shape for vertex, feature in features.items()}
    centres = polygons.centres(np.array(list(shapes.values()))).round(9).tolist()
    coordinates = {vertex: (Decimal(repr(x)), Decimal(repr(y))) for vertex, (x, y) in zip(shapes, centres, strict=True)}
    in_degrees = _are_degrees(raw_graph, coordinates, system, options, "the coordinates", from_a_gis=True)
    if in_degrees and system == System() and not _degrees_wish(options):
        raw_graph.warnings.append("The file names no coordinate system. It was read as longitude and latitude.")
    _place(raw_graph, coordinates, in_degrees)
    if not in_degrees:
        _note_projection(raw_graph, System() if system.degrees else system, coordinates)
    areas = {vertex: shape for vertex, shape in shapes.items() if shape.area}
    if not areas:
        return
    if not raw_graph.lists_edges and options.radius is None:
        _join_neighbours(raw_graph, areas)
    if in_degrees:
        raw_graph.graph["geography"] = {"projected": False}
    _keep_polygons(raw_graph, areas)


def _join_neighbours(raw_graph: RawGraph, areas: dict[str, Any]) -> None:
    """Add an edge between any two vertices whose polygons share a border."""
    from flgviz.files.importing import polygons  # Slow to import.

    ids = list(areas)
    for first, second in polygons.neighbours(np.array(list(areas.values()))):
        raw_graph.connect(ids[first], ids[second], True, raw_graph.places[ids[first]])
    lone = raw_graph.vertices.keys() - areas.keys()
    if raw_graph.edges and lone:
        vertex = min(lone)
        raw_graph.warnings.append(f"{quoted(vertex)} ({raw_graph.places[vertex]}) has no polygon, and so no arc.")


def _keep_polygons(raw_graph: RawGraph, areas: dict[str, Any]) -> None:
    """Give the vertices their "polygons", simplified if they have too many corners."""
    from flgviz.files.importing import polygons  # Slow to import.

    _set_aside(raw_graph, ["polygons"])
    shapes = np.array(list(areas.values()))
    kept = polygons.thinned(shapes)
    if kept is not shapes:
        raw_graph.warnings.append("The game keeps simpler outlines than the file has. That changes no arc.")
    for vertex, shape in zip(areas, kept, strict=True):
        raw_graph.vertices[vertex]["polygons"] = polygons.as_lists(shape)
