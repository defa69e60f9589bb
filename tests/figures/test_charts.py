"""The charts, and the saving of figures, for which they serve as examples."""

import base64
import io
import os
import random
import re
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from fontTools.ttLib import TTFont
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

from flgviz.errors import InputError
from flgviz.figures.formats.charts import chart_figure
from flgviz.figures.formats.saving import house_style, to_bytes, to_pages
from flgviz.figures.options import CHARTS, PRESETS
from flgviz.files.document.figures import read_figure
from flgviz.scene.marks.palette import facility_colour
from tests.figures.tools import pdf_fonts, pdf_pages, pdf_text
from tests.games import ROOT

SVG_TEXT = "{http://www.w3.org/2000/svg}text"


def chart(name, facilities=4, steps=6, loads=None, **options):
    rng = random.Random(1)
    loads = loads or [tuple(Fraction(rng.randint(0, 9), 2) for _ in range(facilities)) for _ in range(steps)]
    colours = [facility_colour(facility) for facility in range(len(loads[0]))]
    with house_style():
        return chart_figure(name, [(0,) * len(colours)] * len(loads), loads, colours, read_figure(options, ()))


def lettered(text='a  <b> & id="c" url(#d)'):
    with house_style():
        figure = Figure((3, 2))
        figure.text(0.1, 0.8, text)
        figure.text(0.1, 0.6, "Bold", weight="bold")
        figure.text(0.1, 0.4, "x⌖", family=["DejaVu Sans", "STIXGeneral"])
        figure.text(0.1, 0.2, r"$v_1 \sum \mathcal{A}$")
        figure.add_axes((0.6, 0.1, 0.3, 0.5)).bar([1], [1], hatch="//", alpha=0.5)
    return figure


def all_formats():
    files = [to_bytes(make(), suffix, 80, False) for suffix in (".svg", ".pdf", ".png") for make in (lettered, grey)]
    return b"".join([*files, to_pages([lettered(), grey()], True)])


def grey():
    return chart("loads", greyscale=True)


@pytest.mark.slow
@pytest.mark.parametrize("name", CHARTS)
@pytest.mark.parametrize(
    ("facilities", "steps", "preset"), [(0, 1, "column"), (3, 1, "slide"), (12, 40, "column"), (50, 200, "full")]
)
def test_a_chart_fits_its_preset(name, facilities, steps, preset):
    figure = chart(name, facilities, steps, preset=preset, greyscale=facilities == 12)
    to_bytes(figure, ".png", 50, False)
    width, height = figure.get_size_inches()
    assert width == pytest.approx(PRESETS[preset].width / 72)
    assert height <= PRESETS[preset].height / 72
    assert min(text.get_fontsize() for text in figure.findobj(Text) if text.get_text()) >= PRESETS[preset].type_size
    box = figure.get_tightbbox()
    assert 0 <= box.x0 < box.x1 <= width
    assert 0 <= box.y0 < box.y1 <= height
    assert all(tick == int(tick) for tick in figure.axes[0].get_xticks())


def test_the_legend_names_up_to_twelve_facilities():
    assert [text.get_text() for text in chart("loads", 2).axes[0].get_legend().get_texts()] == ["f1", "f2"]
    assert chart("loads", 13).axes[0].get_legend() is None
    assert chart("loads", hide=["legend"]).axes[0].get_legend() is None


def test_coinciding_points_stand_side_by_side_at_their_true_height():
    lines = chart("loads", loads=[(Fraction(2), Fraction(2), Fraction(5))] * 2).axes[0].lines
    assert [line.get_ydata()[0] for line in lines] == pytest.approx([2, 2, 5])
    first, second, third = (line.get_xdata()[0] for line in lines)
    assert first < 0 < second
    assert third == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("name", CHARTS)
def test_greyscale_has_no_colour(name):
    pixels = np.array(Image.open(io.BytesIO(to_bytes(chart(name, greyscale=True), ".png", 60, False))))
    assert np.ptp(pixels[..., :3], axis=2).max() == 0


def test_greyscale_tells_lines_apart():
    assert len({line.get_marker() for line in chart("loads", 12, greyscale=True).axes[0].lines}) == 12


@pytest.mark.slow
def test_the_bytes_depend_on_neither_process_nor_time_nor_settings(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nfont.size: 30\npdf.fonttype: 3\nsavefig.bbox: tight\n")
    script = "import sys; from tests.figures.test_charts import all_formats; sys.stdout.buffer.write(all_formats())"
    script += "; assert 'matplotlib.pyplot' not in sys.modules"
    changes = {"PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "86400", "MATPLOTLIBRC": str(tmp_path)}
    other = subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=os.environ | changes, capture_output=True)
    assert other.returncode == 0, other.stderr
    assert other.stdout == all_formats()


def test_the_users_settings_come_back():
    with matplotlib.rc_context({"font.size": 30}):
        to_bytes(lettered(), ".png", 30, False)
        assert matplotlib.rcParams["font.size"] == 30


def test_a_pdf_embeds_outline_fonts(tmp_path):
    path = tmp_path / "pages.pdf"
    path.write_bytes(to_pages((lettered(text) for text in ["Zürich", "R&D"]), False))
    assert pdf_pages(path) == (2, (3, 2))
    assert {(kind, embedded) for _, kind, embedded in pdf_fonts(path)} == {("CID TrueType", True)}
    assert "Zürich" in pdf_text(path)


def test_an_svg_keeps_its_text_and_embeds_every_letter():
    svg = to_bytes(lettered(), ".svg", 72, False).decode()
    faces = re.findall(r"@font-face\{font-family:([\w-]+);.*?base64,(.*?)\)", svg)
    covered = {name: TTFont(io.BytesIO(base64.b64decode(data))).getBestCmap() for name, data in faces}
    texts = list(ElementTree.fromstring(svg).iter(SVG_TEXT))
    assert 'a  <b> & id="c" url(#d)' in [text.text for text in texts]
    for part in (part for text in texts for part in text.iter() if part.text):
        names = re.findall(r"flg[\w-]+", part.get("style"))
        assert all(any(ord(letter) in covered[name] for name in names) for letter in part.text), part.text
    assert len(svg) < 40_000


@pytest.mark.slow
def test_two_svgs_share_no_names_and_no_global_style():
    svgs = [to_bytes(lettered(text), ".svg", 72, False).decode() for text in "ab"]
    names = [set(re.findall(r'(?:url\(#|href="#|@font-face\{font-family:)([\w-]+)', svg)) for svg in svgs]
    assert names[0]
    assert not names[0] & names[1]
    assert all(f'id="{name}"' in svgs[0] for name in re.findall(r'(?:url\(#|href="#)([\w-]+)', svgs[0]))
    assert "*{" not in svgs[0]


@pytest.mark.parametrize(("transparent", "corner"), [(False, 255), (True, 0)])
def test_a_png_has_its_resolution_and_background(transparent, corner):
    image = Image.open(io.BytesIO(to_bytes(lettered(), ".png", 100, transparent)))
    assert (image.size, image.getpixel((0, 0))[3]) == ((300, 200), corner)


def test_a_huge_png_is_refused():
    with pytest.raises(InputError, match="16,200 × 12,000 pixels are more than the limit of 100,000,000"):
        to_bytes(Figure((6.75, 5)), ".png", 2400, False)
