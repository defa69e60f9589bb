import pytest
from playwright.sync_api import expect

from flgviz.lessons import course_lesson
from tests.browser.driver import App, serving
from tests.web.test_lessons import TEXT


def grade(app, button="#lesson-check"):
    app.page.click(button)
    app.page.wait_for_selector("#lesson-grade:not([data-grade=''])")
    return app.page.get_attribute("#lesson-grade", "data-grade")


def at_step(app, number):
    app.page.wait_for_selector(f"#lesson[data-step='{number}']")


def concealed(app, hidden):
    app.page.wait_for_selector("body.concealed" if hidden else "body:not(.concealed)")


def reload(app):
    app.page.reload()
    app.page.wait_for_selector(".ready")


def link(app):
    app.page.click("#lesson-link")
    address = app.page.input_value("#share-dialog input")
    app.page.keyboard.press("Escape")
    return address


def test_a_whole_lesson(app, address):
    page, steps = app.page, course_lesson("layers").steps
    app.example("weighted_path")
    own = app.save()
    page.click("#lessons")
    app.click("#lessons-menu [data-lesson=layers]")
    box = page.locator("main").bounding_box()
    for number, step in enumerate(steps, 1):
        at_step(app, number)
        assert step.title in app.text("#lesson-title")
        assert page.locator("main").bounding_box() == box
        expect(page.locator(".highlight > *")).to_have_count(len(step.facilities) + len(step.vertices))
        if step.task:
            concealed(app, True)
            advice = app.text("#lesson-text")
            answer = step.task.solution(step.document)
            if step.task.answer == "number":
                page.fill("#lesson-number", "1000")
                assert grade(app) == "wrong"
                page.fill("#lesson-number", answer)
            else:
                wrong = min(set(range(len(step.document.facilities))) - answer)
                page.mouse.click(*app.token(wrong))
                assert grade(app) == "wrong"
                for facility in [wrong, *answer]:
                    page.locator("#lesson-chips button").nth(facility).click()
            assert grade(app) == "right"
            concealed(app, False)
            assert app.text("#lesson-explanation")

            app.click("#lesson-another")
            page.wait_for_selector("#lesson[data-fresh=true]")
            concealed(app, True)
            assert app.text("#lesson-text").startswith(advice)  # It holds for any game.
            assert grade(app, "#lesson-reveal") == "shown"
            concealed(app, False)
        if number == 2:
            reload(app)
            at_step(app, 2)
            assert link(app) == f"{address}#lesson=layers&step=2"
            page.click("#lessons")
            expect(page.locator("#lessons-menu [data-lesson=layers]")).to_contain_text("Continue at step 2")
            page.keyboard.press("Escape")
        if number < len(steps):
            app.click("#lesson-next")
    assert app.text("#lesson-next") == "Next lesson"

    app.click("#lesson-close")
    assert app.save() == own
    reload(app)
    assert page.is_hidden("#lesson")
    page.click("#lessons")
    expect(page.locator("#lessons-menu [data-lesson=layers]")).to_contain_text("Done")
    other = App(page.context.new_page(), f"{address}#lesson=layers&step=2")
    at_step(other, 2)
    other.page.click("#examples")
    expect(other.page.locator("#recent button")).to_have_count(1)


def test_an_own_lesson_is_text_and_a_faulty_one_changes_nothing(app):
    page = app.page
    markup = '<script>window.ran = 1</script> <img src=x onerror="window.ran = 1">'
    text = TEXT.replace("Client b has", f"**Bold** $\\frac{{a}}{{2}}$ {markup} has").replace(
        "Predict", "<i>Predict</i>"
    )
    app.open(text.encode(), "my.lesson")
    assert markup in app.text("#lesson-text")
    assert "<i>" in app.text("#lesson-title")
    assert page.locator("#lesson :is(script, img), #lesson-title i").count() == 0
    assert page.evaluate("[window.ran, document.querySelector('#lesson mfrac') instanceof MathMLElement]") == [
        None,
        True,
    ]

    app.choose_file(TEXT.replace("7/2", "4").encode(), "bad.lesson")
    expect(page.locator(".message.error")).to_contain_text("line 10")
    assert markup in app.text("#lesson-text")
    assert markup in App(page.context.new_page(), link(app)).text("#lesson-text")
    app.click("#lesson-another")
    assert app.text("#lesson-text").startswith("This is a fresh game")


def test_a_placement_task_from_the_command(page, tmp_path):
    (path := tmp_path / "my.lesson").write_text(TEXT)
    with serving(path) as address:
        app = App(page, address)
        ring = app.centre(".highlight circle")
        app.carry(app.vertex("b"), [ring[0] + 30, ring[1] - 40])
        page.wait_for_function(
            "x => document.querySelector('.highlight circle').getBoundingClientRect().x > x",
            arg=ring[0] - page.locator(".highlight circle").bounding_box()["width"] / 2 + 15,
        )
        with app.repainting():
            page.mouse.up()
        app.drag(app.token(0), app.vertex("b"))
        assert grade(app) == "note"
        assert "have moved" in app.text("#lesson-grade")
        page.click("#edit")
        page.mouse.click(*app.vertex("c"))
        with app.repainting():
            page.keyboard.press("Delete")
        assert page.locator(".highlight > *").count() == 0
        assert grade(app) == "note"
        assert "no longer" in app.text("#lesson-grade")

        app.click("#lesson-dots :nth-child(3)")
        assert grade(app) == "wrong"
        app.drag(app.token(1), app.vertex("c"))
        assert grade(app) == "right"
        app.click("#lesson-restore")
        assert page.is_hidden("#lesson-restore")
        assert grade(app, "#lesson-reveal") == "shown"
        app.click("#lesson-next")
        reload(app)
        assert page.is_hidden("#lesson")
        assert app.errors == []


@pytest.mark.parametrize(
    "script",
    [
        "for (const key of ['localStorage', 'sessionStorage']) Object.defineProperty(window, key, {get() {throw 1}})",
        """localStorage['flgviz.lessons'] = '{"version": 1, "lessons": [null, {"key": "layers", "step": "x"}]}';
        sessionStorage['flgviz.lesson'] = '{'""",
    ],
    ids=["blocked", "damaged"],
)
def test_lessons_work_without_sound_storage(page, address, script):
    page.add_init_script(script)
    app = App(page, f"{address}#lesson=layers")
    page.keyboard.press("PageDown")
    at_step(app, 2)
    page.click("#lessons")
    expect(page.locator("#lessons-menu [data-lesson=layers]")).to_contain_text("Continue at step 2")
    assert app.errors == []


def test_opening_another_game_ends_the_lesson_and_editing(app):
    app.page.evaluate("location.hash = 'lesson=layers'")
    app.page.wait_for_selector("#lesson-text p")
    app.page.click("#edit")
    app.example("flow_network")
    app.page.wait_for_selector("#title:text('The flow example')")
    assert app.page.is_hidden("#lesson")
    assert app.text("#edit") == "Edit"
    app.click("#undo")
    assert app.loads() == ["4/3", "4/3", "4/3", "2"]
