"""Marks as lines of TikZ. Whatever belongs to a vertex is placed relative to its node."""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from flgviz.figures.formats import latex
from flgviz.figures.formats.tikz_styles import Styles
from flgviz.figures.options import POINTS_PER_INCH
from flgviz.figures.sheets.sheet import Block, Sheet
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
_NODES = (("vertex",), ("node",))
_INKS = (INK, SOFT_INK, BLACK)
_PIE = (
    r"path picture={\foreach \paint/\from/\to in {#1} \expandafter\path\expandafter[\paint]"
    "\n    (path picture bounding box.center) -- ++(90-\\from:3) arc (90-\\from:90-\\to:3) -- cycle;}"
)
_NUMERAL = re.compile(r"((?<![\w≈])≈?\d(?:[\d,./]*\d)?|\bf\d+\b)")


def indented(lines: Sequence[str] | Iterator[str]) -> list[str]:
    return [textwrap.indent(line, "  ") for line in lines]


def _short(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:g}"


class MarkWriter:
    def __init__(self, styles: Styles) -> None:
        self.styles = styles
        self.has_maths = False
        self._prefix = ""
        self._radius: float | None = None

    def at(self, x: float, y: float) -> str:
        return f"({_short(x * _CM_PER_POINT)},{_short(-y * _CM_PER_POINT)})"

    def _pt(self, length: float) -> str:
        return f"{_short(length, 2 if length < 2 else 1)}pt"

    def _style(self, role: str, options: str) -> str:
        return self.styles.style(self._prefix + role, options)

    def _type(self, size: float, lines: int = 1) -> str:
        """With a fixed height and depth, the baseline is where the other formats have it, whatever the font."""
        font = rf"font=\fontsize{{{self._pt(size)}}}{{{self._pt(size * PEN.line_height)}}}\selectfont"
        depth = size * (0.5 - PEN.baseline)
        height = size * (0.5 + PEN.baseline + PEN.line_height * (lines - 1))
        return f"{font}, text height={self._pt(height)}, text depth={self._pt(depth)}" + ", align=center" * (lines > 1)

    def _stroke(self, colour: str | None, width: float, role: str) -> str:
        return f"draw={self.styles.colour(colour, role)}, line width={self._pt(width)}" if colour else "draw=none"

    def sheet(self, sheet: Sheet) -> Iterator[str]:
        for block in sheet.blocks:
            if (block.x, block.y) == (0, 0):
                yield from self._block(block)
            else:
                yield rf"\begin{{scope}}[shift={{{self.at(block.x, block.y)}}}] % {block.name}"
                yield from indented(self._block(block))
                yield r"\end{scope}"

    def _block(self, block: Block) -> Iterator[str]:
        is_graph = block.name == "Graph"
        self._prefix = "" if is_graph else f"{block.name.lower()} "
        radii = {mark.radius for mark in block.marks if isinstance(mark, Disc) and mark.key[:1] in _NODES}
        self._radius = radii.pop() if len(radii) == 1 else None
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
                yield from [self._disc(mark.pie)] if mark.slices else []
            case Disc():
                yield self._disc(mark)
            case Badge():
                yield self._badge(mark)
            case Stem():
                yield from self._stem(mark)
            case Arrow():
                yield from self._arrow(mark)
            case Line(start, end, colour, width):
                style = self._style("leader", f"line width={self._pt(width)}")
                colour = self.styles.colour(colour, "lettering")
                yield rf"\draw[{style}, {colour}] {self.at(*start)} -- {self.at(*end)};"
            case Curve([first, *rest], colour, width):
                style = self._style("brace", f"{self.styles.colour(colour, 'brace')}, line width={self._pt(width)}")
                points = [self.at(*point) for point in rest]
                pieces = ["controls {} and {} .. {}".format(*points[n : n + 3]) for n in range(0, len(points), 3)]
                yield "\n  .. ".join([rf"\draw[{style}, line join=round] {self.at(*first)}", *pieces]) + ";"
            case Writing():
                yield self._writing(mark)

    def _area(self, area: Area) -> str:
        line = f"even odd rule, line join=round, line width={self._pt(area.width)}"
        dots = f", dash pattern=on {self._pt(area.width)} off {self._pt(area.dash)}" * bool(area.dash)
        options = [self._style("outline" if dots else "region", line + dots)]
        options += [self.styles.fill(area.fill, "region")] if area.fill else []
        options += [f"draw={self.styles.colour(area.outline, 'region edge')}"] if area.outline else []
        rings = [" ".join(point for point, _ in groupby(self.at(*point) for point in ring)) for ring in area.rings]
        path = " ".join(f"plot coordinates {{{ring}}} -- cycle" for ring in rings)
        wrapped = textwrap.fill(path, 110, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
        return f"\\path[{', '.join(options)}]\n{wrapped};"

    def _square(self, site: Disc) -> str:
        size = f"minimum size={self._pt(2 * site.radius)}"
        is_usual = site.radius == self._radius
        base = f"rectangle, inner sep=0pt, {self._stroke(site.outline, site.width, 'rim')}, fill=white"
        options = [self._style("site", base + f", {size}" * is_usual), *[size] * (not is_usual)]
        return rf"\node[{', '.join(options)}]{_named(site.name)} at {self.at(site.x, site.y)} {{}};"

    def _disc(self, disc: Disc) -> str:
        size = f"minimum size={self._pt(2 * disc.radius)}"
        base = f"circle, inner sep=0pt, {self._stroke(disc.outline, disc.width, 'rim')}"
        is_hollow = not disc.slices and disc.outline != BLACK
        role = "facility" if disc.on else "hollow vertex" if is_hollow else "vertex" if disc.outline else "speck"
        is_usual = bool(disc.on) or disc.radius == self._radius
        base += ", fill=white" * (not disc.slices) + f", {size}" * is_usual
        options = [self._style(role, base), *[size] * (not is_usual)]
        paints = [self.styles.fill(fill, "slice") for fill, _ in disc.slices]
        if len(paints) > 1:
            # Two hatchings need a line between them.
            paints = [
                self.styles.style(f"{paint} slice", f"{paint}, draw") if "=" not in paint else paint for paint in paints
            ]
            ends = [360 * sum(part for _, part in disc.slices[:count]) for count in range(len(paints) + 1)]
            slices = [f"{paint}/{_short(ends[n], 1)}/{_short(ends[n + 1], 1)}" for n, paint in enumerate(paints)]
            paints = [f"{self.styles.style('pie', _PIE)}={{{', '.join(slices)}}}"]
        node = f"[{', '.join(options + paints)}]{_named(disc.name)}"
        if disc.on:
            return rf"\path {self._near([disc.on], disc.x, disc.y)} node{node} {{}};"
        return rf"\node{node} at {self.at(disc.x, disc.y)} {{}};"

    def _badge(self, badge: Badge) -> str:
        box = f"minimum size={self._pt(badge.size)}, rounded corners={self._pt(badge.size * PEN.token_corner)}"
        rim = self._stroke(badge.outline, badge.size * PEN.token_rim, "rim")
        style = self._style("facility", rf"{box}, inner sep=0pt, {rim}, {self._type(badge.text_size)}")
        styling = (
            f"{style}, {self.styles.fill(badge.colour, 'token')}, text={self.styles.colour(badge.text_colour, 'text')}"
        )
        place = f"(at {badge.name})" if badge.name else self.at(badge.x, badge.y)
        tag = self._run(badge.tag, badge.text_colour) if badge.formula else rf"\textbf{{{badge.tag.text}}}"
        return rf"\node[{styling}]{_named(badge.name)} at {place} {{{tag}}};"

    def _stem(self, stem: Stem) -> Iterator[str]:
        style = self._style("stem", f"line width={self._pt(stem.width)}")
        yield rf"\path {self._near([stem.vertex], stem.x, stem.y)} coordinate (at {stem.name});"
        yield rf"\draw[{style}, {self.styles.colour(stem.colour, 'token')}] ({stem.vertex.name}) -- (at {stem.name});"

    def _arrow(self, arrow: Arrow) -> Iterator[str]:
        if not len(curve := visible_curve(arrow)):
            return
        sizes = (self._pt(arrow.tip * part) for part in (1, TIP_WIDTH, NOTCH))
        tip = "{{Stealth[length={}, width={}, inset={}]}}".format(*sizes) * bool(arrow.tip)
        colour = self.styles.colour(arrow.colour, "arc")
        styling = f"{tip * arrow.two_way}-{tip}, {colour}, line width={self._pt(arrow.width)}"
        styling += f", dash pattern=on {self._pt(arrow.dash)} off {self._pt(arrow.dash)}" * bool(arrow.dash)
        idle = arrow.colour in (IDLE_ARC, grey(IDLE_ARC))
        role = (
            "idle arc"
            if idle
            else "two-way arc"
            if arrow.two_way
            else "arc"
            if arrow.colour == BLACK
            else "carrying arc"
        )
        style = self._style("move" if arrow.key == ("move",) else "dashed arc" if arrow.dash else role, styling)
        tail, head = (f"({end.name})" if end.name else self.at(end.x, end.y) for end in (arrow.tail, arrow.head))
        yield rf"\draw[{style}] {tail} {_bend(arrow, curve[0].tolist(), curve[2].tolist())} {head};"

    def _near(self, discs: Sequence[Disc], x: float, y: float) -> str:
        if not 0 < len(discs) <= 2 or not all(disc.name for disc in discs):
            return self.at(x, y)
        base = f"({discs[0].name})" if len(discs) == 1 else f"($({discs[0].name})!0.5!({discs[1].name})$)"
        offset = self.at(x - sum(disc.x for disc in discs) / len(discs), y - sum(disc.y for disc in discs) / len(discs))
        return base if offset == "(0,0)" else f"{base} ++{offset}"

    def _writing(self, writing: Writing) -> str:
        label = writing.label
        colour = label.lines[0][0].colour
        padding = 0.1 * writing.veiled if label.plate in (None, WHITE) else 0.18
        options = f"{self._type(label.size, len(label.lines))}, inner sep={self._pt(label.size * padding)}"
        if writing.veiled:
            options += f", fill=white, fill opacity={VEIL}, text opacity=1, rounded corners=1.5pt"
        if label.plate:
            options += f", fill=white, rounded corners={self._pt(label.size * PEN.plate_corner)}"
            options += f", line width={self._pt(label.size * PEN.plate_rim)}"
        elif label.kind == "note":
            options += ", anchor=west"
        # A caption takes its region's colours. All other labels of a kind look alike.
        paints = [f"text={self.styles.colour(colour, 'lettering')}"]
        paints += [f"draw={self.styles.colour(label.plate, 'plate')}"] if label.plate else []
        own, shared = (paints, []) if label.kind in ("caption", "vertex") and colour not in _INKS else ([], paints)
        style = self._style(_LABEL_STYLES[label.kind], ", ".join([options, *shared]))
        text = r"\\".join("".join(self._run(run, colour) for run in line) for line in label.lines)
        place = self._near(writing.follows, label.x - label.width / 2 * (label.kind == "note"), label.y)
        return rf"\path {place} node[{', '.join([style, *own])}] {{{text}}};"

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
        return (
            text
            if run.colour == usual_colour
            else rf"\textcolor{{{self.styles.colour(run.colour, 'lettering')}}}{{{text}}}"
        )


def _words(piece: str) -> str:
    """A piece of flgviz's own text: a facility's tag, a numeral, or words."""
    if not _NUMERAL.fullmatch(piece):
        return re.sub(r"[^\s']+", lambda word: latex.escape(word[0]), piece)
    return f"$f_{{{piece[1:]}}}$" if piece[0] == "f" else latex.number(piece)


def _named(name: str) -> str:
    return f" ({name})" if name else ""


def _bend(arrow: Arrow, start: Sequence[float], end: Sequence[float]) -> str:
    """TikZ's bend that leaves the rims where the scene's curve does, and swings out as far."""
    tail, head = arrow.tail, arrow.head
    length = math.hypot(head.x - tail.x, head.y - tail.y)
    if not arrow.bend or not length or not tail.radius:
        return "--"
    reach = math.dist(start, (tail.x, tail.y)) if tail.square else tail.radius
    aside = abs((start[0] - tail.x) * (head.y - tail.y) - (start[1] - tail.y) * (head.x - tail.x)) / length
    sine = min(aside / reach, 1)
    # TikZ puts its control points 0.3915 of the chord away, and the curve gets three quarters as far out as they do.
    swing = abs(arrow.bend) / 2 - (reach + head.radius) / 2 * sine
    looseness = max(swing, 0) / max(0.75 * 0.3915 * math.dist(start, end) * sine, 1e-6)
    side = "right" if arrow.bend > 0 else "left"
    return f"to[bend {side}={_short(math.degrees(math.asin(sine)), 1)}, looseness={_short(min(looseness, 9))}]"
