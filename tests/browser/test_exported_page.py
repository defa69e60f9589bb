from tests.figures.test_export import LABELS, export, labelled


def opened(browser, data, folder):
    (folder / "game.html").write_bytes(data)
    page = browser.new_context(offline=True).new_page()
    seen = []
    page.on("request", lambda request: seen.append(request.url))
    page.on("pageerror", lambda error: seen.append(str(error)))
    page.goto((folder / "game.html").as_uri())
    return page, seen


def test_the_file_plays_and_switches_views_with_the_network_off(browser, tmp_path):
    page, seen = opened(browser, export("stars_k3_x4", ".html", maths=True).data, tmp_path)
    assert page.text_content("#words") == "Step 0: f1 gains 5/2 at v3"
    page.click("#play")
    page.wait_for_selector("#words:text('Step 2: stable')")
    assert "13/3" in page.text_content("#picture")
    page.click("[data-view=layers]")
    page.keyboard.press("PageUp")
    assert "Layer 2" in page.text_content("#picture")
    assert seen == [page.url]


def test_labels_stay_text_in_the_file(browser, tmp_path):
    labels = [*LABELS, "</script><b>$x"]
    page, seen = opened(browser, export(labelled(labels), ".html").data, tmp_path)
    assert [label for label in labels if label not in page.text_content("#picture")] == []
    assert page.locator("i, b").count() == 0
    assert seen == [page.url]
