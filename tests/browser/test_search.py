import json

from playwright.sync_api import expect


def open_search(app):
    app.page.click("#new")
    app.page.click("#new-dialog >> text=Search…")


def test_the_best_game_so_far_outlasts_a_stop_and_opens(app):
    open_search(app)
    app.page.fill("#search [name=vertices]", "0")
    app.page.click("#start-search")
    expect(app.page.locator("#search .problem")).to_contain_text("from 1 to 25")
    app.page.fill("#search [name=vertices]", "8")
    app.page.select_option("#search [name=seconds]", "300")
    app.page.click("#start-search")
    expect(app.page.locator("#found h3")).to_have_text("Price of stability 7/5", timeout=90_000)
    app.page.click("#search .task button")
    expect(app.page.locator("#start-search")).to_be_focused()
    expect(app.page.locator("#found p")).to_contain_text("only the best found")
    assert app.page.eval_on_selector("#found img", "image => image.naturalWidth") > 100
    app.click("#open-found")
    graph = json.loads(app.save())["graph"]
    assert graph["found"] == {"goal": "stability", "value": "7/5", "proved": False}
    expect(app.page.locator("#verdict")).to_contain_text("Stable")


def test_a_proof_is_dropped_when_its_game_changes(app):
    open_search(app)
    app.page.select_option("#search [name=goal]", "anarchy")
    app.page.fill("#search [name=vertices]", "3")
    app.page.press("#search [name=vertices]", "Enter")
    expect(app.page.locator("#found p")).to_contain_text("Nothing better exists", timeout=60_000)
    app.click("#open-found")
    app.page.click("#rules-fold summary")
    app.click("[data-rule=uniform]")
    graph = json.loads(app.save())["graph"]
    assert "found" not in graph
    assert graph["title"] == "Price of anarchy 3/2 before edits"
