import random
import subprocess
import sys

import pytest

from flgviz.files.document import link
from flgviz.web import create_server
from tests.web.test_channels import ask

TEXT = """flgviz lesson 1

# Sharing
One client between two facilities.

## Predict
at: a, c
highlight: f1, b
task: load f1
explanation: They level at [7/2](load f1).

```game
a <- b -> c
a: 1; b: 4; c: 2
```

Client b has a choice.

## Select
task: mns

Who is worst off?

## Move
at: a, a
task: improve f2

Find a better vertex.
"""
OWN = {"name": "my.lesson", "text": TEXT}


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


def test_every_step_of_the_course_opens_and_its_answer_is_right(client):
    entries = ask(client, "course")["answer"]["entries"]
    for entry, following in zip(entries, [*entries[1:], None], strict=True):
        lesson = ask(client, "lesson", name=entry["name"], step=0)["answer"]["lesson"]
        assert lesson["next"] == following
        for number in range(len(lesson["steps"])):
            place = {"name": entry["name"], "step": number}
            if ask(client, "lesson", **place)["answer"]["task"]:
                answer = ask(client, "grade", **place, reveal=True)["answer"]["answer"]
                assert ask(client, "grade", **place, answer=answer)["answer"]["right"]


def test_an_answer_is_graded_against_the_steps_own_game(client):
    other = ask(client, "open", sample="three_layers")["answer"]
    right = ask(client, "grade", **OWN, step=0, answer="3.5", game=other["key"])["answer"]
    wrong = ask(client, "grade", **OWN, step=0, answer="3")["answer"]
    assert (right["right"], bool(right["explanation"])) == (True, True)
    assert (wrong["right"], wrong["explanation"]) == (False, [])


def test_another_game_comes_from_its_seed_and_without_the_old_text(client):
    first, step = (ask(client, "lesson", **OWN, step=0, seed=seed)["answer"] for seed in (None, 5))
    assert step["game"]["key"] != first["game"]["key"]
    assert step["body"] == step["vertices"] == step["facilities"] == []
    shown = ask(client, "grade", **OWN, step=0, seed=5, reveal=True)["answer"]
    assert (shown["right"], shown["explanation"]) == (True, [])
    # A comment makes it another text, which no cache has.
    again = ask(client, "lesson", name="my.lesson", text=TEXT + "// again\n", step=0, seed=5)["answer"]
    assert again["game"]["key"] == step["game"]["key"]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"step": 3}, '"step"'),
        ({"step": "0"}, '"step"'),
        ({"step": 0, "seed": -1}, '"seed"'),
        ({"step": 0, "text": 1}, '"text"'),
        ({"step": 0, "answer": [1]}, '"answer"'),
        ({"step": 0, "answer": "1" * 201}, "200 characters"),
        ({"step": 1, "answer": [2]}, '"answer"'),
        ({"step": 2, "answer": [0]}, "does not fit"),
        ({"step": 2, "answer": [0, 3]}, '"answer"'),
        ({"step": 0, "text": None, "name": "../course/01_model"}, "lesson"),
    ],
)
def test_a_bad_field_is_refused(client, fields, words):
    assert words in ask(client, "grade", **OWN | fields)["error"]


def test_a_link_carries_an_own_lesson_where_it_fits(client):
    fragment = ask(client, "pack", **OWN, step=1)["answer"]["fragment"]
    assert fragment.startswith("lesson=my.lesson&step=2&")
    assert ask(client, "unpack", link="#" + fragment)["answer"] == OWN | {"warnings": []}
    assert "cut off" in ask(client, "unpack", link=fragment[:-20])["error"]
    noise = random.Random(0).randbytes(link.LONGEST).hex("\n", 40)
    long = TEXT + "".join(f"// {line}\n" for line in noise.splitlines())
    answer = ask(client, "pack", **OWN | {"text": long}, step=1)["answer"]
    assert answer["fragment"] is None
    assert answer["length"] > answer["most"] == link.LONGEST


def test_the_page_starts_without_the_engine():
    code = "import sys, flgviz.web; flgviz.web.create_server(); sys.exit('flgviz.lessons' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "options", "words"), [(TEXT.replace("7/2", "4"), [], "line 10"), (TEXT, ["-k", "2"], "Leave out")]
)
def test_the_command_refuses_a_faulty_lesson(tmp_path, text, options, words):
    (path := tmp_path / "my.lesson").write_text(text)
    argv = [sys.executable, "-m", "flgviz", str(path), "--no-browser", "--port", "0", *options]
    result = subprocess.run(argv, capture_output=True, text=True, timeout=60, check=False)
    assert result.returncode
    assert words in result.stderr
