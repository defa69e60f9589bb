import json

from playwright.sync_api import expect

from tests.browser.driver import CY
from tests.games import CASES, sited_map

GAME = (CASES / "other_models" / "candidate_sites.json").read_bytes()


def placement(app):
    return [facility["at"] for facility in json.loads(app.save())["graph"]["facilities"]]


def squares(app):
    return app.page.evaluate(f"{CY}.nodes().filter(n => n.style('shape') === 'rectangle').map(n => n.data('vertex'))")


def test_a_drop_lands_only_on_a_site(app):
    app.open(GAME)
    assert squares(app) == list("XYZ") and "site" in app.text("#legend")
    for start in (app.token(0), app.centre("#tray")):
        app.carry(start, app.vertex("p"))
        app.page.mouse.up()
        expect(app.page.locator("#messages")).to_contain_text("p is no site")
    assert placement(app) == ["Y", "Z"]
    app.carry(app.token(0), app.vertex("X"))
    app.page.wait_for_selector("#legend[data-shaded='3']")
    with app.repainting():
        app.page.mouse.up()
    assert app.loads() == ["9", "4"]
    app.page.click("[data-tab=efficiency]")
    app.page.click("#payoffs-fold summary")
    expect(app.page.locator("[data-cell]")).to_have_count(9)
    app.page.locator("[data-cell]").nth(5).click()
    assert placement(app) == ["Y", "Z"]


def test_the_keyboard_carries_a_facility_from_site_to_site(app):
    app.open(GAME)
    app.page.focus("#keyboard")
    for key in ["a", "2", "Enter", "]"]:  # The cursor starts on p, where neither A nor Enter places anything.
        app.page.keyboard.press(key)
    with app.repainting():
        app.page.keyboard.press("Enter")
    assert placement(app) == ["Y", "X"]


def test_a_drop_near_a_site_of_a_map_lands_on_it(app):
    app.open(sited_map())
    x, y = app.vertex("s1")
    app.drag(app.token(0), (x + 20, y + 15))
    assert placement(app) == ["s1", "s5"]


def test_the_editor_makes_sites_and_undoes_that(app):
    app.open(GAME)
    app.click("#edit")
    app.page.mouse.click(*app.vertex("p"))
    app.click("#make-site")
    assert squares(app) == list("pXYZ")
    app.page.keyboard.press("Control+a")
    app.click("#make-no-site")
    assert squares(app) == list("YZ")
    with app.repainting():
        app.page.keyboard.press("s")
    assert squares(app) == []
    for _ in range(3):
        with app.repainting():
            app.page.keyboard.press("Control+z")
    saved = json.loads(app.save())
    assert squares(app) == list("XYZ") and saved["edges"] == json.loads(GAME)["edges"]
