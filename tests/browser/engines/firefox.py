"""Firefox over WebDriver BiDi.

Playwright's `moz-firefox` channel needs a command that Firefox ESR lacks, `emulation.setMediaFeaturesOverride`.
"""

import json
import shutil
from contextlib import contextmanager, suppress

from websockets.sync.client import connect

from tests.browser.engines.engine import PATIENCE, running, until

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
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


class Firefox:
    @staticmethod
    def missing():
        return None if FIREFOX else "neither firefox-esr nor firefox is on the PATH"

    @classmethod
    @contextmanager
    def started(cls, home):
        lines = (f"user_pref({json.dumps(key)}, {json.dumps(on)});\n" for key, on in NO_BACKGROUND_NETWORKING.items())
        (home / "user.js").write_text("".join(lines))

        def listening():
            with suppress(OSError, ValueError):
                return json.loads((home / "WebDriverBiDiServer.json").read_bytes())

        argv = [FIREFOX, "--headless", "--no-remote", "--profile", home, "--remote-debugging-port=0"]
        # Without this variable, Firefox ignores the preference for its settings server.
        with running(argv, home, {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}):
            port = until(listening, "Firefox to start")["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, open_timeout=PATIENCE) as socket:
                yield cls(socket)

    def __init__(self, socket):
        self._socket, self._errors = socket, []
        self._send("session.new", capabilities={})
        self._send("session.subscribe", events=["log.entryAdded"])
        self._context = self._send("browsingContext.create", type="tab")["context"]

    def _send(self, method, **params):
        self._socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(PATIENCE)))["type"] == "event":
            if message["params"]["level"] == "error":
                self._errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def navigate(self, address):
        self._send("browsingContext.navigate", context=self._context, url=address, wait="complete")

    def reload(self):
        self._send("browsingContext.reload", context=self._context, wait="complete")

    def evaluate(self, expression):
        target = {"context": self._context}
        answer = self._send("script.evaluate", expression=expression, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return answer["result"]["value"]

    def perform(self, source):
        self._send("input.performActions", context=self._context, actions=[source])

    def resize(self, width, height):
        self._send("browsingContext.setViewport", context=self._context, viewport={"width": width, "height": height})

    def screenshot(self):
        return self._send("browsingContext.captureScreenshot", context=self._context)["data"]

    def errors(self):
        self.evaluate("String()")  # Events are read on the way to an answer.
        found, self._errors = self._errors, []
        return found
