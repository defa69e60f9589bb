"""Requests that take too long or are given up. Servers and workers import this module for its slow handlers."""

import json
import os
import random
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from http.client import HTTPConnection
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from flgviz.cli import main
from flgviz.game.equilibrium import Equilibrium
from flgviz.lessons import bounds, reading
from flgviz.watchdog import StoppedError
from flgviz.web import app, create_server
from flgviz.web.registry import CHANNELS
from flgviz.web.server import overtime, replies, triage
from tests.browser.driver import server_process
from tests.games import ROOT
from tests.web.test_channels import ask, request_state

LESSON = "flgviz lesson 1\n# A\n## B\ngame: starved\n\nThe load is [](load f1)."


def endless(*_):
    while True:
        pass


def spinning(request):
    """It never ends by itself, and keeps a file for as long as it runs."""
    path = Path(request.text("path"))
    try:
        path.touch()
        endless()
    finally:
        path.unlink()


def in_a_worker(request, report):
    if request.has("path"):
        Path(request.text("path")).write_text(str(os.getpid()))
        endless()
    return {"process": os.getpid()}


def allow_spinning():
    CHANNELS["spin"] = spinning
    triage.BUDGET_MINUTES = 10  # So that only the closed connection can stop it in time.


def spinning_server():
    allow_spinning()
    return create_server()


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def shared(monkeypatch):
    """A shared server, on which the channel "slow" is light, and ends only in a worker."""
    monkeypatch.setattr(app, "CHANNEL_JOB", f"{__name__}:in_a_worker")
    monkeypatch.setitem(CHANNELS, "slow", endless)
    monkeypatch.setattr(triage, "_LIGHT_SECONDS", 0)
    server = create_server(hosts=["class.example"])
    with closing(server.extensions["triage"].queue):
        yield server


def test_a_lone_user_s_slow_rule_is_stopped_with_a_cause_and_a_way_out(monkeypatch):
    client = create_server().test_client()
    fields = request_state(client, "flow_network")
    with monkeypatch.context() as patch:
        patch.setattr(triage, "BUDGET_MINUTES", 0)
        patch.setattr(Equilibrium, "__init__", endless)
        error = ask(client, "frame", **fields)["error"]
    assert error.startswith("Working out the loads took more than the page's limit of 0 minutes, and was stopped. Try")
    assert [row["load"] for row in ask(client, "frame", **fields)["answer"]["table"]["rows"]] == ["2", "1"]


def test_the_words_for_overtime_name_only_real_channels():
    assert {channel for channels in overtime._OF_CHANNELS for channel in channels} <= set(CHANNELS)


def test_a_slow_lesson_on_the_command_line_is_refused(tmp_path, monkeypatch, capsys):
    (path := tmp_path / "slow.lesson").write_text(LESSON)
    monkeypatch.setattr(reading, "_GRACE_SECONDS", -bounds.SECONDS)
    monkeypatch.setattr(Equilibrium, "__init__", endless)
    assert main([str(path), "--no-browser", "--port", "0"]) != 0
    assert "slow.lesson: the lesson takes more than 10 seconds" in capsys.readouterr().err


def test_a_request_does_not_wait_for_another_s_cached_property(monkeypatch):
    is_inside, is_answered = threading.Event(), threading.Event()

    class Result:
        def __init__(self, is_slow):
            self.is_slow = is_slow

        @cached_property
        def value(self):
            is_inside.set()
            return not self.is_slow or is_answered.wait(20)

    monkeypatch.setitem(CHANNELS, "value", lambda request: {"value": Result(request.flag("slow")).value})
    server = create_server()
    with ThreadPoolExecutor() as threads:
        slow = threads.submit(ask, server.test_client(), "value", slow=True)
        is_inside.wait()
        ask(server.test_client(), "value")
        is_answered.set()
    assert slow.result()["answer"]["value"]


@contextmanager
def by_the_command():
    with server_process(command=(sys.executable, "-m", __name__), cwd=ROOT) as (_, address):
        yield urlsplit(address).port


@contextmanager
def by_gunicorn(folder):
    if not find_spec("gunicorn") or sys.platform == "win32":
        pytest.skip("needs gunicorn, and so Unix")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        command = [sys.executable, "-m", "gunicorn", "--threads=4", "--graceful-timeout=1"]
        command += [f"--bind=fd://{listener.fileno()}", f"{__name__}:spinning_server()"]
        environment = os.environ | {"XDG_RUNTIME_DIR": str(folder)}  # For its control socket.
        with subprocess.Popen(command, cwd=ROOT, env=environment, pass_fds=[listener.fileno()]) as gunicorn:
            try:
                yield listener.getsockname()[1]
            finally:
                gunicorn.terminate()


