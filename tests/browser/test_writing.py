"""Writing a lesson on the page."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import CY, App
from tests.browser.test_access import AXE
from tests.released import HERE

SAVED = """flgviz lesson 1

# Moving

## Before
game: improving_move
highlight: f1, d

It gets [4/3](load f1)

## After
at: d, b, c, d
view: sets
task: load f2
explanation: All are level.

\\## no heading <b>
"""


def start(app):
    app.page.click("#lessons")
    app.page.click("#write-lesson")


def field(app, name):
    return app.page.locator(f"#writing [name={name}]")


def steps(app):
    return app.page.locator("#writing-steps button")


def add(app, title):
    count = steps(app).count()
    app.page.click("#writing-add")
    expect(steps(app)).to_have_count(count + 1, timeout=20_000)
    app.page.keyboard.type(title)


def saved(app):
    with app.page.expect_download() as download:
        app.page.click("#writing-save")
    return download.value.path().read_text(encoding="utf-8")


def open_file(app, data):
    with app.page.expect_file_chooser() as chooser:
        app.page.click("#writing-open")
    chooser.value.set_files({"name": "own.lesson", "mimeType": "text/plain", "buffer": data})


def write_two_steps(app):
    page = app.page
    start(app)
    page.keyboard.type("Moving")
    add(app, "Before")
    field(app, "body").fill("It gets ")
    page.click("#writing-number")
    page.click("#number-dialog .primary")
    expect(field(app, "body")).to_have_value("It gets [4/3](load f1)", timeout=20_000)
    for name in ("f1", "d"):
        field(app, "more").select_option(name)
    app.drag(app.token(0), app.vertex("d"))
    app.view("sets")
    add(app, "After")
    field(app, "body").fill("## no heading <b>")
    field(app, "task").select_option("load")
    field(app, "subject").select_option("f2")
    field(app, "explanation").fill("All are level.")


def test_a_lesson_is_written_tried_reloaded_and_saved(app):
    page = app.page
    write_two_steps(app)
    app.click("#writing-try")
    expect(page.locator("#lesson[data-step='2'] #lesson-text")).to_have_text("## no heading <b>")
    expect(page.locator("#writing")).to_be_hidden()
    page.fill("#lesson-number", "3/2")
    page.click("#lesson-check")
    expect(page.locator("#lesson-explanation")).to_have_text("All are level.", timeout=20_000)
    app.click("#lesson-close")
    assert (app.loads(), page.is_visible("#writing-retake")) == (["3/2"] * 4, False)
    page.reload()
    app.settle()
    expect(field(app, "title")).to_have_value("After")
    assert saved(app) == SAVED


def test_steps_are_reopened_moved_deleted_and_given_another_game(app):
    page = app.page
    start(app)
    with app.repainting():
        open_file(app, SAVED.encode())
    app.click("#writing-steps :nth-child(3)")
    assert (app.loads(), page.get_attribute("[data-view=sets]", "aria-pressed")) == (["3/2"] * 4, "true")
    page.click("#writing-up")
    text = saved(app)
    assert "## After\ngame: improving_move\nat: d, b, c, d\n" in text
    assert "## Before\nat: a, b, c, d\n" in text
    app.click("#writing-delete")
    expect(steps(app)).to_have_text(["Moving", "1. Before"])
    app.click("#writing-undo")
    assert saved(app) == text
    app.example("starved")
    page.click("#writing-retake")
    expect(page.locator("#writing-undo")).to_be_visible(timeout=20_000)
    assert "## After\ngame: starved\n" in saved(app)
    app.click("#writing-undo")
    assert saved(app) == text


def test_a_mistake_is_shown_at_its_step_and_stops_trying_but_not_saving(app):
    page, wrong = app.page, SAVED.replace("[4/3]", "[5]")
    start(app)
    with app.repainting():
        open_file(app, wrong.encode())
    app.click("#writing-steps :nth-child(3)")
    expect(page.locator("#writing-steps .wrong")).to_have_text("1. Before", timeout=20_000)
    app.click("#writing-try")
    expect(page.locator("#writing-mistake")).to_contain_text("The load of f1 is 4/3, not 5")
    expect(field(app, "body")).to_have_attribute("aria-invalid", "true")
    assert (saved(app), page.is_visible("#lesson")) == (wrong, False)
    open_file(app, b"{}")
    expect(page.locator(".message.error")).to_contain_text("own.lesson, line 1", timeout=20_000)
    open_file(app, (HERE / "lesson_1.lesson").read_bytes())
    page.click("#replace-dialog >> text=Close")
    field(app, "body").fill("Mended")
    expect(page.locator("#writing-steps .wrong")).to_have_count(0, timeout=20_000)
    expect(steps(app)).to_have_count(3)


def test_the_export_is_offered_where_the_page_has_one(app):
    app.in_module("store/intentions.mjs", "void delete module.intentions.exportLesson")
    start(app)
    add(app, "One")
    expect(app.page.locator("#writing-export")).to_be_hidden()
    app.in_module("store/intentions.mjs", "void (module.intentions.exportLesson = (lesson) => window.given = lesson)")
    field(app, "body").fill("Words")
    app.page.click("#writing-export")
    given = app.page.wait_for_function("window.given").json_value()
    assert given == {"name": "untitled.lesson", "text": saved(app)}


def test_the_strip_hides_no_part_of_a_game_that_was_played(app):
    app.drag(app.token(0), app.vertex("d"))
    start(app)
    app.page.wait_for_function(
        f"{CY}.nodes().every(node => node.renderedPosition().y < {CY}.container().offsetHeight - 60)"
    )


def test_two_tabs_write_one_draft(app, address):
    start(app)
    other = App(app.page.context.new_page(), address)
    start(other)
    add(other, "From there")
    expect(steps(app)).to_have_text(["Untitled lesson", "1. From there"])


@pytest.mark.parametrize(("scheme", "width"), [("light", 1024), ("dark", 375)])
def test_axe_finds_nothing_and_nothing_sticks_out(app, scheme, width):
    if not AXE.exists():
        pytest.skip("axe-core is not installed: run `npm install --prefix .ci`")
    page = app.page
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 768})
    page.add_script_tag(path=AXE)
    start(app)
    with app.repainting():
        open_file(app, SAVED.replace("highlight: f1", "task: load f1\nhighlight: f9").encode())
    page.wait_for_selector("#writing-steps .wrong")
    found = "part => axe.run(part).then(result => result.violations.map(each => [each.id, each.nodes[0].html]))"
    assert page.evaluate(found, "#writing") == []
    assert page.evaluate("document.documentElement.scrollWidth") == width
    page.click("#writing-number")
    page.wait_for_selector("#number-value:not(:empty)")
    assert page.evaluate(found, "#number-dialog") == []
