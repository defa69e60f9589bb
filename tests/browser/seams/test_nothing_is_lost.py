"""What the user typed or did is never dropped or rewritten."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.exporting import preview
from tests.browser.live.driver import Live, exported
from tests.browser.seams.network import delay_answers, wait_for_quiet
from tests.browser.seams.test_one_game import corner_shop, open_sweep
from tests.browser.test_importing import DROP, weights

START = ["4/3", "4/3", "4/3", "2"]


def reload(app):
    app.page.reload()
    app.settle()


def choose_rule(app, rule):
    if not app.page.is_visible("#rules"):
        app.page.click("#rules-fold summary", position={"x": 5, "y": 8})
    app.click(f"[data-rule={rule}]")


def type_a_weight(app, vertex, text):
    app.click("#edit")
    app.page.mouse.click(*app.vertex(vertex))
    app.page.keyboard.press("Enter")
    app.page.wait_for_selector("#fields input:focus")
    app.page.keyboard.type(text)


def test_an_answer_leaves_the_sweeps_field_alone_while_it_is_typed_in(page, address):
    app = corner_shop(page, address, (300,))
    open_sweep(app, "town")
    page.fill("#sweep-start", "5")
    page.keyboard.press("Tab")
    page.keyboard.type("100", delay=400)
    assert page.input_value("#sweep-end") == "100"
    page.keyboard.press("Enter")
    wait_for_quiet(app)
    assert (page.input_value("#sweep-start"), page.input_value("#sweep-end")) == ("5", "100")


@pytest.mark.parametrize("way_out", ["Done", "Save", "Ctrl+S", "reload", "clicker"])
def test_a_weight_that_was_not_entered_is_kept(app, way_out):
    type_a_weight(app, "a", "17")
    if way_out == "Ctrl+S":
        with app.page.expect_download() as download:
            app.page.keyboard.press("Control+S")
        assert json.loads(download.value.path().read_bytes())["nodes"][0]["weight"] == 17
    elif way_out == "reload":
        reload(app)
    elif way_out != "Save":
        app.page.click("#edit") if way_out == "Done" else app.page.keyboard.press("PageDown")
        app.page.wait_for_selector("body:not(.editing)")
    assert weights(app)["a"] == 17


def test_a_weight_may_start_with_the_digit_that_it_replaces(app):
    app.click("#edit")
    app.page.mouse.click(*app.vertex("a"))
    app.page.keyboard.type("25", delay=100)
    assert weights(app)["a"] == 25


def test_a_refused_weight_stays_in_its_field_and_editing_goes_on(app):
    type_a_weight(app, "a", "-3")
    app.page.click("#edit")
    expect(app.page.locator(".message.error")).to_contain_text("negative")
    expect(app.page.locator("#fields [name=weight]")).to_have_value("-3")
    expect(app.page.locator("#edit")).to_have_text("Done")


def test_a_caption_stays_with_the_panel_that_it_was_typed_for(app):
    page = app.page
    page.click("#export")
    page.select_option("#export-dialog [name=add]", "A copy")
    preview(page)
    page.fill("#export-dialog [name=caption]", "second")
    page.click(".panel-bar [data-panel='1']", delay=100)
    page.fill("#export-dialog [name=caption]", "first")
    page.dispatch_event(".panel-bar [data-panel='2']", "click")
    expect(page.locator("#export-dialog [name=caption]")).to_have_value("second")
    page.keyboard.press("Escape")
    panels = json.loads(app.save())["graph"]["figures"]["figure"]["panels"]
    assert [panel["caption"] for panel in panels] == ["first", "second"]


@pytest.mark.parametrize("change", ["rule", "sweep"])
def test_the_run_and_reset_outlast_a_change_of_the_game(app, change):
    start = json.loads(app.save())["graph"]["facilities"]
    app.click("#forward")
    app.drag(app.token(1), app.vertex("c"))
    if change == "rule":
        choose_rule(app, "uniform")
    else:
        open_sweep(app, "a")
        app.page.press("#sweep-slider", "End")
        app.page.click("#sweep-close")
        assert weights(app)["a"] > 2
    for _ in "before a reload", "after it":
        expect(app.page.locator("#step")).to_contain_text("Step 2 of")
        reload(app)
    # That move was a best response in the game as it was, and nothing is claimed of it now.
    app.click("#back")
    assert app.text("#sentence") == ""
    app.page.click("#placement-fold summary")
    app.click("#reset")
    assert json.loads(app.save())["graph"]["facilities"] == start


def test_a_drag_during_an_edit_is_kept(page, address):
    delay_answers(page, [600])
    app = App(page, address)
    page.click("#rules-fold summary", position={"x": 5, "y": 8})
    page.click("[data-rule=uniform]")
    app.carry(app.token(0), app.vertex("d"))
    page.wait_for_timeout(900)
    page.mouse.up()
    graph = json.loads(app.save())["graph"]
    assert (graph["client_rule"], graph["facilities"][0]["at"]) == ("uniform", "d")


def test_edits_go_on_after_another_game_has_interrupted_a_drag(app):
    app.carry(app.token(0), app.vertex("d"))
    with app.repainting():
        app.page.evaluate(DROP, [["roads.csv", "from,to\na,b"]])
    app.page.mouse.up()
    choose_rule(app, "uniform")
    assert json.loads(app.save())["graph"]["client_rule"] == "uniform"


def test_moves_by_hand_outlast_a_reload_play_and_undo(app):
    app.drag(app.token(3), app.vertex("a"))
    app.drag(app.token(1), app.vertex("c"))
    by_hand = app.loads()
    app.click("#first")
    reload(app)
    app.click("#play")
    app.click("#undo")
    assert app.loads() == START
    for _ in range(2):
        app.click("#forward")
    assert app.loads() == by_hand


def test_a_game_that_is_opened_again_has_its_own_positions(app):
    nodes = json.loads(app.save())["nodes"]
    x, y = app.vertex("b")
    app.drag((x, y), (x + 40, y + 60))
    assert json.loads(app.save())["nodes"] != nodes
    app.example("improving_move")
    assert json.loads(app.save())["nodes"] == nodes


def test_a_reload_keeps_the_tab_and_the_step_of_the_algorithm(app):
    app.click("[data-tab=algorithm]")
    for _ in range(3):
        app.click("#forward")
    sentence = app.text("#algorithm-sentence")
    reload(app)
    expect(app.page.locator("#algorithm-sentence")).to_have_text(sentence)
    expect(app.page.locator("#step")).to_contain_text("Step 3 of")


def test_import_options_outlast_edits_and_the_edits_outlast_other_options(app):
    files = [["towns.csv", "id,population\na,5\nb,4\nc,3"], ["roads.csv", "from,to\na,b\nb,c"]]
    with app.repainting():
        app.page.evaluate(DROP, files)
    app.drag(app.centre("#tray"), app.vertex("b"))
    choose_rule(app, "uniform")
    type_a_weight(app, "c", "9")
    app.click("#edit")
    app.page.click("#import-options")
    with app.repainting():
        app.page.check("#import-dialog [type=checkbox]")
    assert (app.loads(), app.text("#rule-name")) == (["18"], "uniform")


def test_save_waits_for_a_radius_that_was_typed_in_the_import_options(app):
    with app.repainting():
        app.page.evaluate(DROP, [["towns.csv", "id,lat,lon\na,50,8\nb,50,8.1\nc,50,9"]])
    app.page.fill("#import-dialog input[type=number]", "77")
    assert json.loads(app.save())["graph"]["radius_km"] == 77


def test_a_click_on_a_figures_action_counts_though_it_ends_the_typing_of_a_caption(app):
    page = app.page
    page.click("#export")
    preview(page)
    page.fill("#export-dialog [name=caption]", "A caption")
    page.click("[data-action=Note]", delay=100)
    expect(page.locator("#export-dialog [name=note]")).to_be_focused()


def assert_a_lessons_step_outlasts_a_reload(app):
    """The lesson on Hotelling's clients is open at its fourth step."""
    page = app.page
    page.wait_for_selector("#alpha[aria-valuetext]")
    before = app.loads()
    page.press("#alpha", "End")
    expect(page.locator("#exact-alpha")).to_have_value("1")
    expect(page.locator("#lesson-restore")).to_be_visible()
    app.drag(app.token(0), app.vertex("v5"))
    changed = app.loads()
    reload(app)
    assert (app.loads(), page.input_value("#exact-alpha")) == (changed, "1")
    assert changed != before

    app.click("#lesson-next")
    page.fill("#lesson-number", "13/2")
    reload(app)
    expect(page.locator("#lesson-number")).to_have_value("13/2")
    for button in "#lesson-back", "#lesson-next":
        app.click(button)
    expect(page.locator("#lesson-number")).to_have_value("13/2")


def test_a_lessons_step_outlasts_a_reload(page, address):
    assert_a_lessons_step_outlasts_a_reload(App(page, f"{address}#lesson=hotelling&step=4"))


def test_a_live_lessons_step_outlasts_a_reload(page, tmp_path):
    assert_a_lessons_step_outlasts_a_reload(
        Live(page, f"{exported(tmp_path, 'hotelling').as_uri()}#lesson=hotelling&step=4")
    )
