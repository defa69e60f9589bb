import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz import InputError
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.document.link import read_fragment, write_fragment
from tests.games import game_bytes, small_games


# This is the default alphabet, which Hypothesis takes seconds to derive from UTF-8.
@given(small_games(), st.text(st.characters(exclude_categories=["Cs"])))
def test_a_file_and_a_link_give_back_the_same_game(case, label):
    graph, placement = case
    nodes = [{"id": v, "label": label, "weight": str(graph.nodes[v]["weight"]), "x": v / 7, "y": -v} for v in graph]
    edges = [{"source": tail, "target": head} for tail, head in graph.edges]
    game = read_game(game_bytes(nodes, edges, [{"at": vertex, "name": label} for vertex in placement]), "x")
    text = write_game(game, game.facilities, game.positions)
    linked, view = read_fragment("#" + write_fragment(text, "sets"))
    for data in (text.encode(), linked):
        again = read_game(data, "x")
        assert (again.labels, again.positions, again.facilities) == (game.labels, game.positions, game.facilities)
        assert (again.host.weights, again.host.arcs().tolist()) == (game.host.weights, game.host.arcs().tolist())
    assert view == "sets"


def test_a_link_of_version_1_opens():
    data, view = read_fragment("#flgviz=1&view=layers&game=eNqrVsrLT0ktVrKKrlbKTFGyUkpUqtWBMpOUamNrAbKDCkU")
    assert (read_game(data, "x").ids, view) == (("a", "b"), "layers")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fragment", "cause"),
    [
        (lambda: write_fragment("{}" * 50, "sets")[:-3], "cut off"),
        (lambda: "flgviz=1&game=ü", "damaged"),
        (lambda: "flgviz=2&game=", 'version "2"'),
        (lambda: write_fragment(" " * 100_000_001, "sets"), "limit of 100 MB"),
    ],
)
def test_a_bad_link_is_named(fragment, cause):
    with pytest.raises(InputError, match=cause):
        read_fragment(fragment())
