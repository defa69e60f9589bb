import csv
import io

import pytest

from flgviz.figures.formats.tables import loads_csv, loads_latex
from flgviz.files.document.game_file import read_game
from flgviz.game.rules import BALANCE
from tests.figures.tools import compile_tex, pdf_fonts, pdf_pages, pdf_text
from tests.games import game_bytes


def game(label="a", names=("", "", ""), weight=4):
    facilities = [{"at": "v", "name": name} for name in names]
    document = read_game(game_bytes([{"id": "v", "label": label, "weight": weight}], [], facilities), "game.json")
    return document, BALANCE.solve(document.host, document.placement)


def cells(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_the_csv_has_exact_loads_and_plain_numbers():
    assert cells(loads_csv(*game('Zürich, "HB"', ["Inn", "", ""], 4000)))[:2] == [
        ["facility", "name", "vertex", "load", "decimal"],
        ["f1", "Inn", 'Zürich, "HB"', "4000/3", "1333.3333333333333"],
    ]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", "  =1", "\n=1", " \tx"])
def test_no_cell_is_a_formula(text):
    assert cells(loads_csv(*game(text, [text])))[1][1:3] == ["'" + text] * 2


def test_the_latex_table_reads_back(tmp_path):
    source, warnings = loads_latex(*game("R&D #1", [r"\input{x}", "100%", "中"]), False, False)
    pdf = compile_tex(source, tmp_path)
    assert pdf_text(pdf).strip().splitlines() == [
        "Facility Name Vertex Load",
        r"f1 \input{x} R&D #1 4/3",
        "f2 100% R&D #1 4/3",
        "f3 [U+4E2D] R&D #1 4/3",
        "Welfare 4",
    ]
    assert len(warnings) == 1
    assert pdf_pages(pdf)[0] == 1
    assert {kind for _, kind, _ in pdf_fonts(pdf)} == {"Type 1"}


def test_the_bare_table_compiles_with_the_packages_that_it_names(tmp_path):
    source, _ = loads_latex(*game("中"), decimals=True, bare=True)
    packages = [line[2:] for line in source.splitlines() if line.startswith(b"% \\")]
    paper = b"\n".join([rb"\documentclass{article}", *packages, rb"\begin{document}", source, rb"\end{document}"])
    assert pdf_text(compile_tex(paper, tmp_path)).splitlines()[:2] == ["Facility Vertex Load", "f1 [U+4E2D] ≈1.33"]


@pytest.mark.parametrize("count", [0, 1000])
def test_a_table_of_any_length_compiles(tmp_path, count):
    source, warnings = loads_latex(*game(names=[""] * count), False, False)
    assert (pdf_text(compile_tex(source, tmp_path)).count("\nf"), warnings) == (count, [])
