import math

from playwright.sync_api import expect

from tests.browser.driver import CY

START = ["4/3", "4/3", "4/3", "2"]


def test_a_drop_solves_the_new_placement_and_moves_nothing_else(app):
    assert (app.loads(), app.text("#verdict")) == (START, "Not stable: f1 gains 1/6 at d")
    vertices = [app.vertex(vertex) for vertex in "abcd"]
    app.carry(app.token(2), app.vertex("d"))
    expect(app.page.locator(".target circle")).to_have_count(1)
    assert math.dist(app.centre(".target circle"), app.vertex("d")) < 1
    with app.repainting():
        app.page.mouse.up()
    assert (app.loads(), app.text("#verdict"), app.text("#welfare")) == (["3/2"] * 4, "Stable", "Welfare 6 of 6")
    assert app.text("#sentence") == "You moved f3 from c to d: its load rises from 4/3 to 3/2."
    assert 40 < math.dist(app.token(2), app.vertex("d")) < 75
    assert [app.vertex(vertex) for vertex in "abcd"] == vertices


def test_a_drop_on_nothing_puts_the_token_back(app):
    home = app.token(0)
    app.carry(home, (600, 200))
    assert app.token(0) != home
    app.page.mouse.up()
    assert (app.token(0), app.loads()) == (home, START)


def test_escape_calls_a_drag_off(app):
    home = app.token(0)
    app.carry(home, app.vertex("d"))
    app.page.keyboard.press("Escape")
    app.page.mouse.up()
    assert (app.token(0), app.text("#step")) == (home, "Step 0 of 1")


def test_the_tray_gives_and_takes_facilities_and_the_others_keep_their_colours(app):
    def colours():
        return app.page.eval_on_selector_all("#loads .chip", "chips => chips.map(chip => chip.style.background)")

    app.drag(app.centre("#tray"), app.vertex("d"))
    assert app.loads() == ["6/5"] * 5
    before = colours()
    app.drag(app.token(0), app.centre("#tray"))
    assert (app.loads(), colours()) == (["3/2"] * 4, before[1:])
    assert app.page.evaluate(f"{CY}.nodes('[kind = \"facility\"]').length") == 4


def test_a_finger_drags_tokens_and_new_facilities(app):
    touch = app.page.context.new_cdp_session(app.page)

    def swipe(start, end):
        with app.repainting():
            for step in range(7):
                x, y = (a + (b - a) * step / 6 for a, b in zip(start, end, strict=True))
                kind = "touchMove" if step else "touchStart"
                touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(app.token(2), app.vertex("d"))
    assert app.loads() == ["3/2"] * 4
    swipe(app.centre("#tray"), app.vertex("c"))
    assert app.loads() == ["6/5"] * 5
    app.page.touchscreen.tap(*app.vertex("a"))
    expect(app.page.locator("#details h3")).to_have_text("Client a, weight 2")


def test_a_moved_vertex_takes_its_token_along_and_stays_put(app):
    app.drag(app.vertex("b"), (520, 220))
    assert math.dist(app.vertex("b"), (520, 220)) < 2
    assert math.dist(app.token(1), (520, 220)) < 75
    app.drag(app.token(0), app.vertex("b"))
    assert math.dist(app.vertex("b"), (520, 220)) < 2
    assert app.loads() == ["4/3", "4/3", "4/3", "2"]
    assert "from a to b" in app.text("#sentence")


def test_a_vertex_is_not_left_where_it_would_be_hidden(app):
    home, token = app.vertex("b"), app.token(1)
    for place in (app.vertex("c"), app.centre("#tray"), app.centre("#details")):
        app.carry(home, place)
        app.page.mouse.up()
        assert (app.vertex("b"), app.token(1)) == (home, token)


def test_a_vertex_of_a_map_can_be_moved_too(app):
    app.example("georgia")
    app.drag(app.vertex("13185"), (640, 620))
    assert math.dist(app.vertex("13185"), (640, 620)) < 2


def test_random_placement_and_reset(app):
    app.page.click("#placement-fold summary")
    app.page.fill("#facility-count", "7")
    app.click("#random")
    assert len(app.loads()) == 7
    app.click("#reset")
    assert app.loads() == START


def test_a_drop_after_a_rest_needs_no_further_answer(app):
    with app.page.expect_response(lambda response: response.url.endswith("_ask?frame")):
        app.carry(app.token(2), app.vertex("d"))
    app.page.wait_for_timeout(300)
    asked = len([url for url in app.requests if url.endswith("_ask?frame")])
    with app.repainting():
        app.page.mouse.up()
    assert app.loads() == ["3/2"] * 4
    assert len([url for url in app.requests if url.endswith("_ask?frame")]) == asked
