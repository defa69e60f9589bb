"""An autosave may hold edits that were on their way and moves of an earlier game, and a tab remembers its step."""

import json

from playwright.sync_api import expect

from tests.released import stored
from tests.released.test_formats import address, browser, visit  # noqa: F401


def test_an_autosave_with_an_unsent_edit_and_a_tab(visit):  # noqa: F811
    app = visit(**json.loads(stored("autosave_1_unsent.json")))
    expect(app.page.locator("#algorithm-tab")).to_be_visible()
    expect(app.page.locator("#step")).to_contain_text("Step 2 of")
    app.click("[data-tab=loads]")
    assert (app.text("#rule-name"), app.loads(), app.text("#step")) == ("balance", ["3/2"] * 4, "Step 1 of 1")
    assert app.text("#sentence") == ""
