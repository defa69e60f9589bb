"""Using a page with the mouse and the keys, in any engine."""

import base64
import json
from contextlib import contextmanager
from pathlib import Path

from tests.browser.driver import CY
from tests.browser.engines.engine import Engine, until

KEYS = {"Enter": "\ue007", "Escape": "\ue00c", "PageDown": "\ue00f", "ArrowLeft": "\ue012", "ArrowRight": "\ue014"}
SETTLED = ".ready #verdict[data-stable]"


def every(selector):
    return f"[...document.querySelectorAll({json.dumps(selector)})]"


class Tab:
    def __init__(self, engine: Engine):
        self.engine = engine

    # Any page

    def go(self, address):
        self.engine.navigate(address)

    def forget(self):
        """Leave the page, with its storage and the console empty. A page may write as it closes, so that is stopped."""
        self.evaluate(
            "location.protocol === 'about:' ||"
            " (Storage.prototype.setItem = () => {}, localStorage.clear(), sessionStorage.clear())"
        )
        self.go("about:blank")
        self.engine.errors()

    def resize(self, width, height):
        """Give the page this much room, whatever the window's toolbar takes."""
        self.engine.resize(width, height)
        self.wait(f"innerWidth === {width} && innerHeight === {height}")

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.engine.screenshot()))

    def evaluate(self, expression):
        """The value as JSON has it. A promise is awaited."""
        return json.loads(self.engine.evaluate(f"(async () => JSON.stringify(await ({expression}) ?? null))()"))

    def check_console(self):
        errors = self.engine.errors()
        assert not errors, f"The console has errors: {errors}"

    def wait(self, expression):
        return until(lambda: self.evaluate(expression) or self.check_console(), expression)

    def wait_for(self, selector):
        self.wait(f"{every(selector)}.length")

    def texts(self, selector):
        return self.evaluate(f"{every(selector)}.map(each => each.textContent)")

    def text(self, selector):
        return self.texts(selector)[0]

    def style(self, selector, name):
        return self.evaluate(f"getComputedStyle({every(selector)}[0]).getPropertyValue({json.dumps(name)})")

    def is_visible(self, selector):
        return self.evaluate(f"{every(selector)}.some(each => each.getBoundingClientRect().width)")

    def box(self, selector):
        """Wait for the element to take up room, and give its box."""
        return self.wait(f"{every(selector)}.map(each => each.getBoundingClientRect()).find(box => box.width)")

    def centre(self, selector):
        box = self.box(selector)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, *rest):
        """Press at the first point and let go at the last, so that one point alone is a click."""
        first, *moves = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in _path(start, *rest))
        actions = [first, {"type": "pointerDown", "button": 0}, *moves, {"type": "pointerUp", "button": 0}]
        self.engine.perform(
            {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}, "actions": actions}
        )

    def click(self, selector):
        """Wait until a click would reach the element, and click it."""
        self.drag(
            self.wait(f"""(() => {{
                const element = {every(selector)}.find(each => each.getBoundingClientRect().width && !each.disabled);
                if (!element) return null;
                element.scrollIntoView({{block: "nearest"}});
                const box = element.getBoundingClientRect();
                const point = [box.x + box.width / 2, box.y + box.height / 2];
                return element.contains(document.elementFromPoint(...point)) && point;
            }})()""")
        )

    def press(self, *keys):
        """Each is a character, or a name in `KEYS`."""
        actions = [{"type": kind, "value": KEYS.get(key, key)} for key in keys for kind in ("keyDown", "keyUp")]
        self.engine.perform({"type": "key", "id": "keyboard", "actions": actions})

    # flgviz's page

    def visit(self, address):
        self.go(address)
        self.wait_for(SETTLED)

    def reload(self):
        self.engine.reload()
        self.wait_for(SETTLED)

    @contextmanager
    def repainting(self):
        """Wait, after the block, for a new frame and its verdict."""
        self.evaluate("delete document.body.dataset.drawn")
        yield
        self.wait_for("body[data-drawn]")
        self.wait_for(SETTLED)

    def choose(self, selector):
        """Click something that changes the picture."""
        with self.repainting():
            self.click(selector)

    def example(self, name):
        self.click("#examples")
        self.choose(f"[data-sample={name}]")

    def _where(self, kind, value):
        """Wait for a node to be at rest, and give its place."""
        return self.wait(f"""(() => {{
            const node = {CY}.nodes('[kind = "{kind}"][{kind} = {json.dumps(value)}]');
            const [box, at] = [{CY}.container().getBoundingClientRect(), node.renderedPosition()];
            return at && !node.animated() && [box.x + at.x, box.y + at.y];
        }})()""")

    def vertex(self, vertex):
        return self._where("vertex", vertex)

    def token(self, facility):
        return self._where("facility", facility)

    def loads(self):
        return self.evaluate(f"{every('[data-load]')}.map(row => row.dataset.load)")


def _path(start, *rest, steps=4):
    """The points with some between them. Left to themselves, the drivers differ in whether they jump."""
    yield start
    for end in rest:
        for step in range(1, steps + 1):
            yield [a + (b - a) * step / steps for a, b in zip(start, end, strict=True)]
        start = end
