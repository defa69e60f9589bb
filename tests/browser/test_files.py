import json

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App, serving
from tests.games import CASES, game_bytes


def test_a_saved_game_opens_as_it_was(app):
    app.drag(app.vertex("b"), (420, 220))
    app.drag(app.token(2), app.vertex("d"))
    saved = app.save()
    content = json.loads(saved)
    assert [facility["at"] for facility in content["graph"]["facilities"]] == ["a", "b", "d", "d"]
    assert (content["nodes"][1]["x"] > 200, content["nodes"][2]["x"]) == (True, 160)
    app.example("sat")
    app.open(saved)
    assert (app.loads(), app.save()) == (["3/2"] * 4, saved)


def test_a_bad_file_is_named_and_the_game_stays(app):
    app.choose_file(game_bytes(edges=[{"source": "a", "target": "z"}]), "towns.json")
    expect(app.page.locator(".message.error")).to_contain_text('towns.json: edge 1: "target" is "z"')
    app.choose_file(game_bytes(nodes=[{"id": n} for n in range(10_001)]))
    expect(app.page.locator(".message.error")).to_contain_text("limit of 10,000")
    app.drag(app.token(2), app.vertex("d"))
    assert app.loads() == ["3/2"] * 4


@pytest.mark.parametrize(
    ("data", "loads", "verdict"),
    [
        (game_bytes(nodes=[]), [], "No facilities yet"),
        (game_bytes(), [], "No facilities yet"),
        (game_bytes([{"id": "a", "weight": 0}], [], [{"at": "a"}]), ["0"], "Stable"),
    ],
    ids=["no vertices", "no facilities", "no weight"],
)
def test_a_game_with_nothing_in_it_plays_and_has_a_verdict(app, data, loads, verdict):
    app.open(data)
    app.view("layers")
    app.page.click("#play")
    assert (app.loads(), app.text("#verdict")) == (loads, verdict)


def test_large_weights_stay_exact(app):
    app.open((CASES / "near_tie.json").read_bytes())
    assert app.loads()[2:4] == ["300000000000001/3", "200000000000001/2"]
    assert json.loads(app.save())["nodes"][0]["weight"] == 300000000000001


def test_markup_in_names_stays_text(app):
    name = "<i>Inn</i> %{y}"
    app.open(game_bytes([{"id": "f0", "label": name}], [], [{"at": "f0", "name": name}]))
    app.page.mouse.move(*app.token(0))
    for place in ("#loads", "#details", ".labels"):
        expect(app.page.locator(place)).to_contain_text(name)
    app.page.click("[data-tab=moves]")
    app.page.mouse.move(*app.centre("#loads-chart .point"), steps=3)
    expect(app.page.locator("#loads-chart .hovertext")).to_have_text("f1: 1")
    assert app.page.locator("i").count() == 0


def test_the_page_carries_on_after_the_server_restarts(page):
    with serving() as address:
        app = App(page, address)
        app.example("flow_network")
    app.carry(app.token(1), app.vertex("v2"))
    page.mouse.up()
    expect(page.locator(".message.offline")).to_be_visible()
    with serving(port=address.rstrip("/").rpartition(":")[2]):
        app.settle()
        assert (app.loads(), page.locator(".message").count()) == (["3/2", "3/2"], 0)
