"""Windows, 32-bit builds and old Pythons, each simulated."""

import errno
import io
import os
import runpy
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from flgviz import InputError
from flgviz.cli import main, serve
from flgviz.files.writers.saving import save
from tests.games import ROOT, game_bytes


@pytest.fixture
def towns(tmp_path):
    nodes = [{"id": "Łódź", "weight": 1000003}, {"id": "Köln", "weight": 1}]
    (path := tmp_path / "towns.json").write_bytes(game_bytes(nodes, [], [{"at": "Łódź"}] * 7 + [{"at": "Köln"}]))
    return str(path)


def printed(argv, monkeypatch, *, terminal=False, chosen=""):
    """The bytes on a standard output that starts in code page 1252."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(stream, "isatty", lambda: terminal)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    assert main(argv) == 0
    return stream.buffer.getvalue()


def test_a_pipe_gets_utf_8_whatever_the_code_page(towns, monkeypatch):
    text = printed(["solve", towns], monkeypatch).decode("utf-8")
    assert "≈" in text and "Łódź" in text


@pytest.mark.parametrize("why", [{"terminal": True}, {"chosen": "cp1252"}])
def test_an_encoding_that_must_stay_gets_plain_signs_and_aligned_escapes(towns, monkeypatch, why):
    text = printed(["solve", towns], monkeypatch, **why).decode("cp1252")
    assert "~" in text and "\\u2248" not in text
    escaped, whole = (next(line for line in text.splitlines() if name in line) for name in ("\\u0141ód\\u017a", "Köln"))
    assert escaped.index("\\u017a") + 8 == whole.index("1", whole.index("Köln"))


CLOSED_PIPE = """
import errno, io, os, sys
import flgviz.cli

class Pipe(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

reader, writer = os.pipe()
os.close(reader)
sys.stdout, sys.platform = io.TextIOWrapper(io.BufferedWriter(Pipe(writer, "w"))), "win32"
sys.exit(flgviz.cli.main(sys.argv[1:]))
"""


@pytest.mark.parametrize("argv", ["solve three_layers", "generate stars -k 5 -x 30"])
def test_a_closed_pipe_on_windows_ends_the_command_quietly(argv):
    done = subprocess.run([sys.executable, "-c", CLOSED_PIPE, *argv.split()], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_port_that_windows_reserves_is_passed_over_unless_it_was_asked_for(monkeypatch):
    def create_server(address, family):
        if address[1] == serve.DEFAULT_PORT:
            raise OSError(errno.EACCES, "forbidden by its access permissions")
        return address[1]

    monkeypatch.setattr(socket, "create_server", create_server)
    assert serve._listen("127.0.0.1", None) == serve.DEFAULT_PORT + 1
    with pytest.raises(InputError, match="forbidden"):
        serve._listen("127.0.0.1", serve.DEFAULT_PORT)


def test_a_read_only_file_on_windows_is_refused_and_leaves_no_draft(tmp_path, monkeypatch):
    def refusing(usual):
        def act(*paths, **keywords):
            if not paths[-1].stat().st_mode & 0o200:
                raise PermissionError(errno.EACCES, "Access is denied")
            return usual(*paths, **keywords)

        return act

    (path := tmp_path / "game.json").touch(0o444)
    for name in ("replace", "unlink"):
        monkeypatch.setattr(Path, name, refusing(getattr(Path, name)))
    with pytest.raises(InputError, match="Access is denied"):
        save(path, b"new")
    assert list(tmp_path.iterdir()) == [path]


# With 50,000 vertices, the number of a pair of them needs more than 32 bits. So does each weight.
GAMES = """
import networkx as nx, flgviz
from flgviz.game.coverage.problem import Problem
from flgviz.generators.families import generated

large = flgviz.Game(nx.path_graph(50_000))
print(large.solve([49_998, 49_999]).loads, large.best_response([49_998, 49_999], 1))
print(Problem.of(large._host, 2).shopping[49_999].tolist())
graph = nx.gnm_random_graph(40, 90, seed=3)
nx.set_node_attributes(graph, {vertex: 10**12 + vertex**5 for vertex in graph}, "weight")
for clients in ("balance", "uniform", "waiting"):
    game = flgviz.Game(graph, clients=clients)
    outcome = game.solve([0, 1, 2, 2])
    print(outcome.loads, outcome.shared_sets, game.what_if([0, 1, 2], 1), list(game.dynamics([0, 1, 2])))
    print(game.equilibria(2))
print(game.optimum(7).welfare, flgviz.generate("sat").game.optimum(3))
for goal, clients, k in ("slow", "balance", 2), ("unstable", "waiting", 3), ("anarchy", "nearest", 2):
    print(flgviz.search(goal, k, 3, clients=clients, max_weight=3, workers=1).value)
from flgviz.cli import main
main(["optimum", "sat"])
"""


@pytest.mark.slow
def test_a_32_bit_build_gives_the_same_results():
    usual, narrow = (
        subprocess.run([sys.executable, *way, GAMES], capture_output=True, text=True, cwd=ROOT)
        for way in (["-c"], ["-m", "tests.thirty_two_bits"])
    )
    assert (narrow.returncode, narrow.stderr, narrow.stdout) == (0, "", usual.stdout)


def test_too_old_a_python_is_told_so(tmp_path):
    scripts = shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    old = "import runpy, sys; sys.version_info = (3, 9, 2); runpy.run_path('run.py')"
    bare = {key: value for key, value in os.environ.items() if key != "PYTHON"} | {"PATH": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", old], cwd=scripts, env=bare, capture_output=True, text=True)
    assert done.returncode == 1 and done.stderr.startswith("flgviz needs Python 3.11 or newer, and this is 3.9.")


@pytest.mark.parametrize(("script", "last"), [("run.py", "flgviz.exe"), ("test.py", "python.exe")])
def test_on_windows_the_scripts_install_once_and_pass_on_arguments_and_status(script, last, tmp_path, monkeypatch):
    scripts, calls = shutil.copytree(ROOT / "scripts", tmp_path / "scripts"), []
    (tmp_path / "pyproject.toml").touch()
    (tmp_path / ".venv").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(scripts)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command) or 7 * ("two words" in command))
    monkeypatch.setattr(sys, "argv", [script, "two words"])
    monkeypatch.setattr(sys, "platform", "win32")
    for _ in range(2):
        with pytest.raises(SystemExit, match="7"):
            runpy.run_path(str(scripts / script))
        del sys.modules["environment"]
    assert sum("install" in command for command in calls) == 1
    assert (Path(calls[-1][0]), calls[-1][-1]) == (tmp_path.resolve() / ".venv" / "Scripts" / last, "two words")
