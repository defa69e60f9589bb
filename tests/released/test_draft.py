"""A draft of a lesson that a browser holds still opens whole."""

import json

from playwright.sync_api import expect

from flgviz.lessons import read_lesson
from tests.released import stored
from tests.released.test_formats import address, browser, visit  # noqa: F401


def test_a_draft(visit):  # noqa: F811
    page = visit(**json.loads(stored("draft_1.json"))).page
    expect(page.locator("#writing-steps button")).to_have_text(["Moving", "1. Before", "2. After", "3. My own"])
    expect(page.locator("#writing [name=comments]")).to_have_value("Ask the room first.")
    with page.expect_download() as download:
        page.click("#writing-save")
    first, second, third = read_lesson(download.value.path().read_bytes(), "draft").steps
    assert (first.facilities, first.vertices, first.checked[0].literal) == ((0,), (3,), "4/3")
    assert (second.document.placement, second.view, second.task.kind) == ((3, 1, 2, 3), "sets", "load")
    assert second.explanation[0]["children"] == ["All are level."]
    assert (third.hidden, third.task.solution(third.document), third.document.placement) == (True, "6", (0,))
