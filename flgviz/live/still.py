"""The page's picture with its loads as an SVG, written directly: matplotlib takes seconds for a map."""

import html
import re
from collections.abc import Iterator

from flgviz.numerals import distinct
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.kinds import Label, Run, Window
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
_NO_XML = re.compile("[^\t\n -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def still(picture: Picture, with_loads: bool = True) -> str:
    geometry = picture.geometry
    document = picture.geometry.document
    left, top, right, bottom = geometry.bounds
    pixel = max((right - left) / _WIDTH, (bottom - top) / _HEIGHT, 0 if geometry.is_map else 1)
    equilibrium = document.settle()
    colours = [facility_colour(each.palette) for each in document.facilities]
    scene = picture.scene(equilibrium, "shares", colours, Window(geometry.bounds, pixel))
    formulas = [token_formula(facility.name, geometry.lettering) for facility in document.facilities]
    marks = marks_of(geometry, scene, picture.backdrop, formulas=formulas)
    if not geometry.is_map:
        left, top, right, bottom = extent(marks, 8)
    loads: list[Mark] = []
    for token, load in zip(
        scene.tokens if with_loads and len(colours) <= _MOST_LOADS else (), distinct(*equilibrium.loads), strict=False
    ):
        x = right + 30 * pixel
        y = top + (18 + 27 * token.facility) * pixel
        width = 8.5 * len(load) * pixel
        loads.append(Badge(token.facility + 1, x, y, 22 * pixel, token.colour, token.text_colour))
        label = Label(
            "note", ((Run(load, INK, bold=True),),), 14 * pixel, width, 17 * pixel, x + 18 * pixel + width / 2, y
        )
        loads.append(Writing(label))
    _, _, far, low = extent(loads, 6 * pixel) if loads else (left, top, right, bottom)
    width, height = max(far, right) - left, max(low, bottom) - top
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


def _elements(mark: Mark) -> Iterator[str]:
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
    def safe(text: str) -> str:
        return html.escape(_NO_XML.sub("\ufffd", text), quote=False)

    shifts = {0: "", 1: ' baseline-shift="super" font-size="72%"', -1: ' baseline-shift="sub" font-size="72%"'}
    parts = [
        f'<tspan font-style="{"italic" if piece.italic else "normal"}"{shifts[piece.level]}>{safe(piece.text)}</tspan>'
        for piece in (pieces(run.text) if run.kind == "maths" else ())
    ]
    styling = f'fill="{run.colour}" font-weight="{700 if run.bold else 400}"'
    return f"<tspan {styling}>{''.join(parts) or safe(run.text)}</tspan>"
