import functools
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from flgviz.cli import main
from tests.browser.driver import App
from tests.browser.live.driver import Live, exported

LESSON = r"""flgviz lesson 1
# Shops </title></script><b>bold</b>
## Read </script>
game: improving_move

Half is $\frac12$, and <img src=x> is text.
## Answer
task: load f1
explanation: Three share [4](range f1 f2 f3).
## Move
task: improve
## Watch
game: flow_network
tab: algorithm 1 to 2
"""


@pytest.fixture
def lesson(tmp_path):
    (tmp_path / "shops.lesson").write_text(LESSON, encoding="utf-8")
    return tmp_path / "shops.lesson"


def answer(app, text):
    app.page.fill("#lesson-number", text)
    app.page.keyboard.press("Enter")
    return app.page.wait_for_selector("#lesson-grade:not([data-grade=''])").get_attribute("data-grade")


def test_a_lesson_has_its_text_grades_practice_algorithm_and_progress(live, lesson):
    app = live(lesson)
    assert app.text("h1") == "Shops </title></script><b>bold</b>"
    assert "<img src=x> is text" in app.text("#lesson-text")
    assert app.page.locator("#lesson-text mfrac").count() == 1
    app.click("#lesson-next")
    assert (app.loads(), answer(app, "2"), answer(app, "1 1/3")) == ([], "wrong", "right")
    expect(app.page.locator("#lesson-explanation")).to_have_text("Three share 4.")
    pictures = set()
    for _ in range(3):
        app.click("#lesson-another")
        pictures.add(app.text(".labels"))
    assert len(pictures) == 3
    app.click("#lesson-reveal")
    assert app.page.input_value("#lesson-number") == app.loads()[0]
    app.click("#lesson-next")
    app.drag(app.token(0), app.vertex("d"))
    app.page.click("#lesson-check")
    expect(app.page.locator("#lesson-grade")).to_contain_text("rises from 4/3 to 3/2")
    app.page.reload()
    app.settle()
    assert app.page.get_attribute("#lesson", "data-step") == "3"
    app.click("#lesson-next")
    assert app.page.locator("#lesson-dots .done").count() == 4
    expect(app.page.locator("#step")).to_contain_text("Step 1 of")
    before = app.text("#algorithm-sentence")
    app.click("#forward")
    assert app.text("#algorithm-sentence") != before
    assert app.page.locator("#network [data-facility-node]").count() == 2


def test_a_task_is_answered_in_a_sandboxed_frame(page, lesson, tmp_path):
    frame = (
        f'<iframe sandbox="allow-scripts" src="{exported(tmp_path, lesson).name}" width="980" height="700"></iframe>'
    )
    (tmp_path / "course.html").write_text(frame)
    page.goto((tmp_path / "course.html").as_uri())
    inside = page.frame_locator("iframe")
    inside.locator("#lesson-next").click()
    inside.locator("#lesson-number").fill("4/3")
    page.keyboard.press("Enter")
    expect(inside.locator("#lesson-grade")).to_contain_text("Right.")


def test_a_recorded_rule_can_be_dragged_and_switched(live):
    app = live("hardness.lesson")
    with app.repainting():
        app.page.locator("#lesson-dots button").last.click()
    app.drag(app.token(0), app.vertex("v1"))
    assert app.loads() == ["4", "13/2", "13/2"]
    app.page.click("#rules-fold summary")
    app.click("[data-rule=uniform]")
    assert app.text("#rule-name") == "uniform"


def test_a_website_works_under_any_path(page, lesson, tmp_path):
    folder = tmp_path / "www" / "some one" / "course"
    assert main(["site", str(folder), str(lesson), "three_layers", "layers", "--title", "Games <101>"]) == 0

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=tmp_path / "www")) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{server.server_port}/some%20one/course/")
        assert page.text_content("h1") == "Games <101>"
        page.wait_for_function("document.querySelector('img').naturalWidth")
        page.click("a:has-text('Shops')")
        page.locator("#lesson-dots button").last.click()
        page.click("#lesson-next:text('Next lesson')")
        expect(page.locator("h1")).to_have_text("Layers of loads")
        page.click("#home")
        page.click("a:has-text('Three layers')")
        page.wait_for_selector("#verdict[data-stable=true]")
        server.shutdown()


def downloaded(app, selector, folder):
    with app.page.expect_download() as download:
        app.page.click(selector)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return Live(app.page.context.new_page(), path.as_uri())


def test_share_says_that_its_link_is_local_and_offers_the_live_file(page, address, tmp_path):
    app = App(page, address)
    app.drag(app.token(0), app.vertex("b"))
    page.click("#share")
    expect(page.locator("#share-dialog")).to_contain_text("works only on this computer")
    page.click("text=Get the live file")
    page.uncheck("[name=free-weights]")
    page.frame_locator("#export-dialog iframe").locator("body.ready:not(.weighable)").wait_for(state="attached")
    live = downloaded(app, "#export-dialog button:text('Download')", tmp_path)
    assert live.page.locator("[data-facility] td:nth-child(2)").all_text_contents() == list("bbcd")
    assert (live.page.locator(".weighable").count(), live.page.is_visible("#tray")) == (0, True)
    page.bring_to_front()
    page.keyboard.press("Escape")
    page.click("#lessons")
    app.click("[data-lesson=model]")
    page.click("#lesson-link")
    assert downloaded(app, "text=Get the live file", tmp_path).page.get_attribute("#lesson", "data-lesson") == "model"
    assert app.errors == []
