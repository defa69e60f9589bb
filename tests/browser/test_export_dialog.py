import pytest

from tests.browser.exporting import choose, download, preview


@pytest.fixture
def page(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    return page


def test_the_preview_follows_the_choices_and_they_outlast_the_dialog(app, page):
    app.view("layers")
    page.click("#export")
    assert page.input_value("[name=view]") == "layers"
    coloured = preview(page)
    assert " in · smallest type " in app.text("#export-dialog .size")
    choose(page, preset="column")
    page.check("[name=greyscale]")
    grey = preview(page)
    assert grey != coloured
    page.keyboard.press("Escape")
    page.click("#export")
    assert preview(page) == grey


def test_each_kind_downloads_its_file(app, page):
    app.example("improving_move")
    page.click("#export")
    for kind, suffix, ending, magic in [
        ("figure", ".pdf", "", b"%PDF"),
        ("dynamics", ".gif", "-dynamics", b"GIF8"),
        ("figure", ".png", "", b"\x89PNG"),
        ("chart", ".svg", "-loads-chart", b"<svg"),
        ("table", ".tex", "-loads", b"\\documentclass"),
    ]:
        choose(page, kind=kind, suffix=suffix)
        preview(page)
        assert page.eval_on_selector("#export-dialog .controls", "box => box.scrollHeight <= box.clientHeight")
        name, data = download(page)
        assert name == f"improving_move{ending}{suffix}"
        assert magic in data[:400]
    assert app.text("#export-dialog pre") == data.decode()


def test_copy_image_puts_a_png_on_the_clipboard(app, page):
    page.click("#export")
    preview(page)
    page.click("#export-copy")
    page.wait_for_selector("#export-dialog .note:text('Copied.')")
    assert page.evaluate("navigator.clipboard.read().then(items => items[0].types)") == ["image/png"]


def test_an_error_shows_in_the_dialog_until_it_is_mended(app, page):
    page.click("#export")
    choose(page, kind="dynamics")
    page.fill("[name=steps]:visible", "0, frist")
    page.wait_for_selector("#export-dialog .problem:has-text('\"frist\" is not a step')")
    page.fill("[name=steps]:visible", "0")
    preview(page)
    assert page.is_hidden("#export-dialog .problem")


def test_a_long_export_shows_progress_and_can_be_cancelled(app, page):
    app.example("us_cities")
    page.click("#export")
    choose(page, kind="dynamics")
    page.click("#export-dialog .primary")
    page.wait_for_selector("#export-dialog [data-task=file] progress")
    page.click("#export-dialog [data-task=file] button")
    page.wait_for_selector("#export-dialog [data-task=file]", state="detached")
    assert app.text("#export-dialog .note") == "Cancelled."
