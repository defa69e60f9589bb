"""Python and a live file's scripts both use the whole catalogue, and nothing that it lacks."""

import ast
import re
from functools import cache
from itertools import pairwise, takewhile
from pathlib import Path
from string import Formatter

import pytest

import flgviz
from flgviz.files.sources import open_game
from flgviz.lessons import read_lesson
from flgviz.live import bundle
from flgviz.live.options import LiveOptions
from flgviz.live.tokens import script_tokens
from flgviz.sentences import SENTENCES, say
from flgviz.web.recording.lessons import lesson_page
from tests.live.games import file_of
from tests.live.node import data_of, in_node

GROUPS = "|".join({key.split(".")[0] for key in SENTENCES})
LIKE_A_KEY = re.compile(rf"({GROUPS})\.\w+")
"""A key may stand in a table and not in a call, so any text of this form counts as one."""


def fields_of(key):
    return {field for _, field, _, _ in Formatter().parse(SENTENCES[key]) if field is not None}


def strings_in(tree):
    return [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str)]


@cache
def python_uses():
    """Return all texts, and each call of `say` as the keys that it may take and the fields that it gives."""
    texts, calls = [], []
    package = Path(flgviz.__file__).parent
    for path in set(package.rglob("*.py")) - {package / "sentences.py"}:
        source = path.read_text(encoding="utf-8")
        if "flgviz.sentences" in source:
            tree = ast.parse(source)
            texts += strings_in(tree)
            for node in ast.walk(tree):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "say":
                    calls.append((strings_in(node.args[0]), {keyword.arg for keyword in node.keywords}))
    return texts, calls


@cache
def script_uses(entries=("game", "lesson")):
    """Return the same for the scripts of these kinds of live file."""
    texts, calls = [], []
    for name in {name for entry in entries for name in bundle.module_names(f"live/{entry}.mjs")}:
        source = bundle.asset(name)
        tokens = list(script_tokens(source)) if "sentences.mjs" in source else []
        texts += [token.text[1:-1] for token in tokens if token.kind == "string"]
        for place, token in enumerate(tokens):
            if token.text == "say" and tokens[place + 1].text == "(":
                calls.append(script_call(tokens[place + 2 :], token.depth + 1))
    return texts, calls


def script_call(tokens, depth):
    arguments = list(takewhile(lambda token: token.depth >= depth, tokens))
    first = takewhile(lambda token: (token.text, token.depth) != (",", depth), arguments)
    fields = {
        token.text
        for before, token in pairwise(arguments)
        if token.depth == depth + 1 and (before.text, before.depth) in [("{", depth), (",", depth + 1)]
    }
    return [token.text[1:-1] for token in first if token.kind == "string"], fields


def keys_used(texts, calls):
    return {*filter(LIKE_A_KEY.fullmatch, texts), *(key for keys, _ in calls for key in keys)}


@pytest.mark.parametrize("uses", [python_uses, script_uses])
def test_each_side_uses_every_key_and_no_other(uses):
    assert keys_used(*uses()) == set(SENTENCES)


@pytest.mark.parametrize("uses", [python_uses, script_uses])
def test_each_call_gives_the_fields_of_its_templates(uses):
    calls = [(keys, fields) for keys, fields in uses()[1] if keys]
    assert len(calls) > 50
    for keys, fields in calls:
        assert fields == set().union(*map(fields_of, keys)), keys


def test_a_file_carries_just_the_entries_that_its_script_uses():
    lesson = read_lesson(b"flgviz lesson 1\n# One\n## Step\ngame: improving_move\n", "one")
    files = {
        "game": file_of(open_game("improving_move")),
        "lesson": data_of(lesson_page(lesson, True, LiveOptions())[0]),
    }
    for entry, file in files.items():
        assert file["sentences"] == {key: SENTENCES[key] for key in keys_used(*script_uses((entry,)))}


@pytest.mark.parametrize(
    "text", ["plain", "{facility} {load} {vertex}", "{{}} {0} { }", "$& $1 $$ $` ${load}", "%s \\1"]
)
def test_both_sides_fill_every_template_alike_and_leave_a_users_text_as_it_is(text):
    cases = [{"sentences": SENTENCES, "key": key, "fields": dict.fromkeys(fields_of(key), text)} for key in SENTENCES]
    expected = [text.join(re.split(r"\{\w+\}", template)) for template in SENTENCES.values()]
    assert [say(case["key"], **case["fields"]) for case in cases] == expected
    assert in_node("say", cases) == expected
