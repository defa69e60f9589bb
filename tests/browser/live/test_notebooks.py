"""In a real JupyterLab, and after nbconvert."""

import os
import socket
import subprocess
import sys
from contextlib import suppress

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from tests.browser.engines.engine import running, until
from tests.browser.live.driver import drag_in, loads_in

CELL = "import flgviz\nflgviz.load('improving_move')"


def notebook():
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)], metadata=kernel)


def check_live(page):
    frame = page.frame_locator("iframe.flgviz")
    frame.locator(".ready #verdict[data-stable=false]").wait_for(timeout=60_000)
    page.locator("iframe.flgviz").scroll_into_view_if_needed()
    drag_in(page, frame, 0, "d")
    frame.locator("#verdict[data-stable=true]").wait_for()
    assert loads_in(frame) == ["3/2"] * 4
    assert not page.is_visible("iframe.flgviz + img")


@pytest.fixture
def executed(tmp_path, monkeypatch):
    for name in "IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR":
        monkeypatch.setenv(name, str(tmp_path / name))
    # Playwright has this thread's event loop.
    nbformat.write(notebook(), path := tmp_path / "executed.ipynb")
    subprocess.run([sys.executable, "-m", "nbconvert", "--execute", "--to", "notebook", "--inplace", path], check=True)
    return nbformat.read(path, 4)


def test_a_game_is_live_in_jupyterlab_and_after_nbconvert_and_still_where_it_is_not_trusted(page, executed, tmp_path):
    assert set(executed.cells[0].outputs[0].data) == {"text/plain", "text/html", "image/svg+xml"}
    (tmp_path / "converted.html").write_text(HTMLExporter().from_notebook_node(executed)[0], encoding="utf-8")
    page.route("http*://**", lambda route: route.continue_() if "//127.0.0.1" in route.request.url else route.abort())
    page.goto((tmp_path / "converted.html").as_uri())
    check_live(page)

    nbformat.write(executed, tmp_path / "theirs.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    options = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.port": port,
        "ServerApp.root_dir": tmp_path,
        "ServerApp.allow_root": True,
        "IdentityProvider.token": "test",
        "LabApp.news_url": "None",
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
    }
    argv = [sys.executable, "-m", "jupyterlab", "--no-browser", *(f"--{key}={value}" for key, value in options.items())]

    def is_listening():
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    with running(argv, tmp_path, {"JUPYTER_DATA_DIR": os.fspath(tmp_path / "other")}):
        until(is_listening, "JupyterLab to start")
        page.set_viewport_size({"width": 1280, "height": 900})
        page.goto(f"http://127.0.0.1:{port}/lab/tree/theirs.ipynb?token=test")
        expect(page.locator(".jp-OutputArea img")).to_be_visible(timeout=60_000)
        assert page.locator(".jp-OutputArea iframe").count() == 0
        expect(page.locator("#jp-main-statusbar")).to_contain_text("Idle", timeout=60_000)
        page.click(".jp-Cell .cm-content")
        page.keyboard.press("Control+Enter")
        check_live(page)
