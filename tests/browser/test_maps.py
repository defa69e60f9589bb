"""Maps on the page."""

import base64
import io
import json

import numpy as np
import pytest
from PIL import Image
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


def pixels(canvas):
    """The canvas as it looks on black."""
    data = base64.b64decode(canvas.evaluate("canvas => canvas.toDataURL()").split(",")[1])
    image = np.array(Image.open(io.BytesIO(data)), dtype=float)
    return image[..., :3] * image[..., 3:] / 255


def test_repainting_only_the_changed_pies_gives_the_same_picture_as_painting_all(app):
    app.example("georgia")
    app.page.wait_for_timeout(100)
    pies = app.page.locator("#underlay canvas").first
    before = pixels(pies)
    for _ in range(3):
        app.click("#forward")
    expect(pies).to_be_visible()
    app.page.wait_for_timeout(100)
    partly = pixels(pies)
    for _ in "dark", "light":
        app.page.click("#theme")
        app.page.wait_for_timeout(100)
    # The browser smooths edges a little differently inside a clip.
    assert abs(partly - pixels(pies)).max() < 40 < abs(partly - before).max()
