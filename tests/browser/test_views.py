import pytest
from playwright.sync_api import expect

from tests.browser.driver import CY

MEMBERS = f"""() => [...document.querySelectorAll('.regions path')].map(path => {CY}.nodes()
    .filter(node => path.isPointInFill(new DOMPoint(node.position().x, node.position().y)))
    .map(node => node.data('vertex') ?? node.data('facility')))"""


@pytest.mark.parametrize(
    ("sample", "view", "members"),
    [
        ("three_layers", "layers", [["v1", "v2", 0], ["v3", "v4", "v5", "v7", "v8", 1, 2], ["v6", "v9", "v10", 3]]),
        ("equal_loads_apart", "layers", [["a", "b", "c", 0, 1]]),
        ("equal_loads_apart", "sets", [["a", 0], ["b", "c", 1]]),
    ],
)
def test_a_view_draws_the_right_members(app, sample, view, members):
    app.example(sample)
    app.view(view)
    assert app.page.evaluate(MEMBERS) == members
    assert ("weight 5 ÷ 2 facilities = 5/2" in app.text(".labels")) == (sample == "three_layers")
    assert {"layers": "low to high", "sets": "shared client set"}[view] in app.text("#legend")


def test_the_shares_view_draws_pies_and_fractions(app):
    slices = f"[1, 2, 3].map(n => {CY}.nodes('[vertex = \"a\"]').numericStyle(`pie-${{n}}-background-size`))"
    assert app.page.evaluate(slices) == pytest.approx([2 / 3, 1 / 6, 1 / 6])
    assert app.page.locator(".labels .share").all_text_contents() == ["1/3", "1/3"]
    app.drag(app.token(2), app.vertex("d"))
    assert app.page.evaluate(slices) == pytest.approx([3 / 4, 1 / 4, 0])


def test_pointing_shows_who_pays_what(app):
    app.page.mouse.move(*app.token(1))
    expect(app.page.locator("#details tr")).to_have_text(["ClientWeightPays f2", "b11", "a21/3"])
    expect(app.page.locator(".halos circle")).to_have_count(2)
    app.page.mouse.move(*app.vertex("c"))
    expect(app.page.locator("#details")).to_contain_text("It avoids f4, at 2.")
    app.page.mouse.move(600, 200)
    expect(app.page.locator(".halos circle")).to_have_count(0)


def test_the_page_fits_a_projector_without_scrolling(app):
    app.example("georgia")
    size = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    assert app.page.evaluate(size) == [1024, 768]
