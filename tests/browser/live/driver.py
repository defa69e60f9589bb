"""Using a live file from the disk, with the network off."""

from flgviz.cli import main
from tests.browser.driver import App


def exported(folder, game, *options):
    path = folder / f"{str(game).rpartition('/')[2]}.html"
    assert main(["export", str(game), str(path), *options]) == 0
    return path


class Live(App):
    def vertex(self, vertex):
        return self.centre(f'[data-vertex="{vertex}"]')

    def token(self, facility):
        return self.centre(f'[data-token="{facility}"]')

    def weigh(self, vertex, weight):
        self.page.mouse.click(*self.vertex(vertex))
        self.page.fill("#weight", weight)
        self.page.keyboard.press("Enter")


def drag_in(page, frame, facility, vertex):
    """In a frame of the page."""
    start, end = (
        frame.locator(each).bounding_box() for each in (f'[data-token="{facility}"]', f'[data-vertex="{vertex}"]')
    )
    page.mouse.move(start["x"] + start["width"] / 2, start["y"] + start["height"] / 2)
    page.mouse.down()
    page.mouse.move(end["x"] + end["width"] / 2, end["y"] + end["height"] / 2, steps=4)
    page.mouse.up()


def loads_in(frame):
    return frame.locator("[data-load]").evaluate_all("rows => rows.map(row => row.dataset.load)")
