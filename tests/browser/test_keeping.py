"""Autosave and links."""

import json
import math

from playwright.sync_api import expect

from tests.browser.driver import App, serving
from tests.games import game_bytes


def reload(app):
    app.page.reload()
    app.settle()


def test_a_reload_brings_back_the_game_the_placement_and_the_view(app):
    app.example("flow_network")
    app.drag(app.vertex("v1"), (120, 250))
    app.drag(app.token(1), app.vertex("v2"))
    app.view("layers")
    saved = app.save()
    reload(app)
    assert (app.save(), app.page.get_attribute("[data-view=layers]", "aria-pressed")) == (saved, "true")
    assert math.dist(app.vertex("v1"), (120, 250)) < 2


def test_two_tabs_keep_their_own_work_and_a_new_one_starts_from_the_latest(app, address):
    app.example("flow_network")
    app.page.wait_for_function("localStorage.length")
    other = App(app.page.context.new_page(), address)
    assert other.loads() == ["2", "1"]
    other.example("weighted_path")
    for tab, loads in [(other, ["5", "7"]), (app, ["2", "1"])]:
        tab.page.bring_to_front()
        reload(tab)
        assert tab.loads() == loads
    app.page.click("#examples")
    app.click("#recent >> text=A weighted path")
    assert app.loads() == ["5", "7"]


def test_a_game_that_the_command_names_wins_over_earlier_work(page):
    with serving("sat") as address:
        App(page, address).example("flow_network")
        page.wait_for_function("localStorage.length")
        assert App(page.context.new_page(), address).loads() == ["5/2", "5/2", "2"]


def test_an_autosave_of_version_1_opens(app):
    text = game_bytes([{"id": "a", "weight": 7, "x": 0, "y": 0}]).decode()
    saved = {"version": 1, "time": 0, "title": "t", "name": "t.json", "text": text, "scale": 1, "view": "sets"}
    saved |= {"moved": [[0, [40, 0]]], "facilities": [[2, None]], "placement": [0], "viewport": None}
    app.page.add_init_script(f"sessionStorage.setItem('flgviz.autosave', {json.dumps(json.dumps(saved))})")
    reload(app)
    assert (app.loads(), json.loads(app.save())["nodes"][0]["x"]) == (["7"], 40)


def test_full_storage_is_reported(app):
    app.open(game_bytes([{"id": "a", "note": "x" * 6_000_000}]))
    expect(app.page.locator(".message.storage")).to_contain_text("not autosaved")


def test_a_link_opens_the_same_game_in_another_browser(app, browser):
    app.drag(app.token(2), app.vertex("d"))
    app.view("sets")
    saved = app.save()
    app.page.click("#share")
    with browser.new_context() as context:
        other = App(context.new_page(), app.page.input_value("#share-dialog input"))
        assert (other.save(), other.page.get_attribute("[data-view=sets]", "aria-pressed")) == (saved, "true")


def test_a_game_too_large_for_a_link_is_offered_as_a_file(app):
    app.example("us_cities")
    app.page.click("#share")
    expect(app.page.locator("#share-dialog")).to_contain_text("too large for a link")
    with app.page.expect_download() as download:
        app.page.click("text=Save the file")
    assert download.value.suggested_filename == "us_cities.json"
