"""Writes marks as lines of TikZ. Whatever belongs to a vertex is placed relative to its node."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from flgviz.figures.formats import latex
from flgviz.figures.formats.tikz_styles import Styles
from flgviz.figures.options import POINTS_PER_INCH
from flgviz.figures.sheets.sheet import Sheet, SheetBlock
from flgviz.scene.marks.kinds import Run
from flgviz.scene.marks.palette import BLACK, IDLE_ARC, INK, SOFT_INK, WHITE, grey
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Stem, Writing
from flgviz.scene.marks.shapes import NOTCH, TIP_WIDTH, VEIL, visible_curve

_CM_PER_POINT = 2.54 / POINTS_PER_INCH
_HEADINGS = {
    Area: "Regions",
    Disc: "Vertices",
    Arrow: "Arcs",
    Stem: "Where the facilities stand",
    Badge: "Facilities",
    Line: "Leaders",
    Curve: "Braces",
    Writing: "Labels",
}
_LABEL_STYLES = {"vertex": "vertex label", "share": "share", "length": "length", "caption": "caption", "note": "note"}
_NODE_KINDS = (("vertex",), ("node",))
_TEXT_COLOURS = (INK, SOFT_INK, BLACK)
_PIE = (
    r"path picture={\foreach \paint/\from/\to in {#1} \expandafter\path\expandafter[\paint]"
    "\n    (path picture bounding box.center) -- ++(90-\\from:3) arc (90-\\from:90-\\to:3) -- cycle;}"
)
_NUMERAL = re.compile(r"((?<![\w≈])≈?\d(?:[\d,./]*\d)?|\bf\d+\b)")
"""A number or a facility's tag in flgviz's own text. Both are set as maths."""
_SOURCE_WIDTH = 110
_MOST_LOOSENESS = 9

# The padding around a label's text, in ems.
_COLOURED_PLATE_PADDING = 0.18
_VEIL_PADDING = 0.1


def indented(lines: Iterable[str]) -> list[str]:
    return [textwrap.indent(line, "  ") for line in lines]


def coordinate(x: float, y: float) -> str:
    """Write a point of a sheet as a TikZ coordinate, which is in centimetres and has y growing upward."""
    return f"({_short(x * _CM_PER_POINT)},{_short(-y * _CM_PER_POINT)})"


def _short(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:g}"  # Adding 0.0 turns -0.0 into 0.0.


def _pt(length: float) -> str:
    return f"{_short(length, 2 if length < 2 else 1)}pt"


def _font_options(size: float, lines: int = 1) -> str:
    """With a fixed height and depth, the baseline is where the other formats have it, whatever the font."""
    font = rf"font=\fontsize{{{_pt(size)}}}{{{_pt(size * PEN.line_height)}}}\selectfont"
    depth = size * (0.5 - PEN.baseline)
    height = size * (0.5 + PEN.baseline + PEN.line_height * (lines - 1))
    options = f"{font}, text height={_pt(height)}, text depth={_pt(depth)}"
    return f"{options}, align=center" if lines > 1 else options


class MarkWriter:
    """Writes the body of one picture, and adds to `styles` each colour and style that the body uses."""

    def __init__(self, styles: Styles) -> None:
        self.styles = styles
        self.has_maths = False
        # These two belong to the block that is being written.
        self._style_prefix = ""
        self._common_radius: float | None = None

    def _style(self, role: str, options: str) -> str:
        return self.styles.style(self._style_prefix + role, options)

    def _sized_style(self, role: str, options: str, radius: float, size_in_style: bool) -> list[str]:
        """Return a node's style and size. A size that all such nodes share goes into the style, to be edited once."""
        size = f"minimum size={_pt(2 * radius)}"
        if size_in_style:
            return [self._style(role, f"{options}, {size}")]
        return [self._style(role, options), size]

    def _stroke(self, colour: str | None, width: float, role: str) -> str:
        return f"draw={self.styles.colour(colour, role)}, line width={_pt(width)}" if colour else "draw=none"

    def sheet(self, sheet: Sheet) -> Iterator[str]:
        """Yield the lines that draw a sheet. Each block that is shifted gets a scope."""
        for block in sheet.blocks:
            if (block.x, block.y) == (0, 0):
                yield from self._block(block)
            else:
                yield rf"\begin{{scope}}[shift={{{coordinate(block.x, block.y)}}}] % {block.name}"
                yield from indented(self._block(block))
                yield r"\end{scope}"

    def _block(self, block: SheetBlock) -> Iterator[str]:
        is_graph = block.name == "Graph"
        self._style_prefix = "" if is_graph else f"{block.name.lower()} "
        radii = {mark.radius for mark in block.marks if isinstance(mark, Disc) and mark.key[:1] in _NODE_KINDS}
        self._common_radius = radii.pop() if len(radii) == 1 else None
        for kind, marks in groupby(block.marks, key=type):
            if is_graph:
                yield f"% {_HEADINGS[kind]}"
            for mark in marks:
                yield from self._mark(mark)

    def _mark(self, mark: Mark) -> Iterator[str]:
        match mark:
            case Area():
                yield self._area(mark)
            case Disc(square=True):
                yield self._square(mark)
                if mark.slices:
                    yield self._disc(mark.pie)
            case Disc():
                yield self._disc(mark)
            case Badge():
                yield self._badge(mark)
            case Stem():
                yield from self._stem(mark)
            case Arrow():
                yield from self._arrow(mark)
            case Line():
                yield self._line(mark)
            case Curve():
                yield self._curve(mark)
            case Writing():
                yield self._writing(mark)

    def _line(self, line: Line) -> str:
        style = self._style("leader", f"line width={_pt(line.width)}")
        colour = self.styles.colour(line.colour, "lettering")
        return rf"\draw[{style}, {colour}] {coordinate(*line.start)} -- {coordinate(*line.end)};"

    def _curve(self, curve: Curve) -> str:
        style = self._style("brace", f"{self.styles.colour(curve.colour, 'brace')}, line width={_pt(curve.width)}")
        start, *points = (coordinate(*point) for point in curve.points)
        pieces = ["controls {} and {} .. {}".format(*points[first : first + 3]) for first in range(0, len(points), 3)]
        return "\n  .. ".join([rf"\draw[{style}, line join=round] {start}", *pieces]) + ";"

    def _area(self, area: Area) -> str:
        line = f"even odd rule, line join=round, line width={_pt(area.width)}"
        if area.dash:
            options = [self._style("outline", f"{line}, dash pattern=on {_pt(area.width)} off {_pt(area.dash)}")]
        else:
            options = [self._style("region", line)]
        if area.fill:
            options.append(self.styles.fill(area.fill, "region"))
        if area.outline:
            options.append(f"draw={self.styles.colour(area.outline, 'region edge')}")
        # Neighbouring points that are equal after rounding are written once.
        rings = [" ".join(point for point, _ in groupby(coordinate(*point) for point in ring)) for ring in area.rings]
        path = " ".join(f"plot coordinates {{{ring}}} -- cycle" for ring in rings)
        wrapped = textwrap.fill(
            path, _SOURCE_WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
        )
        return f"\\path[{', '.join(options)}]\n{wrapped};"

    def _square(self, site: Disc) -> str:
        shape = f"rectangle, inner sep=0pt, {self._stroke(site.outline, site.width, 'rim')}, fill=white"
        options = self._sized_style("site", shape, site.radius, size_in_style=site.radius == self._common_radius)
        return rf"\node[{', '.join(options)}]{_named(site.name)} at {coordinate(site.x, site.y)} {{}};"

    def _disc(self, disc: Disc) -> str:
        shape = f"circle, inner sep=0pt, {self._stroke(disc.outline, disc.width, 'rim')}"
        if not disc.slices:
            shape += ", fill=white"
        size_in_style = bool(disc.on) or disc.radius == self._common_radius
        options = [*self._sized_style(_role_of_disc(disc), shape, disc.radius, size_in_style), *self._fill_of(disc)]
        node = f"[{', '.join(options)}]{_named(disc.name)}"
        if disc.on:
            return rf"\path {_relative_to([disc.on], disc.x, disc.y)} node{node} {{}};"
        return rf"\node{node} at {coordinate(disc.x, disc.y)} {{}};"

    def _fill_of(self, disc: Disc) -> list[str]:
        """Return the options that fill a disc: none, a single fill, or a pie."""
        paints = [self.styles.fill(fill, "slice") for fill, _ in disc.slices]
        if len(paints) <= 1:
            return paints
        angles = [360 * sum(part for _, part in disc.slices[:count]) for count in range(len(paints) + 1)]
        slices = []
        for paint, (start, end) in zip(paints, pairwise(angles), strict=True):
            if not paint.startswith("fill="):  # Two hatchings need a line between them.
                paint = self.styles.style(f"{paint} slice", f"{paint}, draw")
            slices.append(f"{paint}/{_short(start, 1)}/{_short(end, 1)}")
        return [f"{self.styles.style('pie', _PIE)}={{{', '.join(slices)}}}"]

    def _badge(self, badge: Badge) -> str:
        box = f"minimum size={_pt(badge.size)}, rounded corners={_pt(badge.size * PEN.token_corner)}"
        rim = self._stroke(badge.outline, badge.size * PEN.token_rim, "rim")
        style = self._style("facility", rf"{box}, inner sep=0pt, {rim}, {_font_options(badge.text_size)}")
        fill = self.styles.fill(badge.colour, "token")
        options = f"{style}, {fill}, text={self.styles.colour(badge.text_colour, 'text')}"
        place = f"(at {badge.name})" if badge.name else coordinate(badge.x, badge.y)
        tag = self._run(badge.tag, badge.text_colour) if badge.formula else rf"\textbf{{{badge.tag.text}}}"
        return rf"\node[{options}]{_named(badge.name)} at {place} {{{tag}}};"

    def _stem(self, stem: Stem) -> Iterator[str]:
        style = self._style("stem", f"line width={_pt(stem.width)}")
        yield rf"\path {_relative_to([stem.vertex], stem.x, stem.y)} coordinate (at {stem.name});"
        yield rf"\draw[{style}, {self.styles.colour(stem.colour, 'token')}] ({stem.vertex.name}) -- (at {stem.name});"

    def _arrow(self, arrow: Arrow) -> Iterator[str]:
        curve = visible_curve(arrow)
        if not len(curve):
            return
        tip = ""
        if arrow.tip:
            sizes = f"length={_pt(arrow.tip)}, width={_pt(arrow.tip * TIP_WIDTH)}, inset={_pt(arrow.tip * NOTCH)}"
            tip = f"{{Stealth[{sizes}]}}"
        tips = f"{tip}-{tip}" if arrow.two_way else f"-{tip}"
        options = f"{tips}, {self.styles.colour(arrow.colour, 'arc')}, line width={_pt(arrow.width)}"
        if arrow.dash:
            options += f", dash pattern=on {_pt(arrow.dash)} off {_pt(arrow.dash)}"
        style = self._style(_role_of_arrow(arrow), options)
        tail, head = (f"({end.name})" if end.name else coordinate(end.x, end.y) for end in (arrow.tail, arrow.head))
        yield rf"\draw[{style}] {tail} {_bend(arrow, curve[0].tolist(), curve[2].tolist())} {head};"

    def _writing(self, writing: Writing) -> str:
        label = writing.label
        colour = label.lines[0][0].colour
        paints = [f"text={self.styles.colour(colour, 'lettering')}"]
        if label.plate:
            paints.append(f"draw={self.styles.colour(label.plate, 'plate')}")
        role = _LABEL_STYLES[label.kind]
        # A label in the colour of its region or facility has that beside the style, which all of its kind can share.
        if label.kind in ("caption", "vertex") and colour not in _TEXT_COLOURS:
            options = [self._style(role, _label_options(writing)), *paints]
        else:
            options = [self._style(role, ", ".join([_label_options(writing), *paints]))]
        text = r"\\".join("".join(self._run(run, colour) for run in line) for line in label.lines)
        x = label.x - label.width / 2 if label.kind == "note" else label.x
        return rf"\path {_relative_to(writing.follows, x, label.y)} node[{', '.join(options)}] {{{text}}};"

    def _run(self, run: Run, usual_colour: str) -> str:
        if run.kind == "maths":
            self.has_maths = True
            text = re.sub(r"(?<!\\)[%#&]", r"\\\g<0>", run.text)
            text = "$" + re.sub(r"[^ -~]", lambda sign: rf"\text{{{latex.escape(sign[0])}}}", text) + "$"
        elif run.kind == "name":
            text = latex.escape(run.text)
        else:
            # \textcolor would swallow a leading space.
            text = re.sub("^ ", r"\\ ", "".join(_words(piece) for piece in _NUMERAL.split(run.text)))
        if run.bold:
            text = rf"\textbf{{\boldmath {text}}}" if "$" in text else rf"\textbf{{{text}}}"
        if run.colour == usual_colour:
            return text
        return rf"\textcolor{{{self.styles.colour(run.colour, 'lettering')}}}{{{text}}}"


