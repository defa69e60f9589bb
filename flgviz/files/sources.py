"""Finding a game: a file on disk, or a sample by its name."""

import io
import os
from collections.abc import Sequence
from pathlib import Path

from flgviz import limits
from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.files.importing.pipeline import DEFAULTS, Imported, ImportOptions, Source, import_game
from flgviz.files.importing.readers.gis.signatures import SIDECARS
from flgviz.files.samples import SAMPLE_NAMES, sample_path

Location = str | os.PathLike[str]
Tables = Location | Sequence[Location] | None


def locate(source: Location) -> Path:
    """Return the path of the file with this name or, where there is none, that of the sample."""
    path = Path(source)
    return sample_path(str(source)) if str(source) in SAMPLE_NAMES and not path.is_file() else path


def read_bytes(path: Path) -> bytes:
    """Read a file within the limit on its size. Any failure is an `InputError` that names the file."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe has no size, so the read is bounded too.
            data = b"" if size > limits.FILE_BYTES.most else file.read(limits.FILE_BYTES.most + 1)
    except FileNotFoundError:
        samples = ", ".join(SAMPLE_NAMES)
        raise InputError(f"{path}: there is no such file or sample. The samples are {samples}.") from None
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}).") from None
    if max(size, len(data)) > limits.FILE_BYTES.most:
        raise InputError(f"{path}: the file is larger than the limit of 100 MB.")
    return data


def import_file(source: Location, options: ImportOptions = DEFAULTS, nodes: Tables = None) -> Imported:
    """Read a file of any format, or a sample, with any tables of its vertices."""
    path = locate(source)
    if nodes is None:
        nodes = []
    given = [nodes] if isinstance(nodes, str | os.PathLike) else nodes
    tables = [Source(str(each), _with_sidecars(Path(each))) for each in given]
    return import_game(Source(str(path), _with_sidecars(path)), options, *tables)


def _with_sidecars(path: Path) -> bytes:
    """Read a file. A shapefile is several files, which are packed into one zip, as they come from the page."""
    data = read_bytes(path)
    if path.suffix.lower() != ".shp":
        return data
    import zipfile

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("layer.shp", data)
        for suffix in SIDECARS:
            for sidecar in (path.with_suffix(suffix), path.with_suffix(suffix.upper())):
                if sidecar.is_file():
                    archive.writestr(f"layer{suffix}", read_bytes(sidecar))
                    break
    return packed.getvalue()


def open_game(source: Location, options: ImportOptions = DEFAULTS, nodes: Tables = None) -> Document:
    """Return the game in a file of any format, or a sample, without the report on its import."""
    return import_file(source, options, nodes).document
