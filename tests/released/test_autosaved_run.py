"""An autosave may hold the run of the dynamics."""

import json

from tests.released import stored
from tests.released.test_formats import address, browser, visit  # noqa: F401


def test_an_autosave_with_a_run(visit):  # noqa: F811
    app = visit(**json.loads(stored("autosave_1_run.json")))
    assert app.loads() == ["2", "4/3", "4/3", "4/3"]
    assert "Step 2 of 3" in app.text("footer")
    app.click("#first")
    assert app.loads() == ["4/3", "4/3", "4/3", "2"]
