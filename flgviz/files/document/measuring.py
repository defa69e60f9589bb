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

_METRES = 1000


def measure(content: Entry, arcs: Integers) -> Scaled:
    """`arcs` are the file's edges, again the other way if it is undirected, and then those of its radius."""
    edges = edge_entries(content) if has_lengths(content) else []
    copies = 1 if is_directed(content) else 2
    given = np.flatnonzero(np.tile(["length" in edge for edge in edges], copies))
    degrees = degrees_of(content["nodes"])
    if degrees is None:
        usual = Scaled(np.ones(len(arcs), dtype=np.int64), 1)
    else:
        usual = Scaled(places.metres_between(degrees, arcs), _METRES)
    if not len(given):
        return usual
    own: list[Length] = read_lengths([edge for edge in edges if "length" in edge]) * copies
    values, scale = scaled([*own, Decimal(1) / usual.scale])
    is_short = values.dtype != object and int(values[-1]) * int(usual.values.max()) < 2**62
    lengths = usual.values.astype(np.int64 if is_short else object) * int(values[-1])
    lengths[given] = values[:-1]
    return Scaled(lengths, scale)
