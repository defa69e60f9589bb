"""Sheets as a TikZ picture or a Beamer frame that a person can edit."""

from collections.abc import Sequence

from flgviz.figures.formats import latex
from flgviz.figures.formats.tikz_marks import MarkWriter, indented
from flgviz.figures.formats.tikz_styles import Styles
from flgviz.figures.sheets.sheet import Sheet
from flgviz.scene.marks.placed import Fill


def tikz(sheets: Sequence[Sheet], fills: Sequence[Fill], comments: Sequence[str], overlays: bool, bare: bool) -> bytes:
    """One sheet as a picture or, with `overlays`, several as the slides of a Beamer frame."""
    writer = MarkWriter(Styles(fills))
    left, top, right, bottom = sheets[0].box
    body = [rf"\useasboundingbox {writer.at(left, top)} rectangle {writer.at(right, bottom)};"]
    if overlays:
        for number, sheet in enumerate(sheets, 1):
            body += [rf"\only<{number}>{{", *indented(writer.sheet(sheet)), "}"]
    else:
        body += writer.sheet(sheets[0])
    styles = writer.styles
    text = "\n".join(body)
    needs = [
        *latex.preamble(text, None if bare else sheets[0].font),
        *[r"\usepackage{amsmath,amssymb}"] * writer.has_maths,
        r"\usepackage{tikz}",
        rf"\usetikzlibrary{{arrows.meta,calc{',patterns' * styles.has_patterns}}}",
    ]
    head = [*[latex.GLYPH_MACRO] * (r"\flgglyph" in text), *styles.colour_lines()]
    if overlays:
        # Beamer reads a frame as a macro's argument, where the # of a style would have to be doubled.
        head += [r"\tikzset{", *styles.style_lines(), "}"]
        picture = [
            r"\begin{frame}",
            r"\centering",
            r"\begin{tikzpicture}",
            *indented(body),
            r"\end{tikzpicture}",
            r"\end{frame}",
        ]
        opening = [r"\documentclass[aspectratio=169]{beamer}", r"\setbeamertemplate{navigation symbols}{}"]
    else:
        picture = [r"\begin{tikzpicture}[", *styles.style_lines(), "]", *indented(body), r"\end{tikzpicture}"]
        opening = [r"\documentclass[border=1pt]{standalone}"]
    lines = [*map(latex.comment, comments)]
    if bare:
        # In running text, a line's end after a definition would count as a space.
        lines += ["% The preamble needs:", *(f"%   {line}" for line in needs), *(f"{line}%" for line in head), *picture]
    else:
        lines += [*opening, *needs, "", *head, "", r"\begin{document}", *picture, r"\end{document}"]
    return ("\n".join(lines) + "\n").encode()
