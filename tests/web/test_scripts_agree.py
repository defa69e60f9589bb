"""What the server and the page's scripts each write down for themselves, and must agree on."""

import re

import pytest

from flgviz import limits
from flgviz.lessons import bounds
from flgviz.web.panels import efficiency_jobs, search
from flgviz.web.server import guards
from tests.games import ROOT

SHARED_NUMBERS = [
    ("server/http.mjs", "MOST_REQUEST_BYTES", [guards.MOST_REQUEST_BYTES]),
    ("store/facilities.mjs", "MOST_FACILITIES", [limits.FACILITIES.most]),
    ("panels/writing/writing.mjs", "MOST_STEPS", [bounds.STEPS.most]),
    ("panels/efficiency/findings.mjs", "SECONDS", efficiency_jobs._SECONDS),
    ("panels/search/search.mjs", "TIMES", search._SECONDS),
]


@pytest.mark.parametrize(("script", "constant", "numbers"), SHARED_NUMBERS)
def test_a_script_has_the_server_s_numbers(script, constant, numbers):
    source = (ROOT / "assets" / script).read_text(encoding="utf-8")
    value = re.search(rf"\bconst {constant} = (.*?);", source, re.DOTALL)[1]
    outside_strings = re.sub(r'".*?"', "", value)
    assert list(map(float, re.findall(r"\d[\d_e]*", outside_strings))) == list(map(float, numbers))


def test_each_file_that_the_server_s_comments_name_exists():
    missing = []
    for source in (ROOT / "flgviz" / "web").rglob("*.py"):
        for name in re.findall(r"`([\w/]+\.(?:py|mjs|ts)|assets/[\w/]+)`", source.read_text(encoding="utf-8")):
            if not any((folder / name).exists() for folder in source.parents if folder.is_relative_to(ROOT)):
                missing.append((source.name, name))
    assert missing == []
