"""The Python API, the commands' flags and their JSON may grow, but nothing on record may go or change."""

import json

import pytest

from tests.released import stored
from tests.released.interface import PARTS, breaks


@pytest.mark.parametrize("name", PARTS)
def test_what_is_on_record_still_holds(name):
    assert list(breaks(json.loads(stored(name)), PARTS[name]())) == []


@pytest.mark.parametrize(
    ("current", "broken"),
    [
        ({"loads": ["1"], "stable": True, "more": 1}, False),
        ({"loads": ["1"]}, True),
        ({"loads": [1], "stable": True}, True),
        ({"loads": ["1", "2"], "stable": True}, True),
        ({"loads": ["1"], "stable": 1}, True),
        ({"loads": ["1"], "stable": True, "seed": "keyword-only, required"}, True),
    ],
)
def test_only_an_addition_passes(current, broken):
    assert any(breaks({"loads": ["1"], "stable": True}, current)) == broken
