"""The files of a GIS. Each gives a table of vertices, whose shapes `coordinates.py` then places and joins.

`geojson.py` and `packages.py` read a layer's fields and shapes, and `layer.py` makes vertices of them. `signatures.py`
stands apart so that a file can be recognised without importing shapely, which is slow.
"""

import re

from flgviz.errors import InputError
from flgviz.files.importing.options import ImportOptions, Source
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.gis.signatures import DATABASE, SHAPEFILE

_OBJECT = re.compile(rb"(\xef\xbb\xbf)?\s*\{")
_GEOJSON = re.compile(rb'"type"\s*:\s*"(Feature|FeatureCollection|Topology)"')


def read(source: Source, options: ImportOptions) -> RawGraph | None:
    """Read a layer of a GIS, or return None for a file of another kind."""
    data = source.data
    name = source.name.lower()
    if data.startswith(SHAPEFILE):
        raise InputError("this is one part of a shapefile. Open a zip with its .shp, .shx, .dbf and .prj.")
    if data.startswith((DATABASE, b"PK\x03\x04")):
        from flgviz.files.importing.readers.gis import packages

        return packages.read(data, options)
    if name.endswith(".geojson") or (_OBJECT.match(data) and _GEOJSON.search(data)):
        from flgviz.files.importing.readers.gis import geojson

        return geojson.read(data, options, insist=name.endswith(".geojson"))
    return None
