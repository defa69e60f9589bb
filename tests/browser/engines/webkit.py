"""WebKitGTK, which has Safari's engine, over classic WebDriver. The driver starts its own MiniBrowser."""

import json
import os
import shutil
import socket
import subprocess
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection

from tests.browser.engines.engine import PATIENCE, running, until

DRIVER = shutil.which("WebKitWebDriver")
# WebKit tells nobody of an automated page's console, and runs no script ahead of the page's own. So errors are heard
# from the page's `load` event on.
LISTEN = """
    if (window.heardErrors) return;
    const [heard, report] = [(window.heardErrors = []), console.error];
    console.error = (...parts) => (heard.push(parts.join(" ")), report(...parts));
    addEventListener("error", ({ message, target }) => heard.push(message ?? `Cannot load ${target.outerHTML}`), true);
    addEventListener("unhandledrejection", ({ reason }) => heard.push(String(reason)));
"""


@contextmanager
def display(home):
    """The variables that name a screen: a virtual one, unless there is a real one."""
    if has_display():
        yield {}
        return
    argv = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "2560x1600x24"]
    with running(argv, home, stdout=subprocess.PIPE, text=True) as server:
        number = server.stdout.readline().strip()
        assert number, "Xvfb did not start"
        # It has no graphics card, and painting without one is quicker than with an emulated one.
        yield {"DISPLAY": f":{number}", "WEBKIT_SKIA_ENABLE_CPU_RENDERING": "1", "NO_AT_BRIDGE": "1"}


def has_display():
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class WebKit:
    @staticmethod
    def missing():
        if not DRIVER:
            return "WebKitWebDriver is not on the PATH (Debian's webkit2gtk-driver has it)"
        if not has_display() and not shutil.which("Xvfb"):
            return "WebKit needs a display, and Xvfb is not on the PATH"
        return None

    @classmethod
    @contextmanager
    def started(cls, home):
        def listening():
            with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
                return True

        port = free_port()
        with display(home) as screen, running([DRIVER, f"--port={port}"], home, screen):
            until(listening, "WebKitWebDriver to start")
            with closing(cls(port)) as engine:
                yield engine

    def __init__(self, port):
        self._port, self._errors, self._session = port, [], "/session"
        self._session += "/" + self._send("POST", "", capabilities={})["sessionId"]

    def _send(self, method, path, **body):
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE)) as connection:
            connection.request(method, self._session + path, json.dumps(body).encode() if method == "POST" else None)
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def close(self):
        self._send("DELETE", "")

    def _run(self, script):
        return self._send("POST", "/execute/sync", script=script, args=[])

    def _load(self, path, **body):
        self._errors = self.errors()
        self._send("POST", path, **body)
        self._run(LISTEN)

    def navigate(self, address):
        self._load("/url", url=address)

    def reload(self):
        self._load("/refresh")

    def evaluate(self, expression):
        return self._run(f"return {expression}")

    def perform(self, source):
        self._send("POST", "/actions", actions=[source])

    def resize(self, width, height):
        window = self._send("GET", "/window/rect")
        inner = self._run("return [innerWidth, innerHeight]")
        border, toolbar = window["width"] - inner[0], window["height"] - inner[1]
        self._send("POST", "/window/rect", width=width + border, height=height + toolbar)

    def screenshot(self):
        return self._send("GET", "/screenshot")

    def errors(self):
        earlier, self._errors = self._errors, []
        return earlier + self._run("return window.heardErrors?.splice(0) ?? []")
