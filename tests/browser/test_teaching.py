import pytest

from tests.browser.test_what_if import held_back
from tests.games import game_bytes


def press(app, key):
    with app.repainting():
        app.page.keyboard.press(key)


def test_the_clicker_walks_a_whole_run_of_the_algorithm(app):
    app.example("flow_network")
    app.click("[data-tab=algorithm]")
    lines, sentences = [], set()
    while not app.page.is_disabled("#forward"):
        press(app, "PageDown")
        lines.append(app.text("#pseudocode [aria-current] span"))
        sentences.add(app.text("#algorithm-sentence"))
        if "along s → v1 → f1 → t" in app.text("#algorithm-sentence"):
            assert "1 of ∞" in app.text("#network")
            app.page.hover("[data-client-node='1']")
            assert app.page.locator(".halos circle").count() == 1
    assert lines.count("build the flow network") == 2
    assert lines[-1] == "read the shares off the flows"
    assert len(sentences) == len(lines)
    press(app, "ArrowUp")
    assert app.text("#algorithm-sentence").startswith("Round 2")
    press(app, "ArrowLeft")
    assert "layer 1 leaves" in app.text("#algorithm-sentence")
    app.drag(app.token(1), app.vertex("v2"))
    assert app.text("#step").startswith("Step 0 of")
    app.page.select_option("#speed", "8")
    app.page.click("#play")
    app.page.wait_for_selector("#algorithm-sentence:text('No facility remains')")
    app.click("[data-tab=loads]")
    assert app.page.is_hidden("#network")


def test_presenting_hides_and_reveals_the_results_and_escape_leaves(app):
    app.click("#present")
    assert app.page.is_hidden("header")
    assert app.page.evaluate("parseFloat(getComputedStyle(document.querySelector('#loads td')).fontSize)") > 24
    press(app, "h")
    assert app.page.locator("#loads .number").all_text_contents() == ["?"] * 4
    assert app.page.locator(".labels .share").count() == 0
    assert app.page.is_hidden("#verdict")
    press(app, "PageDown")
    press(app, "h")
    assert app.loads() == ["3/2"] * 4
    press(app, "Escape")
    assert app.page.is_visible("header")


@pytest.mark.parametrize("presenting", [False, True])
def test_long_names_leave_the_loads_and_the_verdict_whole(app, presenting):
    nodes = [{"id": f"Ashton-under-Lyne and around {n}", "weight": 1_234_567 * n} for n in (1, 3)]
    app.page.set_viewport_size({"width": 1024, "height": 768})
    app.open(game_bytes(nodes, [], [{"at": nodes[0]["id"], "name": "Corner shop and post office"}]))
    if presenting:
        app.click("#present")
    for inner, outer in [("#loads .number", "#loads-tab"), ("#show-move", ".verdict-box")]:
        part, whole = (app.page.locator(selector).bounding_box() for selector in (inner, outer))
        assert part["x"] + part["width"] <= whole["x"] + whole["width"]
        assert part["y"] + part["height"] <= whole["y"] + whole["height"]


def test_hidden_results_leave_the_rounds_network_without_its_flows(app):
    app.example("flow_network")
    app.click("[data-tab=algorithm]")
    for _ in range(5):
        press(app, "PageDown")
    press(app, "h")
    assert app.page.is_visible("#network svg")
    assert "Numbers are capacities" in app.text("#network")
    assert "ρ" not in app.text("#network")
    assert app.page.inner_text("#algorithm-sentence").startswith("Results hidden")
    press(app, "h")
    assert "1 of ∞" in app.text("#network")


def test_a_presenter_reveals_the_results_from_the_answer_field(app):
    app.click("#present")
    app.page.evaluate("location.hash = 'lesson=layers&step=6'")
    app.page.wait_for_selector("body.concealed #lesson-number")
    app.page.fill("#lesson-number", "4")
    press(app, "h")
    assert app.page.locator("body.concealed").count() == 0
    assert app.page.input_value("#lesson-number") == "4"


def test_presenting_outlasts_escape_on_a_card_the_end_of_full_screen_and_a_reload(app):
    page = app.page
    app.click("#present")
    page.mouse.click(*app.token(0))
    page.wait_for_selector("#details.focused")
    page.keyboard.press("Escape")
    page.wait_for_selector("#details", state="hidden")
    page.evaluate("document.exitFullscreen()")
    page.wait_for_selector("#full-screen")
    press(app, "h")
    page.reload()
    app.settle()
    assert page.is_hidden("header")
    assert page.locator("#loads .number").all_text_contents() == ["?"] * 4
    press(app, "Escape")
    page.reload()
    app.settle()
    assert page.is_visible("header")


def test_a_presenter_asks_what_if_by_another_rule_and_by_editing(app):
    page = app.page
    app.click("#present")
    page.click("#rules-fold summary")
    app.click("[data-rule=uniform]")
    assert app.loads() == ["2/3", "5/3", "7/6", "5/2"]
    app.click("#presenter >> text=Undo")
    page.click("#edit")
    page.mouse.click(*app.vertex("d"))
    page.keyboard.type("5")
    page.wait_for_selector("#fields")
    press(app, "Enter")
    assert app.loads()[3] == "5"
    page.mouse.click(*app.vertex("a"))
    for _ in range(2):
        page.keyboard.press("Escape")
    assert (app.text("#edit"), page.is_hidden("header")) == ("Edit", True)


def test_in_a_hall_the_algorithm_leaves_the_graph_half_of_the_width(app):
    app.example("three_layers")
    app.click("#present")
    app.click("[data-tab=algorithm]")
    app.page.wait_for_selector("#network circle")
    assert app.page.locator("#network").bounding_box()["x"] >= 512
    assert app.vertex("v6")[0] - app.vertex("v1")[0] > 0.75 * 512


@pytest.mark.parametrize("tab", ["algorithm", "loads"])
def test_a_held_key_queues_no_frames_and_ends_on_the_last(app, tab):
    app.example("stars_k3_x4" if tab == "algorithm" else "georgia")
    app.page.click(f"[data-tab={tab}]")
    app.page.wait_for_selector("#step:text-matches('Step 0 of [1-9]\\\\d$')")
    channel, field = ("algorithm", "step") if tab == "algorithm" else ("frame", "now")
    with held_back(app, channel) as held:
        for _ in range(9):
            app.page.keyboard.down("ArrowRight")
        assert (app.text("#step")[:7], len(held) <= 1) == ("Step 9 ", True)
        asked = []
        for _ in range(500):
            if 9 in asked:
                break
            app.page.wait_for_timeout(20)
            if held:
                asked.append(held[0].request.post_data_json["fields"][field])
                with app.repainting():
                    held.pop().continue_()
    assert asked[-1] == 9 and len(asked) <= 2
