"""Writes the loads table as CSV and as LaTeX."""

import csv
import io
from dataclasses import dataclass
from fractions import Fraction

from flgviz.figures.formats.latex import GLYPH_MACRO, comment, escape, number, preamble, unknown_glyphs
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import decimal, exact
from flgviz.scene.reports.wording import facility_tag


@dataclass(frozen=True)
class _FacilityRow:
    tag: str
    name: str
    vertex: str
    load: Fraction


def loads_csv(document: Document, equilibrium: Equilibrium) -> bytes:
    """Return the table as CSV. It starts with a byte order mark, which Excel needs to read UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["facility", "name", "vertex", "load", "decimal"])
    for row in _rows(document, equilibrium):
        writer.writerow([row.tag, _inert(row.name), _inert(row.vertex), row.load, _plain_decimal(row.load)])
    return text.getvalue().encode("utf-8-sig", errors="replace")


def loads_latex(document: Document, equilibrium: Equilibrium, decimals: bool, bare: bool) -> tuple[bytes, list[str]]:
    """Return a booktabs table, and the warnings about it. A `bare` one has no document around it."""
    rows = _rows(document, equilibrium)
    named = any(row.name for row in rows)
    numeral = decimal if decimals else exact

    def line(facility: str, name: str, vertex: str, load: str) -> str:
        return "  " + " & ".join([facility, name, vertex, load] if named else [facility, vertex, load]) + r" \\"

    body = [line(row.tag, escape(row.name), escape(row.vertex), number(numeral(row.load))) for row in rows]
    if body:
        body.append(r"  \midrule")
    table = [
        rf"\begin{{tabular}}{{{'lllr' if named else 'llr'}}}",
        r"  \toprule",
        line("Facility", "Name", "Vertex", "Load"),
        r"  \midrule",
        *body,
        line("Welfare", "", "", number(numeral(equilibrium.welfare))),
        r"  \bottomrule",
        r"\end{tabular}",
    ]
    warnings = unknown_glyphs(text for row in rows for text in (row.name, row.vertex))
    macros = [GLYPH_MACRO + "%"] if warnings else []
    packages = [*preamble("".join(table), None if bare else "cm"), r"\usepackage{booktabs}"]
    if bare:
        lines = [*map(comment, ["The preamble needs:", *packages]), *macros, *table]
    else:
        head = [r"\documentclass[border=4pt]{standalone}", *packages, *macros]
        lines = [*head, r"\begin{document}", *table, r"\end{document}"]
    return ("\n".join(lines) + "\n").encode(), warnings


def _rows(document: Document, equilibrium: Equilibrium) -> list[_FacilityRow]:
    names = {index: facility.name for index, facility in enumerate(document.facilities)}
    return [
        _FacilityRow(facility_tag(facility), names.get(facility, ""), document.labels[vertex], load)
        for facility, (vertex, load) in enumerate(zip(equilibrium.placement, equilibrium.loads, strict=True))
    ]


def _inert(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula.

    >>> _inert(" =1+1"), _inert("a=b")
    ("' =1+1", 'a=b')
    """
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.lstrip(" ").startswith(("\t", "\r"))
    return "'" + text if risky else text


def _plain_decimal(value: Fraction) -> str:
    """Write a number so that any program reads it, with all the digits that a float holds.

    >>> _plain_decimal(Fraction(4, 3)), _plain_decimal(Fraction(1234))
    ('1.3333333333333333', '1234')
    """
    return str(value if value.denominator == 1 else float(value))
