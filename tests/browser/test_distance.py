import json

from playwright.sync_api import expect


def slide(app, part):
    box = app.page.locator("#alpha").bounding_box()
    with app.repainting():
        app.page.mouse.move(box["x"] + box["width"] * part, box["y"] + box["height"] / 2)


def typed(app, selector, text):
    app.page.fill(selector, text)
    app.page.press(selector, "Enter")


def test_the_picture_follows_the_slider_and_the_game_takes_its_last_stop(app):
    app.example("corner_shop")
    assert (app.loads(), app.text("#factor"), app.text("#travel")) == (
        ["25/2", "17/2"],
        "Factor 21/17",
        "Mean distance 4/3",
    )
    expect(app.page.locator("#alpha-meaning")).to_have_text("A client accepts 1 more distance for 1 less load.")
    app.page.wait_for_selector("#alpha-chart .trace")
    app.page.hover("#alpha")
    app.page.mouse.down()
    slide(app, 1)
    expect(app.page.locator("[data-load]").first).to_have_attribute("data-load", "21/2")
    slide(app, 0)
    expect(app.page.locator("[data-load]").first).to_have_attribute("data-load", "19")
    assert app.text("#rule-name") == "nearest"
    app.page.mouse.up()
    assert json.loads(app.save())["graph"]["client_rule"] == "nearest"
    app.click("#undo")
    assert (app.loads(), json.loads(app.save())["graph"]["alpha"]) == (["25/2", "17/2"], "1/2")


def test_alpha_and_the_reach_are_typed_and_a_bad_one_changes_nothing(app):
    app.example("corner_shop")
    expect(app.page.locator("#exact-alpha")).to_have_value("1/2")
    typed(app, "#exact-alpha", "3/2")
    expect(app.page.locator("#messages")).to_contain_text("at most 1")
    expect(app.page.locator("#exact-alpha[aria-invalid=true]")).to_have_value("3/2")
    app.page.press("#exact-alpha", "Escape")
    expect(app.page.locator("#exact-alpha")).to_have_value("1/2")
    with app.repainting():
        typed(app, "#exact-alpha", "0.8")
    assert app.loads() == ["11", "10"]
    app.page.select_option("#reach", "bound")
    with app.repainting():
        typed(app, "#reach-bound", "3")
    assert (app.loads(), json.loads(app.save())["graph"]["reach"]) == (["15", "6"], 3)


def test_a_clients_card_has_its_costs_and_the_editor_changes_a_length(app):
    app.example("corner_shop")
    app.page.mouse.move(*app.vertex("bridge"))
    expect(app.page.locator("#details tr").nth(1)).to_be_in_viewport(ratio=0.9)
    rows = [row.locator("td, th").all_text_contents() for row in app.page.locator("#details tr").all()]
    assert rows == [
        ["In range", "Distance", "Load", "Cost", "Gets"],
        ["f2 at harbour", "3", "17/2", "23/4", "4"],
        ["f1 at town", "1", "25/2", "27/4", "0"],
    ]
    app.click("#edit")
    (left, height), (right, _) = app.vertex("town"), app.vertex("bridge")
    app.page.mouse.dblclick((left + right) / 2, height)
    expect(app.page.locator("#fields [name=length]")).to_have_value("1")
    typed(app, "#fields [name=length]", "-2")
    expect(app.page.locator("#messages")).to_contain_text("negative")
    with app.repainting():
        typed(app, "#fields [name=length]", "3")
    assert app.loads() == ["27/2", "15/2"]
    assert sorted(edge["length"] for edge in json.loads(app.save())["edges"]) == [2, 2, 3, 3, 3, 3]


def test_a_threshold_ends_the_chase_at_the_least_factor_and_survives_a_reload(app):
    app.example("weighted_path")
    app.page.click("#rules-fold summary", position={"x": 5, "y": 10})
    app.click("[data-rule=waiting]")
    app.page.click("[data-tab=moves]")
    typed(app, "#threshold", "21/20")
    app.click("#last")
    expect(app.page.locator("#factor")).to_have_text("Factor 21/20")
    assert app.text("#verdict") == "Nearly stable: no move passes the threshold 21/20"
    assert (app.loads(), app.page.get_attribute("#verdict", "data-stable")) == (["5", "8"], "false")
    app.page.reload()
    expect(app.page.locator("#verdict")).to_contain_text("Nearly stable")
    app.page.click("[data-tab=efficiency]")
    app.page.click("#equilibria-fold summary")
    expect(app.page.locator("#equilibria-head")).to_contain_text("The least factor is 21/20 = 1.05, at b, d.")
    app.example("restless_ring")
    assert app.text("#verdict").startswith("Not stable") and app.page.input_value("#threshold") == "1"
