import json
import random
import re

import pytest

from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game, write_game
from flgviz.lessons import course_lesson, formulas, is_lesson, prose, read_lesson
from tests.games import ROOT
from tests.lessons.writing import HEAD, elements, step, text

EXAMPLE = re.search(r"````text\n(.*?)````", (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8"), re.DOTALL)[1]
GAME = "game: three_layers\n"


def test_the_example_in_the_docs_reads():
    lesson = read_lesson(EXAMPLE.encode(), "example")
    first, second, third = lesson.steps
    assert (lesson.title, lesson.text) == ("Sharing a client", EXAMPLE)
    assert "which is 7/2. For that it gives 5/2 to f1." in text(first.body)
    assert [first.document.ids[vertex] for vertex in first.vertices] == ["b"]
    assert second.document.host is first.document.host
    assert (second.task.solution(second.document), second.vertices) == ("5/2", ())
    assert text(second.explanation) == "The two share the weight five equally."
    assert (third.view, third.task.kind) == ("layers", "mns")
    json.dumps([each.body for each in lesson.steps])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_usual_encodings_and_line_ends(encoding, end):
    source = "// A comment\n" + EXAMPLE.replace("Sharing", "Café:")
    data = source.replace("\n", end).encode(encoding)
    assert is_lesson(data)
    lesson = read_lesson(data, "x")
    assert (lesson.text, bool(lesson.warnings)) == (source, encoding == "cp1252")


@pytest.mark.parametrize("data", [b"", b"{}", b"a -> b", b"flgviz lesson -> b", b"\xff\xfe"])
def test_other_files_are_no_lessons(data):
    assert not is_lesson(data)


def test_settings_and_what_the_next_step_keeps():
    source = "game: stars k=2 x = 3\nat: v1, v1,\n  v2\nclients: Uniform\ntab: efficiency payoffs\nresults: hidden\n"
    first, second = read_lesson(f'{HEAD}{source}highlight: f3 "v2,1"\n## Next\nNote: text.'.encode(), "x").steps
    assert (first.tab, first.fold, first.hidden, first.facilities) == ("efficiency", "payoffs", True, (2,))
    assert [first.document.ids[vertex] for vertex in first.vertices] == ["v2_1"]
    assert (second.tab, second.fold, second.hidden, text(second.body)) == ("loads", None, False, "Note: text.")
    document = second.document
    saved = read_game(write_game(document, document.facilities, document.positions).encode(), "x")
    assert ([saved.ids[at] for at in saved.placement], saved.rule.name) == (["v1", "v1", "v2"], "uniform")


def test_sat_is_a_sample_alone_and_a_generator_with_a_formula():
    assert "x" in step("game: sat (x | !y) & y").document.ids
    assert step("game: sat").document.credit


def test_lists_emphasis_and_formulas():
    body = step(GAME + "\n- **a** *b*\n- $a_1 * b_2 * c$ \\$5\n\n$$\n\\ell\n- \\frac{1}{2}\n$$").body
    assert [node["tag"] for node in body] == ["ul", "p"]
    assert [node["tag"] for node in elements(body[:1])][:5] == ["ul", "li", "strong", "em", "li"]
    assert body[1]["children"][0]["attributes"] == {"display": "block"}
    assert (text(body[:1])[-3:], text(body[1:])) == (" $5", "ℓ−12")


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("Text.", 4, "needs a game"),
        ("game: three_layer", 5, 'mean "three_layers"'),
        ("game: sample_graphs/sat.json", 5, "no sample or generator"),
        ("game: sat pyproject.toml", 5, "sat: "),
        ("game: stars k=3 y=4", 5, 'no parameter "y"'),
        ("game: grid rows=1000 columns=1000", 5, "limit of 300"),
        ("game: random n=300 p=1", 5, "limit of 5,000"),
        ("game: us_cities", 5, "Place fewer"),
        (GAME + "\na\0b", 7, "zero byte"),
        ("game: georgia\nclients: waiting", 6, "limit of 50"),
        (GAME + "veiw: sets", 6, 'mean "view"'),
        (GAME + "view:", 6, "no value"),
        (GAME + GAME, 6, "already set on line 5"),
        (GAME + "Some text.", 6, "empty line"),
        (GAME + "\nText.\n\ntask: mns", 9, "stands in the text"),
        (GAME + "at: v1, v99", 6, '"v99"'),
        (GAME + "highlight: f5", 6, "f1 to f4"),
        (GAME + "tab: loads optimum", 6, "have parts"),
        (GAME + "clients: uniform\nview: layers", 7, '"balance" alone'),
        (GAME + "clients: uniform\ntask: mns", 7, '"balance" alone'),
        (GAME + "task: set", 6, "set f1"),
        (GAME + "at: none\ntask: mns", 7, "needs facilities"),
        (GAME + "explanation: So.", 6, "no task"),
        (GAME + "task: mns\nexplanation: So\n  [1](total)", 8, "is 10, not 1"),
        ("game: stars\ntask: cover", 6, "optimal already"),
        ("game: stars\nat: v3 v3 v3\ntask: stable", 7, "stable already"),
        ("game: stars\nat: v3 v3 v3\ntask: improve", 7, "no answer"),
        ("game: weighted_path\nclients: waiting\ntask: stable", 7, "no stable placement"),
        (GAME + "\n// Comment\n- a\n- b\n  c [3](load f2)", 10, "is 5/2, not 3"),
        (GAME + "\n[2.5](load f2", 7, "lacks a bracket"),
        (GAME + "\n$x = [3](load f2)$", 7, "inside a formula"),
        (GAME + "\n$$a\n+ b$$\n$\\alhpa$", 9, "\\alhpa is unknown"),
        (GAME + "\n$\\frac{1}$", 7, "cannot be read"),
        (GAME + "\n$\\frac{1}{2$", 7, "braces"),
        (GAME + "\nIt costs\n$5.", 8, "not closed"),
        (GAME + "\n" + "*" * 99 + "a" + "*" * 99, 7, "levels"),
        (GAME + "\n### Deeper", 7, "## Title"),
        (GAME + "\n```python\n```", 7, "```game"),
        (GAME + "```game\na\n```", 5, "Keep one"),
        ("```game\na -> b", 5, "never closed"),
        ("```game\na -> b\nb ->\n```", 7, "name is missing"),
        ("```game\na -> b\nb: many\n```", 7, "many"),
        ('```game\n{"nodes": [\n}\n```', 7, ""),
        (GAME + "## More\n" * 50, 55, "limit of 50"),
    ],
)
def test_a_mistake_has_its_line(source, line, words):
    with pytest.raises(InputError, match=rf"^x, line {line}: .*{re.escape(words)}"):
        step(source)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("", "line 1: the file is empty"),
        ("# Title", "line 1: a lesson starts with"),
        ("\nflgviz lesson 2\n", "line 2: .* newer flgviz"),
        ("flgviz lesson 1\n## Step", "line 2: the title is missing"),
        ("flgviz lesson 1\n# Title", "line 2: .* no steps"),
        pytest.param(HEAD + "a" * 200_000, "limit of 200,000", id="large"),
    ],
)
def test_mistakes_in_the_opening(source, message):
    with pytest.raises(InputError, match=message):
        read_lesson(source.encode(), "x")


