"""The workers that these tests start import this module for its jobs."""

import json
import os
import time
from contextlib import ExitStack, closing

import pytest
from dash import Dash, html

from flgviz.errors import InputError
from flgviz.web.server import jobs
from tests.games import ROOT


def noisy(request, report):
    print('{"answer": "from Python"}', flush=True)
    os.write(1, b'{"answer": "from C"}\n')
    return {"process": os.getpid()}


def endless(request, report):
    report(str(os.getpid()), 0.5)
    time.sleep(600)


def refusing(request, report):
    raise InputError("Not like that.")


def faulty(request, report):
    raise KeyError


def crashing(request, report):
    os._exit(1)


def sized(request, report):
    return {"size": request.cached.document.host.size}


JOBS = {job.__name__: f"{__name__}:{job.__name__}" for job in (noisy, endless, refusing, faulty, crashing, sized)}


@pytest.fixture(scope="module")
def workers():
    with closing(jobs.JobQueue()) as workers:
        yield workers


@pytest.fixture(scope="module")
def client(workers):
    app = Dash(__name__, url_base_pathname="/below/")
    app.layout = html.Div()
    jobs.connect(app, JOBS, workers)
    return app.server.test_client()


def reply(client, name, **fields):
    return json.loads(client.post(f"/below/_job/{name}", json=fields).text.splitlines()[-1])


def process_of(lines):
    """Wait until the endless job is under way."""
    progress = (json.loads(line)["progress"] for line in lines)
    return next(int(each["text"]) for each in progress if each["part"] == 0.5)


def test_a_worker_outlasts_errors_and_stray_prints(client):
    first = reply(client, "noisy")["answer"]["process"]
    assert reply(client, "refusing") == {"error": "Not like that."}
    assert "terminal shows why" in reply(client, "faulty")["error"]
    assert 'no job "other"' in reply(client, "other")["error"]
    assert reply(client, "noisy")["answer"]["process"] == first != os.getpid()


def test_a_worker_that_lacks_the_game_asks_for_it(client):
    text = (ROOT / "sample_graphs" / "flow_network.json").read_text(encoding="utf-8")
    assert reply(client, "sized", game="key") == {"unknown_game": True}
    assert reply(client, "sized", game="key", text=text) == {"answer": {"size": 3}}


@pytest.mark.skipif(os.name != "posix", reason="Signal 0 only asks after a process on POSIX.")
def test_progress_arrives_and_leaving_ends_the_worker(client):
    with client.post("/below/_job/endless", json={}) as response:
        assert response.headers["X-Accel-Buffering"] == "no"
        process = process_of(response.response)
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


def test_a_crash_is_told_and_a_fresh_worker_follows(client):
    assert "stopped early" in reply(client, "crashing")["error"]
    assert "answer" in reply(client, "noisy")


def test_jobs_wait_their_turn_until_the_queue_is_full(client, workers, monkeypatch):
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    with ExitStack() as stack:
        names = ["endless"] * jobs.MOST_WORKERS + ["noisy"] * jobs.MOST_WAITING
        streams = [stack.enter_context(closing(workers.run(JOBS[name], {}))) for name in names]
        assert [b"Waiting" in next(stream) for stream in streams] == [name == "noisy" for name in names]
        assert reply(client, "noisy")["error"].startswith("The server is busy")
        streams[0].close()
        assert "answer" in json.loads(list(streams[jobs.MOST_WORKERS])[-1])


def test_a_job_past_its_budget_is_stopped(client, workers, monkeypatch):
    monkeypatch.setattr(workers, "_minutes", 0)
    assert "limit of 0 minutes, and was stopped. The command line has no limit" in reply(client, "endless")["error"]
