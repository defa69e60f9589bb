"""The page's rows, in Chromium with real mouse events."""

import compileall
import random
import sys
import time
from contextlib import contextmanager

from flgviz.files.sources import open_game
from flgviz.game.rules import BALANCE
from tests.benchmarks.games import towns
from tests.benchmarks.rows import Row, side_by_side
from tests.benchmarks.solver import peak_megabytes
from tests.browser.driver import CY, App, server_process
from tests.browser.live.driver import Live, exported
from tests.games import ROOT

OURS = (sys.executable, "-m", "flgviz")
BARE = (sys.executable, "-m", "tests.benchmarks.bare_app")
# A task that is queued from an animation frame runs once that frame has been painted.
PAINTED = "new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)))"
STOPWATCH = f"""() => {{ window.lap = (async () => {{
    const start = await new Promise(resolve =>
        addEventListener('pointerup', event => resolve(event.timeStamp), {{capture: true, once: true}}));
    await new Promise(resolve => new MutationObserver((_, observer) => resolve(observer.disconnect()))
        .observe(document.getElementById('loads'), {{childList: true}}));
    await {PAINTED};
    return (performance.now() - start) / 1000;
}})() }}"""
HAS_TOKENS = f"document.getElementById('host-graph')?._cyreg && {CY}.nodes('[kind = \"facility\"]').length"
HOLD_MILLISECONDS = 400


class BareApp(App):
    def settle(self):
        self.page.wait_for_function(HAS_TOKENS)


def timed_drop(app, facility, vertex, rests=True):
    """Unless the token `rests` over its vertex, it rests beside it, so that the page cannot ask ahead."""
    app.page.bring_to_front()
    start = app.token(facility)
    end = app.vertex(vertex)
    app.carry(start, end if rests else (start[0], 5))
    app.page.evaluate(STOPWATCH)
    app.page.wait_for_timeout(HOLD_MILLISECONDS)
    if not rests:
        app.page.mouse.move(*end)
    app.page.mouse.up()
    seconds = app.page.evaluate("Promise.race([lap, new Promise((_, no) => setTimeout(no, 20000, 'no repaint'))])")
    app.settle()
    app.page.wait_for_timeout(250)
    return seconds


@contextmanager
def dropping(browser, game, seed):
    """Give a function that times one drop on `game`, or on the bare app for None, and the server's process."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    with server_process(*[game] if game else [], command=OURS if game else BARE) as (process, address):
        app = (App if game else BareApp)(page, address)
        yield (_checked_drops(app, open_game(game), seed) if game else lambda: timed_drop(app, 0, "c")), process
    page.close()


def _checked_drops(app, document, seed):
    rng, placement, seen = random.Random(seed), list(document.placement), {document.placement}

    def drop(rests=True):
        # Always to a new placement, so that no cache of the server's can answer.
        while True:
            facility, vertex = rng.randrange(len(placement)), rng.randrange(document.host.size)
            if (*placement[:facility], vertex, *placement[facility + 1 :]) not in seen:
                break
        seconds = timed_drop(app, facility, document.ids[vertex], rests)
        # Among tokens or vertices that overlap, the pointer may have met a neighbour. So the page says what moved.
        placement[:] = app.page.eval_on_selector_all("[data-stem-of]", "all => all.map(each => +each.dataset.stemOf)")
        seen.add(tuple(placement))
        assert app.loads() == [str(load) for load in BALANCE.solve(document.host, tuple(placement)).loads]
        return seconds

    return drop


def drop_rows(browser, name, data, seed, folder):
    (folder / "country.json").write_bytes(data)
    with (
        dropping(browser, None, seed) as (bare, _),
        dropping(browser, "three_layers", seed) as (small, _),
        dropping(browser, folder / "country.json", seed) as (large, _),
    ):
        usual = side_by_side(21, bare, small, large)
        hurried = side_by_side(21, bare, lambda: small(rests=False), lambda: large(rests=False))
    for work, (empty, on_small, on_large) in ("Drop to repaint", usual), ("A drop without a rest", hurried):
        yield Row(f"{work}, small sample, against an empty callback", on_small, empty)
        yield Row(f"{work}, {name}, against an empty callback", on_large, empty)


def live_rows(browser, seed, folder):
    """The same drops on the live file and on the served page."""
    for name, most in ("three_layers", 150), ("us_cities", 1500):
        path, document = exported(folder, name), open_game(name)
        live = Live(browser.new_page(viewport={"width": 1440, "height": 900}), path.as_uri())
        with dropping(browser, name, seed) as (served, _):
            seconds = side_by_side(21, _checked_drops(live, document, seed), served)
        live.page.close()
        size = path.stat().st_size / 1000
        assert size <= most, f"The live file of {name} has {size:,.0f} KB, and may have {most:,}."
        yield Row(f"Drop to repaint, live file of {name}, against the served page", *seconds, note=f"{size:,.0f} KB")


def scaling_row(browser, seed, folder):
    (folder / "large.json").write_bytes(towns(10_000, 160, seed))
    (folder / "small.json").write_bytes(towns(1_000, 16, seed))
    with (
        dropping(browser, folder / "large.json", seed) as (large, process),
        dropping(browser, folder / "small.json", seed) as (small, _),
    ):
        seconds = side_by_side(9, large, small)
        return Row("One drop, 10,000 vertices against 1,000", *seconds, note=peak_megabytes(process.pid))


def start_row(browser):
    # Dash has its bytecode from pip. So has an installed flgviz, but not a checkout where Python may write none.
    compileall.compile_dir(ROOT / "flgviz", quiet=1)

    def first_picture(command):
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        start = time.perf_counter()
        with server_process(command=command) as (_, address):
            page.goto(address, wait_until="commit")
            page.wait_for_function(HAS_TOKENS)
            page.evaluate(PAINTED)
            seconds = time.perf_counter() - start
        page.close()
        return seconds

    seconds = side_by_side(9, lambda: first_picture(OURS), lambda: first_picture(BARE))
    return Row("Command to first picture, against a bare app", *seconds)
