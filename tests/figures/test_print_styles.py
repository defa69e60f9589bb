"""The ink and poster styles, sizes and fonts."""

import io
from itertools import combinations

import numpy as np
import pytest
import shapely
from PIL import Image

from flgviz import InputError
from flgviz.figures.drawings.label_candidates import half_size, middle_y
from flgviz.files.document.figures import FONTS, points_of
from flgviz.files.sources import open_game
from flgviz.generators.families import generated
from flgviz.scene.marks.palette import INK
from flgviz.scene.marks.placed import Area, Arrow, Disc, Writing
from tests.figures.tools import LABELS, as_pdf, composed, export, labelled, marks_of, pdf_fonts, pdf_text, text_of

# In points, of the paper's own pictures as pdflatex sets them. Figure 1 is 8 cm wide there.
PAPERS_HEIGHTS = {"three_layers": 63.7, "flow_network": 62.5, "stars_k3_x4": 106.0, "sat": 62.0}


def seeded(seed):
    family = ("random", "tree", "geometric")[seed % 3]
    return generated(family, {"n": 5 + seed, "k": 2 + seed // 4, "weights": 1 + 4 * (seed % 2), "seed": seed})


def texts(composition, panel=0):
    return {key: text_of(writing) for key, writing in marks_of(composition, Writing, panel).items()}


@pytest.mark.parametrize("name", ["figure_1", "improving_move", *PAPERS_HEIGHTS])
def test_each_of_the_papers_figures_fits_a_column_and_is_hardly_taller_than_the_papers(name):
    figure = composed(name, figure="paper")
    width, height = figure.sheet().inches
    assert (list(figure.warnings), figure.type_size) == ([], 8)
    assert width <= 3.3
    assert height * 72 <= 1.15 * PAPERS_HEIGHTS.get(name, 100)


def test_figure_1_has_the_loads_of_its_caption():
    figure = composed("figure_1", figure="paper")
    loads = [[text for key, text in texts(figure, panel).items() if key[0] == "facility"] for panel in (0, 1)]
    assert [" ".join(sorted(each)).split() for each in loads] == [["2", "4/3", "4/3", "4/3"], ["3/2"] * 4]


def test_ink_is_black_and_says_only_what_a_caption_cannot():
    figure = composed("three_layers", style="ink", view="layers")
    assert [block.name for block in figure.sheet().blocks] == ["Graph"]
    assert set(texts(figure).values()) == {
        f"{letter}_{{{number}}}" for letter, count in (("v", 10), ("f", 4), ("S", 3)) for number in range(1, count + 1)
    }
    assert {key[1] for key in texts(figure) if key[0] == "name"} == {"v1", "v6", "v7", "v8"}
    marks = figure.drawings[0].marks
    assert [dot.on.name for dot in marks if isinstance(dot, Disc) and dot.on] == ["v1", "v6", "v7", "v8"]
    assert len({mark.width for mark in marks if isinstance(mark, Arrow)}) == 1
    image = np.array(
        Image.open(
            io.BytesIO(
                export("improving_move", ".png", style="ink", steps=[0, 1], show=["legend", "titles"], dpi=80).data
            )
        )
    )
    assert np.ptp(image[..., :3], axis=2).max() == 0


def test_ink_shows_loads_and_weights_of_1_when_asked():
    written = texts(composed("three_layers", style="ink", show=["loads", "weights"]))
    assert (written["facility", "2"], written["inside", "v2"], written["name", "v7"]) == ("f_{2}: 5/2", "1", "v_{7}: 1")


def test_an_arc_says_what_it_carries_only_where_its_client_has_a_choice():
    shares = {key[1:]: text for key, text in texts(composed("figure_1", style="ink")).items() if key[0] == "share"}
    assert shares == {("a", "y"): "4/3", ("a", "r"): "1/3", ("a", "g"): "1/3"}


def test_a_poster_has_each_load_in_the_colour_of_its_dot():
    figure = composed("improving_move", style="poster")
    dots = {dot.name: dot.slices[0][0] for dot in figure.drawings[0].marks if isinstance(dot, Disc) and dot.on}
    runs = {
        f"f-{key[1]}": each.label.lines[0][0] for key, each in marks_of(figure, Writing).items() if key[0] == "facility"
    }
    assert {name: run.colour for name, run in runs.items()} == dots
    assert ([run.text for run in runs.values()], len(set(dots.values()))) == (["4/3", "4/3", "4/3", "2"], 4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(11))
def test_a_seeded_game_needs_no_retouching(seed):
    game = seeded(seed)
    figure = composed(game, style="ink", view="layers" if seed % 4 == 3 else "shares")
    assert (list(figure.warnings), figure.type_size) == ([], 8)
    assert max(figure.sheet().inches) <= 3.3001
    discs = {key[1]: shapely.Point(d.x, d.y).buffer(d.radius) for key, d in marks_of(figure, Disc).items()}
    boxes = [
        shapely.box(*(np.array([-half, half]) + np.array([each.label.x, middle_y(each.label)])).ravel())
        for key, each in marks_of(figure, Writing).items()
        for half in [half_size(each.label)] * (key[0] != "inside")
    ]
    assert not any(first.intersects(second) for first, second in combinations([*discs.values(), *boxes], 2))
    for (_, number), area in marks_of(figure, Area).items():
        rings = [shapely.Polygon(ring) for ring in area.rings]
        inside = {name for name, disc in discs.items() if sum(ring.contains(disc.centroid) for ring in rings) % 2}
        assert inside == {game.ids[client] for client in game.settle().layers[int(number) - 1].clients}


def test_a_group_lists_its_facilities_where_their_dots_would_mislead():
    game = open_game("figure_1")
    names = [text for key, text in texts(composed(game, style="ink", view="layers")).items() if key[0] == "group"]
    assert names == ["S_{1}", "S_{2}"]
    entry = {"style": "ink", "panels": [{"view": "layers", "placement": ["b", "b", "b", "r"]}]}
    assert texts(composed(game, entry))["group", "1"] == r"S_{1} = \{f_{1}, f_{2}, f_{3}\}"


@pytest.mark.parametrize(
    ("length", "points"), [("3.3in", 237.6), ("8,5 cm", 240.945), ("85MM", 240.945), ("72.27pt", 72)]
)
def test_lengths(length, points):
    assert points_of("width", length) == pytest.approx(points, abs=0.001)


@pytest.mark.parametrize("length", ["3.3", 3.3, "0in", "-2cm", "1e9in", "wide", "8 px"])
def test_what_is_no_length_is_refused(length):
    with pytest.raises(InputError, match="The width is"):
        export("sat", ".pdf", width=length)


def test_type_keeps_its_size_while_the_graph_is_spaced_to_its_room():
    free, tight = (composed("stars_k3_x4", style="ink", **size) for size in ({}, {"width": "7cm", "height": "2.4in"}))
    assert tight.sheet().inches[0] <= 7 / 2.54 + 0.006
    assert tight.sheet().inches[1] <= 2.406 < free.sheet().inches[1]
    assert tight.type_size == free.type_size == 8
    assert composed("flow_network", style="ink", width="6in").sheet().inches[0] < 1.6


@pytest.mark.parametrize(
    "options",
    [
        {"style": "ink", "width": "2cm"},
        {"style": "poster", "height": "1cm"},
        {"steps": [0, -1], "width": "3.3in", "height": "2in"},
    ],
)
def test_a_figure_that_cannot_fit_says_so(options):
    assert "It does not fit: it takes " in next(composed("stars_k3_x4", **options).warnings)


def test_steps_keep_to_the_height_of_a_column():
    assert composed("stars_k3_x4", steps=[0, -1], preset="column").sheet().inches[1] <= 5.006


@pytest.mark.slow
@pytest.mark.parametrize(("font", "family"), list(zip(FONTS, ("STIX", "cm", "DejaVu"), strict=True)))
def test_text_and_maths_share_a_font_which_is_never_type_3(font, family, tmp_path):
    pdf = as_pdf(labelled(["Plain", "$x^2$", "v1"]), ".pdf", tmp_path, style="ink", font=font)
    assert {
        (family.lower() in name.lower(), "Type 3" in kind, embedded) for name, kind, embedded in pdf_fonts(pdf)
    } == {(True, False, True)}
    pdf = as_pdf(labelled([*LABELS, 'a_b|"c"']), ".pdf", tmp_path, style="ink", font=font)
    assert [label for label in [*LABELS, 'a_b|"c"'] if label not in pdf_text(pdf)] == []


def test_a_bare_picture_asks_for_no_font():
    assert (
        b"lmodern"
        not in export("sat", ".tex", bare=True).data + export("sat", ".tex", bare=True, loads_table=True).data
    )
    assert b"fontenc" not in export("sat", ".tex", bare=True, style="ink").data
    assert b"fontenc" in export(labelled(), ".tex", bare=True).data


def test_a_game_without_facilities_is_in_full_ink():
    figure = composed("sat", {"panels": [{"placement": []}]})
    assert (
        {mark.colour for mark in marks_of(figure, Arrow).values()}
        == {mark.outline for mark in marks_of(figure, Disc).values()}
        == {INK}
    )


@pytest.mark.slow
@pytest.mark.parametrize("style", ["ink", "poster"])
@pytest.mark.parametrize("suffix", [".svg", ".tex", ".gif"])
def test_maps_dynamics_and_empty_games_have_each_style(style, suffix):
    for game in ("georgia" if suffix in (".svg", ".tex") else "improving_move", labelled(["a"])):
        assert export(game, suffix, style=style, dpi=40).data != export(game, suffix, dpi=40).data
    assert export(generated("path", {"n": 1, "k": 0}), suffix, style=style, view="layers", dpi=40).data
