"""Panels, touches and notes, in the styles that draw them differently."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image, ImageFilter
from playwright.sync_api import sync_playwright

import flgviz
from flgviz import InputError
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Writing
from tests.browser.driver import launch
from tests.figures.tools import LABELS, as_pdf, composed, export, labelled, marks_of, pdf_text, run, text_of

both_styles = pytest.mark.parametrize("style", ["screen", "ink"])
EVERYTHING = {
    "style": "ink",
    "width": "6in",
    "vertices": {"v9": [620, 135]},
    "ellipses": [["v3", "v4"]],
    "panels": [
        {
            "caption": "(a) $S_1$ first",
            "view": "layers",
            "touches": [
                {"of": ["arc", "v5", "v6"], "bend": 14, "dashed": True},
                {"of": ["arc", "v2", "v1"], "highlighted": True},
                {"of": ["name", "v1"], "at": [0, 30]},
            ],
            "notes": [{"kind": "brace", "text": "three", "vertices": ["v9", "v10"]}],
        },
        {"placement": 0, "clients": "uniform", "notes": [{"text": "two\nlines", "vertices": ["v8"]}]},
    ],
}


def panel(style="ink", game="three_layers", figure=(), **entry):
    return composed(game, {"style": style, **dict(figure), "panels": [entry]})


def captions(composition):
    blocks = [block for block in composition.sheet().blocks if block.name == "Caption"]
    return [" ".join(map(text_of, block.marks)) for block in blocks]


@both_styles
def test_a_touch_moves_or_hides_one_mark_and_nothing_else(style):
    touches = [{"of": ["name", "v1"], "at": [0, 40]}, {"of": ["share", "v3", "v7"], "hidden": True}]
    figure = {"spacing": [0.3, 0.3], "height": "9in"}
    plain, touched = panel(style, figure=figure), panel(style, figure=figure, touches=touches)
    before, after, vertex = (
        marks_of(plain, Writing),
        marks_of(touched, Writing),
        marks_of(touched, Disc)["vertex", "v1"],
    )
    assert {key for key in before if before[key] != after.get(key)} == {("name", "v1"), ("share", "v3", "v7")}
    assert (after["name", "v1"].label.x, after["name", "v1"].label.y) == pytest.approx((vertex.x, vertex.y + 40))
    assert ("name", "v1") in marks_of(touched, Line)


@both_styles
def test_an_arc_is_bent_dashed_highlighted_or_hidden_and_its_share_follows(style):
    touches = [
        {"of": ["arc", "v5", "v8"], "bend": -30, "dashed": True, "highlighted": True},
        {"of": ["arc", "v3", "v7"], "hidden": True},
    ]
    plain, touched = panel(style), panel(style, touches=touches)
    before, after = (marks_of(each, Arrow)["arc", "v5", "v8"] for each in (plain, touched))
    assert (after.bend, after.dash > 0, after.width > 2 * before.width) == (-30, True, True)
    assert ("arc", "v3", "v7") not in marks_of(touched, Arrow)
    assert ("share", "v3", "v7") not in marks_of(touched, Writing)
    old, new = (marks_of(each, Writing)["share", "v5", "v8"] for each in (plain, touched))
    assert new.label.x - new.follows[0].x > old.label.x - old.follows[0].x + 3


@both_styles
def test_an_outline_holds_its_vertices_alone_and_a_brace_spans_them(style):
    members = ["v1", "v2", "v9"]
    figure = panel(
        style,
        notes=[{"kind": "outline", "vertices": members, "text": "A"}, {"kind": "brace", "vertices": ["v9", "v10"]}],
    )
    discs, rings = marks_of(figure, Disc), list(map(shapely.Polygon, marks_of(figure, Area)["note", "0"].rings))
    assert [key[1] for key, d in discs.items() if sum(shapely.contains_xy(rings, d.x, d.y)) % 2] == members
    xs, ys = np.array(marks_of(figure, Curve)["note", "1"].points).T
    assert ys.min() < discs["vertex", "v10"].y < discs["vertex", "v9"].y < ys.max()
    assert xs.min() > discs["vertex", "v9"].x


@both_styles
def test_an_ellipsis_keeps_the_arcs_of_a_path_and_drops_those_of_a_star(style):
    path = panel(style, flgviz.generate("path", n=6, k=0).game.solve([])._document(), {"ellipses": [["v3", "v4"]]})
    assert [key[1] for key in marks_of(path, Disc)] == ["v1", "v2", "v5", "v6", "0"]
    assert sum(not (arrow.tail.name and arrow.head.name) for arrow in marks_of(path, Arrow).values()) >= 2
    star = panel(style, "stars_k3_x4", {"ellipses": [[f"v3_{n}" for n in range(4, 12)]]})
    assert len(marks_of(star, Arrow)) == 20 - 8
    assert "An ellipsis hides a facility." in panel(style, figure={"ellipses": [["v7"]]}).warnings


@both_styles
def test_a_crop_keeps_what_is_inside(style):
    figure = panel(style, crop=[400, -200, 700, 200])
    assert {key[1] for key in marks_of(figure, Disc)} == {"v5", "v6", "v9", "v10"}
    assert [key for kind in (Badge, Writing) for key in marks_of(figure, kind) if key[0] == "facility"] == [
        ("facility", "4")
    ]


@pytest.mark.slow
def test_each_panel_has_its_own_placement_and_rule_and_computed_numbers():
    stars = [{"placement": each, "caption": "{welfare}"} for each in ("optimum", "worst", "best", -1, ["v1"], [])]
    assert captions(composed("stars_k3_x4", {"style": "ink", "panels": stars})) == ["21", "13", "13", "13", "4", "0"]
    rules = [{"clients": rule, "caption": "{rule}: {load 1} $x_{welfare}$ {other}"} for rule in ("balance", "uniform")]
    assert captions(composed("weighted_path", {"panels": rules})) == [
        "balance: 5 x_{welfare} {other}",
        "uniform: 4 x_{welfare} {other}",
    ]


@both_styles
def test_the_what_if_map_has_the_loads_that_the_game_gives(style):
    saved = flgviz.load("improving_move")
    written = marks_of(panel(style, "improving_move", view="what-if", facility=3), Writing)
    for vertex, load in saved.game.what_if(saved.placement, 2).items():
        assert str(load) in text_of(written.get(("inside", vertex)) or written["name", vertex])


def test_the_flow_network_has_the_papers_arcs_with_numbers_or_symbols():
    def capacities(**entry):
        written = marks_of(panel("ink", "flow_network", view="network", **entry), Writing)
        return {key[1:]: text_of(each) for key, each in written.items() if key[0] == "share"}

    assert capacities(symbols=True) == {
        **{("s", f"client v{n}"): f"w(v_{{{n}}})" for n in (1, 2, 3)},
        **{(f"client v{n}", f"facility {f}"): f"w(v_{{{n}}})" for n, f in ((1, 1), (2, 1), (3, 2))},
        **{(f"facility {f}", "t"): "i" for f in (1, 2)},
    }
    assert set(capacities().values()) == {"1"}


def test_results_are_filled_in_inside_maths_too():
    caption = r"$W={welfare}$, $\ell_1={load 1}$, $\text{welfare}$"
    (filled,) = captions(panel(game="figure_1", caption=caption, figure={"decimals": True, "width": "3in"}))
    assert filled == r"W={6}, \ell_1={{\approx}1.33}, \text{welfare}"


def test_a_composed_figure_grows_with_its_type():
    usual, large = (
        composed("stars_k3_x4", figure="paper", type_size=size, width="20in", height="20in") for size in (9, 27)
    )
    assert np.divide(large.sheet().inches, usual.sheet().inches) == pytest.approx([3, 3], rel=0.02)


@pytest.mark.slow
def test_a_brace_takes_the_free_side_and_a_note_on_a_vertex_gets_a_warning():
    figure = panel(notes=[{"kind": "brace", "vertices": ["v1"], "side": None}, {"kind": "brace", "vertices": ["v7"]}])
    assert max(y for _, y in marks_of(figure, Curve)["note", "1"].points) < marks_of(figure, Disc)["vertex", "v7"].y
    assert "overlap" in next(panel(notes=[{"text": "on top", "vertices": ["v3"], "at": [1, 1]}]).warnings)


def test_the_greyscale_key_can_be_hidden():
    assert [
        len(composed("sat", greyscale=True, hide=["loads", "legend", *more]).sheet().blocks) for more in ([], ["key"])
    ] == [2, 1]


def test_a_facility_named_by_maths_has_it_on_its_token():
    assert [badge.tag.text for badge in marks_of(composed(labelled(["$f_p$"])), Badge).values()] == ["f_p", "f2"]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"view": "layers", "clients": "uniform"}, "Panel 2: Layers belong"),
        ({"view": "what-if", "facility": 9}, "no facility 9"),
        ({"caption": "{load 7}"}, "names no facility"),
        ({"clients": "waiting", "placement": "worst"}, "no stable placement exists"),
    ],
)
def test_a_panel_that_cannot_be_drawn_says_why(entry, message):
    with pytest.raises(InputError, match=message):
        composed("weighted_path", {"panels": [{}, entry]})


@pytest.mark.slow
def test_notes_and_captions_stay_text(tmp_path):
    words = [*LABELS, "</text>", r"\end{tikzpicture}", "}{", "a\\\\b"]
    entry = {
        "style": "ink",
        "width": "6in",
        "panels": [{"caption": "\n".join(words), "notes": [{"text": word} for word in words]}],
    }
    for suffix in (".pdf", ".tex"):
        text = pdf_text(as_pdf("sat", suffix, tmp_path, entry))
        assert [word for word in words if text.count(word) < 2] == []
    written = [
        "".join(node.itertext())
        for node in ElementTree.fromstring(export("sat", ".svg", entry).data).iter()
        if node.tag.endswith("}text")
    ]
    assert [word for word in words if written.count(word) != 2] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("game", "entry"),
    [
        ("three_layers", EVERYTHING),
        ("improving_move", {"style": "poster", "panels": [{"placement": 0}, {"placement": 1}]}),
    ],
)
def test_tikz_pdf_and_svg_agree_in_every_position(game, entry, tmp_path):
    """Each is drawn at 4 pixels to a point, and has no ink further than a point and a half from each other's."""
    made, pictures = export(game, ".svg", entry), []
    width, height = (round(288 * side) for side in made.inches)
    for suffix, border in ((".pdf", 0), (".tex", 4)):
        pdf = as_pdf(game, suffix, tmp_path, entry)
        run("pdftoppm", "-r", "288", "-gray", "-png", "-singlefile", pdf, tmp_path / "drawn")
        pictures.append(
            Image.open(tmp_path / "drawn.png").convert("L").crop((border, border, border + width, border + height))
        )
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(device_scale_factor=3)
        page.set_content("<body style='margin: 0'>" + re.search("(?s)<svg.*", made.data.decode())[0])
        page.evaluate("document.fonts.ready.then(() => null)")
        page.screenshot(path=tmp_path / "drawn.png")
    pictures.append(Image.open(tmp_path / "drawn.png").convert("L").crop((0, 0, width, height)))
    for picture in pictures:
        ink = np.array(picture)[:-1, :-1] < 110
        assert ink.sum() > 3000
        for other in pictures:
            assert not (ink & (np.array(other.filter(ImageFilter.MinFilter(13)))[:-1, :-1] > 200)).any()
