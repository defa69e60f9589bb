"""How large a game a generator may make."""

from dataclasses import dataclass

from flgviz import limits
from flgviz.errors import InputError

# About how many bytes each takes in a game file, apart from the ids.
_EDGE_BYTES = 32
_VERTEX_BYTES = 80


@dataclass(frozen=True)
class SizeLimits:
    """The limits on a generated game. A caller that must draw it can ask for fewer vertices."""

    vertices: limits.Limit = limits.VERTICES

    def check(self, vertices: int, facilities: int, edges: int = 0, directed: bool = True, id_bytes: int = 0) -> None:
        """Refuse a game of this size, before anything is built. `id_bytes` is the length of its longest id.

        A game must also fit into a file that flgviz would open again.
        """
        limits.FACILITIES.check(facilities)
        self.vertices.check(vertices)
        limits.ARCS.check(edges if directed else 2 * edges)
        id_bytes = id_bytes or len(f"v{vertices}")
        size = edges * (_EDGE_BYTES + 2 * id_bytes) + vertices * (_VERTEX_BYTES + 2 * id_bytes)
        if size > limits.FILE_BYTES.most:
            raise InputError(f"{edges:,} edges would make the game file larger than the limit of 100 MB.")
