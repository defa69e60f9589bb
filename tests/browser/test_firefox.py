"""The page in the system's own Firefox, over WebDriver BiDi.

Playwright's `moz-firefox` channel needs a command that Firefox ESR lacks, `emulation.setMediaFeaturesOverride`.
"""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest
from websockets.sync.client import connect

from tests.browser.driver import CY

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
PATIENCE = 60
NO_BACKGROUND_NETWORKING = {
    "app.normandy.enabled": False,
    "app.shield.optoutstudies.enabled": False,
    "browser.region.network.url": "",
    "datareporting.policy.dataSubmissionEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "nimbus.rollouts.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
}
ESCAPE = "\ue00c"


def until(find, what):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline, f"Still waiting for {what}"
        time.sleep(0.05)
    return found


class Tab:
    def __init__(self, socket):
        self.socket, self.errors = socket, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send("browsingContext.setViewport", context=self.context, viewport={"width": 1280, "height": 800})

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(PATIENCE)))["type"] == "event":
            if message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def evaluate(self, expression):
        script = f"JSON.stringify(({expression}) ?? null)"
        answer = self.send("script.evaluate", expression=script, target={"context": self.context}, awaitPromise=False)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def wait(self, expression):
        return until(lambda: self.evaluate(expression) or (self.errors and pytest.fail(str(self.errors))), expression)

    def box(self, selector):
        """Wait for the element to take up room, and give its box."""
        boxes = f"[...document.querySelectorAll({json.dumps(selector)})].map(each => each.getBoundingClientRect())"
        return self.wait(f"{boxes}.find(box => box.width)")

    def centre(self, selector):
        box = self.box(selector)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def node(self, kind, value):
        at = self.evaluate(f"{CY}.nodes('[kind = \"{kind}\"][{kind} = {json.dumps(value)}]').renderedPosition()")
        box = self.box("#host-graph")
        return box["x"] + at["x"], box["y"] + at["y"]

    def act(self, kind, *actions):
        self.send(
            "input.performActions", context=self.context, actions=[{"type": kind, "id": kind, "actions": actions}]
        )

    def drag(self, *points):
        start, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y), "duration": 100} for x, y in points)
        self.act("pointer", start, {"type": "pointerDown", "button": 0}, *rest, {"type": "pointerUp", "button": 0})

    def click(self, selector):
        self.drag(self.centre(selector))

    def press(self, key):
        self.act("key", {"type": "keyDown", "value": key}, {"type": "keyUp", "value": key})

    @contextmanager
    def repainting(self):
        self.evaluate("delete document.body.dataset.drawn")
        yield
        self.wait("document.querySelector('body[data-drawn]') && !!document.querySelector('#verdict[data-stable]')")

    def visit(self, address):
        self.send("browsingContext.navigate", context=self.context, url=address, wait="complete")
        self.wait("!!document.querySelector('.ready #verdict[data-stable]')")

    def example(self, name):
        self.click("#examples")
        with self.repainting():
            self.click(f"[data-sample={name}]")

    def loads(self):
        return self.evaluate("[...document.querySelectorAll('[data-load]')].map(row => row.dataset.load)")


@contextmanager
def firefox(profile):
    preferences = (f"user_pref({json.dumps(key)}, {json.dumps(on)});\n" for key, on in NO_BACKGROUND_NETWORKING.items())
    (profile / "user.js").write_text("".join(preferences))

    def listening():
        with suppress(OSError, ValueError):
            return json.loads((profile / "WebDriverBiDiServer.json").read_bytes())

    argv = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    # Without the second variable, Firefox ignores the preference for its settings server.
    environment = os.environ | {"HOME": str(profile), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    with subprocess.Popen(argv, env=environment, stderr=subprocess.DEVNULL) as process:
        try:
            port = until(listening, "Firefox to start")["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, open_timeout=PATIENCE) as socket:
                yield Tab(socket)
        finally:
            process.terminate()


@pytest.mark.skipif(not FIREFOX, reason="neither firefox-esr nor firefox is on the PATH")
def test_the_page_works_in_firefox(address, tmp_path):
    with firefox(tmp_path) as tab:
        tab.visit(address)
        assert tab.loads() == ["4/3", "4/3", "4/3", "2"]
        with tab.repainting():
            tab.drag(tab.node("facility", 2), tab.node("vertex", "d"))
        assert tab.loads() == ["3/2"] * 4

        tab.example("improving_move")
        tab.box("#verdict[data-stable=false]")
        tab.click("#play")
        tab.box("#verdict[data-stable=true]")

        with tab.repainting():
            tab.click("[data-tab=algorithm]")
        with tab.repainting():
            tab.click("#forward")
        tab.box("#network [data-client-node]")
        with tab.repainting():
            tab.click("[data-tab=loads]")

        tab.click("#export")
        tab.wait("document.querySelector('#export-dialog img')?.naturalWidth")
        tab.press(ESCAPE)

        tab.click("#lessons")
        tab.click("#lessons-menu [data-lesson=layers]")
        assert tab.box("#lesson mfrac > :first-child")["bottom"] <= tab.box("#lesson mfrac > :last-child")["top"]
        assert tab.errors == []
