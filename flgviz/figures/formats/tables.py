"""The loads table, as CSV and as LaTeX."""

import csv
import io
from fractions import Fraction

from flgviz.figures.formats.latex import GLYPH_MACRO, comment, escape, number, preamble, unknown_glyphs
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import decimal, exact
from flgviz.scene.reports.wording import facility_tag


def loads_csv(document: Document, equilibrium: Equilibrium) -> bytes:
    """Excel needs the byte order mark to read UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["facility", "name", "vertex", "load", "decimal"])
    for tag, name, vertex, load in _rows(document, equilibrium):
        writer.writerow([tag, _inert(name), _inert(vertex), load, _plain_decimal(load)])
    return text.getvalue().encode("utf-8-sig", errors="replace")


def loads_latex(document: Document, equilibrium: Equilibrium, decimals: bool, bare: bool) -> tuple[bytes, list[str]]:
    """A booktabs table, and the warnings about it."""
    rows = _rows(document, equilibrium)
    named = any(name for _, name, _, _ in rows)
    numeral = decimal if decimals else exact

    def row(facility: str, name: str, vertex: str, load: str) -> str:
        return "  " + " & ".join([facility, name, vertex, load] if named else [facility, vertex, load]) + r" \\"

    body = [row(tag, escape(name), escape(vertex), number(numeral(load))) for tag, name, vertex, load in rows]
    table = [
        rf"\begin{{tabular}}{{{'lllr' if named else 'llr'}}}",
        r"  \toprule",
        row("Facility", "Name", "Vertex", "Load"),
        r"  \midrule",
        *([*body, r"  \midrule"] if body else []),
        row("Welfare", "", "", number(numeral(equilibrium.welfare))),
        r"  \bottomrule",
        r"\end{tabular}",
    ]
    warnings = unknown_glyphs(text for _, name, vertex, _ in rows for text in (name, vertex))
    macros = [GLYPH_MACRO + "%"] if warnings else []
    packages = [*preamble("".join(table), None if bare else "cm"), r"\usepackage{booktabs}"]
    if bare:
        lines = [*map(comment, ["The preamble needs:", *packages]), *macros, *table]
    else:
        head = [r"\documentclass[border=4pt]{standalone}", *packages, *macros]
        lines = [*head, r"\begin{document}", *table, r"\end{document}"]
    return "".join(line + "\n" for line in lines).encode(), warnings


def _rows(document: Document, equilibrium: Equilibrium) -> list[tuple[str, str, str, Fraction]]:
    names = {place: facility.name for place, facility in enumerate(document.facilities)}
    return [
        (facility_tag(facility), names.get(facility, ""), document.labels[vertex], load)
        for facility, (vertex, load) in enumerate(zip(equilibrium.placement, equilibrium.loads, strict=True))
    ]


def _inert(text: str) -> str:
    """Text that no spreadsheet takes for a formula.

    >>> _inert(" =1+1"), _inert("a=b")
    ("' =1+1", 'a=b')
    """
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.lstrip(" ").startswith(("\t", "\r"))
    return "'" + text if risky else text


def _plain_decimal(value: Fraction) -> str:
    """A number that any program reads, with all the digits that a float holds.

    >>> _plain_decimal(Fraction(4, 3)), _plain_decimal(Fraction(1234))
    ('1.3333333333333333', '1234')
    """
    return str(value if value.denominator == 1 else float(value))
