import pytest

from tests.browser.live.driver import Live, exported


@pytest.fixture
def live(page, tmp_path):
    """Exports and opens a game or a lesson. Each test with it also holds that the file is silent and asks nothing."""
    opened = []

    def open_live(game, *options):
        page.context.set_offline(True)
        opened.append(Live(page, exported(tmp_path, game, *options).as_uri()))
        return opened[-1]

    yield open_live
    for each in opened:
        assert each.errors == []
        assert [url for url in each.requests if not url.startswith((tmp_path.as_uri(), "blob:", "data:"))] == []
