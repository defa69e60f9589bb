"""The server keeps facilities on sites, whatever the page sends."""

import pytest

from flgviz.web import create_server
from tests.games import CASES
from tests.web.test_channels import ask

FIELDS = {
    "game": "",
    "text": (CASES / "other_models" / "candidate_sites.json").read_text(),
    "placement": [5, 6],
    "facilities": [[0, 0], [1, 1]],
    "view": "shares",
    "window": [0, 0, 500, 500, 1],
}


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


@pytest.mark.parametrize(
    ("channel", "changes"),
    [
        ("frame", {"placement": [0, 6]}),
        ("frame", {"mover": 0, "source": 0, "byHand": True}),
        ("save", {"placement": [0, 6]}),
        ("whatIf", {"facility": 0, "done": 0, "pointed": 0}),
        ("comparison", {"optimal": [[0, 6]]}),
    ],
)
def test_a_facility_off_the_sites_is_refused(client, channel, changes):
    assert 'vertex "p" is no site' in ask(client, channel, **FIELDS | changes)["error"]


def test_the_details_of_a_site_say_what_it_reaches(client):
    details = ask(client, "details", **FIELDS, vertex=4)["answer"]
    assert details["title"] == "Site X, weight 0"
    assert details["text"] == "A facility here has 2 clients in range, of total weight 9."


def test_random_placements_are_on_sites(client):
    assert set(ask(client, "random", **FIELDS, count=40, seed=1)["answer"]["placement"]) == {4, 5, 6}
