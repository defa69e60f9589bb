import random

import pytest

from tests.fuzzing.targets import TARGETS, attempt


@pytest.mark.slow
@pytest.mark.parametrize("name", TARGETS)
def test_damaged_input_is_refused_or_reopens_as_the_same_game(name):
    accepted = 0
    for number in range(40 if name in ("workbook", "lesson", "figure") else 150):
        generator = random.Random(f"0 {name} {number}")
        accepted += attempt(name, generator, TARGETS[name].damaged(generator))
    assert accepted
