import json

import pytest

from flgviz.web import create_server


def ask(client, channel, **fields):
    return json.loads(client.post("/_ask", json={"channel": channel, "fields": fields}).json)


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


def request_state(client, sample, **changes):
    game = ask(client, "open", sample=sample)["answer"]
    facilities = [[palette, palette] for palette in game["palettes"]]
    fields = {"game": game["key"], "placement": game["placement"], "facilities": facilities, "view": "shares"}
    return fields | {"window": [0, 0, 500, 500, 1], "text": game["text"], "scale": game["scale"]} | changes


def test_a_server_that_lacks_the_game_asks_for_it(client):
    fields, fresh = request_state(client, "flow_network"), create_server().test_client()
    assert ask(fresh, "frame", **fields | {"text": None})["unknown_game"]
    assert [row["load"] for row in ask(fresh, "frame", **fields)["answer"]["table"]["rows"]] == ["2", "1"]
    assert "answer" in ask(fresh, "frame", **fields | {"text": None})


@pytest.mark.parametrize(
    "changes",
    [
        {"placement": [0, 3]},
        {"placement": [0, -1]},
        {"placement": "ab"},
        {"facilities": [[0, 7], [1, 1]]},
        {"view": "x"},
        {"window": [0, 0, 1, 1, 0]},
        {"moved": [[9, 0, 0]]},
    ],
)
def test_a_bad_field_is_refused_by_name(client, changes):
    assert (
        f'"{next(iter(changes))}"' in ask(client, "frame", **request_state(client, "flow_network", **changes))["error"]
    )


def test_a_sample_name_is_no_path(client):
    assert "no sample" in ask(client, "open", sample="../tests/cases/sat")["error"]


@pytest.mark.parametrize(
    ("sample", "vertex", "why"),
    [
        (
            "balancing_client",
            0,
            "It splits so that f1 and f2 stay level at 5/2, the least load there. It avoids f3, at 4.",
        ),
        ("balancing_client", 4, "Only f1 is there"),
        ("balancing_client", 1, "no weight"),
        ("starved", 3, "uncovered"),
        ("many_distributions", 3, "also at 2"),
    ],
)
def test_a_client_says_why_it_splits_as_it_does(client, sample, vertex, why):
    assert why in ask(client, "details", **request_state(client, sample, vertex=vertex))["answer"]["text"]


def test_the_potential_chart_marks_the_first_entry_that_differs(client):
    fields = request_state(client, "balancing_client", steps=[[1, 2, 3], [1, 2, 5]], now=1)
    answer = ask(client, "charts", **fields)["answer"]
    assert (answer["potential"]["layout"]["annotations"], "as it was" in answer["note"]) == ([], True)
    answer = ask(client, "charts", **request_state(client, "starved", steps=[[0, 0, 1, 1], [0, 0, 1, 3]], now=1))[
        "answer"
    ]
    assert [mark["x"] for mark in answer["potential"]["layout"]["annotations"]] == [3]
    assert "rises from 7/2 to 7" in answer["note"]
    assert answer["welfare"]["data"][0]["y"] == [7, 16]
    assert answer["loads"]["data"][-1]["hovertext"] == ["f3 and f4: 7/2", "f4: 9"]


def test_an_edit_drops_a_sample_s_description_and_keeps_a_user_s(client):
    fields = request_state(client, "flow_network", name="game.json")
    described = json.loads(fields["text"])["graph"]["description"]
    own = fields | {"game": "", "text": fields["text"].replace(described, "My own words")}
    weigh, name = {"edit": "describe", "vertex": 0, "label": "", "weight": "9"}, {"edit": "name", "facility": 0}
    edits = [fields | weigh, fields | name | {"label": "Mill"}, own | weigh]
    assert [ask(client, "edit", **each)["answer"]["description"] for each in edits] == ["", described, "My own words"]


def test_a_dash_callback_answers_under_a_prefix_too():
    client = create_server(prefix="games").test_client()
    assert "entries" in json.loads(client.post("/games/_ask", json={"channel": "course", "fields": {}}).json)["answer"]
    assert [callback["output"] for callback in client.get("/games/_dash-dependencies").json] == ["reply.data"]
