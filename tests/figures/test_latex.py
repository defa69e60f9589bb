import unicodedata

import pytest

from flgviz.figures.formats.latex import GLYPH_MACRO, comment, escape, number, preamble, unknown_glyphs
from tests.figures.tools import compile_tex, pdf_fonts, pdf_text

LABELS = [
    *["R&D #1", "$5 to $9", "100%", "<i>Inn</i>", r"\input{x}", "Zürich", "Straße", "a--b", "a---b", "a–-b"],
    *["\"it's\" ``so''", "‘‘so’’", "~^_|", "^^5c", "!` ?` !‘", "<<a>> ,,b", "[1] a", "* a", "}{", "a\\", "office"],
]


def document(lines):
    head = [r"\documentclass{article}", *preamble(""), GLYPH_MACRO, r"\pagestyle{empty}", r"\begin{document}"]
    return "\n".join([*head, *lines, r"\end{document}"]).encode()


def test_labels_read_back_as_typed(tmp_path):
    rows = [escape(label) + r"\\" for label in LABELS]
    pdf = compile_tex(document([r"\begin{tabular}{l}", *rows, r"\end{tabular}"]), tmp_path)
    assert pdf_text(pdf).strip().splitlines() == LABELS
    assert unknown_glyphs(LABELS) == []


@pytest.mark.slow
@pytest.mark.parametrize("family", [r"\rmfamily", r"\sffamily\bfseries"])
def test_every_known_character_compiles_in_outline_fonts(tmp_path, family):
    known = [sign for sign in map(chr, range(0x10000)) if not unknown_glyphs([sign])]
    assert len(known) > 600
    pdf = compile_tex(document([family, *(f"a{escape(sign)}b " for sign in known)]), tmp_path)
    assert "Missing character" not in pdf.with_suffix(".log").read_text(errors="replace")
    assert {(kind, embedded) for _, kind, embedded in pdf_fonts(pdf)} == {("Type 1", True)}


def test_other_characters_print_their_code_with_a_warning(tmp_path):
    text = "中 😀 a\x00\x7f\ud800\n\nb"
    pdf = compile_tex(document([rf"\mbox{{{escape(text)}}}"]), tmp_path)
    assert pdf_text(pdf).split() == ["[U+4E2D]", "[U+1F600]", "a[U+0000][U+007F][U+D800]", "b"]
    (warning,) = unknown_glyphs([text, "中"])
    assert "5 characters" in warning
    assert "中 (U+4E2D), 😀 (U+1F600), U+0000" in warning


def test_decomposed_accents_are_composed():
    assert escape(unicodedata.normalize("NFD", "Zürich")) == "Zürich"


def test_numerals_are_set_in_maths_mode(tmp_path):
    numerals = ["4/3", "1,234.5", "≈411,522", "1,234,567/3"]
    assert all(number(text).startswith("$") for text in numerals)
    assert pdf_text(compile_tex(document(map(number, numerals)), tmp_path)).split() == numerals
    assert number("5%") == r"5\%"


def test_a_comment_prints_nothing(tmp_path):
    texts = ["a\n\\stop", "a\r\\stop", "^^M\\stop\x00\ud800", "", "😀" * 100_000]
    assert pdf_text(compile_tex(document([*map(comment, texts), "only"]), tmp_path)).strip() == "only"
