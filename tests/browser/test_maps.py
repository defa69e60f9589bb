"""Maps on the page."""

import json

import pytest
from playwright.sync_api import expect

from tests.files.test_maps import SQUARES, written, zipped


def test_a_zipped_shapefile_opens_as_its_shapes_with_a_true_scale_bar(app, tmp_path):
    assert app.page.locator("#scale-bar").is_hidden()
    written(tmp_path / "a.shp", SQUARES, "EPSG:4326")
    app.open(zipped(tmp_path.glob("a.*")), "districts.zip")
    assert app.page.get_attribute(".borders path", "d").count("M") == 3
    km = float(app.text("#scale-bar").removesuffix(" km"))
    pixels = app.page.locator("#scale-bar").bounding_box()["width"]
    assert (app.vertex("b")[0] - app.vertex("a")[0]) * km / pixels == pytest.approx(7.14, rel=0.02)
    assert all(node["polygons"] for node in json.loads(app.save())["nodes"])


PIXELS = "canvas => canvas.toDataURL()"


def test_repainting_only_the_changed_pies_gives_the_same_picture_as_painting_all(app):
    app.example("georgia")
    pies = app.page.locator("#underlay canvas").first
    before = pies.evaluate(PIXELS)
    for _ in range(3):
        app.click("#forward")
    expect(pies).to_be_visible()
    app.page.wait_for_timeout(100)
    partly = pies.evaluate(PIXELS)
    for _ in "dark", "light":
        app.page.click("#theme")
        app.page.wait_for_timeout(100)
    assert before != partly == pies.evaluate(PIXELS)