def test_time_is_bounded():
    with pytest.raises(InputError, match=r"^x, line \d: .*seconds"):
        read_lesson(f"{HEAD}game: grid rows=6 columns=6 k=4 weights=9\n\n[](equilibria)".encode(), "x", 0.02)


def test_a_built_in_name_is_no_path():
    with pytest.raises(InputError, match="no lesson"):
        course_lesson("../course/01_model")


@pytest.mark.parametrize(
    "source", ["<script>alert(1)</script>", '<img src="x" onerror="alert(1)">', "<javascript:alert(1)> &lt;"]
)
def test_html_stays_text(source):
    assert step(f"{GAME}\n{source}").body == [{"tag": "p", "attributes": {}, "children": [source]}]


@pytest.mark.parametrize(
    "source",
    [
        "[a](javascript:alert(1))",
        "![a](/picture.png)",
        r"$\href{javascript:alert(1)}{x}$",
        r"$\style{position:fixed}{x}$",
        r"$\class{dialog}{x}$",
        r"$\def\a{\a\a}\a$",
    ],
)
def test_links_styles_and_macros_are_refused(source):
    with pytest.raises(InputError, match=r"line 7: .*cannot"):
        step(f"{GAME}\n{source}")


def test_any_text_gives_allowed_nodes_or_a_mistake():
    pieces = r"$ $ $$ * ** ` { } ^ _ & [ ] ( ) x 2 - \\ \frac \sqrt \left( \right) \text{<b>&#xD800;} \hspace{999em}"
    pieces = [*pieces.split(), r"\begin{cases}", r"\end{cases}", r"\mathbf", r"\big", "\n", "\n\n", "\n- ", " "]
    generator = random.Random(0)
    for _ in range(1500):
        source = generator.choice(["{}", "${}$"]).format("".join(generator.choices(pieces, k=generator.randint(1, 6))))
        try:
            body = step(f"{GAME}\n{source}").body
        except InputError as error:
            assert str(error).startswith("x, line ")
            continue
        json.dumps(body, ensure_ascii=False).encode()
        for node in elements(body):
            assert node["tag"] in prose.ELEMENTS | formulas.ELEMENTS
            assert node["attributes"].keys() <= {"start", *formulas.ATTRIBUTES}
            assert "999em" not in node["attributes"].values()


def test_a_step_can_choose_a_stretch_of_the_algorithm():
    head = "flgviz lesson 1\n\n# T\nS.\n\n## A\ngame: flow_network\ntab: algorithm "
    assert read_lesson(f"{head}2 to 4\n\nText.".encode(), "a").steps[0].stretch == (2, 4)
    with pytest.raises(InputError, match="line 8: the steps of the algorithm are unclear"):
        read_lesson(f"{head}4 to 2\n\nText.".encode(), "a")
