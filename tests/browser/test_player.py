import pytest
from playwright.sync_api import expect

import flgviz


def run_of(name, **options):
    saved = flgviz.load(name)
    return [[str(load) for load in move.loads] for move in saved.game.dynamics(saved.placement, **options)]


def play_to_the_end(app):
    app.page.select_option("#speed", "8")
    app.page.click("#play")
    app.page.wait_for_selector("#verdict[data-stable=true]")
    expect(app.page.locator("#play")).to_have_text("Play")


@pytest.mark.parametrize("name", ["stars_k3_x4", "georgia"])
def test_play_ends_where_the_dynamics_do(app, name):
    app.example(name)
    play_to_the_end(app)
    moves = run_of(name)
    assert (app.loads(), app.text("#step")) == (moves[-1], f"Step {len(moves)} of {len(moves)}")


def test_the_verdict_s_button_makes_its_move(app):
    app.click("#show-move")
    assert (app.loads(), app.text("#verdict")) == (["3/2"] * 4, "Stable")
    assert app.text("#sentence") == "f1 moves from a to d, its best response: its load rises from 4/3 to 3/2."


def test_buttons_scrubber_and_charts_go_to_a_step_in_the_chosen_order(app):
    app.example("georgia")
    app.page.click("[data-tab=moves]")
    app.page.select_option("#order", "largest-gain")
    moves = run_of("georgia", order="largest-gain")
    assert moves != run_of("georgia")
    app.click("#last")
    assert app.loads() == moves[-1]
    app.click("#back")
    assert app.loads() == moves[-2]
    with app.repainting():
        app.page.fill("#scrubber", "1")
    assert app.loads() == moves[0]
    app.click("#forward")
    assert app.loads() == moves[1]
    expect(app.page.locator("#welfare-chart .point")).to_have_count(len(moves) + 1)
    x, y = app.centre("#welfare-chart .point >> nth=4")
    app.page.mouse.move(x, y + 4)
    expect(app.page.locator("#welfare-chart .hovertext")).to_be_visible()
    with app.repainting():
        app.page.mouse.click(x, y + 4)
    assert app.loads() == moves[3]
    expect(app.page.locator("#potential-note")).to_contain_text("so the potential rises")


def test_a_drag_pauses_play_and_the_run_goes_on_from_it(app):
    app.example("starved")
    app.page.select_option("#speed", "0.5")
    app.click("#play")
    app.drag(app.token(1), app.vertex("a"))
    assert (app.text("#play"), app.loads()) == ("Play", ["9", "0", "7/2", "7/2"])
    play_to_the_end(app)
    assert (app.loads(), app.text("#step")) == (["9/2", "9/2", "7/2", "7/2"], "Step 3 of 3")
