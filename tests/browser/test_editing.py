import json
import math
import random

import pytest
from playwright.sync_api import expect

from tests.browser.driver import CY


def random_placement(app):
    if app.page.is_hidden("#random"):
        app.page.click("#placement-fold summary")
    app.click("#random")


def arcs(app):
    return sorted(edge["source"] + edge["target"] for edge in json.loads(app.save())["edges"])


def click_at(app, point):
    with app.repainting():
        app.page.mouse.click(*point)


def press(app, keys):
    with app.repainting():
        app.page.keyboard.press(keys)


def middle(app, first, second):
    return [(a + b) / 2 for a, b in zip(app.vertex(first), app.vertex(second), strict=True)]


def test_figure_2_drawn_from_nothing_has_its_loads(app):
    app.page.click("#new")
    app.click("text=Empty canvas")
    spots = [(80 + 105 * n, 400) for n in range(6)] + [(340, 270), (340, 530), (605, 530), (605, 270)]
    for spot in spots:
        app.page.mouse.click(*spot)  # without waiting: edits queue up
    for tail, head in ["ba", "ef", "if", "jf", "bg", "cg", "dg", "eg", "bh", "ch", "dh", "eh"]:
        app.carry(spots[ord(tail) - 97], spots[ord(head) - 97])
        app.page.mouse.up()
    app.page.wait_for_function(f"{CY}.edges().length === 12")
    assert max(math.dist(app.vertex(name), spot) for name, spot in zip("abcdefghij", spots, strict=True)) < 1.5
    app.click("#edit")
    for vertex in "aghf":
        app.drag(app.centre("#tray"), app.vertex(vertex))
    assert app.loads() == ["2", "5/2", "5/2", "3"]


def test_weights_and_names_are_typed_in_place_and_a_bad_one_loses_nothing(app):
    app.page.keyboard.press("e")
    app.page.mouse.dblclick(*app.vertex("d"))
    app.page.fill("#fields [name=label]", "Quay")
    app.page.fill("#fields [name=weight]", "-1")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".message.error")).to_contain_text("negative")
    app.page.fill("#fields [name=weight]", "2.5")
    press(app, "Enter")
    assert (app.loads()[3], "Quay" in app.text("#loads")) == ("5/2", True)
    app.page.mouse.dblclick(*app.token(0))
    app.page.fill("#fields [name=label]", "Bakery")
    press(app, "Enter")
    assert "Bakery" in app.text("[data-facility='0']")


def test_digits_typed_at_a_new_vertex_become_its_weight(app):
    app.click("#edit")
    app.page.mouse.click(600, 220)
    app.page.keyboard.type("123")
    expect(app.page.locator("#fields [name=weight]")).to_have_value("123")
    press(app, "Enter")
    assert app.text("#welfare") == "Welfare 6 of 129"
    app.click("#edit")
    press(app, "Space")
    assert app.text("#step").startswith("Step 1")


def test_a_map_shows_its_arcs_while_it_is_edited(app):
    app.example("georgia")
    app.click("#edit")
    app.drag(app.vertex("13185"), app.vertex("13245"))
    assert app.page.evaluate(f"{CY}.edges().length") == 1066 + 1
    expect(app.page.locator(".selection polyline")).to_have_count(1)


def test_arcs_are_reversed_drawn_both_ways_and_deleted_with_other_things(app):
    app.click("#edit")
    app.page.mouse.click(*middle(app, "c", "d"))
    press(app, "r")
    assert (arcs(app), app.loads()) == (["ab", "ac", "dc"], ["3/2"] * 4)
    app.page.click("[data-tool=edge]")
    app.drag(app.vertex("b"), app.vertex("d"))
    assert arcs(app) == ["ab", "ac", "bd", "db", "dc"]
    app.page.click("[data-tool=select]")
    x, y = app.vertex("a")
    app.carry((x - 50, y + 50), (x + 30, y - 20))
    app.page.mouse.up()
    app.page.keyboard.down("Shift")
    app.page.mouse.click(*app.token(3))
    app.page.keyboard.up("Shift")
    press(app, "Delete")
    assert (arcs(app), app.loads()) == (["bd", "db", "dc"], ["2", "2"])


def test_snapping_and_layouts_place_vertices(app):
    def positions():
        return [(node["x"], node["y"]) for node in json.loads(app.save())["nodes"]]

    for control in ("#edit", "#snap", "[data-tool=select]"):
        app.page.click(control)
    app.drag(app.vertex("b"), (500, 250))
    assert [value % 40 for value in positions()[1]] == [0, 0]
    with app.repainting():
        app.page.select_option("#layout", "circle")
    assert [math.hypot(*point) for point in positions()] == pytest.approx([104] * 4, abs=1)


@pytest.mark.parametrize("seed", range(2))
def test_undoing_every_change_gives_back_the_start_and_redoing_the_end(app, seed):
    rng = random.Random(seed)

    def any_vertex():
        return app.vertex(rng.choice(app.page.evaluate(f"{CY}.nodes('[vertex]').map(node => node.data('vertex'))")))

    def editing(action):
        app.click("#edit")
        action()
        app.click("#edit")

    def delete():
        app.page.mouse.click(*any_vertex())
        press(app, "Delete")

    def lay_out():
        with app.repainting():
            app.page.select_option("#layout", rng.choice(["grid", "layered", "force"]))

    changes = [
        lambda: app.drag(app.centre("#tray"), any_vertex()),
        lambda: app.drag(any_vertex(), (40, 140)),
        lambda: editing(lambda: click_at(app, (670, 620))),
        lambda: editing(lambda: app.drag(any_vertex(), (660, 170))),
        lambda: editing(delete),
        lambda: editing(lay_out),
        lambda: app.example("sat"),
        lambda: random_placement(app),
    ]
    states = [app.save()]
    for change in rng.sample(changes, len(changes)):
        change()
        states.append(app.save())
    for state in reversed(states[:-1]):
        press(app, "Control+z")
        assert app.save() == state
    expect(app.page.locator("#undo")).to_be_disabled()
    for _ in changes:
        press(app, "Control+Shift+z")
    assert app.save() == states[-1]


def test_clicks_still_land_after_a_resize(app):
    app.page.set_viewport_size({"width": 1400, "height": 640})
    app.page.wait_for_function(f"{CY}.width() > 1000")
    app.drag(app.token(2), app.vertex("d"))
    assert app.loads() == ["3/2"] * 4


def test_a_question_mark_lists_the_keys(app):
    app.page.keyboard.press("?")
    expect(app.page.locator("#help-dialog")).to_contain_text("Ctrl+ZUndo")
