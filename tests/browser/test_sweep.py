import json

from playwright.sync_api import expect

from tests.browser.test_distance import typed

# What a held arrow key does, with no pause that a busy machine could stretch.
HELD_KEY = """slider => {
    for (let press = 0; press < 5; press++) {
        slider.stepUp();
        for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
    }
}"""


def test_a_weight_is_slid_to_where_the_placement_is_stable(app):
    app.page.mouse.click(*app.vertex("a"))
    app.page.click("#open-sweep")
    verdict, first = app.page.locator("#sweep-verdict"), app.page.locator("[data-load]").first
    expect(verdict).to_have_text("In this range, stable exactly for w(a) from 5/2 to 5.")
    app.page.hover("#sweep-slider")
    app.page.mouse.down()
    box = app.page.locator("#sweep-slider").bounding_box()
    app.page.mouse.move(box["x"] - 5, box["y"] + 5)
    expect(first).to_have_attribute("data-load", "0")
    expect(app.page.locator(".labels")).to_contain_text("a: 0")
    with app.repainting():
        app.page.mouse.up()
    expect(app.page.locator("#undo")).to_be_enabled()
    assert json.loads(app.save())["nodes"][0]["weight"] == 0
    app.click("#undo")
    expect(app.page.locator("#sweep-weight")).to_have_text("Weight 2: not stable")
    app.page.eval_on_selector("#sweep-slider", HELD_KEY)
    expect(app.page.locator("#sweep-weight")).to_have_text("Weight 2.5: stable")
    expect(app.page.locator("#verdict")).to_have_text("Stable")
    app.click("#undo")
    expect(app.page.locator("#sweep-weight")).to_have_text("Weight 2: not stable")
    typed(app, "#sweep-end", "0")
    expect(verdict).to_contain_text("must be above its start")
    typed(app, "#sweep-end", "2")
    expect(verdict).to_have_text("Stable for no w(a) from 0 to 2.")
    with app.page.expect_download() as download:
        app.page.select_option("#sweep-save", ".svg")
    assert download.value.suggested_filename == "improving_move-sweep.svg"
    assert b"Weight of a" in download.value.path().read_bytes()
    app.example("starved")
    expect(app.page.locator("#sweep")).to_be_hidden()
