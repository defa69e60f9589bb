import math
from contextlib import contextmanager

from playwright.sync_api import expect

import flgviz
from tests.browser.driver import CY

INSIDE = f"{CY}.nodes('[kind = \"vertex\"]').map(node => node.style('label'))"


@contextmanager
def held_back(app, channel, after=0):
    """Keep a channel's requests from the server, as if they were long work."""
    held, passed = [], []

    def route(request):
        if len(passed) >= after:
            held.append(request)
        else:
            passed.append(request)
            request.continue_()

    app.page.route(lambda url: url.endswith(f"_ask?{channel}"), route)
    yield held
    app.page.unroute_all(behavior="ignoreErrors")


def test_picking_up_a_facility_shows_what_it_would_get_everywhere(app):
    app.carry(app.token(2), app.vertex("d"))
    expect(app.page.locator("#tooltip")).to_have_text("f3 at d: load 3/2\n▲ gains 1/6, ★ the best")
    assert app.page.evaluate(INSIDE) == ["1\n▼", "1\n▼", "4/3\n=", "3/2\n★"]
    with app.repainting():
        app.page.mouse.up()
    assert app.page.evaluate(INSIDE) == [""] * 4
    expect(app.page.locator("#tooltip")).to_be_hidden()


def test_selecting_shows_it_until_escape_and_a_finger_asks_by_tapping(app):
    app.page.touchscreen.tap(*app.token(3))
    expect(app.page.locator("#legend")).to_contain_text("no vertex gives more")
    app.page.wait_for_timeout(300)  # or the second tap is a double tap
    app.page.touchscreen.tap(*app.vertex("b"))
    expect(app.page.locator("#tooltip")).to_have_attribute("data-what-if", "1")
    app.page.keyboard.press("Escape")
    expect(app.page.locator("#legend")).to_have_attribute("data-shaded", "0")


def test_on_the_cities_the_map_fills_in_and_a_search_gives_the_exact_value(app):
    saved = flgviz.load("us_cities")
    loads = saved.game.what_if(saved.placement, 4)
    app.example("us_cities")
    app.page.click("[data-facility='4']")
    expect(app.page.locator("#legend")).to_have_attribute("data-shaded", "3252", timeout=30_000)
    assert saved.labels[max(loads, key=loads.get)] in app.text("#legend")
    x, y = app.vertex(max(loads, key=loads.get))
    app.page.mouse.move(x + 4, y + 4)
    expect(app.page.locator("#tooltip")).to_contain_text("the best")
    app.page.fill("#finder input", "LA CANADA, CA")
    app.page.keyboard.press("Enter")
    found = next(vertex for vertex, label in saved.labels.items() if label == "La Cañada Flintridge")
    expect(app.page.locator("#tooltip")).to_have_attribute("data-what-if", str(loads[found]))
    assert math.dist(app.vertex(found), app.centre("#host-graph")) < 2


def test_a_vertex_that_is_not_worked_out_shows_no_value(app):
    app.example("us_cities")
    with held_back(app, "whatIf", after=1):
        app.page.click("[data-facility='4']")
        app.page.click("[data-task=whatIf] button")
        app.page.fill("#finder input", "Key West")
        app.page.keyboard.press("Enter")
        expect(app.page.locator("#tooltip")).to_have_text("f5 at Key West: not worked out")
        assert "best: 6,941,303" in app.text("#legend")


def test_loads_come_before_the_verdict_whose_check_can_be_cancelled_and_blocks_no_drag(app):
    with held_back(app, "moves"):
        app.carry(app.token(2), app.vertex("d"))
        app.page.mouse.up()
        expect(app.page.locator("[data-task=moves]")).to_contain_text("Checking facility 1 of 4")
        assert (app.loads(), app.page.get_attribute("#verdict", "data-stable")) == (["3/2"] * 4, None)
        app.carry(app.token(2), app.vertex("c"))
        app.page.mouse.up()
        expect(app.page.locator("[data-facility='3']")).to_have_attribute("data-load", "2")
        app.page.click("[data-task=moves] button")
        assert app.text("#verdict") == "Not checked"
    app.page.click("#check")
    expect(app.page.locator("#verdict")).to_have_text("Not stable: f1 gains 1/6 at d")
