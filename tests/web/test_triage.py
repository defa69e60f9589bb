from contextlib import closing

import pytest

from flgviz.web import create_server
from flgviz.web.server import jobs, triage
from tests.web.test_channels import ask, request_state


@pytest.fixture(scope="module")
def client():
    return create_server(hosts=["class.example"]).test_client()


@pytest.fixture(scope="module")
def workers(client):
    with closing(client.application.extensions["triage"].queue) as workers:
        yield workers


def test_a_map_is_answered_by_a_worker_as_the_server_would(client, workers):
    fields = request_state(client, "georgia")
    reply = ask(client, "frame", **fields)
    assert (
        reply
        == ask(create_server().test_client(), "frame", **fields)
        == ask(client, "frame", **fields | {"text": None})
    )
    assert "answer" in reply
    assert not client.application.extensions["games"].find(fields["game"])


@pytest.mark.parametrize("held", [jobs.MOST_WORKERS, triage.MOST_HEAVY])
def test_a_long_wait_or_a_full_queue_is_busy_for_heavy_questions_alone(client, workers, monkeypatch, held):
    monkeypatch.setattr(triage, "WAIT_SECONDS", 0)
    monkeypatch.setattr(workers, "_tickets", [object() for _ in range(held)])
    reply = ask(client, "open", sample="us_cities")
    assert (reply["busy"], "The server is busy" in reply["error"], len(workers._tickets)) == (True, True, held)
    assert "answer" in ask(client, "frame", **request_state(client, "flow_network"))


def test_a_question_past_its_budget_is_stopped(client, workers, monkeypatch):
    monkeypatch.setattr(workers, "_minutes", 1e-6)
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.001)
    assert "was stopped" in ask(client, "open", sample="us_cities")["error"]


@pytest.mark.parametrize(("seconds", "answered_in_place"), [(0, True), (3600, False)])
def test_a_lone_users_server_turns_to_workers_only_under_many_requests(monkeypatch, seconds, answered_in_place):
    monkeypatch.setattr(triage, "_MANY_REQUESTS_SECONDS", seconds)
    client = create_server().test_client()
    with closing(client.application.extensions["triage"].queue):
        for _ in range(triage._MANY_REQUESTS):
            ask(client, "course")
        key = ask(client, "open", sample="georgia")["answer"]["key"]
    assert bool(client.application.extensions["games"].find(key)) == answered_in_place
