"""Present holds on a projector of 1280 × 720."""

import pytest
from playwright.sync_api import expect

from tests.browser.seams.test_one_game import open_sweep

IS_ON_TOP = """element => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const ends = [top + 2, bottom - 2].map(y => document.elementFromPoint((left + right) / 2, y));
    return ends.every(found => element.contains(found));
}"""


def present(app, example):
    app.page.set_viewport_size({"width": 1280, "height": 720})
    app.example(example)
    app.click("#present")


def assert_in_sight(app, *selectors):
    for selector in selectors:
        assert app.page.locator(selector).count() > 0
        assert all(each.evaluate(IS_ON_TOP) for each in app.page.locator(selector).all()), selector


@pytest.mark.parametrize(("example", "vertex"), [("improving_move", "a"), ("corner_shop", "bridge")])
def test_the_sweep_and_a_card_leave_the_loads_in_sight(app, example, vertex):
    present(app, example)
    app.page.mouse.click(*app.vertex(vertex))
    expect(app.page.locator("#details.focused")).to_be_visible()
    assert_in_sight(app, "[data-load]", "#details h3", "#open-sweep")
    app.page.keyboard.press("Escape")
    open_sweep(app, vertex)
    assert_in_sight(app, "[data-load]", "#sweep-slider", "#sweep-weight")
    app.page.mouse.click(*app.vertex(vertex))
    expect(app.page.locator("#details.focused")).to_be_visible()
    assert_in_sight(app, "[data-load]", "#sweep-slider", "#details h3", *["#alpha"] * (example == "corner_shop"))


def test_the_clicker_works_after_an_edit(app):
    present(app, "improving_move")
    with app.repainting():
        app.page.keyboard.press("e")
    app.page.mouse.click(*app.vertex("b"))
    app.page.keyboard.type("2")
    with app.repainting():
        app.page.keyboard.press("Enter")
    app.page.keyboard.press("PageDown")
    expect(app.page.locator("#step")).to_contain_text("Step 1 of")


@pytest.mark.parametrize("key", "hb")
def test_results_are_hidden_by_key_while_a_slider_has_the_focus(app, key):
    present(app, "corner_shop")
    app.page.press("#alpha", key)
    expect(app.page.locator("body.concealed")).to_have_count(1)


def test_the_graph_fills_its_room_again_when_a_sweep_is_closed(app):
    present(app, "improving_move")
    before = app.vertex("d")
    open_sweep(app, "a")
    app.page.press("#sweep-slider", "ArrowRight")
    app.page.click("#sweep-close")
    app.page.wait_for_timeout(1000)
    assert app.vertex("d") == pytest.approx(before, abs=25)


def test_a_card_has_room_beside_eight_facilities(app):
    app.page.click("#placement-fold summary")
    app.page.fill("#facility-count", "8")
    app.click("#random")
    app.page.set_viewport_size({"width": 1280, "height": 720})
    app.click("#present")
    app.page.mouse.click(*app.vertex("d"))
    expect(app.page.locator("#details.focused")).to_be_visible()
    assert_in_sight(app, "[data-load]", "#details h3")
    assert app.page.locator("#details").bounding_box()["height"] > 120
