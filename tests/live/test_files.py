"""What the commands write, and what they refuse."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest

import flgviz
from flgviz.cli import main
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.lessons import course
from tests.games import game_bytes
from tests.live.node import data_of


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_the_default_website_has_the_course_and_all_samples_within_their_sizes(tmp_path):
    assert main(["site", "www"]) == 0
    index = (tmp_path / "www/index.html").read_text(encoding="utf-8")
    pages = [*(f"lesson-{entry.name}.html" for entry in course()), *(f"{name}.html" for name in SAMPLE_NAMES)]
    assert re.findall(r'<a href="([^"]*)"', index) == pages
    sizes = {name: (tmp_path / "www" / name).stat().st_size for name in [*pages, *re.findall('src="([^"]*)"', index)]}
    assert max(sizes[f"{name}.html"] for name in SAMPLE_NAMES if name not in ("georgia", "us_cities")) <= 150_000
    assert sizes["us_cities.html"] <= 1_500_000


def test_a_website_gives_each_page_a_plain_name_of_its_own_and_replaces_only_its_own_files(tmp_path, capsys):
    names = ["index.json", "_Café #1.json", "cafe 1.json", "nul.json", "地図.json"]
    for name in names:
        (tmp_path / name).write_bytes(game_bytes())
    assert main(["site", "www", *names]) == main(["site", "www", *names]) == 0
    expected = ["cafe-1-2.html", "cafe-1.html", "index-2.html", "index.html", "nul-2.html", "page.html"]
    assert sorted(path.name for path in tmp_path.glob("www/*.html")) == expected
    (tmp_path / "www/index.html").write_text("My home page")
    assert main(["site", "www", "figure_1"]) == 2
    assert "did not write this file" in capsys.readouterr().err
    assert ((tmp_path / "www/index.html").read_text(), (tmp_path / "www/figure_1.html").exists()) == (
        "My home page",
        False,
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("export sat a.html --lock colours", '"colours" cannot be locked'),
        ("export sat a.pdf --lock weights", "Only a live file"),
        ("export sat a.html --steps 99", "There is no step 99"),
        ("export own.lesson a.pdf", "ends in .html"),
        ("export own.lesson a.html -k 2", "sets its own facilities"),
        ("export own.lesson a.html --view layers", "Leave out --view"),
        ("export broken.lesson a.html", "broken.lesson, line 3"),
        ("site own.lesson", "this is a file"),
        ("site www own.lesson missing.json", "no such file"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(words, cause, tmp_path, capsys):
    (tmp_path / "own.lesson").write_text("flgviz lesson 1\n# Own\n## One\ngame: sat\n")
    (tmp_path / "broken.lesson").write_text("flgviz lesson 1\n# Own\n## One\n")
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err
    assert len(list(tmp_path.iterdir())) == 2


def test_choices_that_do_not_apply_get_a_warning(capsys):
    assert main(["export", "weighted_path", "a.html", "--greyscale", "--clients", "waiting"]) == 0
    warnings = capsys.readouterr().err
    assert "change nothing: greyscale" in warnings
    assert 'cannot solve the client rule "waiting"' in warnings


def test_a_blind_file_has_no_title_credit_or_hidden_data(tmp_path):
    graph = {"title": "Secret", "credit": "Secret", "facilities": [{"at": "Secret", "owner": "Secret"}]}
    (tmp_path / "Secret.json").write_bytes(game_bytes([{"id": "Secret", "label": "a", "note": "Secret"}], graph=graph))
    flgviz.export(flgviz.load("Secret.json"), "a.html", blind=True)
    page = (tmp_path / "a.html").read_bytes()
    assert "Secret" not in str(data_of(page)) + page.decode()


def test_a_notebook_gets_the_live_game_and_a_picture_even_under_a_rule_of_ones_own():
    graph = nx.DiGraph([("<a>", "b\x0b")])

    def balance(clients, _):
        return [{client.facilities[0]: client.weight} for client in clients]

    for clients, replays in ("balance", False), (balance, True):
        shown = flgviz.Game(graph, clients=clients).solve(["<a>", "b\x0b"])._repr_mimebundle_()
        assert "<a>" in "".join(ElementTree.fromstring(shown["image/svg+xml"]).itertext())
        assert ("records" in str(data_of(shown["text/html"].replace("&quot;", '"').encode()))) == replays
    assert flgviz.Game(nx.empty_graph(10_001))._repr_mimebundle_() == {}
