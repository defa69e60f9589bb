"""Remake the pictures in docs/images. After scripts/test, run: .venv/bin/python -m scripts.screenshots"""

import io
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, launch, serving
from tests.browser.live.driver import Live, exported

IMAGES = Path(__file__).parent.parent / "docs" / "images"


_POINTER = """() => {
    const dot = document.body.appendChild(document.createElement("div"));
    dot.style = "position:fixed;top:-9px;left:-9px;width:18px;height:18px;border-radius:9px;pointer-events:none;"
        + "background:#1f293355;border:2px solid #1f2933";
    addEventListener("pointermove", (event) => (dot.style.translate = `${event.x}px ${event.y}px`));
}"""


def film_a_drag(app: App) -> None:
    """A facility is dragged to a worse place, and the dynamics take it from there."""
    page = app.page
    frames = []
    durations = []

    def frame(milliseconds: int) -> None:
        frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB").quantize(128, dither=Image.Dither.NONE))
        durations.append(milliseconds)

    page.evaluate(_POINTER)
    start = np.array(app.token(2))
    end = np.array(app.vertex("a"))
    page.mouse.move(start[0] + 90, start[1] - 30)
    frame(1500)
    page.mouse.move(*start)
    page.mouse.down()
    for part in np.linspace(0.05, 1, 12):
        page.mouse.move(*(start + (end - start) * part))
        page.wait_for_timeout(150)
        frame(1400 if part == 1 else 90)
    with app.repainting():
        page.mouse.up()
    page.mouse.move(*app.centre("#play"))
    page.wait_for_timeout(300)
    frame(1800)
    page.select_option("#speed", "0.5")
    page.click("#play")
    while page.text_content("#play") == "Pause":
        before = time.monotonic()
        frame(0)
        durations[-1] = round(700 * (time.monotonic() - before))
    frame(3000)
    frames[0].save(IMAGES / "drag.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


def draw_found_games() -> None:
    """Those of the commands in docs/search.md."""
    flgviz = [sys.executable, "-m", "flgviz"]
    page = (IMAGES.parent / "search.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        for words, name in re.findall(r"^flgviz (search .*) > (\w+)\.json$", page, re.MULTILINE):
            game = Path(folder, "found.json")
            game.write_bytes(subprocess.check_output([*flgviz, *shlex.split(words)]))
            look = ["--style", "ink", "--hide", "shares"]
            subprocess.check_call([*flgviz, "export", game, IMAGES / f"found_{name}.svg", *look])


def main() -> None:
    with serving() as address, sync_playwright() as playwright:
        browser = launch(playwright)
        with tempfile.TemporaryDirectory() as folder:
            file = exported(Path(folder), "balancing_client").as_uri()
            film_a_drag(Live(browser.new_page(viewport={"width": 1024, "height": 560}), file))
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        app = App(page, address)

        def shoot(name: str) -> None:
            page.wait_for_timeout(600)
            page.screenshot(path=IMAGES / f"{name}.png")

        app.view("layers")
        page.mouse.move(*app.vertex("a"))
        shoot("page")

        app.view("shares")
        page.click("#edit")
        app.drag(app.vertex("b"), (720, 240))
        page.mouse.dblclick(*app.vertex("d"))
        shoot("editing")
        page.keyboard.press("Escape")
        page.click("#edit")

        app.example("three_layers")
        page.click("#export")
        page.select_option("[name=saved]", "paper")
        page.click("[data-zoom=fit]")
        page.wait_for_selector("#export-dialog .sheet:not(.stale) img")
        shoot("export")
        page.keyboard.press("Escape")

        app.example("us_cities")
        page.mouse.move(0, 0)
        shoot("cities")

        page.click("[data-facility='4']")
        page.wait_for_function("!document.getElementById('legend').textContent.match(/catchment|not yet/)")
        page.mouse.move(*app.vertex("4180439"))  # Atlanta
        shoot("what_if")

        app.example("improving_move")
        app.click("[data-tab=algorithm]")
        while "along" not in app.text("#algorithm-sentence"):
            app.click("#forward")
        shoot("algorithm")

        app.example("anarchy_and_stability")
        page.click("[data-tab=efficiency]")
        page.click("#equilibria-fold summary")
        page.wait_for_selector("#equilibria-chart .point")
        app.click("text=Show the worst")
        shoot("efficiency")

        app.example("weighted_path")
        page.click("[data-tab=loads]")
        page.click("#rules-fold summary")
        app.click("[data-rule=waiting]")
        app.click("#last")
        shoot("cycle")

        app.example("three_layers")
        page.click("#rules-fold summary")
        page.mouse.click(*app.vertex("v3"))
        page.click("#open-sweep")
        page.mouse.move(0, 0)
        page.wait_for_selector("#sweep-chart .trace")
        shoot("sweep")

        app.example("corner_shop")
        page.set_viewport_size({"width": 1280, "height": 900})
        page.wait_for_selector("#alpha-chart .trace")
        page.wait_for_timeout(600)
        page.mouse.move(*app.vertex("bridge"))
        shoot("distance")
        page.set_viewport_size({"width": 1280, "height": 800})

        app.example("stars_k3_x4")
        app.view("sets")
        page.click("[data-tab=moves]")
        app.click("#forward")
        page.wait_for_selector("#potential-chart .annotation")
        shoot("moves")


if __name__ == "__main__":
    main()
    draw_found_games()
