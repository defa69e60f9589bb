"""Starting flgviz and Chromium, and using the page as a person does: with the mouse, on what is drawn."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

CY = "document.getElementById('host-graph')._cyreg.cy"


@contextmanager
def server_process(*arguments, command=(sys.executable, "-m", "flgviz"), port=0, **options):
    """Run the real command on loopback, and give its process and its address."""
    argv = [*command, *map(str, arguments), "--port", str(port), "--no-browser"]
    with subprocess.Popen(argv, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


@contextmanager
def serving(*arguments, **options):
    with server_process(*arguments, **options) as (_, address):
        yield address


def system_chromium():
    """The headless shell opens the page in less than half the time of the whole browser."""
    names = [
        os.environ.get("FLGVIZ_BROWSER"),
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=system_chromium(), args=["--disable-quic"])


class App:
    def __init__(self, page, address):
        self.page, self.errors, self.requests = page, [], []
        page.set_default_timeout(20_000)
        page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(address)
        self.settle()

    def settle(self):
        self.page.wait_for_selector(".ready #verdict[data-stable]", state="attached")

    @contextmanager
    def repainting(self):
        """Wait, after the block, for a new frame and its verdict."""
        self.page.evaluate("delete document.body.dataset.drawn")
        yield
        self.page.wait_for_selector("body[data-drawn]")
        self.settle()

    def click(self, selector):
        with self.repainting():
            self.page.click(selector)

    def example(self, name):
        self.page.click("#examples")
        self.click(f"[data-sample={name}]")

    def view(self, name):
        self.click(f"[data-view={name}]")

    def choose_file(self, data, name="game.json"):
        with self.page.expect_file_chooser() as chooser:
            self.page.click("#open")
        chooser.value.set_files({"name": name, "mimeType": "application/json", "buffer": data})

    def open(self, data, name="game.json"):
        with self.repainting():
            self.choose_file(data, name)

    def save(self):
        with self.page.expect_download() as download:
            self.page.click("#save")
        return download.value.path().read_bytes()

    def _where(self, kind, value):
        return self.page.evaluate(
            f"""([kind, value]) => {{
                const node = {CY}.nodes().filter(node => node.data('kind') === kind && node.data(kind) === value)[0];
                const box = {CY}.container().getBoundingClientRect();
                return [box.left + node.renderedPosition().x, box.top + node.renderedPosition().y];
            }}""",
            [kind, value],
        )

    def vertex(self, vertex):
        return self._where("vertex", vertex)

    def token(self, facility):
        return self._where("facility", facility)

    def centre(self, selector):
        box = self.page.locator(selector).bounding_box()
        return [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]

    def carry(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)

    def drag(self, start, end):
        self.carry(start, end)
        with self.repainting():
            self.page.mouse.up()

    def loads(self):
        return self.page.eval_on_selector_all("[data-load]", "rows => rows.map(row => row.dataset.load)")

    def text(self, selector):
        return self.page.text_content(selector)

    def in_module(self, name, expression):
        """Evaluate an expression with one of the page's modules as `module`."""
        address = f"new URL('{name}', document.querySelector('script[type=module]').src)"
        return self.page.evaluate(f"import({address}).then(module => {expression})")
