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


def test_an_autosave_of_version_1_opens_without_its_run(app):
    text = game_bytes([{"id": "a", "weight": 7, "x": 0, "y": 0}]).decode()
    saved = {"version": 1, "time": 0, "title": "t", "name": "t.json", "text": text, "scale": 1, "view": "sets"}
    saved |= {"moved": [[0, [40, 0]]], "facilities": [[2, None]], "placement": [0], "viewport": None}
    saved |= {"run": {"start": [0], "moves": [[5, 1, True]], "now": 1}}  # A damaged run costs only the run.
    app.page.add_init_script(f"sessionStorage.setItem('flgviz.autosave', {json.dumps(json.dumps(saved))})")
    reload(app)
    assert (app.loads(), json.loads(app.save())["nodes"][0]["x"]) == (["7"], 40)


def large_game(title, length):
    return json.dumps(
        {"directed": True, "graph": {"title": title}, "nodes": [{"id": "a", "note": "x" * length}], "edges": []}
    ).encode()


def kept(app):
    app.in_module("store/autosave.mjs", "module.autosave()")
    return sorted(app.in_module("store/autosave.mjs", "module.recentWork().map(({saved}) => saved.title)"))


def fill_storage(app, *lengths):
    """With the work of earlier visits, from the oldest on."""
    fill = """lengths => lengths.forEach((length, time) => localStorage[`flgviz.autosave.${time}`] =
        JSON.stringify({version: 1, time, title: `old ${time}`, text: 'x'.repeat(length)}))"""
    app.page.evaluate(fill, lengths)


def test_new_work_pushes_out_the_oldest_until_it_fits(app, address):
    fill_storage(app, 1_700_000, 1_700_000, 1_700_000)
    app.open(large_game("New", 400_000))
    assert (kept(app), app.page.locator(".message.storage").count()) == (["old 1", "old 2"], 0)
    assert App(app.page.context.new_page(), address).text("#title") == "New"


def test_work_that_never_fits_costs_no_other_and_leaves_none_to_pass_for_the_latest(app, address):
    fill_storage(app, 1000)
    app.example("flow_network")
    kept(app)
    app.open(large_game("Huge", 5_300_000))
    assert kept(app) == ["old 0"]
    expect(app.page.locator(".message.storage")).to_contain_text("no room for this game")
    reload(app)
    for visit in (app, App(app.page.context.new_page(), address)):
        assert 'Your latest work, "Huge", did not fit' in visit.text(".message.unsaved")
        assert visit.text("#title").startswith("An improving move")
    assert kept(visit) == ["The flow example (Figure 3)", "old 0"]


def test_closing_an_older_tab_does_not_make_its_work_the_latest(app, address):
    app.example("flow_network")
    other = App(app.page.context.new_page(), address)
    other.example("weighted_path")
    for tab in (other, app):
        tab.page.goto("about:blank")
    assert App(app.page, address).loads() == ["2", "1"]  # Its own.
    assert App(app.page.context.new_page(), address).loads() == ["5", "7"]


def test_a_reload_keeps_the_run_with_its_order_and_the_steps_ahead(app):
    app.example("stars_k3_x4")
    app.page.click("[data-tab=moves]")
    app.page.select_option("#order", "largest-gain")
    app.drag(app.token(0), app.vertex("v1_1"))
    app.click("#last")
    end, last = app.loads(), app.text("#step")
    app.click("#back")
    seen = app.loads(), app.text("#step"), app.text("#sentence")
    reload(app)
    expect(app.page.locator("#step")).to_have_text(seen[1])
    assert (app.loads(), app.text("#sentence"), app.page.input_value("#order")) == (seen[0], seen[2], "largest-gain")
    app.click("#forward")
    assert (app.loads(), app.text("#step")) == (end, last)
    app.click("#first")
    app.click("#forward")
    assert app.text("#sentence").startswith("You moved f1")


def test_a_game_is_renamed_with_its_file_and_keeps_its_run(app):
    app.click("#show-move")
    app.page.click("#title")
    app.page.keyboard.type("Shops: <b>1/2</b>")
    with app.repainting():
        app.page.keyboard.press("Enter")
    assert (app.text("#title"), app.text("#step")) == ("Shops: <b>1/2</b>", "Step 1 of 1")
    with app.page.expect_download() as download:
        app.page.click("#save")
    assert download.value.suggested_filename == "Shops- -b-1-2--b-.json"
    assert json.loads(download.value.path().read_bytes())["graph"]["title"] == "Shops: <b>1/2</b>"
    app.page.click("#title")
    app.page.keyboard.type("Never mind")
    app.page.keyboard.press("Escape")
    app.click("#undo")
    assert app.text("#title").startswith("An improving move")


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


def test_opening_examples_costs_no_earlier_work(app, page, address):
    app.drag(app.token(2), app.vertex("d"))
    reload(app)
    for name in ("sat", "starved"):
        app.example(name)
    reload(app)
    page.evaluate("""() => {
        const glance = Object.values(localStorage).map(text => JSON.parse(text)).find(saved => saved.isGlance);
        for (let tab = 0; tab < 8; tab++) localStorage[`flgviz.autosave.${tab}`] = JSON.stringify(glance);
    }""")
    app.example("three_layers")
    reload(app)
    page.click("#examples")
    titles = page.locator("#recent b").all_text_contents()
    assert (len(titles), titles[-1]) == (8, "An improving move (after Figure 1)")
    app.click("#recent button:last-child")
    assert app.loads() == ["3/2"] * 4
