import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, launch, serving


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def address():
    with serving() as address:
        yield address


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1024, "height": 768}, has_touch=True) as context:
        yield context.new_page()


@pytest.fixture
def app(page, address):
    """The opening page. Every test with it also holds that the console stays clean and no other host is asked."""
    app = App(page, address)
    yield app
    assert app.errors == []
    assert [url for url in app.requests if not url.startswith((address, "blob:", "data:"))] == []
