"""The main uses of the page, in WebKit and in Firefox. Chromium has the tests of each feature's details."""

import re

import pytest
from PIL import Image

import flgviz
from tests.browser.driver import CY
from tests.browser.engines import ENGINES, open_tab
from tests.browser.live.driver import exported

START = ["4/3", "4/3", "4/3", "2"]


@pytest.fixture(scope="module", params=ENGINES)
def window(request):
    if reason := ENGINES[request.param].missing():
        pytest.skip(reason)
    with open_tab(request.param) as tab:
        yield tab


@pytest.fixture
def blank(window):
    window.forget()
    return window


@pytest.fixture
def tab(blank, address):
    """The opening page of a first visit. Every test with it also holds that the console stays clean."""
    blank.visit(address)
    assert blank.loads() == START
    yield blank
    blank.check_console()


def test_a_drop_gives_its_loads_and_a_reload_keeps_them(tab):
    with tab.repainting():
        tab.drag(tab.token(2), tab.vertex("d"))
    assert (tab.loads(), tab.text("#verdict")) == (["3/2"] * 4, "Stable")
    tab.reload()
    assert tab.loads() == ["3/2"] * 4


def test_a_drag_from_the_tray_adds_a_facility_and_selects_no_text(tab):
    with tab.repainting():
        tab.drag(tab.centre("#tray"), tab.centre("#loads"), tab.vertex("d"))
    assert tab.loads() == ["6/5"] * 5
    assert tab.evaluate("getSelection().toString()") == ""


def test_an_example_plays_to_a_stable_end_and_has_its_charts(tab):
    saved = flgviz.load("improving_move")
    moves = list(saved.game.dynamics(saved.placement))
    assert not tab.is_visible("[data-sample]")
    tab.example("improving_move")
    assert not tab.is_visible("[data-sample]")
    tab.box("#verdict[data-stable=false]")
    tab.click("#play")
    tab.box("#verdict[data-stable=true]")
    assert tab.loads() == [str(load) for load in moves[-1].loads]
    tab.click("[data-tab=moves]")
    tab.box("#welfare-chart .point")
    tab.box("#potential-chart .point")
    assert len(tab.texts("#welfare-chart .point")) == len(moves) + 1


def test_the_algorithm_steps_and_the_optimum_is_found(tab):
    tab.example("anarchy_and_stability")
    tab.choose("[data-tab=algorithm]")
    tab.choose("#forward")
    tab.box("#network [data-client-node]")
    with tab.repainting():
        tab.press("PageDown")
    assert tab.text("#step").startswith("Step 2 of")
    tab.choose("[data-tab=efficiency]")
    tab.box("#adopt")
    assert "The optimum is 11 of the total weight 12, proved." in tab.text("#optimum")


def test_a_vertex_is_drawn_weighed_and_linked_and_the_export_has_a_preview(tab):
    tab.choose("#edit")
    geometry = tab.box("#host-graph")
    with tab.repainting():
        tab.drag((geometry["x"] + 0.7 * geometry["width"], geometry["y"] + 0.2 * geometry["height"]))
    with tab.repainting():
        tab.press("7", "Enter")
    with tab.repainting():
        tab.drag(tab.vertex("e"), tab.vertex("d"))
    assert tab.loads() == ["4/3", "4/3", "4/3", "9"]
    tab.click("#export")
    tab.wait("document.querySelector('#export-dialog .sheet:not(.stale) img')?.naturalWidth")
    assert tab.box("#export-dialog .sheet img")["height"] > 100
    tab.press("Escape")
    tab.wait("!document.querySelector('#export-dialog[open]')")


def test_a_lesson_sets_its_maths_and_marks_an_answer(tab):
    tab.click("#lessons")
    tab.choose("#lessons-menu [data-lesson=layers]")
    above, below = tab.box("#lesson mfrac > :first-child"), tab.box("#lesson mfrac > :last-child")
    assert above["bottom"] <= below["top"]
    with tab.repainting():
        tab.evaluate("location.hash = 'lesson=layers&step=6'")
    tab.click("#lesson-number")
    tab.press(*"9/2", "Enter")
    tab.box("#lesson-grade[data-grade=right]")


def test_presenting_has_large_type_and_follows_a_clicker(tab):
    tab.choose("#present")
    assert not tab.is_visible("header")
    assert float(tab.style("#loads td", "font-size").removesuffix("px")) > 24
    with tab.repainting():
        tab.press("PageDown")
    assert tab.loads() == ["3/2"] * 4
    tab.click("#leave")
    tab.box("header")


def test_each_theme_has_its_colours(tab, tmp_path):
    def are_light():
        tab.screenshot(tmp_path / "page.png")
        with Image.open(tmp_path / "page.png") as picture:
            _, ground = max(picture.convert("L").getcolors())
        written = [tab.style(selector, name) for selector, name in [("#loads td", "color"), (".labels tspan", "fill")]]
        arc = tab.evaluate(f"{CY}.getElementById('a0-1').style('line-color')")
        return [ground > 128, *(int(re.search(r"\d+", colour)[0]) > 128 for colour in [*written, arc])]

    themes = {}
    for _ in range(2):
        theme = tab.evaluate("document.documentElement.dataset.theme")
        themes[theme] = are_light()
        tab.click("#theme")
        tab.wait_for(f":root:not([data-theme={theme}])")
    assert themes == {"light": [True, False, False, False], "dark": [False, True, True, True]}


def test_a_live_game_is_dragged_and_played_from_the_disk(blank, tmp_path):
    blank.visit(exported(tmp_path, "improving_move").as_uri())
    with blank.repainting():
        blank.drag(blank.centre('[data-token="3"]'), blank.centre('[data-vertex="b"]'))
    assert blank.loads() == ["1"] * 4
    blank.choose("[data-view=sets]")
    assert "Set A" in blank.text(".labels")
    blank.click("#play")
    blank.wait_for("#verdict[data-stable=true]")
    assert (blank.loads(), blank.evaluate("performance.getEntriesByType('resource').length")) == (["3/2"] * 4, 0)
    blank.check_console()


def test_a_live_lesson_is_finished_with_a_wrong_and_then_a_right_answer(blank, tmp_path):
    (tmp_path / "one.lesson").write_text("flgviz lesson 1\n# One\n## Ask\ngame: improving_move\ntask: load f4\n")
    blank.visit(exported(tmp_path, tmp_path / "one.lesson").as_uri())
    blank.click("#lesson-number")
    blank.press("2", "0", "Enter")
    blank.wait_for("[data-grade=wrong]")
    blank.press("/", "1", "0", "Enter")
    blank.wait_for("[data-grade=right]")
    blank.wait_for("#lesson-dots .asks.done")
    blank.check_console()


@pytest.mark.parametrize("script", ["console.error('mishap')", "mishap()", "Promise.reject(new Error('mishap'))"])
def test_an_error_in_a_page_on_disk_is_heard(blank, tmp_path, script):
    (tmp_path / "page.html").write_text(f'<!DOCTYPE html><meta charset="utf-8"><button onclick="{script}">Go</button>')
    blank.go((tmp_path / "page.html").as_uri())
    blank.click("button")
    # WebKit withholds the words of an exception in a page on disk.
    with pytest.raises(AssertionError, match=r"The console has errors: .*(mishap|Script error)"):
        blank.wait("false")
