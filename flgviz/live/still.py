"""The page's picture with its loads as an SVG, written directly: matplotlib takes seconds for a map."""

import html
import re
from collections.abc import Iterator, Sequence

from flgviz.game.equilibrium import Loads
from flgviz.numerals import distinct
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.kinds import Label, Run, Token, Window
from flgviz.scene.marks.lettering import token_formula
from flgviz.scene.marks.maths import pieces
from flgviz.scene.marks.palette import INK, facility_colour
from flgviz.scene.marks.placed import Badge, Disc, Mark, Writing
from flgviz.scene.marks.shapes import Text, shapes_of
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.drawing import marks_of

_WIDTH = 720
_HEIGHT = 480
_MOST_LOADS = 14
"""More loads than this do not fit beside the picture, and then none is listed."""
_NO_XML = re.compile("[^\t\n -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
"""The characters that XML does not allow."""
_SHIFTS = {0: "", 1: ' baseline-shift="super" font-size="72%"', -1: ' baseline-shift="sub" font-size="72%"'}
"""The attributes for a piece of a formula, by its level."""


def still(picture: Picture, with_loads: bool = True) -> str:
    """Return the picture of the game's own placement in the view "shares", with its loads listed on the right."""
    geometry = picture.geometry
    document = geometry.document
    left, top, right, bottom = geometry.bounds
    # A pixel in the picture's units. A diagram is never enlarged.
    pixel = max((right - left) / _WIDTH, (bottom - top) / _HEIGHT, 0 if geometry.is_map else 1)
    equilibrium = document.settle()
    colours = [facility_colour(each.palette) for each in document.facilities]
    scene = picture.scene(equilibrium, "shares", colours, Window(geometry.bounds, pixel))
    formulas = [token_formula(facility.name, geometry.lettering) for facility in document.facilities]
    marks = marks_of(geometry, scene, picture.backdrop, formulas=formulas)
    if not geometry.is_map:
        left, top, right, bottom = extent(marks, 8)
    is_listed = with_loads and len(colours) <= _MOST_LOADS
    loads = _load_list(scene.tokens, equilibrium.loads, right, top, pixel) if is_listed else []
    _, _, list_right, list_bottom = extent(loads, 6 * pixel) if loads else (left, top, right, bottom)
    width = max(list_right, right) - left
    height = max(list_bottom, bottom) - top
    # The inner SVG cuts a map off at its bounds.
    box = f'x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" height="{bottom - top:.1f}"'
    return (
        '<svg class="flgviz" xmlns="http://www.w3.org/2000/svg" '
        f'width="{width / pixel:.0f}" height="{height / pixel:.0f}" '
        f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" style="background:#fff" stroke-linejoin="round" '
        'font-family="Helvetica Neue,Arial,Liberation Sans,sans-serif">'
        f'<svg {box} viewBox="{left:.1f} {top:.1f} {right - left:.1f} {bottom - top:.1f}">'
        f"{''.join(part for mark in marks for part in _elements(mark))}</svg>"
        f"{''.join(part for mark in loads for part in _elements(mark))}</svg>"
    )


def _load_list(tokens: Sequence[Token], loads: Loads, left: float, top: float, pixel: float) -> list[Mark]:
    """Return a row for each facility, with its token and its load, right of and below a corner."""
    marks: list[Mark] = []
    x = left + 30 * pixel
    for token, load in zip(tokens, distinct(*loads), strict=False):
        y = top + (18 + 27 * token.facility) * pixel
        width = 8.5 * len(load) * pixel
        lines = ((Run(load, INK, bold=True),),)
        marks.append(Badge(token.facility + 1, x, y, 22 * pixel, token.colour, token.text_colour))
        marks.append(Writing(Label("note", lines, 14 * pixel, width, 17 * pixel, x + 18 * pixel + width / 2, y)))
    return marks


def _elements(mark: Mark) -> Iterator[str]:
    """Yield a mark's SVG elements. A map has thousands of plain discs, and a circle is much shorter than a path."""
    if isinstance(mark, Disc) and len(mark.slices) == 1 and not mark.square:
        rim = f' stroke="{mark.outline}" stroke-width="{mark.width:.3g}"' if mark.outline else ""
        yield f'<circle cx="{mark.x:.1f}" cy="{mark.y:.1f}" r="{mark.radius:.1f}" fill="{mark.slices[0][0]}"{rim}/>'
        return
    for shape in shapes_of(mark):
        if isinstance(shape, Text):
            place = f'x="{shape.x:.1f}" y="{shape.y:.1f}" text-anchor="{"middle" if shape.centred else "start"}"'
            spans = "".join(map(_span, shape.runs))
            yield f'<text {place} font-size="{shape.size:.1f}" xml:space="preserve">{spans}</text>'
        else:
            rim = f' stroke="{shape.stroke}" stroke-width="{shape.width:.3g}"' if shape.stroke else ""
            yield f'<path d="{shape.path}" fill="{shape.fill or "none"}"{rim}/>'


def _span(run: Run) -> str:
    """Write a run of text, and a formula piece by piece."""
    formula = ""
    if run.kind == "maths":
        for piece in pieces(run.text):
            slant = "italic" if piece.italic else "normal"
            formula += f'<tspan font-style="{slant}"{_SHIFTS[piece.level]}>{_escaped(piece.text)}</tspan>'
    styling = f'fill="{run.colour}" font-weight="{700 if run.bold else 400}"'
    return f"<tspan {styling}>{formula or _escaped(run.text)}</tspan>"


def _escaped(text: str) -> str:
    return html.escape(_NO_XML.sub("\ufffd", text), quote=False)
