import io
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from PIL import Image, ImageSequence

from flgviz import InputError
from flgviz.cli import main
from flgviz.figures.export import render
from flgviz.figures.formats.latex import escape
from flgviz.figures.options import PRESETS, FigureOptions
from flgviz.files.document import link
from flgviz.files.document.game_file import read_game
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from flgviz.scene.marks.kinds import VIEWS
from flgviz.scene.marks.placed import Arrow, Disc
from flgviz.scene.marks.shapes import shapes_of
from tests.figures.tools import LABELS, as_pdf, compile_tex, composed, export, labelled, pdf_fonts, pdf_pages, pdf_text
from tests.games import clustered_towns, game_bytes

SMALL = [name for name in SAMPLE_NAMES if name not in ("georgia", "us_cities")]


def pixels(data):
    return np.array(Image.open(io.BytesIO(data)).convert("RGBA")).astype(int)


@pytest.mark.slow
@pytest.mark.parametrize("name", SMALL)
def test_every_small_sample_fits_a_column_in_every_view_with_readable_type_and_no_collision(name):
    for view in VIEWS if open_game(name).rule.has_layers else ("shares", "sets"):
        figure = composed(name, view=view, preset="column")
        assert list(figure.warnings) == []
        assert figure.type_size >= 6
        assert figure.sheet().inches[0] <= 3.3001


@pytest.mark.slow
@pytest.mark.parametrize("preset", PRESETS)
def test_a_figure_has_its_presets_type_and_is_cropped_without_being_cut(preset):
    made = export("three_layers", ".png", preset=preset, view="layers", dpi=200, transparent=True)
    assert made.type_size == PRESETS[preset].type_size
    assert made.inches[0] <= PRESETS[preset].width / 72 + 1e-6
    assert made.inches[1] <= PRESETS[preset].height / 72 + 1e-6
    ink = pixels(made.data)[..., 3] > 0
    assert abs(ink.shape[1] - made.inches[0] * 200) <= 1
    for used in (ink.any(axis=0), ink.any(axis=1)):
        assert not used[0]
        assert not used[-1]
        assert max(used.argmax(), used[::-1].argmax()) < 20


