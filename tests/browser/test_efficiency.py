import json


def fold(app, name):
    app.page.click("[data-tab=efficiency]")
    if not app.page.locator(f"#{name}-fold[open]").count():
        app.page.click(f"#{name}-fold summary")


def rule(app, name):
    app.page.click("#rules-fold summary")
    app.click(f"[data-rule={name}]")


def test_the_optimum_is_shown_beside_the_placement_and_adopted(app):
    app.example("anarchy_and_stability")
    fold(app, "optimum")
    app.page.wait_for_selector("#adopt")
    assert "The optimum is 11 of the total weight 12, proved." in app.text("#optimum")
    assert [app.page.locator(f".optimum {kind}").count() for kind in ("text", "circle")] == [2, 5]
    app.click("#adopt")
    app.page.wait_for_selector("text=The placement on screen is optimal.")
    assert app.page.get_attribute("#welfare", "data-welfare") == "11"
    fold(app, "utility")
    app.page.wait_for_selector("#utility >> text=Valid")


def test_a_click_in_the_list_the_chart_or_the_payoff_table_sets_the_placement(app):
    app.example("anarchy_and_stability")
    fold(app, "equilibria")
    app.click("#equilibria-list [data-welfare='8']")
    assert (app.loads(), app.page.get_attribute("#verdict", "data-stable")) == (["4", "4"], "true")
    assert "Price of anarchy: 11/8" in app.text("#equilibria")
    with app.repainting():
        app.page.mouse.click(*app.centre("#equilibria-chart .point:last-child"))
    assert app.page.get_attribute("#welfare", "data-welfare") == "10"
    fold(app, "payoffs")
    app.click(".heat .stable >> nth=0")
    assert app.page.get_attribute("#verdict", "data-stable") == "true"
    assert app.page.locator(".heat .stable").count() == 3


def test_a_large_game_asks_before_sampling_and_can_be_cancelled(app):
    app.example("us_cities")
    fold(app, "equilibria")
    app.page.click("#sample")
    app.page.click("#equilibria .task button")
    app.page.wait_for_selector("#equilibria >> text=Cancelled.")


def test_switching_the_rule_keeps_the_placement_and_is_saved(app):
    app.example("weighted_path")
    app.drag(app.token(0), app.vertex("d"))
    rule(app, "waiting")
    assert app.loads() == ["19/4", "21/4"]
    app.page.wait_for_selector("#rule-loads >> text=19/4")
    assert app.page.locator("#rule-loads tr:nth-child(2) td").all_text_contents() == ["f1", "5", "9/2", "19/4"]
    assert json.loads(app.save())["graph"]["client_rule"] == "waiting"
    app.view("layers")
    assert '"balance" alone' in app.text("#details")
    app.click("#undo")
    assert app.loads() == ["5", "5"]


def test_a_cycle_is_drawn_and_the_game_says_that_nothing_is_stable(app):
    app.example("weighted_path")
    rule(app, "waiting")
    app.page.select_option("#speed", "8")
    app.page.click("#play")
    app.page.wait_for_selector("#verdict:text('a cycle, back at step 0')")
    assert app.page.locator(".trail text").all_text_contents() == list("123456")
    assert app.text("#step") == "Step 6 of 6"
    app.page.click("#any-stable")
    app.page.wait_for_selector("text=this game has no stable placement of 2 facilities")
