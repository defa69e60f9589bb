"""Maps on the page."""

import json

import pytest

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
