"""The bytes that a cached thing takes once it is in full use.

Walking the objects would take longer than a drop, so these are estimates from above.
`tests/web/test_memory.py` holds them against tracemalloc.
"""

from flgviz.files.document.model import Document
from flgviz.game.host import HostGraph


def text(length: int) -> int:
    """Estimate a parsed file of `length` bytes. A list of empty objects takes more, but no game looks like that."""
    return 12 * length


def document(game: Document) -> int:
    host = game.host
    return 20_000 + 1_000 * host.size + 100 * len(host.clients) + 500 * len(game.facilities)


def picture(host: HostGraph) -> int:
    """Estimate a picture, with the regions, views and places for tokens that it keeps."""
    return 200_000 + 6_000 * host.size + 40 * host.arc_count


def loads(facilities: int) -> int:
    return 500 + 170 * facilities


def response(facilities: int) -> int:
    return 600 + 40 * facilities


def equilibrium(host: HostGraph, facilities: int) -> int:
    """Estimate an equilibrium with its distribution, which has a share for each facility and client in range."""
    shares = facilities * (len(host.clients) // max(host.size, 1))
    return 6_000 + 100 * host.size + 2_000 * facilities + 150 * shares + facilities * min(host.size, shares)


def deviations(host: HostGraph, facilities: int) -> int:
    """Estimate one facility's deviations, with the equilibria that they hold on to."""
    return 2 * equilibrium(host, facilities) + (200 + 8 * facilities) * host.size


def walk(host: HostGraph, facilities: int) -> int:
    """Estimate the steps that the Algorithm tab goes through."""
    return (4 + min(facilities, 10)) * equilibrium(host, facilities) + 100_000
