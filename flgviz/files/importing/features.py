"""A vertex's point or polygons as a GIS gives them, and what their coordinate system says."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from flgviz.errors import InputError

GEOMETRY = "\0geometry"
"""This attribute carries a `Feature` through a join, until the coordinates are settled. No file uses it."""

# An EPSG code in a name or an address, such as "EPSG:25832" or "urn:ogc:def:crs:EPSG::25832".
_CODE = re.compile(r"(?:EPSG|SRID)(?::[\d.]*:|:|=|/0/|\.xml#)(\d{4,6})\b", re.IGNORECASE)
# The code at the very end of a WKT definition. Earlier ones belong to its parts, such as its datum.
_OWN_CODE = re.compile(r'(?:AUTHORITY|ID)\["EPSG",\s*"?(\d{4,6})"?\]\]\s*$')
# How a name, a PROJ string or WKT says that coordinates are degrees, and that they are projected.
_GEOGRAPHIC = re.compile(r"CRS:?8[34]$|^WGS ?84$|\+proj=(longlat|latlong)|^GEO(GCS|GCRS|DCRS)\[", re.IGNORECASE)
_PROJECTED = re.compile(r"\+proj=|PROJC(S|RS)\[", re.IGNORECASE)
# Mercator proper, which stretches distances. The transverse and oblique kinds do not, within their zones.
_MERCATOR = re.compile(r"\+proj=(web)?merc|(?<!Transverse[ _])(?<!Oblique[ _])Mercator", re.IGNORECASE)
# A unit in WKT, with its length in metres.
_UNIT = re.compile(r'UNIT\["[^"]*",\s*(\d{1,9}(?:\.\d+)?)')
_MERCATOR_CODES = (3395, 3785, 3857, 102100, 900913)
# UTM on the usual datums, and national and continental grids.
_METRE_CODES = (
    *(*range(32601, 32661), *range(32701, 32761), *range(25828, 25839), *range(26901, 26924), *range(23028, 23039)),
    *(*range(28348, 28359), *range(7846, 7860), *range(31466, 31470), *range(31971, 31986)),
    *(2056, 2154, 2157, 2180, 2193, 3006, 3035, 3067, 3310, 3347, 3577, 5070, 21781, 27700, 28992, 31370),
)


@dataclass(frozen=True)
class System:
    """This describes a coordinate system, as far as it is known. `System()` is an unknown one."""

    degrees: bool | None = None
    code: int | None = None
    """This is its EPSG code."""
    metres: float | None = None
    """One unit has so many metres, if that is the same all over the map."""
    mercator: bool = False


WGS_84 = System(True, 4326)


@dataclass(frozen=True)
class Feature:
    """A feature is a vertex's shape, with the coordinate system that it is in."""

    shape: Any
    """This is a point or polygons, as a geometry of shapely's."""
    system: System

    def __str__(self) -> str:
        return str(self.shape.geom_type)

    def moved_to(self, system: System) -> "Feature":
        """Return the feature in another coordinate system.

        Datums differ by far less than a map shows, so all systems in degrees count as one. An unknown one is taken for
        degrees.
        """
        both = self.system, system
        if self.system == system or all(each.degrees or each == System() for each in both):
            return self
        import shapely  # Slow to import.

        codes = [4326 if each.degrees or each == System() else each.code for each in both]
        return Feature(shapely.transform(self.shape, _transformer(*codes), interleaved=False), system)


@lru_cache(maxsize=8)
def _transformer(code: int | None, other: int | None) -> Any:
    try:
        import pyproj

        return pyproj.Transformer.from_crs(f"EPSG:{code}", f"EPSG:{other}", always_xy=True).transform
    except (ImportError, RuntimeError):
        extra = ", or `pip install 'flgviz[gis]'`" if code and other else ""
        raise InputError(f"the places are in different coordinate systems. Save them all in one{extra}.") from None


def system_of(name: object) -> System:
    """Read a coordinate system from an EPSG code, a URN, a PROJ string or WKT.

    >>> system_of("urn:ogc:def:crs:EPSG::25832")
    System(degrees=False, code=25832, metres=1, mercator=False)
    """
    text = str(name or "").strip()
    found = (_OWN_CODE if "[" in text else _CODE).search(text)
    code = int(found[1]) if found else None
    if code in (4326, 4269, 4258) or _GEOGRAPHIC.search(text):
        return System(True, code)
    if code in _MERCATOR_CODES or _MERCATOR.search(text):
        return System(False, code, mercator=True)
    if code in _METRE_CODES or re.search(r"\+units=m\b", text):
        return System(False, code, 1)
    if _PROJECTED.search(text):
        units = _UNIT.findall(text)  # In WKT, the projection's unit follows that of its degrees.
        metres = float(units[-1]) if units else 0
        return System(False, code, metres or None)
    return System(None, code)
