"""Finding a game: a file on disk, or a sample by its name."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.files import json_text
from flgviz.files.document import Document
from flgviz.files.importing import DEFAULTS, Imported, ImportOptions, Source, import_game
from flgviz.resources import resource_folder

Location = str | os.PathLike[str]
OPENING_SAMPLE = "improving_move"

# The sections of the Examples menu, in teaching order.
_SECTIONS = {
    "The paper's figures": ["improving_move", "three_layers", "flow_network", "stars_k3_x4", "sat"],
    "One idea each": [
        "balancing_client",
        "many_distributions",
        "equal_loads_apart",
        "starved",
        "weighted_path",
        "anarchy_and_stability",
    ],
    "Real maps": ["georgia", "us_cities"],
}
SAMPLE_NAMES = [name for names in _SECTIONS.values() for name in names]


@dataclass(frozen=True)
class Sample:
    name: str
    section: str
    title: str
    description: str


@cache
def samples() -> tuple[Sample, ...]:
    found = []
    for section, names in _SECTIONS.items():
        for name in names:
            # Only the lines before the vertices are parsed, so that a large map does not slow the start.
            head = sample_path(name).read_text(encoding="utf-8").partition(',\n "nodes"')[0]
            graph = json_text.parse(head + "}")["graph"]
            found.append(Sample(name, section, graph["title"], graph["description"]))
    return tuple(found)


def sample_path(name: str) -> Path:
    if name not in SAMPLE_NAMES:
        raise InputError(f"There is no sample {quoted(name)}.")
    return resource_folder("sample_graphs") / f"{name}.json"


def locate(source: Location) -> Path:
    """The file of that name or, where there is none, the sample."""
    path = Path(source)
    return sample_path(str(source)) if str(source) in SAMPLE_NAMES and not path.is_file() else path


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe has no size, so the read is bounded too.
            data = b"" if size > limits.FILE_BYTES.most else file.read(limits.FILE_BYTES.most + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file or sample. `flgviz samples` lists the samples.") from None
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}).") from None
    if max(size, len(data)) > limits.FILE_BYTES.most:
        raise InputError(f"{path}: the file is larger than the limit of 100 MB.")
    return data


def import_file(source: Location, options: ImportOptions = DEFAULTS, nodes: Location | None = None) -> Imported:
    """Read a file of any format, or a sample, with an optional table of its vertices."""
    path = locate(source)
    table = None if nodes is None else Source(str(nodes), read_bytes(Path(nodes)))
    return import_game(Source(str(path), read_bytes(path)), options, table)


def open_game(source: Location, options: ImportOptions = DEFAULTS, nodes: Location | None = None) -> Document:
    return import_file(source, options, nodes).document