@contextmanager
def posting(port, channel, **fields):
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        body = json.dumps({"channel": channel, "fields": fields})
        connection.request("POST", "/_ask", body, {"Content-Type": "application/json"})
        yield connection


@pytest.mark.slow
@pytest.mark.parametrize("server", ["waitress", "gunicorn"])
def test_a_slow_request_lets_others_pass_and_ends_with_its_connection(server, tmp_path):
    running = tmp_path / "running"
    with by_the_command() if server == "waitress" else by_gunicorn(tmp_path) as port:
        with posting(port, "spin", path=str(running)):
            until(running.exists)
            time.sleep(2 * triage._GRACE_SECONDS)
            with posting(port, "open", sample="starved") as other:
                assert "answer" in json.loads(json.load(other.getresponse()))
            assert running.exists()
        until(lambda: not running.exists())


@pytest.mark.slow
def test_a_light_request_that_turns_out_slow_goes_to_a_worker_and_so_does_the_next(shared, monkeypatch):
    assert ask(shared.test_client(), "slow", game="a")["answer"]["process"] != os.getpid()
    monkeypatch.setitem(CHANNELS, "slow", lambda _: {"process": os.getpid()})
    monkeypatch.setattr(triage, "_LIGHT_SECONDS", 60)
    monkeypatch.setattr(triage.Triage, "_is_heavy", lambda *_: False)
    assert ask(shared.test_client(), "slow", game="a")["answer"]["process"] != os.getpid()
    assert ask(shared.test_client(), "slow", game="b")["answer"]["process"] == os.getpid()


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="Signal 0 only asks after a process on POSIX.")
def test_giving_up_kills_the_worker_of_a_slow_request_but_not_of_a_quick_one(shared, monkeypatch, tmp_path):
    client, path = shared.test_client(), tmp_path / "process"
    monkeypatch.setattr(triage, "_WORKER_GRACE_SECONDS", 60)
    client.environ_base["waitress.client_disconnected"] = lambda: True
    process = ask(client, "generate")["answer"]["process"]
    monkeypatch.setattr(triage, "_WORKER_GRACE_SECONDS", 0)
    client.environ_base["waitress.client_disconnected"] = lambda: path.exists() and bool(path.read_text())
    assert "cancelled" in ask(client, "generate", path=str(path))["error"]
    assert path.read_text() == str(process)
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


class Interruption(BaseException):
    pass


def stopping_after(lines):
    """Stands in for `run_until`, and stops the function after exactly so many lines of flgviz."""

    def run_until(function, should_stop):
        left = lines

        def trace(frame, event, _):
            nonlocal left
            # Python never interrupts between the end of a `with` block and the release of a lock, but a trace could.
            if "flgviz" not in frame.f_globals.get("__name__", "") or frame.f_code.co_filename.endswith("/cache.py"):
                return None
            left -= 1
            if left == 0:
                raise Interruption
            return trace

        with suppress(Interruption):
            sys.settrace(trace)
            try:
                return function()
            finally:
                sys.settrace(None)
        raise StoppedError

    return run_until


@pytest.mark.slow
@pytest.mark.parametrize(("sample", "rule"), [("three_layers", "balance"), ("starved", "blend 1/2"), ("georgia", None)])
def test_a_request_stopped_anywhere_changes_no_later_answer(sample, rule, monkeypatch):
    monkeypatch.setattr(replies.Slice, "SECONDS", 0 if sample == "georgia" else 60)
    monkeypatch.setattr(triage, "_MANY_REQUESTS_SECONDS", 0)
    disturbed, calm, rng = create_server().test_client(), create_server().test_client(), random.Random(0)
    fields = request_state(calm, sample, name=sample)
    if rule:
        game = ask(calm, "edit", **fields, edit="rule", rule=rule)["answer"]
        fields |= {"game": game["key"], "text": game["text"]}
    fields |= {"facility": 0, "done": 0, "asked": 0, "leader": 0, "order": "random", "seed": 0, "step": 2}
    fields |= {"pane": [400, 300]}
    stops = 0
    for _ in range(6):
        fields["placement"] = [rng.randrange(4) for _ in fields["placement"]]
        fields["view"] = rng.choice(["shares", "sets"])
        for channel in ("frame", "whatIf", "moves", "factor", "details", "algorithm"):
            expected = ask(calm, channel, **fields)
            for _ in range(5):
                with monkeypatch.context() as patch:
                    patch.setattr(triage, "run_until", stopping_after(round(10 ** rng.uniform(1, 3.7))))
                    stops += "was stopped" in ask(disturbed, channel, **fields).get("error", "")
            assert "answer" in expected and ask(disturbed, channel, **fields) == expected
    assert stops > 30


if __name__ == "__main__":
    allow_spinning()
    main(sys.argv[1:])
