"""The package as a user gets it: an sdist, its wheel, and a clean environment outside the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest

from tests.browser.driver import App, serving
from tests.games import ROOT


def build(target, source, folder):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", target, "-d", folder], cwd=source, check=True)
    return next(folder.iterdir())


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("build")
    with tarfile.open(build("sdist", ROOT, folder / "sdist")) as sdist:
        sdist.extractall(folder / "source", filter="data")
    return build("wheel", next((folder / "source").iterdir()), folder / "wheel")


@pytest.fixture
def installed(wheel, tmp_path, monkeypatch):
    """The `flgviz` command of an environment with only the wheel and what it asks for. This needs the network."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    uv = [sys.executable, "-m", "uv", "--quiet"]
    subprocess.run([*uv, "venv", "--python", sys.executable, "clean"], check=True)
    subprocess.run([*uv, "pip", "install", "--python", "clean", wheel], check=True)
    return shutil.which("flgviz", path=tmp_path / "clean" / ("Scripts" if os.name == "nt" else "bin"))


def test_the_wheel_holds_every_data_file_its_types_and_its_licence(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    data = [path for folder in ("assets", "sample_graphs") for path in (ROOT / folder).rglob("*.*")]
    assert {f"flgviz/_data/{path.relative_to(ROOT).as_posix()}" for path in data} <= names
    assert {path.relative_to(ROOT).as_posix() for path in ROOT.glob("flgviz/**/*.lesson")} <= names
    assert "flgviz/py.typed" in names
    assert any(name.endswith(".dist-info/licenses/LICENSE") for name in names)


def test_the_wheel_runs_in_a_clean_environment(installed, page, tmp_path):
    with serving("flow_network", command=[installed]) as address:
        app = App(page, address)
        app.drag(app.token(1), app.vertex("v2"))
        assert app.loads() == ["3/2", "3/2"]
        page.click("#lessons")
        app.click("#lessons-menu [data-lesson=layers]")
        page.wait_for_selector("#lesson mfrac")
    assert app.errors == []

    subprocess.run([installed, "export", "improving_move", "run.html"], check=True)
    exported, errors = page.context.new_page(), []
    exported.on("pageerror", lambda error: errors.append(error))
    exported.goto((tmp_path / "run.html").as_uri())
    exported.wait_for_selector(".ready [data-token]")
    assert errors == []
