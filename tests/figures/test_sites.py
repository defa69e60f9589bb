"""Figures tell a site from a client by its shape."""

import networkx as nx
import pytest

import flgviz
from flgviz.files.document.figures import STYLES
from flgviz.files.document.game_file import read_game
from flgviz.scene.marks.placed import Disc, Writing
from tests.figures.tools import composed, export, marks_of, text_of
from tests.games import CASES, sited_map

DIAGRAM = read_game((CASES / "other_models" / "candidate_sites.json").read_bytes(), "x")


def squares(composition):
    return {key[1]: disc for key, disc in marks_of(composition, Disc).items() if disc.square}


def legend(composition):
    return [entry.symbol for entry in composition.drawings[0].legend]


@pytest.mark.parametrize("style", STYLES)
def test_only_sites_among_clients_are_square(style):
    sited, plain = composed(DIAGRAM, style=style), composed("figure_1", style=style)
    assert set(squares(sited)) == set("XYZ") and "site" in legend(sited)
    assert not squares(plain) and "site" not in legend(plain)


@pytest.mark.parametrize("style", STYLES)
def test_a_site_without_weight_is_plain_to_see_on_a_map(style):
    figure = composed(read_game(sited_map(), "x"), style=style)
    assert len(squares(figure)) == 6 and "site" in legend(figure)
    assert all(disc.radius > 2.5 and disc.outline for disc in squares(figure).values())


@pytest.mark.parametrize("style", STYLES)
def test_the_what_if_map_has_loads_at_sites_alone(style):
    figure = composed(DIAGRAM, {"style": style, "hide": ["labels"], "panels": [{"view": "what-if"}]})
    texts = {key[1]: text_of(each) for key, each in marks_of(figure, Writing).items() if key[0] == "inside"}
    assert texts["X"].split()[0] == "9" and set(texts) <= set("XYZ")


def test_a_figure_cannot_put_a_facility_elsewhere():
    with pytest.raises(flgviz.InputError, match='vertex "p" is no site'):
        composed(DIAGRAM, {"panels": [{"placement": ["X", "p"]}]})


def test_the_optimum_of_a_figure_follows_a_change_of_sites():
    def optimum(site):
        document = flgviz.Game(nx.path_graph(3), sites=[0, site]).solve([0])._document()
        return composed(document, {"panels": [{"placement": "optimum"}]}).panel_states[0].equilibrium.placement

    assert (optimum(1), optimum(2)) == ((1,), (0,))


def test_tikz_has_a_style_for_sites():
    source = export(DIAGRAM, ".tex", style="ink").data.decode()
    assert "site/.style={rectangle" in source and source.count(r"\node[site]") == 3
