"""Using the export dialog."""

FRESH = "#export-dialog .sheet:not(.stale) :is(img, pre)"


def choose(page, **choices):
    for name, value in choices.items():
        page.select_option(f"#export-dialog [name={name}]", value)


def preview(page):
    return page.get_attribute(FRESH, "src", timeout=60_000)


def download(page):
    with page.expect_download(timeout=60_000) as started:
        page.click("#export-dialog .primary")
    return started.value.suggested_filename, started.value.path().read_bytes()


def handle(page, key, panel=1, by=(0, 0)):
    preview(page)
    box = page.locator(f'.handles [data-panel="{panel}"] [data-key="{key}"]').last.bounding_box()
    return box["x"] + box["width"] / 2 + by[0], box["y"] + box["height"] / 2 + by[1]


def act(page, words):
    page.click(f'#export-dialog [data-action="{words}"]')
