"""The child processes that the optimum, the search and the server share."""

import os
import re
import subprocess
import sys
from contextlib import closing

import pytest

from flgviz.worker import Worker
from tests.games import ROOT

FUNCTIONS = """
import os, sys, time

def noisy():
    print("from Python", flush=True)
    os.write(1, b"from C")
    return sys.stdin.read(), "flgviz" in sys.modules

def endless(report):
    report("under way")
    time.sleep(600)

def sleep():
    time.sleep(600)

def niceness():
    return os.nice(0)
"""
# It has no `__main__` guard, and ends without closing its worker.
PARENT = """
import os
from flgviz.worker import Worker

worker = Worker(shows_output=True)
worker.begin("functions:endless", {}, reports=True)
while not worker.progress:
    worker.wait(0.01)
print(worker.progress, flush=True)
os._exit(0)
"""


@pytest.fixture(autouse=True)
def functions(tmp_path, monkeypatch):
    (tmp_path / "functions.py").write_text(FUNCTIONS)
    monkeypatch.syspath_prepend(tmp_path)


def call(worker, name, **arguments):
    return worker.call(name, arguments, lambda: True)


def test_prints_do_not_disturb_a_call_even_as_python_starts(tmp_path, capfd):
    (tmp_path / "sitecustomize.py").write_text("print('at the start', end='', flush=True)")
    with closing(Worker()) as worker:
        assert call(worker, "functions:noisy") == ("", False)
    assert capfd.readouterr() == ("", "")


def test_a_child_stays_until_it_dies_or_is_given_up_and_then_another_follows():
    with closing(Worker()) as worker:
        first = call(worker, "os:getpid")
        assert call(worker, "os:getpid") == first != os.getpid()
        assert call(worker, "os:_exit", status=1) is None
        second = call(worker, "os:getpid")
        assert worker.call("functions:sleep", {}, lambda: False) is None
        assert len({first, second, call(worker, "os:getpid")} - {None}) == 3


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no niceness.")
def test_a_child_takes_a_lower_priority():
    with closing(Worker(niceness=1)) as worker:
        assert call(worker, "functions:niceness") == min(os.nice(0) + 1, 19)


def test_a_child_ends_in_mid_call_when_its_parent_has_gone(tmp_path):
    (tmp_path / "parent.py").write_text(PARENT)
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    # The child shares the parent's standard error, so this returns only once both have ended.
    done = subprocess.run([sys.executable, tmp_path / "parent.py"], env=environment, capture_output=True, timeout=120)
    assert (done.stdout.strip(), done.stderr) == (b"under way", b"")


def test_no_other_module_starts_python():
    starts = re.compile(r"sys\.executable|import multiprocessing|from multiprocessing|ProcessPoolExecutor|os\.fork")
    sources = (ROOT / "flgviz").rglob("*.py")
    assert [path.name for path in sources if starts.search(path.read_text(encoding="utf-8"))] == ["worker.py"]
