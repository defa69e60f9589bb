import gc
import random
import tracemalloc
from contextlib import contextmanager

import pytest

from flgviz.files.importing.pipeline import Source, import_game
from flgviz.files.samples import sample_path
from flgviz.web.registry import CHANNELS
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.request import Request


@contextmanager
def tracing():
    """Gives a function that says how many of the bytes taken since are still held."""

    def held():
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        yield held
    finally:
        tracemalloc.stop()


def use(cache, sample, drops, scale=None):
    rng, text = random.Random(0), sample_path(sample).read_text(encoding="utf-8")
    game = CHANNELS["open"](Request({"text": text, "name": sample, "scale": scale}, cache))
    fields = {"game": game["key"], "facilities": [[palette, None] for palette in game["palettes"]]}
    fields |= {"window": [*map(float, game["geometry"]["bounds"]), 1], "facility": 0, "done": 0}
    for drop in range(drops):
        placement = [rng.randrange(len(game["geometry"]["ids"])) for _ in game["placement"]]
        request = Request(fields | {"placement": placement, "view": ["shares", "sets", "layers"][drop % 3]}, cache)
        for channel in ("frame", "whatIf", "details"):
            CHANNELS[channel](request)
    cache.find(game["key"])


def test_a_cache_drops_the_least_recently_used_by_their_bytes():
    cache = Cache(10)
    for key, size in [("a", 4), ("b", 4), ("a", 4), ("c", 4)]:
        cache.get(key, lambda: None, lambda _, size=size: size)
    assert ([cache.find(key, "gone") for key in "abc"], cache.bytes) == ([None, "gone", None], 8)
    cache.keep("large", None, 99)
    assert (len(cache), cache.bytes) == (1, 99)


@pytest.mark.parametrize(("sample", "drops"), [("stars_k3_x4", 12), ("georgia", 6), ("us_cities", 3)])
def test_a_cached_game_s_estimate_is_above_its_bytes_and_near_them(sample, drops):
    use(GameCache(), sample, 3)
    with tracing() as held:
        use(cache := GameCache(), sample, drops)
        assert held() < cache.bytes < 8 * held()


def test_ever_new_games_stay_within_the_bound():
    use(cache := GameCache(MEGABYTE), "three_layers", 3)
    with tracing() as held:
        for scale in range(100, 130):
            use(cache, "three_layers", 1, scale)
        assert max(held(), cache.bytes) <= MEGABYTE


def test_an_import_leaves_none_of_its_long_cells_behind():
    def table(letter):
        return Source("towns.csv", f"id,weight,{letter * 100_000}\na,1,b\n".encode())

    import_game(table("x"))
    with tracing() as held:
        for letter in "abcde":
            import_game(table(letter))
        assert held() < 100_000
