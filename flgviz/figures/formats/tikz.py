"""Writes sheets as a TikZ picture or a Beamer frame that a person can edit."""

from collections.abc import Sequence

from flgviz.figures.formats import latex
from flgviz.figures.formats.tikz_marks import MarkWriter, coordinate, indented
from flgviz.figures.formats.tikz_styles import Styles
from flgviz.figures.sheets.sheet import Sheet
from flgviz.scene.marks.placed import Fill


def tikz(sheets: Sequence[Sheet], fills: Sequence[Fill], comments: Sequence[str], overlays: bool, bare: bool) -> bytes:
    """Write one sheet as a picture or, with `overlays`, several as the slides of a Beamer frame.

    `fills` are those of the facilities, after which their colours are named. A `bare` result is meant for \\input, and
    has no document around it.
    """
    writer = MarkWriter(Styles(fills))
    # The body comes first, since writing it collects the colours and styles that are defined above it.
    body = _body(sheets, writer, overlays)
    text = "\n".join(body)
    packages = _packages(text, writer, None if bare else sheets[0].font)
    definitions = [latex.GLYPH_MACRO] if r"\flgglyph" in text else []
    definitions += writer.styles.colour_lines()
    styles = writer.styles.style_lines()
    if overlays:
        # Beamer reads a frame as a macro's argument, where the # of a style would have to be doubled.
        definitions += [r"\tikzset{", *styles, "}"]
        picture = [r"\begin{tikzpicture}", *indented(body), r"\end{tikzpicture}"]
        picture = [r"\begin{frame}", r"\centering", *picture, r"\end{frame}"]
        opening = [r"\documentclass[aspectratio=169]{beamer}", r"\setbeamertemplate{navigation symbols}{}"]
    else:
        picture = [r"\begin{tikzpicture}[", *styles, "]", *indented(body), r"\end{tikzpicture}"]
        opening = [r"\documentclass[border=1pt]{standalone}"]
    lines = list(map(latex.comment, comments))
    if bare:
        lines += ["% The preamble needs:", *(f"%   {line}" for line in packages)]
        # In running text, a line's end after a definition would count as a space.
        lines += [f"{line}%" for line in definitions]
        lines += picture
    else:
        lines += [*opening, *packages, "", *definitions, "", r"\begin{document}", *picture, r"\end{document}"]
    return ("\n".join(lines) + "\n").encode()


def _body(sheets: Sequence[Sheet], writer: MarkWriter, overlays: bool) -> list[str]:
    left, top, right, bottom = sheets[0].box
    body = [rf"\useasboundingbox {coordinate(left, top)} rectangle {coordinate(right, bottom)};"]
    if not overlays:
        return [*body, *writer.sheet(sheets[0])]
    for number, sheet in enumerate(sheets, 1):
        body += [rf"\only<{number}>{{", *indented(writer.sheet(sheet)), "}"]
    return body


def _packages(body: str, writer: MarkWriter, font: str | None) -> list[str]:
    packages = latex.preamble(body, font)
    if writer.has_maths:
        packages.append(r"\usepackage{amsmath,amssymb}")
    libraries = "arrows.meta,calc,patterns" if writer.styles.has_patterns else "arrows.meta,calc"
    return [*packages, r"\usepackage{tikz}", rf"\usetikzlibrary{{{libraries}}}"]