def _role_of_disc(disc: Disc) -> str:
    if disc.on:
        return "facility"
    if not disc.slices and disc.outline != BLACK:
        return "hollow vertex"
    return "vertex" if disc.outline else "speck"


def _role_of_arrow(arrow: Arrow) -> str:
    if arrow.key == ("move",):
        return "move"
    if arrow.dash:
        return "dashed arc"
    if arrow.colour in (IDLE_ARC, grey(IDLE_ARC)):
        return "idle arc"
    if arrow.two_way:
        return "two-way arc"
    return "arc" if arrow.colour == BLACK else "carrying arc"


def _label_options(writing: Writing) -> str:
    """Return the options for a label's type and background, without its colours."""
    label = writing.label
    padding = _VEIL_PADDING if writing.veiled else 0
    if label.plate not in (None, WHITE):
        padding = _COLOURED_PLATE_PADDING
    options = f"{_font_options(label.size, len(label.lines))}, inner sep={_pt(label.size * padding)}"
    if writing.veiled:
        options += f", fill=white, fill opacity={VEIL}, text opacity=1, rounded corners=1.5pt"
    if label.plate:
        options += f", fill=white, rounded corners={_pt(label.size * PEN.plate_corner)}"
        options += f", line width={_pt(label.size * PEN.plate_rim)}"
    elif label.kind == "note":
        options += ", anchor=west"
    return options


