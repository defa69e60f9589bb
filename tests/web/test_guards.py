import base64
import copy
import io
import random
import re
import socket
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest

from flgviz import limits
from flgviz.files.samples import sample_path
from flgviz.web import create_server
from flgviz.web.registry import CHANNELS
from flgviz.web.server.guards import MOST_REQUEST_BYTES
from flgviz.web.server.replies import FAILED
from flgviz.web.server.triage import Triage
from tests.browser.driver import server_process
from tests.web.test_channels import ask, request_state

CALLBACKS = "/_ask"
JUNK = [
    None,
    True,
    False,
    -1,
    0,
    1,
    3,
    2**32,
    10**400,
    0.5,
    1e-320,
    1e29,
    float("nan"),
    "",
    "x",
    "é\ud800",
    "\0",
    "9" * 5000,
]
JUNK += [[], [[]], [0], [0, 0], [None, None], [[0, 0]], [[0, 1e29, -1e29]], {}, {"k": "x"}, {"k": []}]


@pytest.fixture(scope="module")
def client():
    server = create_server()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Triage, "_has_many_users", lambda _: False)
        yield server.test_client()


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:1", 200), ("127.0.0.1", 200), ("[::1]:1", 200), ("localhost.example", 403), ("[", 403), ("", 403)],
)
def test_loopback_answers_only_to_its_own_names(client, host, status):
    assert client.get("/", environ_overrides={"HTTP_HOST": host}).status_code == status


def test_a_proxy_s_host_is_allowed_by_name():
    client = create_server(prefix="games", hosts=["Class.example"]).test_client()
    statuses = [
        client.get("/games/", headers={"Host": host}).status_code for host in ("class.example:443", "a.example")
    ]
    assert statuses == [200, 403]


def test_a_large_request_is_refused_unread(client):
    body = io.BytesIO(b"{}")
    environ = {"CONTENT_LENGTH": str(MOST_REQUEST_BYTES + 1), "wsgi.input": body}
    for path in (CALLBACKS, "/_job/export"):
        response = client.post(path, content_type="application/json", environ_overrides=environ)
        assert (response.status_code, "150 MB" in response.text, body.tell()) == (413, True, 0)
    assert limits.FILE_BYTES.most * 4 / 3 + 10**6 < MOST_REQUEST_BYTES


def test_a_class_gets_an_address_and_its_large_requests_are_not_awaited():
    with server_process("--host", "0.0.0.0") as (process, address):
        port = urlsplit(address).port
        assert address == f"http://127.0.0.1:{port}/"
        assert re.match(rf"Hand out this address: http://(?!127)[\d.]+:{port}/|.*no network", process.stdout.readline())
        assert build_opener(ProxyHandler({})).open(address).status == 200
        with socket.create_connection(("127.0.0.1", port), timeout=10) as line:
            line.sendall(
                f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: {MOST_REQUEST_BYTES + 1}\r\n\r\n".encode()
            )
            assert b" 413 " in line.recv(100)


def mutated(value, rng):
    """With one part, at any depth, replaced."""
    if not value or not isinstance(value, dict | list):
        return rng.choice(JUNK)
    value, key = copy.copy(value), rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = mutated(value[key], rng) if rng.random() < 0.6 else rng.choice(JUNK)
    return value


def test_junk_on_dash_s_routes_is_the_sender_s_fault(client):
    rng = random.Random(0)
    for data in (b"", b"{", b"[]", b"{}", b"\xff", b"[" * 100_000):
        for path in (CALLBACKS, "/_job/export")[: 1 if data == b"{}" else 2]:
            assert client.post(path, data=data, content_type="application/json").status_code == 400
    for _ in range(300):
        assert client.post(CALLBACKS, json=mutated({"channel": "course", "fields": {}}, rng)).status_code in (200, 400)
    assert client.post("/_dash-update-component", json={}).status_code == 404
    assert client.get("/_dash-component-suites/none/x.js").status_code == 404


