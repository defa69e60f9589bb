import pytest

from flgviz.files.samples import SAMPLE_NAMES
from flgviz.web import create_server
from tests.web.test_channels import ask, request_state


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


def captured(client, fields, steps=()):
    answer = ask(client, "draftCapture", **fields, steps=list(steps))["answer"]
    return {key: value for key, value in answer.items() if value}


def on_screen(game):
    facilities = [[palette, place] for place, palette in enumerate(game["palettes"])]
    return {"game": game["key"], "placement": game["placement"], "facilities": facilities}


@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name != "us_cities"])
def test_a_sample_goes_by_its_name(client, name):
    assert captured(client, request_state(client, name)) == {"game": name}


@pytest.mark.slow
def test_the_cities_go_by_their_name_once_they_have_few_facilities(client):
    fields = request_state(client, "us_cities")
    assert "limit of 20" in ask(client, "draftCapture", **fields, steps=[])["error"]
    few = captured(client, fields | {"placement": [0, 1], "facilities": [[0, None], [1, None]]})
    assert (few.keys(), few["game"]) == ({"game", "at"}, "us_cities")


def test_a_sample_keeps_its_name_under_another_rule_and_placement(client):
    fields = request_state(client, "starved", placement=[3, 1], facilities=[[1, 1], [3, 3]])
    game = ask(client, "edit", **fields, name="x", edit="rule", rule="uniform")["answer"]
    assert captured(client, on_screen(game)) == {"game": "starved", "at": "d, b", "clients": "uniform"}


def test_a_dragged_vertex_needs_the_json_once(client):
    fields = request_state(client, "starved", moved=[[0, 10, 90]])
    first = captured(client, fields)
    assert '"x": 10.0, "y": 90.0' in first["block"]
    assert captured(client, fields | {"placement": [3, 3, 3, 3]}, [first]) == first | {"at": "d, d, d, d"}


@pytest.mark.parametrize("step", [{"game": "stars k=2 x=2"}, {"block": "a <- b -> c\nb: 4", "at": "a, c"}])
def test_a_step_that_is_shown_and_taken_again_stays_as_it_was_written(client, step):
    game = ask(client, "draftGame", step=step, title="T")["answer"]
    assert captured(client, on_screen(game), [step]) == step


def test_a_lesson_that_outgrows_its_file_says_so(client):
    steps = [{"game": "starved", "body": ("word " * 1000 + "\n\n") * 21}] * 2
    answer = ask(client, "draft", title="", summary="", comments="", steps=steps)["answer"]
    assert "limit of 200,000" in answer["mistake"]
