import io

import networkx as nx
import pytest
from matplotlib.figure import Figure

import flgviz
from scripts import gallery
from tests.games import ROOT


def written(axes):
    return {text.get_text(): text for text in axes.texts}


@pytest.mark.slow
def test_games_and_outcomes_show_themselves_in_a_notebook():
    graph = nx.DiGraph([((0, 1), "b")])
    graph.nodes["b"]["label"] = "Quay & Co"
    game = flgviz.Game(graph)
    assert "Quay &amp; Co" in game._repr_svg_()
    assert ">2/3<" in game.solve(["b"] * 3)._repr_svg_()
    assert ">5/2<" in flgviz.load("three_layers")._repr_svg_()
    assert flgviz.Game(nx.empty_graph(10_001))._repr_svg_() is None


def test_draw_follows_networkx_positions_and_the_size_of_the_axes():
    graph = nx.path_graph(["low", "high"])
    nx.set_node_attributes(graph, {"low": (0, 0), "high": (0.1, 1)}, "pos")
    figure = Figure(figsize=(6, 6))
    axes = figure.subplots()
    assert flgviz.draw(flgviz.Game(graph).solve(["low"]), axes, hide="weights") is axes
    figure.savefig(io.BytesIO())
    low, high = (written(axes)[name] for name in graph)
    assert high.get_window_extent().y0 > low.get_window_extent().y1
    size = low.get_fontsize()
    figure.set_size_inches(3, 3)
    figure.savefig(io.BytesIO())
    assert low.get_fontsize() == pytest.approx(size / 2, rel=0.01)


def test_a_loaded_game_keeps_its_labels_under_another_placement():
    saved = flgviz.load("sat")
    assert "¬x: " in written(flgviz.draw(saved.game.solve(["x"]), Figure().subplots()))


def test_bad_arguments_and_lost_glyphs_are_named(tmp_path):
    saved = flgviz.load("sat")
    with pytest.raises(flgviz.InputError, match='"colour" is unknown here'):
        flgviz.export(saved, tmp_path / "a.svg", colour=False)
    with pytest.raises(flgviz.InputError, match="not DiGraph"):
        flgviz.export(nx.DiGraph(), tmp_path / "a.svg")
    with pytest.warns(flgviz.InputWarning, match="U\\+4E2D"):
        flgviz.export(flgviz.Game(nx.empty_graph("中")), tmp_path / "a.tex")


@pytest.mark.slow
def test_the_gallery_is_what_its_script_makes(tmp_path):
    gallery.main(tmp_path)
    assert (tmp_path / "gallery.md").read_bytes() == (ROOT / "docs" / "gallery.md").read_bytes()
    made, kept = ({path.name for path in (docs / "gallery").iterdir()} for docs in (tmp_path, ROOT / "docs"))
    assert made == kept
