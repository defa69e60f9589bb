import json
import re

import pytest
from playwright.sync_api import expect

from flgviz.scene.reports.glossary import GLOSSARY
from tests.browser.driver import CY, App
from tests.games import ROOT, game_bytes

AXE = ROOT / ".ci" / "node_modules" / "axe-core" / "axe.min.js"


def press(app, *keys):
    """The last key repaints."""
    for key in keys[:-1]:
        app.page.keyboard.press(key)
    with app.repainting():
        app.page.keyboard.press(keys[-1])


def tab_to_the_graph(app):
    for _ in range(30):
        app.page.keyboard.press("Tab")
        if app.page.evaluate("document.activeElement.id") == "keyboard":
            return
    pytest.fail("Tab does not reach the graph")


def test_facilities_are_moved_added_and_removed_by_keyboard_and_the_loads_are_spoken(app):
    tab_to_the_graph(app)
    assert app.page.is_visible(".cursor circle")
    press(app, "Enter", "ArrowDown", "ArrowRight", "Enter")
    assert app.loads() == ["3/2"] * 4
    expect(app.page.locator("#speech[role=status]")).to_contain_text("f1 at d: 3/2")
    expect(app.page.locator("#verdict[role=status]")).to_have_text("Stable")
    press(app, "a")
    assert len(app.loads()) == 5
    press(app, "2", "Delete")
    assert len(app.loads()) == 4


def test_a_game_is_edited_by_keyboard(app):
    app.page.keyboard.press("e")
    tab_to_the_graph(app)
    press(app, "n")
    expect(app.page.locator("#speech")).to_contain_text("e, weight 1")
    app.page.keyboard.press("5")
    expect(app.page.locator("#fields [name=weight]")).to_have_value("5")
    press(app, "Enter")
    expect(app.page.locator("#keyboard")).to_be_focused()
    press(app, "a", "[", "a")
    press(app, "Shift+ArrowDown")
    saved = json.loads(app.save())
    assert saved["nodes"][-1]["weight"] == 5
    assert saved["edges"][-1] == {"source": "e", "target": "d"}
    assert app.loads()[3] == "7"


def test_a_term_explains_itself_on_hover_and_on_tap(app):
    app.page.hover("#welfare [data-term]")
    expect(app.page.locator("#meaning")).to_contain_text("total weight of the covered clients")
    app.page.tap("#loads-tab [data-term=load]")
    expect(app.page.locator("#meaning")).to_contain_text("weight that a facility receives")


def test_the_docs_have_the_pages_glossary():
    model = (ROOT / "docs" / "model.md").read_text(encoding="utf-8")
    assert [term.name for term in GLOSSARY if f"| {term.name} | {term.meaning} |" not in model] == []


def test_the_theme_follows_the_system_and_a_choice_outlasts_a_reload(app):
    def lightness():
        ground = app.page.evaluate("getComputedStyle(document.body).backgroundColor")
        arc = app.page.evaluate(f"{CY}.getElementById('a0-1').style('line-color')")
        return [int(re.search(r"\d+", colour)[0]) > 128 for colour in (ground, arc)]

    assert lightness() == [True, False]
    app.page.emulate_media(color_scheme="dark")
    expect(app.page.locator("#theme")).to_have_attribute("aria-pressed", "true")
    assert lightness() == [False, True]
    app.page.click("#theme")
    app.page.reload()
    app.settle()
    assert lightness() == [True, False]


