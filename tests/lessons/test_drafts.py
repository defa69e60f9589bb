"""Drafts: what the page writes is a lesson that says the same, and reads well."""

import json
import random
from dataclasses import replace

import pytest

from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game
from flgviz.lessons import course, course_lesson, read_lesson
from flgviz.lessons.drafts.capturing import capture
from flgviz.lessons.drafts.model import DraftStep, LessonDraft
from flgviz.lessons.drafts.opening import draft_of
from flgviz.lessons.drafts.reviewing import review
from flgviz.lessons.drafts.writing import SHIELD, write_lesson
from flgviz.lessons.outline import read_outline
from tests.lessons.writing import text

STARVED = DraftStep(title="Step", game="starved")
LOOKALIKES = ["## Step", "##Step", "# Title", "#", "```game", "```", "~~~", "// note", "  // note", "view: layers"]
LOOKALIKES += ["note: this", "Tasks: two", " task: mns", "words", "flgviz lesson 2"]


def reopened(source):
    return draft_of(read_outline(source.encode()))


def read(*steps, **head):
    return read_lesson(write_lesson(LessonDraft(steps=steps, **head)).encode(), "x")


def meaning(lesson):
    return lesson.title, lesson.summary, [
        (
            replace(step, document=None, checked=(), task=step.task and step.task.prompt(step.document)),
            (step.document.content["nodes"], step.document.host.arcs().tolist()),
            (step.document.rule, [(each.at, each.name, each.palette) for each in step.document.facilities]),
        )
        for step in lesson.steps
    ]  # fmt: skip


def game(nodes, at, **graph):
    edges = [{"source": nodes[0]["id"], "target": nodes[1]["id"]}]
    content = {"directed": True, "graph": {"facilities": at, **graph}, "nodes": nodes, "edges": edges}
    return read_game(json.dumps(content).encode(), "x")


def placed(*ids):
    return [{"id": name, "x": 137 * place, "y": 11 * place} for place, name in enumerate(ids)]


@pytest.mark.parametrize("name", [entry.name for entry in course()])
def test_a_lesson_of_the_course_is_saved_again_as_the_same_lesson(name):
    lesson = course_lesson(name)
    saved = write_lesson(reopened(lesson.text))
    assert meaning(read_lesson(saved.encode(), name, 300)) == meaning(lesson)
    assert write_lesson(reopened(saved)) == saved
    assert saved.count("```game") <= lesson.text.count("```game")


def test_comments_stay_with_their_step_when_it_moves():
    draft = reopened(
        "// top\nflgviz lesson 1\n# T\n// own\n\n// above A\n## A\n```game\n// in A\na -> b\n```\n"
        "// above B\n## B\nat: a\n\nOne\n  // in B\ntwo"
    )
    assert write_lesson(replace(draft, steps=draft.steps[::-1])) == (
        "flgviz lesson 1\n\n// top\n// own\n\n# T\n\n// above B\n// in B\n## B\nat: a\n\n```game\na -> b\n```\n\n"
        "One\ntwo\n\n// above A\n// in A\n## A\nat: none\n"
    )


def test_a_step_says_only_how_its_game_differs_from_the_one_before():
    moved = replace(STARVED, at="b, d", clients="uniform")
    assert write_lesson(LessonDraft("T", steps=(STARVED, moved, moved, STARVED))).split("## Step\n")[1:] == [
        "game: starved\n\n",
        "at: b, d\nclients: uniform\n\n",
        "\n",
        "at: a, b, b, b\nclients: balance\n",
    ]


def test_facilities_get_their_names_back_after_a_step_with_fewer():
    named = capture(game(placed("a", "b"), [{"at": "a", "name": "Mill"}, {"at": "b"}]), [])
    assert read(named, replace(named, at="b"), named).steps[2].document.facilities[0].name == "Mill"


def test_text_that_looks_like_structure_is_shown_as_it_was_typed():
    rng = random.Random(0)
    for _ in range(300):
        # Two runs of backticks in a paragraph are code, as Markdown has it.
        lines = rng.sample(LOOKALIKES, 3)
        if sum("```" in line for line in lines) > 1:
            continue
        typed = "".join(line + rng.choice(["\n", "\n\n", "\r\n"]) for line in lines)
        asks = replace(STARVED, title=typed, body=typed, comments=typed, task="mns", explanation=typed)
        lesson = read(asks, replace(STARVED, body=typed), title=typed, summary=typed, comments=typed)
        first, second = lesson.steps
        shown = [lesson.title, lesson.summary.removeprefix(SHIELD), first.title]
        shown += map(text, [first.body, first.explanation, second.body])
        assert {"".join(each.split()) for each in shown} == {"".join(typed.split())}
        assert (first.view, second.view, second.task) == ("shares", "shares", None)


def test_a_formula_keeps_a_line_that_looks_like_a_setting():
    assert (
        read(replace(STARVED, body="$$x\nat: y$$")).steps[0].body
        == read(replace(STARVED, body="$$x at: y$$")).steps[0].body
    )


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"body": "Fine.\n\n[9](load f1)"}, "body", "the load of f1 is 0, not 9"),
        ({"highlight": "f9"}, "highlight", "there is no f9"),
        ({"task": "stable", "at": "b, b, d, d"}, "task", "already"),
        ({"task": "mns", "explanation": "One\n$x"}, "explanation", "not closed"),
        ({"game": "starve"}, "game", 'Did you mean "starved"'),
        ({"task": "mns", "explanation": "x" * 2001}, "", "limit of 2,000"),
    ],
)
def test_a_mistake_is_found_with_its_field_and_its_cause(fields, field, cause):
    found = review(replace(STARVED, **fields))
    assert (found.field, cause in found.mistake) == (field, True)


@pytest.mark.parametrize("name", ["f1", "none", "with", "a, b", "a b", 'say "b"', "two  spaces", "new\nline", '"“”'])
def test_a_facility_stays_on_a_vertex_of_any_name(name):
    first = capture(game(placed("b", name), [{"at": "b"}]), [])
    second = capture(game(placed("b", name), [{"at": name}]), [first])
    assert [step.document.placement for step in read(first, second, first).steps] == [(0,), (1,), (0,)]


def test_a_game_without_positions_is_a_list_of_arrows():
    step = capture(game([{"id": "a", "weight": 2.5}, {"id": "b"}], [{"at": "b"}], client_rule="uniform"), [])
    assert step == DraftStep(block="a: 2.5; b: 1\na -> b", at="b", clients="uniform")


def test_a_game_too_large_for_a_lesson_is_refused():
    with pytest.raises(InputError, match="301 vertices"):
        capture(game(placed(*map(str, range(301))), []), [])
