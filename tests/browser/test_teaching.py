import pytest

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
