"""A class on one server, on loopback: students who drop facilities, and one user who asks for the most."""

import json
import random
import statistics
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from tests.benchmarks.rows import Row
from tests.browser.driver import server_process

STUDENTS, PAUSE, LONE_PAUSE, PLAYING = 100, 2, 0.1, 0.05
SMALL = {name: open_game(name) for name in SAMPLE_NAMES if name not in ("georgia", "us_cities")}


class User:
    """Asks what the page asks. Any error fails the benchmark."""

    def __init__(self, address, sample, seed):
        self._connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
        self.sample, self._random, self.seen = sample, random.Random(seed), []
        self.game = self._send("open", {"sample": sample})["answer"]
        self.placement = self.game["placement"]

    def close(self):
        self._connection.close()

    def post(self, path, body):
        self._connection.request("POST", path, json.dumps(body).encode(), {"Content-Type": "application/json"})
        response = self._connection.getresponse()
        assert response.status == 200, response.status
        return response

    def _send(self, channel, fields):
        return json.loads(json.load(self.post("/_ask", {"channel": channel, "fields": fields})))

    def request_state(self, with_text=False):
        facilities = [[palette, number] for number, palette in enumerate(self.game["palettes"])]
        text = {"text": self.game["text"], "scale": self.game["scale"]} if with_text else {}
        return {"game": self.game["key"], "placement": self.placement, "facilities": facilities} | text

    def ask(self, channel, **fields):
        if (reply := self._send(channel, self.request_state() | fields)).get("unknown_game"):
            reply = self._send(channel, self.request_state(with_text=True) | fields)
        assert "answer" in reply, reply
        return reply["answer"]

    def move(self, mover, target, by_hand):
        source, self.placement = self.placement[mover], [*self.placement[:mover], target, *self.placement[mover + 1 :]]
        window = [*self.game["geometry"]["bounds"], 1]
        frame = self.ask("frame", view="shares", window=window, mover=mover, source=source, byHand=by_hand)
        self.seen.append((tuple(self.placement), [(row["at"], row["load"]) for row in frame["table"]["rows"]]))

    def next_moves(self):
        """The first slice that has a verdict."""
        found = {"asked": 0, "leader": None, "moves": [], "stable": False}
        while not (found["moves"] or found["stable"]):
            found = self.ask("moves", asked=found["asked"], leader=found["leader"], order="round-robin", seed=0)
        return found["moves"]

    def drop(self):
        """The seconds until both the picture and the verdict are there."""
        start, pick = time.perf_counter(), self._random.randrange
        self.move(pick(len(self.placement)), pick(len(self.game["geometry"]["ids"])), True)
        self.next_moves()
        return time.perf_counter() - start

    def work(self, seconds, pause):
        """Drop a facility after each pause, and sometimes play the dynamics instead. Gives the times of the drops."""
        end, times = time.monotonic() + seconds, []
        time.sleep(self._random.uniform(0, pause))
        while time.monotonic() < end:
            if self._random.random() < PLAYING:
                for move in self.next_moves():
                    self.move(move["mover"], move["target"], False)
                    time.sleep(pause / 4)
            else:
                times.append(self.drop())
            time.sleep(pause * self._random.uniform(0.75, 1.25))
        return times

    def check(self):
        """After the run, so that it takes no time from the server."""
        game = SMALL[self.sample]
        for placement, rows in self.seen:
            loads = game.settle(placement).loads
            assert rows == [(game.labels[at], str(load)) for at, load in zip(placement, loads, strict=True)]
        self.close()


def _lone(address, seconds, seed):
    times = []
    for sample in SMALL:
        user = User(address, sample, f"{seed} {sample}")
        times += user.work(seconds / len(SMALL), LONE_PAUSE)
        user.check()
    return times


def _class(address, seconds, seed):
    users = [User(address, list(SMALL)[each % len(SMALL)], f"{seed} {each}") for each in range(STUDENTS)]
    with ThreadPoolExecutor(STUDENTS) as pool:
        times = [each for own in pool.map(lambda user: user.work(seconds, PAUSE), users) for each in own]
    for user in users:
        user.check()
    return times


def _search_the_cities(address, over):
    """The longest job that the page offers: the stable placements, with two minutes for the optimum."""
    while not over.is_set():
        with closing(User(address, "us_cities", 0)) as user:
            for line in user.post("/_job/equilibria", user.request_state(with_text=True) | {"seconds": 120}):
                assert "error" not in json.loads(line), line
                if over.is_set():
                    break


def _drop_on_the_cities(address, over):
    with closing(User(address, "us_cities", 0)) as user:
        while not over.is_set():
            user.drop()
            user.ask("whatIf", facility=0, done=0)


def _beside_the_cities(address, seconds, seed, *works):
    over = threading.Event()
    with ThreadPoolExecutor() as pool:
        running = [pool.submit(work, address, over) for work in works]
        try:
            return _class(address, seconds, seed)
        finally:
            over.set()
            for each in running:
                each.result()


def _megabytes(process):
    with suppress(OSError):
        return int(Path(f"/proc/{process.pid}/status").read_text().partition("VmRSS:")[2].split()[0]) / 1000
    return float("nan")


def _p95(times):
    return statistics.quantiles(times, n=20)[-1]


def class_rows(seconds, seed):
    with server_process() as (process, address):
        _lone(address, 2, "warming up")
        lone, runs = _lone(address, seconds / 3, seed), {}
        for name, works in [
            ("", []),
            (", beside the longest job on the cities", [_search_the_cities]),
            (", beside drops without pause on the cities", [_drop_on_the_cities]),
        ]:
            runs[name] = _beside_the_cities(address, seconds, f"{seed}{name}", *works), _megabytes(process)
        lone += _lone(address, seconds / 3, f"{seed} again")
    for name, (times, megabytes) in runs.items():
        note = f"{len(times):,} drops, then {megabytes:.0f} MB"
        yield Row(f"95th percentile of {STUDENTS} students{name}, against one", _p95(times), _p95(lone), note=note)


def memory_row(seconds, seed):
    """Ever new games and placements, without pause. The caches should be full by half-time."""
    with server_process() as (process, address):
        sizes, count, start = [], 0, time.monotonic()
        while time.monotonic() < start + seconds:
            count += 1
            with closing(User(address, list(SMALL)[count % len(SMALL)], f"{seed} {count}")) as user:
                user.game = user.ask("edit", edit="name", facility=0, label=f"shop {count}", name="game.json")
                for _ in range(5):
                    user.drop()
            sizes.append(_megabytes(process))
    half, end = sizes[len(sizes) // 2], sizes[-1]
    work = f"Memory after {count:,} new games, against half as many ({end:.0f} / {half:.0f} MB)"
    return f"| {work} | {end / half:.3g}× the cost | |"
