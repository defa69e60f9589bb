from playwright.sync_api import expect


def open_panel(app):
    app.page.click("#new")
    app.click("text=Generate…")


def test_the_sliders_remake_the_stars_in_one_undo_step(app):
    before = app.loads()
    open_panel(app)
    assert app.loads() == ["4", "4", "13"]
    app.page.focus("#generate-dialog [name=x]")
    for _ in range(3):
        app.page.keyboard.press("ArrowRight")
    expect(app.page.locator("#stars-note")).to_contain_text("18/11", timeout=20_000)
    expect(app.page.locator("#stars-chart")).to_contain_text("2 − 1/k = 5/3", timeout=20_000)
    assert app.loads() == ["7", "7", "22"]
    app.click("#undo")
    assert app.loads() == before and app.page.is_hidden("#generate-dialog")


def test_a_formula_is_typed_or_opened_and_its_errors_stay_in_the_panel(app):
    open_panel(app)
    with app.repainting():
        app.page.select_option("#family", "sat")
    app.page.locator("#generate-dialog textarea").clear()
    app.page.keyboard.type("(a | b")
    expect(app.page.locator("#generate-problem")).to_contain_text("column 1: this bracket is never closed")
    with app.repainting():
        app.page.keyboard.type(")")
    assert (app.loads(), app.text("#generate-problem")) == (["5/2", "5/2"], "")
    with app.page.expect_file_chooser() as chooser:
        app.page.click("text=Open a DIMACS file")
    with app.repainting():
        chooser.value.set_files({"name": "a.cnf", "mimeType": "text/plain", "buffer": b"p cnf 1 2\r\n1 0\r\n-1 0\r\n"})
    assert app.loads() == ["3"]


def test_satisfiable_is_about_the_formula_in_the_box(app):
    open_panel(app)
    with app.repainting():
        app.page.select_option("#family", "sat")

    def ask_at_once(formula):
        app.page.fill("#generate-dialog textarea", formula)
        app.page.click("#satisfiable")

    ask_at_once("(p | q")
    expect(app.page.locator("#generate-problem")).to_contain_text("never closed", timeout=20_000)
    assert app.page.is_visible("#generate-dialog")
    ask_at_once("x & !x")
    expect(app.page.locator("#efficiency-tab")).to_contain_text("no satisfying assignment", timeout=20_000)
