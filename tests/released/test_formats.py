"""Every stored format still opens whole."""

import json

import pytest
from playwright.sync_api import expect, sync_playwright

import flgviz
from flgviz.cli import main
from tests.browser.driver import App, launch, serving
from tests.released import HERE, stored

GAME = json.loads(stored("game_1.json"))
LOADS = ["3/2", "3/2", "7/4", "7/4"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="module")
def address():
    with serving() as address:
        yield address


@pytest.fixture
def visit(browser, address):
    """Open the page at a stored link, or in a browser that holds the given storage."""

    def visit(link=None, **storage):
        page = context.new_page()
        for area, records in storage.items():
            page.add_init_script(f"Object.assign({area}, {json.dumps(records)})")
        apps.append(App(page, address + (stored(link).strip() if link else "")))
        return apps[-1]

    apps = []
    with browser.new_context(viewport={"width": 1024, "height": 768}) as context:
        yield visit
    assert [error for app in apps for error in app.errors] == []


def assert_is_the_stored_game(app):
    assert (app.loads(), json.loads(app.save())) == (LOADS, GAME)
    assert app.page.get_attribute("[data-view=layers]", "aria-pressed") == "true"


def assert_is_at_step(app, number, title):
    app.page.wait_for_selector(f"#lesson[data-step='{number}']")
    assert title in app.text("#lesson-title")


@pytest.mark.parametrize(
    ("name", "loads"), [("game_1.json", LOADS), ("game_1_client_rule.json", ["5", "7"])], ids=["plain", "client rule"]
)
def test_a_game_file_loses_nothing(name, loads, tmp_path):
    saved = flgviz.load(HERE / name)
    assert [str(load) for load in saved.game.solve(saved.placement).loads] == loads
    assert main(["convert", str(HERE / name), str(tmp_path / name)]) == 0
    assert json.loads((tmp_path / name).read_bytes()) == json.loads(stored(name))


def test_the_client_rule_of_a_game_file_holds():
    saved = flgviz.load(HERE / "game_1_client_rule.json")
    assert list(saved.game.dynamics(saved.placement))[-1].closes_cycle


def test_a_link(visit):
    assert_is_the_stored_game(visit("link_1.txt"))


@pytest.mark.parametrize("area", ["sessionStorage", "localStorage"])
def test_an_autosave(visit, area):
    assert_is_the_stored_game(visit(**{area: json.loads(stored("autosave_1.json"))[area]}))


def test_a_lesson(visit):
    app = visit()
    app.open((HERE / "lesson_1.lesson").read_bytes(), "lesson_1.lesson")
    assert_is_at_step(app, 1, "The client splits its weight")
    assert app.loads() == ["7/2", "7/2"]
    assert "it gives 5/2 to f1" in app.text("#lesson-text")
    app.click("#lesson-next")
    app.page.fill("#lesson-number", "5/2")
    app.page.click("#lesson-check")
    expect(app.page.locator("#lesson-explanation")).to_contain_text("The two share the weight five", timeout=20_000)
    app.click("#lesson-next")
    assert_is_at_step(app, 3, "Three layers")
    expect(app.page.locator("#lesson-chips button")).to_have_count(4)
    expect(app.page.locator("#lesson-text mfrac")).to_be_visible()


@pytest.mark.parametrize(
    ("link", "title"), [("lesson_link_1.txt", "Your turn"), ("course_link_1.txt", "The group that is worst off")]
)
def test_a_lesson_link(visit, link, title):
    assert_is_at_step(visit(link), 2, title)


def test_lesson_progress(visit):
    app = visit(**json.loads(stored("progress_1.json")))
    assert_is_at_step(app, 2, "Your turn")
    dots = app.page.eval_on_selector_all("#lesson-dots button", "dots => dots.map(dot => dot.matches('.done'))")
    assert dots == [True, True, False]
    app.page.click("#lessons")
    expect(app.page.locator("#lessons-menu [data-lesson=layers]")).to_contain_text("Continue at step 2")
