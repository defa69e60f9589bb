"""Figures in the game file, and games in a figure's file."""

import json

import pytest

import flgviz
from flgviz import InputError
from flgviz.cli import main
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.importing.pipeline import Source, import_game
from flgviz.files.samples import sample_path
from flgviz.files.sources import open_game
from tests.figures.tools import composed, export

PICTURES = [".svg", ".pdf", ".png", ".tex"]


def with_figures(figures, sample="improving_move"):
    content = json.loads(sample_path(sample).read_bytes())
    content["graph"]["figures"] = figures
    return read_game(json.dumps(content).encode(), "game.json")


def text_of(document):
    return json.loads(write_game(document, document.facilities, document.positions))


def reopened(data, suffix):
    return import_game(Source(f"figure{suffix}", data)).document


@pytest.mark.parametrize(
    "damaged",
    [
        7,
        {"style": "oil"},
        {"width": 3},
        {"type_size": 0},
        {"hide": "labels"},
        {"spacing": [0, 1]},
        {"vertices": {"a": [1]}},
        {"ellipses": ["a"]},
        {"panels": {}},
        {"panels": [{"placement": ["nowhere"]}]},
        {"panels": [{"placement": True}]},
        {"panels": [{"crop": [1, 1, 0, 0]}]},
        {"panels": [{"caption": "x" * 601}]},
        {"panels": [{"touches": [{"of": ["name", "a"], "at": [1e300, float("nan")]}]}]},
        {"panels": [{"touches": [{}]}]},
        {"panels": [{"notes": [{"kind": "arrow"}]}]},
    ],
)
def test_a_damaged_figure_gives_a_warning_and_costs_nothing(damaged):
    document = with_figures({"bad": damaged, "good": {"style": "ink", "later": 1}})
    assert (list(document.figures), len(document.warnings), document.placement) == (["good"], 1, (0, 1, 2, 3))
    assert document.warnings[0].startswith('The figure "bad" is damaged')
    assert json.dumps(text_of(document)["graph"]["figures"]["bad"]) == json.dumps(damaged)
    with pytest.raises(InputError, match='"bad" is damaged'):
        export(document, ".svg", figure="bad")


def test_a_files_own_use_of_the_key_is_never_overwritten():
    document = with_figures(["fig. 1"])
    assert len(document.warnings) == 1
    assert text_of(reopened(export(document, ".tex").data, ".tex")) == text_of(document)
    with pytest.raises(InputError, match="for something else"):
        Draft(document).set_figure("a", {})


def test_an_unknown_figure_names_the_known_ones(tmp_path, capsys):
    assert main(["export", "sat", str(tmp_path / "a.pdf"), "--figure", "papre"]) == 2
    assert 'no figure named "papre". It has "paper".' in capsys.readouterr().err


def test_options_change_a_saved_figure_only_where_they_are_given(tmp_path):
    def made(*arguments):
        assert main(["export", "three_layers", str(tmp_path / "a.tex"), "--figure", "paper", *arguments]) == 0
        return (tmp_path / "a.tex").read_text(encoding="utf-8")

    assert "S_{1}" in made()
    assert "S_{1}" not in made("--view", "shares")
    assert ("v_{1}" in made(), "v_{1}" in made("--show", "labels")) == (False, True)
    flgviz.export(flgviz.load("three_layers"), tmp_path / "b.tex", figure="paper")
    assert (tmp_path / "b.tex").read_text(encoding="utf-8") == made()


def test_a_figure_follows_edits_and_forgets_a_deleted_vertex():
    panel = {
        "placement": ["a", "d"],
        "caption": "{welfare}",
        "touches": [{"of": ["arc", "c", "d"], "dashed": True}, {"of": ["name", "a"], "hidden": True}],
        "notes": [{"text": "gone", "vertices": ["d"]}, {"kind": "brace", "vertices": ["c", "d"]}, {"text": "free"}],
    }
    draft = Draft(with_figures({"f": {"vertices": {"d": [1, 2], "a": [0, 9]}, "ellipses": [["d"]], "panels": [panel]}}))
    draft.describe_vertex(0, "a", "7")
    draft.delete({3}, set(), set())
    document = read_game(draft.text.encode(), "edited")
    assert '"d"' not in draft.text
    assert (document.warnings, [note.text for note in document.figures["f"].panels[0].notes]) == ((), ["", "free"])
    assert "7" in list(composed(document, figure="f").sheet().texts)[-8:]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", PICTURES)
def test_a_picture_brings_back_its_game_and_its_figure(suffix):
    document = open_game("flow_network")
    data = export(document, suffix, figure="paper", dpi=40, bare=True).data
    again = reopened(data, suffix)
    assert (text_of(again), again.shown_figure) == (text_of(document), "paper")
    assert export(again, suffix, dpi=40, bare=True).data == data


def test_a_figure_made_of_options_comes_back_too():
    data = export("improving_move", ".svg", style="ink", steps=[0, -1], hide=["labels"]).data
    again = reopened(data, ".svg")
    assert list(again.figures) == ["paper", "figure"]
    assert export(again, ".svg").data == data


@pytest.mark.slow
def test_a_large_game_comes_back_from_tikz_that_was_saved_on_windows_inside_a_paper():
    picture = export("us_cities", ".tex", bare=True).data.replace(b"\n", b"\r\n")
    assert (
        text_of(reopened(b"\\section{A}\r\n" + picture + b"% more\r\n", ".tex"))["nodes"]
        == text_of(open_game("us_cities"))["nodes"]
    )


@pytest.mark.parametrize("suffix", PICTURES)
def test_a_blind_picture_has_no_trace_of_its_game(suffix):
    data = export("sat", suffix, figure="paper", blind=True, dpi=40).data
    assert [word for word in (b"flgviz=", b"Krogmann", b"3SAT") if word in data] == []
    with pytest.raises(InputError, match="with no game in it"):
        reopened(data, suffix)


@pytest.mark.parametrize("style", ["screen", "ink"])
def test_a_figure_that_was_saved_as_blind_stays_so_and_names_no_node(style):
    source = export(with_figures({"f": {"blind": True, "style": style, "hide": ["labels"]}}), ".tex", figure="f").data
    assert (b"flgviz=" in source, b"(a)" in source, b"(v-1)" in source) == (False, False, True)


def test_a_document_with_several_figures_is_not_guessed_at():
    with pytest.raises(InputError, match="holds 2 figures"):
        reopened(export("sat", ".tex", bare=True).data + export("starved", ".tex", bare=True).data, ".tex")
