"""Remake the pictures in docs/images. After scripts/test, run: .venv/bin/python -m scripts.screenshots"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import App, launch, serving

IMAGES = Path(__file__).parent.parent / "docs" / "images"


def main() -> None:
    with serving() as address, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1280, "height": 800})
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

        app.example("us_cities")
        page.mouse.move(0, 0)
        shoot("cities")

        page.click("[data-facility='4']")
        page.wait_for_function("!document.getElementById('legend').textContent.match(/catchment|not yet/)")
        page.mouse.move(*app.vertex("4180439"))  # Atlanta
        shoot("what_if")

        app.example("stars_k3_x4")
        app.view("sets")
        page.click("[data-tab=moves]")
        app.click("#forward")
        page.wait_for_selector("#potential-chart .annotation")
        shoot("moves")


if __name__ == "__main__":
    main()
