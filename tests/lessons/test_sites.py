"""Lessons on a game in which some vertices are no sites."""

import pytest

from flgviz.errors import InputError
from tests.games import CASES
from tests.lessons.writing import step

GAME = f"```game\n{(CASES / 'other_models' / 'candidate_sites.json').read_text()}\n```\n"


@pytest.mark.parametrize("task", ["improve", "stable", "cover"])
def test_a_task_is_solved_on_sites_alone(task):
    read = step(f"task: {task}\n{GAME}")
    solution = read.task.solution(read.document)
    assert set(solution) <= {4, 5, 6} and read.task.grade(read.document, solution).right
    wrong = read.task.grade(read.document, (0, 6))
    assert not wrong.right and "each on a site" in wrong.reason


@pytest.mark.parametrize("source", ["at: p, X\n", "[](load f1 at p)\n", "[](welfare with X, p)\n"])
def test_a_lesson_cannot_put_a_facility_elsewhere(source):
    with pytest.raises(InputError, match='vertex "p" is no site'):
        step(source + GAME)
