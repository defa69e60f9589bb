import pytest

from flgviz.files.samples import sample_path
from flgviz.web import create_server
from tests.web.test_channels import ask


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


def test_the_stars_chart_climbs_toward_its_level(client):
    answer = ask(client, "stars", k=3, x=4)["answer"]
    curve, mark = answer["chart"]["data"]
    assert curve["y"] == [(5 * x + 1) / (3 * x + 1) for x in range(1, 31)]
    assert (mark["x"], mark["text"]) == ([4], ["21/13"])
    assert answer["chart"]["layout"]["shapes"][0]["y0"] == 5 / 3


def test_the_page_has_its_own_limit_and_names_no_files(client):
    assert "limit of 10,000" in ask(client, "generate", family="path", values={"n": "10001"})["answer"]["problem"]
    answer = ask(client, "generate", family="sat", values={"formula": str(sample_path("sat"))})["answer"]
    assert answer["problem"].startswith("line 1, column") and "{" not in answer["problem"]


@pytest.mark.parametrize(
    ("channel", "fields"),
    [
        ("stars", {"k": 1000, "x": 1}),
        ("stars", {"k": 3, "x": "4"}),
        ("generate", {"family": ["stars"]}),
        ("generate", {"family": "stars", "values": {"k": 3}}),
        ("generate", {"family": "stars", "values": {"n": "3"}}),
        ("generate", {"family": "sat", "file": "é", "fileName": "a.cnf"}),
    ],
)
def test_bad_fields_are_refused(client, channel, fields):
    assert "error" in ask(client, channel, **fields)
