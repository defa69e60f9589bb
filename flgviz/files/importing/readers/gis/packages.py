"""Zipped shapefiles and GeoPackages, through pyogrio.

GDAL reads many formats, some of which point to other files. So it sees only copies that start as these two do.
"""

import io
import tempfile
import warnings
import zipfile
import zlib
from dataclasses import replace
from decimal import Decimal
from pathlib import Path, PurePosixPath
from typing import Any

import shapely

from flgviz import limits
from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing.features import system_of
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import RawGraph
from flgviz.files.importing.readers.gis.layer import raw_graph_of
from flgviz.files.importing.readers.gis.signatures import DATABASE, SHAPEFILE, SIDECARS

_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, UnicodeError)


def read(data: bytes, options: ImportOptions) -> RawGraph | None:
    """Read a GeoPackage or a zipped shapefile, or return None for a zip that holds none."""
    if data.startswith(DATABASE):
        if not data[68:].startswith(b"GP"):
            raise InputError("this is an SQLite database, but no GeoPackage. Save its table as CSV.")
        parts = {".gpkg": data}
    else:
        parts = _unzipped(data, options)
    if not parts:
        return None
    try:
        import pyogrio
    except ImportError:
        raise InputError(
            "shapefiles and GeoPackages need pyogrio. Install it with `pip install 'flgviz[gis]'`, "
            "or save the layer as GeoJSON."
        ) from None
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for suffix, content in parts.items():
            Path(folder, f"layer{suffix}").write_bytes(content)
        try:
            return _layer(Path(folder, f"layer{next(iter(parts))}"), options)
        except InputError:
            raise
        except (UnicodeError, LookupError):
            remedy = Remedy("encoding", "Choose its encoding")
            raise InputError(Advised("the layer's text cannot be read.", remedy)) from None
        except (pyogrio.errors.DataSourceError, RuntimeError, ValueError, shapely.errors.ShapelyError) as error:
            raise InputError(f"the layer cannot be read ({str(error).replace(folder, '')[:200]}).") from None


def _unzipped(data: bytes, options: ImportOptions) -> dict[str, bytes]:
    """Return the parts of one shapefile by their suffixes, with the .shp first, or none if there is none."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (*_DAMAGED_ZIP, ValueError):
        return {}
    members = {m.filename.lower(): m for m in archive.infolist() if not PurePosixPath(m.filename).name.startswith("._")}
    layers = [member.filename[:-4] for name, member in members.items() if name.endswith(".shp")]
    if not layers:
        return {}
    stem = _chosen(layers, options).lower()
    found = {suffix: members[stem + suffix] for suffix in (".shp", *SIDECARS) if stem + suffix in members}
    if lacking := [suffix for suffix in (".shx", ".dbf") if suffix not in found]:
        raise InputError(f"the shapefile lacks its {' and '.join(lacking)}. Keep all of its files together.")
    limits.UNPACKED_BYTES.check(sum(member.file_size for member in found.values()))
    try:
        parts = {suffix: archive.open(member).read(member.file_size) for suffix, member in found.items()}
    except (*_DAMAGED_ZIP, ValueError):
        raise InputError("the zip is damaged, or has a password.") from None
    if not parts[".shp"].startswith(SHAPEFILE):
        raise InputError("the .shp is no shapefile.")
    return parts


def _chosen(layers: list[str], options: ImportOptions) -> str:
    """Return the only layer or the one that the option `sheet` names, and otherwise ask."""
    if len(layers) == 1:
        return layers[0]
    if options.sheet in layers:
        return options.sheet
    if options.table == "vertices":  # The choice of a layer belongs to the first file.
        raise InputError(f"the file has {len(layers)} layers. Save the one with the vertices in a file of its own.")
    unknown = "" if options.sheet is None else f"there is no layer {quoted(options.sheet)}: "
    raise ChoiceNeeded(f"{unknown}which layer holds the places?", "sheet", {name: name for name in layers})


def _layer(path: Path, options: ImportOptions) -> RawGraph:
    import pyogrio

    layers = [str(name) for name, kind in pyogrio.list_layers(path) if kind]
    if not layers:
        raise InputError("the file has no layer of points or polygons.")
    which = {"layer": _chosen(layers, options), "encoding": options.encoding if path.suffix == ".shp" else None}
    about = pyogrio.read_info(path, force_feature_count=True, **which)
    limits.VERTICES.check(about["features"])
    limits.ATTRIBUTES.check(about["features"] * len(about["fields"]))
    meta, numbers, shapes, fields = pyogrio.raw.read(
        path, force_2d=True, return_fids=True, datetime_as_string=True, **which
    )
    rows: list[dict[str, Any]] = [{} for _ in numbers]
    for name, values in zip(meta["fields"], fields, strict=True):
        for row, value in zip(rows, values, strict=True):
            row[str(name)] = _plain(value)
    if about["fid_column"] and about["fid_column"] != "fid":
        rows = [{about["fid_column"]: number} | row for number, row in zip(numbers.tolist(), rows, strict=True)]
    system = system_of(meta["crs"])
    # GDAL gives a code where it knows one, and only the shapefile's own words have the unit.
    if system.metres is None and (words := path.with_suffix(".prj")).exists():
        told = system_of(words.read_text(encoding="latin-1"))
        system = replace(told, code=system.code)
    return raw_graph_of(rows, shapely.from_wkb(shapes), system, numbers.tolist())


def _plain(value: Any) -> Any:
    """Return a field's value as JSON would have it. Whole numbers come as floats once one in a column is missing."""
    if getattr(value, "dtype", None) is not None and value.dtype.kind == "f" and not value.shape:
        number = Decimal(str(value))
        if not number.is_finite():
            return None
        return int(number) if value.is_integer() else number
    value = value.tolist() if hasattr(value, "tolist") else value
    return value if isinstance(value, str | int) else None
