"""All that is on screen tells of one game."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.seams.network import delay_answers, wait_for_quiet
from tests.browser.seams.screen import assert_screen_shows, saved_game
from tests.browser.test_distance import typed
from tests.browser.test_what_if import held_back


def corner_shop(page, address, delays=(0,)):
    delay_answers(page, list(delays))
    page.set_viewport_size({"width": 1280, "height": 900})
    app = App(page, address)
    app.example("corner_shop")
    app.page.wait_for_selector("#alpha-chart .trace")
    return app


def open_sweep(app, vertex):
    app.page.mouse.click(*app.vertex(vertex))
    app.page.click("#open-sweep")
    expect(app.page.locator("#sweep-weight")).to_contain_text("Weight")


@contextmanager
def holding(app, slider, part):
    box = app.page.locator(slider).bounding_box()
    app.page.mouse.move(box["x"] + box["width"] * part, box["y"] + box["height"] / 2)
    app.page.mouse.down()
    wait_for_quiet(app)
    yield
    app.page.mouse.up()
    wait_for_quiet(app)


@pytest.mark.parametrize("slider", ["#alpha", "#sweep-slider"])
@pytest.mark.parametrize("opened", ["#details.focused table", "#graph.what-if"])
def test_a_card_the_map_and_the_charts_follow_a_slider_and_stay_open(page, address, tmp_path, slider, opened):
    app = corner_shop(page, address)
    before = app.loads()
    open_sweep(app, "town")
    app.page.mouse.click(*(app.token(0) if "what-if" in opened else app.vertex("bridge")))
    expect(page.locator(opened)).to_be_visible()
    with holding(app, slider, 0.3):
        held = app.text("#side") + app.text("#sweep")
        assert app.loads() != before
    expect(page.locator(opened)).to_be_visible()
    assert_screen_shows(app, *saved_game(app, tmp_path))
    # The held slider showed just what the game shows now that it has taken the stop.
    assert app.text("#side") + app.text("#sweep") == held


def test_the_slider_the_loads_and_a_reload_agree_when_answers_come_late(page, address, tmp_path):
    app = corner_shop(page, address, (700, 50, 400))
    start = int(page.input_value("#alpha"))
    page.focus("#alpha")
    for pause in (0, 500, 100, 900, 0, 500, 600, 50, 0):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(pause)
    stop = page.get_attribute("#alpha", "aria-valuetext")
    assert int(page.input_value("#alpha")) == start + 9
    for _ in "before a reload", "after it":
        wait_for_quiet(app)
        assert page.get_attribute("#alpha", "aria-valuetext") == stop
        assert_screen_shows(app, *saved_game(app, tmp_path))
        page.reload()


def test_what_waits_for_its_answer_is_marked_as_out_of_date(app):
    app.page.click("#rules-fold summary", position={"x": 5, "y": 8})
    table = app.page.locator("#rule-loads")
    expect(table).to_contain_text("4/3")
    with held_back(app, "rules") as held:
        app.drag(app.token(2), app.vertex("d"))
        expect(table).to_have_attribute("aria-busy", "true")
        app.page.click("[data-task=rules] button")
        assert len(held) == 1
    app.page.click("[data-retry=rules] button")
    expect(table).not_to_contain_text("4/3")
    expect(table).not_to_have_attribute("aria-busy", "true")


def test_the_page_says_what_it_waits_for_and_stays_usable(app):
    before = app.loads()
    with held_back(app, "frame"):
        app.carry(app.token(2), app.vertex("d"))
        app.page.mouse.up()
        expect(app.page.locator("#progress")).to_contain_text("Working out the loads")
        expect(app.page.locator("body.outdated")).to_have_count(1)
        app.page.click("#progress button")
        expect(app.page.locator("#progress")).to_contain_text("The picture is out of date")
    app.click("#undo")
    assert app.loads() == before
    expect(app.page.locator("#progress > *, body.outdated")).to_have_count(0)


def test_a_threshold_never_claims_that_no_facility_gains(app):
    app.page.click("[data-tab=moves]")
    typed(app, "#threshold", "2")
    expect(app.page.locator("#verdict")).to_have_text("Nearly stable: no move passes the threshold 2")
    app.page.click("#play")
    expect(app.page.locator("#sentence")).to_have_text("Nothing to play: no move passes the threshold 2.")


def test_a_refused_search_takes_the_earlier_result_away(app):
    app.page.click("#new")
    app.page.click("text=Search…")
    typed(app, "#search [name=vertices]", "2")
    expect(app.page.locator("#open-found")).to_be_visible(timeout=60_000)
    expect(app.page.locator("#start-search")).to_be_visible(timeout=60_000)
    typed(app, "#search [name=vertices]", "0")
    expect(app.page.locator("#search .problem")).to_contain_text("from 1 to 25")
    expect(app.page.locator("#open-found")).to_have_count(0)