def questions(client):
    now = request_state(client, "flow_network")
    sample = base64.b64encode(sample_path("starved").read_bytes()).decode()
    lesson = {"name": ask(client, "course")["answer"]["entries"][0]["name"], "step": 0}
    steps = ask(client, "lesson", **lesson)["answer"]["lesson"]["steps"]
    task = lesson | {"step": [step["hasTask"] for step in steps].index(True)}
    edits = {"points": [[1, 2]], "arcs": [[0, 1]], "vertices": [0], "tokens": [0], "vertex": 0, "facility": 0}
    edits |= {
        "name": "a",
        "label": "b",
        "weight": "2",
        "rule": "uniform",
        "layout": "circle",
        "reach": "2",
        "length": "3",
    }
    step = {"block": "a -> b", "at": "a, b", "task": "load f1", "body": "[](welfare)"}
    written = base64.b64encode(b"flgviz lesson 1\n# A\n## B\ngame: starved").decode()
    on_the_game = [
        *((name, {}) for name in ("rules", "listable", "utility", "share")),
        ("save", {"moved": [[0, 5, 5]]}),
        ("frame", {"mover": 0, "source": 0, "byHand": True, "repeats": 0, "now": 1, "moved": [[0, 5, 5]]}),
        ("algorithm", {"game": "forgotten", "step": 1, "pane": [400, 300], "largeType": False}),
        ("details", {"facility": 0}),
        ("details", {"vertex": 0, "concealed": False}),
        ("moves", {"lastMover": 0, "asked": 0, "leader": 1, "order": "random", "seed": 0, "threshold": "1.5"}),
        ("whatIf", {"facility": 0, "done": 0, "pointed": 1}),
        ("charts", {"steps": [[0, 1], [1, 1]], "now": 1}),
        ("factor", {"asked": 0, "leader": 0}),
        ("alphas", {"done": 0}),
        ("length", {"arcs": [[0, 1]]}),
        ("frame", {"tried": [{"edit": "rule", "rule": "blend 1/2"}]}),
        ("frame", {"tried": [{"edit": "weight", "weight": "7/2", "vertex": 0}]}),
        ("random", {"count": 2, "seed": 0}),
        ("comparison", {"optimal": [[0, 1]]}),
        ("draftCapture", {"steps": [step], "moved": [[0, 5, 5]]}),
        *(
            ("edit", edits | {"edit": kind})
            for kind in ("draw", "reverse", "delete", "describe", "name", "title", "rule", "reach", "length")
        ),
    ]
    return [
        *((name, now | fields) for name, fields in on_the_game),
        ("start", {}),
        ("course", {}),
        ("families", {}),
        ("open", {"sample": "starved"}),
        ("open", {"link": ask(client, "share", **now)["answer"]["fragment"]}),
        ("open", {"text": now["text"], "name": "a", "scale": 2}),
        ("import", {"file": sample, "fileName": "a.json", "radius": None, "undirected": False, "choices": {}}),
        ("generate", {"family": "path", "values": {"k": "2"}, "clients": None}),
        ("generate", {"family": "sat", "values": {"formula": "x"}, "file": "eA==", "fileName": "a.cnf"}),
        ("stars", {"k": 2, "x": 2}),
        ("lesson", lesson),
        ("grade", task | {"reveal": True, "answer": None}),
        ("grade", task | {"answer": "1"}),
        ("pack", lesson | {"text": None}),
        ("unpack", {"link": "lesson=a&flgviz=1"}),
        ("draft", {"title": "a", "summary": "b", "comments": "c", "steps": [step, step], "chosen": 1}),
        ("draftGame", {"step": step, "title": "a"}),
        ("draftNumber", {"step": step, "quantity": "load f1"}),
        ("draftOpen", {"file": written, "fileName": "a.lesson"}),
    ]


@pytest.mark.slow
def test_every_channel_meets_mutated_fields_with_an_answer_or_a_message(client):
    rng, asked = random.Random(0), questions(client)
    assert {name for name, _ in asked} == {"start", *CHANNELS}
    failures = []
    for name, fields in asked:
        for changed in [fields, *(mutated(fields, rng) for _ in range(40 if fields else 0))]:
            if ask(client, name, **changed).get("error") == FAILED:
                failures.append((name, {key: value for key, value in changed.items() if value is not fields[key]}))
    assert failures == []


def test_a_formula_is_no_path(client, tmp_path):
    (path := tmp_path / "own.cnf").write_text("p cnf 3 1\n1 2 3 0\n")
    assert "problem" in ask(client, "generate", family="sat", values={"formula": str(path)})["answer"]


def test_a_game_cannot_be_filed_under_another_s_key():
    client, fresh = create_server().test_client(), create_server().test_client()
    honest, other = request_state(client, "flow_network"), request_state(client, "starved")
    assert "answer" in ask(fresh, "frame", **other | {"game": honest["game"]})
    assert ask(fresh, "frame", **honest | {"text": None})["unknown_game"]
