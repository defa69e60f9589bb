"""A link into a live file still opens in a file of the same game that is exported anew."""

import pytest
from playwright.sync_api import sync_playwright

from flgviz.cli import main
from tests.browser.driver import App, launch
from tests.released import stored


@pytest.mark.slow
def test_version_1(tmp_path):
    assert main(["export", "improving_move", str(tmp_path / "game.html")]) == 0
    with sync_playwright() as playwright:
        app = App(launch(playwright).new_page(), f"{(tmp_path / 'game.html').as_uri()}#{stored('live_link_1.txt')}")
        assert app.loads() == ["19/15"] * 5
        assert app.page.get_attribute("body", "data-drawn") == "layers"
