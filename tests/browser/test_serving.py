"""The page as docs/serving.md deploys it: gunicorn with two workers, behind a proxy, under a path."""

import os
import re
import signal
import socket
import subprocess
import sys
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec

import pytest

import flgviz
from tests.browser.driver import App
from tests.browser.test_export_dialog import download
from tests.games import ROOT

PREFIX, HOST = "/games/flgviz/", "class.example"


def stamped():
    """The application, with each response naming the process that gave it."""
    from flgviz.web import create_server

    server = create_server(prefix=PREFIX, hosts=[HOST])

    @server.after_request
    def stamp(response):
        response.headers["X-Process"] = os.getpid()
        return response

    return server


class Proxy(BaseHTTPRequestHandler):
    """Passes the prefix on, as nginx does. It kills the worker that answers the first request that `doom` names."""

    def forward(self):
        if not self.path.startswith(PREFIX):
            self.server.strays.append(self.path)
            return self.send_error(404)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        try:
            with closing(HTTPConnection("127.0.0.1", self.server.upstream, timeout=60)) as upstream:
                upstream.request(self.command, self.path, body, dict(self.headers) | {"Host": HOST})
                response = upstream.getresponse()
                if self.server.doom and re.search(self.server.doom, self.path.encode() + body):
                    self.server.doom = None
                    os.kill(int(response.headers["X-Process"]), signal.SIGKILL)
                    return self.send_error(502)
                content = response.read()
        except (OSError, HTTPException):
            return self.send_error(502)
        self.send_response(response.status)
        self.send_header("Content-Type", response.headers.get("Content-Type", "text/plain"))
        self.end_headers()
        return self.wfile.write(content)

    do_GET = do_POST = forward

    def log_message(self, *_):
        pass


class ProxyServer(ThreadingHTTPServer):
    request_queue_size = 128


@contextmanager
def deployed(folder):
    with socket.create_server(("127.0.0.1", 0)) as listener, ProxyServer(("127.0.0.1", 0), Proxy) as proxy:
        proxy.upstream, proxy.doom, proxy.strays = listener.getsockname()[1], None, []
        command = [sys.executable, "-m", "gunicorn", "--workers=2", "--threads=32", "--graceful-timeout=1"]
        command += [f"--bind=fd://{listener.fileno()}", f"{__name__}:stamped()"]
        environment = os.environ | {"XDG_RUNTIME_DIR": str(folder)}  # For its control socket.
        with subprocess.Popen(command, cwd=ROOT, env=environment, pass_fds=[listener.fileno()]) as gunicorn:
            threading.Thread(target=proxy.serve_forever, daemon=True).start()
            try:
                yield proxy
            finally:
                proxy.shutdown()
                gunicorn.terminate()


@pytest.mark.skipif(not find_spec("gunicorn") or sys.platform == "win32", reason="needs gunicorn, and so Unix")
def test_work_behind_a_proxy_outlives_killed_workers(page, tmp_path):
    page.set_default_navigation_timeout(90_000)  # The workers are still starting.
    with deployed(tmp_path) as proxy:
        app = App(page, f"http://127.0.0.1:{proxy.server_port}{PREFIX}")
        app.example("stars_k3_x4")
        app.drag(app.token(0), app.vertex("v1_1"))
        saved = flgviz.load("stars_k3_x4")
        placement = ["v1_1", *saved.placement[1:]]
        moves = list(saved.game.dynamics(placement))
        assert (app.errors, bool(moves)) == ([], True)

        proxy.doom = rb'_ask\?frame.*"byHand":false'
        page.click("#play")
        page.wait_for_selector("#verdict[data-stable=true]", timeout=60_000)
        assert (proxy.doom, app.loads()) == (None, [str(load) for load in moves[-1].loads])

        proxy.doom = rb"_job/export"
        page.click("#export")
        page.wait_for_selector("#export-dialog .sheet:not(.stale) > *", timeout=60_000)
        assert (proxy.doom, bool(download(page)[1]), proxy.strays) == (None, True, [])


def test_a_request_past_the_limit_gets_a_message(app, page):
    app.in_module("server/channels.mjs", "module.ask('open', {text: 'x'.repeat(151e6)})")
    assert "100 MB" in app.text("#messages")


def test_a_stack_trace_names_its_file_and_a_reload_takes_the_modules_from_the_cache(app, page):
    trace = app.in_module("store/state.mjs", "{ try { module.on(Object.create(null)) } catch (e) { return e.stack } }")
    assert re.search(r"/assets-\w+/store/state\.mjs:\d+", trace)
    page.reload()
    app.settle()
    sizes = page.evaluate(
        "performance.getEntriesByType('resource').filter(it => it.name.endsWith('.mjs')).map(it => it.transferSize)"
    )
    assert len(sizes) > 50 and set(sizes) == {0}


@pytest.mark.parametrize("lack", ["delete Array.prototype.toSorted", "CSS.supports = () => false"])
def test_an_old_browser_is_told_so(page, address, lack):
    page.add_init_script(lack)
    page.goto(address)
    assert "too old for flgviz, which needs Safari 16.4" in page.inner_text("body")
    assert page.locator("button, script[type=module]").count() == 0


def test_the_page_loads_no_component_library_but_the_graph(app):
    libraries = {re.search(r"_dash-component-suites/(\w+/\w+)", url)[1] for url in app.requests if "-suites/" in url}
    assert libraries == {"dash/deps", "dash/dash", "dash_cytoscape/dash_cytoscape"}