@pytest.mark.slow
def test_vertices_too_close_for_their_labels_get_a_warning():
    nodes = [{"id": f"a long name {n}", "x": n % 7 * 70, "y": n // 7 * 70} for n in range(49)]
    assert "Choose a larger size" in export(read_game(game_bytes(nodes), "x"), ".svg", preset="column").warnings[0]


def test_shares_that_had_no_room_get_a_warning():
    warnings = " ".join(composed(clustered_towns(0), preset="column").warnings)
    assert re.search(r"There was no room for \d+ arc shares?\. Choose a larger size, hide the arc shares", warnings)
    assert "arc share" not in " ".join(composed(clustered_towns(0), preset="column", hide=("shares",)).warnings)


def test_arrowheads_touch_their_vertices_and_two_way_arcs_lie_apart():
    arrows = [mark for mark in composed("sat").sheet().blocks[0].marks if isinstance(mark, Arrow)]
    assert len(arrows) == 12
    shafts = {}
    for arrow in arrows:
        shaft, head = (
            np.reshape(re.findall(r"-?[\d.]+", each.path), (-1, 2)).astype(float) for each in shapes_of(arrow)
        )
        assert np.hypot(*(head[0] - (arrow.head.x, arrow.head.y))) == pytest.approx(arrow.head.radius, abs=1)
        shafts[arrow.tail.name, arrow.head.name] = shaft.mean(axis=0)
    assert np.hypot(*(shafts["x", "v-2"] - shafts["v-2", "x"])) > 15 * arrows[0].head.radius / 21


@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_labels_read_back_from_a_pdf_whose_fonts_are_embedded_and_not_type_3(suffix, tmp_path):
    pdf = as_pdf(labelled(), suffix, tmp_path, view="sets")
    assert [label for label in LABELS if label not in pdf_text(pdf)] == []
    assert {(embedded, "Type 3" in kind) for _, kind, embedded in pdf_fonts(pdf)} == {(True, False)}


def test_labels_are_text_in_an_svg_that_holds_its_fonts():
    data = export(labelled(), ".svg").data
    texts = ["".join(node.itertext()) for node in ET.fromstring(data).iter("{http://www.w3.org/2000/svg}text")]
    assert [label for label in LABELS if not any(label in text for text in texts)] == []
    assert b"@font-face" in data
    assert b"<image" not in data


def test_a_long_label_is_wrapped_and_not_cut():
    label = "The very long name of a town beside the sea"
    assert {"The very long name", "of a town beside", "the sea"} <= set(composed(labelled([label])).sheet().texts)
    assert "Llanfairpwllgwyngyll" in set(composed(labelled(["Llanfairpwllgwyngyll upon Sea"])).sheet().texts)


@pytest.mark.slow
def test_indices_are_set_when_asked_for_and_formulas_unless_refused(tmp_path):
    game = labelled(["v1", r"$\alpha^2$ & \$3"])
    assert b"{v1: " in export(game, ".tex").data
    assert rb"$\alpha^2$" in export(game, ".tex").data
    assert rb"\$\textbackslash{}alpha" in export(game, ".tex", maths=False).data
    assert b"{$v_{1}$: " in export(game, ".tex", maths=True).data
    for suffix in (".pdf", ".tex"):
        text = pdf_text(as_pdf(game, suffix, tmp_path, maths=True))
        assert "α" in text
        assert "& $3" in text


@pytest.mark.parametrize("label", [r"$\input{x}$", r"$\text{\input{x}}$", "$x^$", "$^^5cinput$"])
def test_maths_that_is_faulty_or_no_maths_is_refused(label):
    with pytest.raises(InputError, match="has maths that flgviz cannot set"):
        export(labelled([label]), ".tex", maths=True)
    made = export(labelled([label]), ".tex")
    assert "has maths that flgviz cannot set" in made.warnings[0]
    assert escape(label).encode() in made.data


@pytest.mark.slow
def test_a_missing_glyph_gets_a_fallback_or_a_warning(tmp_path):
    only_in_stix, in_no_font = "⨌\N{MATHEMATICAL FRAKTUR CAPITAL A}", "\N{LINEAR A SIGN AB001}"
    pdf, tex = export(labelled([only_in_stix]), ".pdf"), export(labelled(["中"]), ".tex")
    (tmp_path / "stix.pdf").write_bytes(pdf.data)
    assert pdf.warnings == ()
    assert any("STIX" in name for name, _, _ in pdf_fonts(tmp_path / "stix.pdf"))
    assert "U+4E2D" in tex.warnings[0]
    assert "[U+4E2D]" in pdf_text(compile_tex(tex.data, tmp_path))
    if not (warnings := export(labelled([in_no_font]), ".png").warnings):
        pytest.skip("this machine has a font for Linear A")
    assert "U+10600" in warnings[0]


@pytest.mark.parametrize(
    ("options", "gone", "there"),
    [
        ({"hide": ["weights", "legend", "loads"]}, "2", "a"),
        ({"hide": ["labels"]}, "a", "2"),
        ({"hide": ["shares"]}, "1/3", "4/3"),
        ({"hide": ["loads"]}, "4/3", "1/3"),
        ({"hide": ["legend"]}, "facility", "Loads"),
        ({"decimals": True}, "4/3", "≈1.33"),
    ],
)
def test_options_choose_what_is_written(options, gone, there):
    texts = set(composed("improving_move", **options).sheet().texts)
    assert gone in set(composed("improving_move").sheet().texts) - texts
    assert there in texts


def test_regions_are_drawn_with_everything_hidden():
    figure = composed("three_layers", view="layers", hide=["weights", "labels", "shares", "loads", "legend"])
    assert set(figure.sheet().texts) == {"Layer 1", "Layer 2", "Layer 3", "weight 2 ÷ 1 facility = 2"} | {
        "weight 5 ÷ 2 facilities = 5/2",
        "weight 3 ÷ 1 facility = 3",
    }


def test_greyscale_has_no_colour_and_a_pattern_for_each_facility():
    image = pixels(export("georgia", ".png", greyscale=True, dpi=80).data)
    assert np.ptp(image[..., :3], axis=2).max() == 0
    figure = composed("improving_move", greyscale=True)
    fills = {fill for mark in figure.sheet().blocks[0].marks if isinstance(mark, Disc) for fill, _ in mark.slices}
    assert fills == set(figure.facility_fills)
    assert len(fills) == 4


def test_tikz_names_its_nodes_and_holds_a_link_to_the_game():
    source = export("improving_move", ".tex", view="layers").data.decode()
    assert re.findall(r"\\node\[vertex.*\] \((\w+)\) at", source) == ["a", "b", "c", "d"]
    assert r"\draw[idle arc] (c) -- (d);" in source
    assert "$4/3$" in source
    assert not re.search(r"\d\.\d{3}", re.sub("%.*", "", source))
    data, view = link.read_fragment(re.search("#flgviz=.*", source)[0])
    assert (read_game(data, "link").placement, view) == ((0, 1, 2, 3), "layers")


@pytest.mark.slow
def test_a_bare_picture_compiles_twice_in_a_document_with_the_preamble_that_it_names(tmp_path):
    bare = export("sat", ".tex", bare=True, greyscale=True, maths=True, view="sets").data.decode()
    assert r"\documentclass" not in bare
    preamble = "\n".join(re.findall(r"^%   (.*)", bare, re.MULTILINE))
    source = f"\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\n{bare}\n{bare}\\end{{document}}"
    assert pdf_text(compile_tex(source.encode(), tmp_path)).count("Set A") == 2


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_the_dynamics_have_a_page_for_each_step(suffix, tmp_path):
    pdf = as_pdf("stars_k3_x4", suffix, tmp_path, dynamics=True)
    assert pdf_pages(pdf)[0] == 3
    assert re.findall(r"Step (\d)", pdf_text(pdf)) == ["0", "1", "2"]
    assert "13/3" in pdf_text(pdf)
    assert not any("Type 3" in kind for _, kind, _ in pdf_fonts(pdf))


@pytest.mark.slow
def test_beamer_keeps_labels_as_typed(tmp_path):
    text = pdf_text(as_pdf(labelled([*LABELS, "中"]), ".tex", tmp_path, dynamics=True))
    assert [label for label in LABELS if label not in text] == []


def test_a_strip_has_the_chosen_steps_side_by_side():
    sheet = composed("stars_k3_x4", steps=[0, -1]).sheet()
    first, second = (panel for panel in sheet.blocks if panel.name == "Graph")
    assert first.y == pytest.approx(second.y)
    assert second.x > first.x
    assert {"Step 0: ", "Step 2: ", "stable"} <= set(sheet.texts)
    with pytest.raises(InputError, match=r"There is no step 3\. The run has 2 moves"):
        composed("stars_k3_x4", steps=[0, 3])


@pytest.mark.slow
def test_a_gif_runs_from_the_start_to_the_stable_placement():
    gif = Image.open(io.BytesIO(export("improving_move", ".gif", dpi=50).data))
    frames = [frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(gif)]
    assert len(set(frames)) == 10


@pytest.mark.slow
def test_the_cities_give_a_pdf_under_two_megabytes_and_report_progress():
    reports = []
    made = render(open_game("us_cities"), ".pdf", FigureOptions(), report=lambda text, _: reports.append(text))
    assert len(made.data) < 2_000_000
    assert b"/Image" not in made.data.replace(b"/ImageB /ImageC /ImageI", b"")
    assert len(set(reports)) > 1


@pytest.mark.parametrize("suffix", [".svg", ".pdf", ".png", ".tex", ".gif", ".html", ".csv"])
def test_a_game_without_facilities_or_vertices_exports(suffix):
    for nodes in ([], [{"id": "a"}]):
        assert export(read_game(game_bytes(nodes), "empty"), suffix, view="layers", dpi=40).data


@pytest.mark.slow
def test_another_process_writes_the_same_bytes(tmp_path):
    suffixes = [".svg", ".pdf", ".png", ".tex", ".gif", ".html"]
    script = (
        "import flgviz\n"
        f"for suffix in {suffixes}:\n"
        "    flgviz.export(flgviz.load('improving_move'), 'other' + suffix, view='sets', dpi=40)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    for suffix in suffixes:
        assert main(["export", "improving_move", str(tmp_path / f"own{suffix}"), "--view=sets", "--dpi=40"]) == 0
        assert (tmp_path / f"own{suffix}").read_bytes() == (tmp_path / f"other{suffix}").read_bytes(), suffix


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("x.jpg", "must end in one of .svg"),
        ("x.png --dpi 5", "from 30 to 2400 dpi"),
        ("x.pdf --hide arcs", 'The part "arcs" is unknown'),
        ("x.tex --chart loads", "A chart is written as"),
        ("x.pdf --loads-table", "written as .csv or .tex"),
        ("x.csv --dynamics", "that of one placement"),
    ],
)
def test_the_command_refuses_what_does_not_fit_together(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", "sat", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_tall_graph_on_a_slide_has_its_notes_beside_it():
    sheet = composed("georgia", preset="slide").sheet()
    graph, loads, _ = sheet.blocks
    assert loads.x > max(mark.x for mark in graph.marks if isinstance(mark, Disc))
    assert sheet.inches[1] <= 3.1001


def test_prices_stay_prices_under_maths():
    assert "$5 to $9" in set(composed(labelled(), maths=True).sheet().texts)


def test_dynamics_that_are_over_already_say_so():
    assert export("three_layers", ".pdf", dynamics=True).warnings == (
        "The placement is stable already, so nothing moves.",
    )


def test_unused_arcs_can_be_left_out():
    sheet = composed("improving_move", hide=["unused"]).sheet()
    assert [(m.tail.name, m.head.name) for m in sheet.blocks[0].marks if isinstance(m, Arrow)] == [
        ("a", "b"),
        ("a", "c"),
    ]
    assert "may shop at" not in set(sheet.texts)
