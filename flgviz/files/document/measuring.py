"""The lengths of a game's arcs: as its file gives them, or between places on the globe, in kilometres."""

from decimal import Decimal

import numpy as np

from flgviz.files.document import places
from flgviz.files.document.entries import edge_entries, is_directed
from flgviz.files.document.geography import degrees_of
from flgviz.files.document.json_text import Entry
from flgviz.files.document.versions import has_lengths, read_lengths
from flgviz.game.host import Integers
from flgviz.game.lengths import Length, Scaled, scaled

_METRES_PER_KM = 1000


def measure(content: Entry, arcs: Integers) -> Scaled:
    """Return the length of each arc: its edge's "length", else the distance on the globe, else 1.

    `arcs` must list the file's edges, then their opposites if it is undirected, and then the arcs of its radius.
    """
    edges = edge_entries(content) if has_lengths(content) else []
    copies = 1 if is_directed(content) else 2
    given = np.flatnonzero(np.tile(["length" in edge for edge in edges], copies))
    degrees = degrees_of(content["nodes"])
    if degrees is None:
        default = Scaled(np.ones(len(arcs), dtype=np.int64), 1)
    else:
        default = Scaled(places.metres_between(degrees, arcs), _METRES_PER_KM)
    if not len(given):
        return default
    given_lengths: list[Length] = read_lengths([edge for edge in edges if "length" in edge]) * copies
    # Scaling the default lengths' unit along with the given ones finds a scale at which all are integers.
    values, scale = scaled([*given_lengths, Decimal(1) / default.scale])
    default_unit = int(values[-1])
    fits_int64 = values.dtype != object and default_unit * int(default.values.max()) < 2**62
    lengths = default.values.astype(np.int64 if fits_int64 else object) * default_unit
    lengths[given] = values[:-1]
    return Scaled(lengths, scale)
