"""The system's own WebKit and Firefox, which Playwright cannot drive, behind one `Tab`."""

from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.browser.engines.firefox import Firefox
from tests.browser.engines.tab import Tab
from tests.browser.engines.webkit import WebKit

ENGINES = {"webkit": WebKit, "firefox": Firefox}


@contextmanager
def open_tab(name, width=1280, height=800):
    """Start a browser with an empty profile, and end it after the block."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as home, ENGINES[name].started(Path(home)) as engine:
        tab = Tab(engine)
        tab.resize(width, height)
        yield tab