def test_reduced_motion_has_no_glide(app):
    app.page.evaluate(f"() => {{ window.places = 0; {CY}.on('position', '#f0', () => window.places++); }}")
    app.page.emulate_media(reduced_motion="reduce")
    app.click("#show-move")
    assert app.page.evaluate("window.places") == 1


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(app, scheme):
    if not AXE.exists():
        pytest.skip("axe-core is not installed: run `npm install --prefix .ci`")
    page, found = app.page, {}
    page.emulate_media(color_scheme=scheme)
    page.add_script_tag(path=AXE)

    def check(name, selector=None, ready=None):
        if selector:
            page.click(selector)
        if ready:
            page.wait_for_selector(ready)
        if scheme == "dark" and name not in ("start", "algorithm", "lesson"):
            return
        violations = page.evaluate("axe.run({resultTypes: ['violations']}).then(result => result.violations)")
        for each in violations:
            if each["impact"] in ("serious", "critical"):
                found[name, each["id"]] = [node["target"] for node in each["nodes"]][:4]

    check("start", "#rules-fold summary", "#rule-loads table")
    app.example("weighted_path")
    check("moves", "[data-tab=moves]", "#potential-chart .point")
    check("algorithm", "[data-tab=algorithm]", "#network circle")
    check("optimum", "[data-tab=efficiency]", "#adopt")
    check("payoffs", "#payoffs-fold summary", ".heat")
    check("editing", "#edit")
    for name in ("help", "export", "new"):
        check(name, f"#{name}", "dialog[open]")
        page.keyboard.press("Escape")
    page.evaluate("location.hash = 'lesson=layers&step=3'")
    check("lesson", None, "#lesson-task")
    assert not found, found


def test_a_phone_needs_no_sideways_scrolling_and_a_finger_moves_a_facility(browser, address):
    with browser.new_context(viewport={"width": 375, "height": 740}, has_touch=True, is_mobile=True) as context:
        app = App(context.new_page(), address)
        touch = context.new_cdp_session(app.page)
        app.page.touchscreen.tap(*app.vertex("b"))
        # As a title of more lines does, this moves the graph without resizing it.
        app.page.evaluate("document.querySelector('header').style.paddingTop = '40px'")
        (x, y), (to_x, to_y) = app.token(0), app.vertex("d")
        with app.repainting():
            for kind, part in [("touchStart", 0), ("touchMove", 0.3), ("touchMove", 0.7), ("touchMove", 1)]:
                point = {"x": x + (to_x - x) * part, "y": y + (to_y - y) * part}
                touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
            touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        assert app.loads() == ["3/2"] * 4
        for tab in ("moves", "algorithm", "efficiency", "loads"):
            app.page.tap(f"[data-tab={tab}]")
            assert app.page.evaluate("document.documentElement.scrollWidth") == 375


def test_a_finger_on_a_chart_scrolls_the_page(browser, address):
    with browser.new_context(viewport={"width": 375, "height": 740}, has_touch=True, is_mobile=True) as context:
        app = App(context.new_page(), address)
        touch = context.new_cdp_session(app.page)
        app.page.tap("[data-tab=moves]")
        chart = app.page.locator("#charts .nsewdrag").first
        chart.scroll_into_view_if_needed()
        box, before = chart.bounding_box(), app.page.evaluate("scrollY")
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for step in range(8):
            point = {"x": x, "y": y - 12 * step}
            touch.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": [point]}
            )
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        app.page.wait_for_function(f"scrollY > {before}")


def test_markup_in_names_stays_text_in_every_panel(app):
    name, page = "<img src=x><b>", app.page
    nodes = [{"id": "a", "label": name, "weight": 5}, {"id": "b", "label": f"{name}2"}, {"id": "c"}]
    app.open(game_bytes(nodes, [{"source": "b", "target": "a"}], [{"at": "b", "name": name}, {"at": "c"}]))

    def shows(selector):
        expect(page.locator(selector)).to_contain_text(name[:9], timeout=20_000)
        assert page.locator("img:not(h1 img), .chart b, .chart [href]").count() == 0

    for selector in ("#verdict", "#loads", ".labels", "#speech"):
        shows(selector)
    page.click("[data-facility='0']")
    shows("#details")
    page.mouse.move(*app.vertex("a"))
    shows("#tooltip")
    app.click("#show-move")
    shows("#sentence")
    page.click("[data-tab=moves]")
    page.wait_for_selector("#loads-chart .point")
    page.click("[data-tab=algorithm]")
    shows("#network")
    page.click("[data-tab=efficiency]")
    shows("#optimum")
    for fold in ("equilibria", "payoffs"):
        page.click(f"#{fold}-fold summary")
        shows(f"#{fold}")