def _relative_to(discs: Sequence[Disc], x: float, y: float) -> str:
    """Write a point as an offset from one named node or from the middle of two, so that it moves with them."""
    if not 0 < len(discs) <= 2 or not all(disc.name for disc in discs):
        return coordinate(x, y)
    base = f"({discs[0].name})" if len(discs) == 1 else f"($({discs[0].name})!0.5!({discs[1].name})$)"
    base_x = sum(disc.x for disc in discs) / len(discs)
    base_y = sum(disc.y for disc in discs) / len(discs)
    offset = coordinate(x - base_x, y - base_y)
    return base if offset == "(0,0)" else f"{base} ++{offset}"


def _words(piece: str) -> str:
    """Write a piece of flgviz's own text, which is a facility's tag, a number, or words."""
    if not _NUMERAL.fullmatch(piece):
        return re.sub(r"[^\s']+", lambda word: latex.escape(word[0]), piece)
    return f"$f_{{{piece[1:]}}}$" if piece[0] == "f" else latex.number(piece)


def _named(name: str) -> str:
    return f" ({name})" if name else ""


def _bend(arrow: Arrow, start: Sequence[float], end: Sequence[float]) -> str:
    """Return the TikZ path that leaves the rims where the arrow's visible curve does, and swings out as far."""
    tail = arrow.tail
    head = arrow.head
    length = math.hypot(head.x - tail.x, head.y - tail.y)
    if not arrow.bend or not length or not tail.radius:
        return "--"
    to_rim = math.dist(start, (tail.x, tail.y)) if tail.square else tail.radius
    aside = abs((start[0] - tail.x) * (head.y - tail.y) - (start[1] - tail.y) * (head.x - tail.x)) / length
    sine = min(aside / to_rim, 1)
    # TikZ puts its control points 0.3915 of the chord away, and the curve gets three quarters as far out as they do.
    swing = abs(arrow.bend) / 2 - (to_rim + head.radius) / 2 * sine
    looseness = max(swing, 0) / max(0.75 * 0.3915 * math.dist(start, end) * sine, 1e-6)
    side = "right" if arrow.bend > 0 else "left"
    angle = math.degrees(math.asin(sine))
    return f"to[bend {side}={_short(angle, 1)}, looseness={_short(min(looseness, _MOST_LOOSENESS))}]"
