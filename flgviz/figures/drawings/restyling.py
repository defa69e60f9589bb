"""Recolours the marks of the page's picture: as a what-if map, or as a map in one of the print styles."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from flgviz.figures.drawings.cutting import vertex_discs
from flgviz.figures.drawings.label_candidates import ABOVE_RIGHT, BELOW, LabelCandidate, beside_vertex, half_size
from flgviz.figures.drawings.labelled_graph import Slices, facility_tags
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.placing import place_labels
from flgviz.figures.drawings.styling import ARROW_TIP, Styling
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.kinds import Box, Label, Run
from flgviz.scene.marks.palette import BLACK, BORDER, COAST, IDLE_ARC, INK, LAND, SEA, UNCOVERED, WHITE, grey, tint
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Stem, Writing
from flgviz.scene.picture.collisions import overhang
from flgviz.scene.picture.labels import sized
from flgviz.scene.picture.shading import Shade

_MID_GREY = "#a0a0a0"
_SEA_GREY = "#ececec"
_POSTER_FILL_STRENGTH = 0.65
_MOST_NAMED_VERTICES = 40
_BEYOND_FRAME_COST = 40
"""What it costs a label to stick out of a cropped map, on the scale of `label_candidates`."""

# Lengths in ems.
_DOT_RADIUS = 0.3
_LEAST_STAR_SIZE = 1.3
_IDLE_ARROW_TIP = 0.36
_DOT_GAP = 0.16

# Lengths in radii of a vertex.
_STAR_SIZE = 2.4
_LARGEST_LOAD_TYPE = 0.66
_WIDEST_LOAD = 1.5

# Multiples of the usual line width.
_THIN = 0.5
_DOT_RIM = 0.6
_SITE_RIM = 1.2
_OVER_BORDERS = 1.6


def as_what_if_map(marks: Sequence[Mark], panel_state: PanelState, styling: Styling, is_map: bool) -> list[Mark]:
    """Colour each site by the load that the panel's facility would get there, and drop the regions and the shares.

    A diagram also has that load inside each site. A map has only a star on the best ones.
    """
    shade_of = {styling.document.ids[vertex]: shade for vertex, shade in panel_state.what_if_map.items()}
    kept: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Disc) and mark.key:
            kept.append(_shaded(mark, shade_of.get(mark.key[1])))
        elif not _shows_distribution(mark):
            kept.append(mark)
    for vertex_id, disc in vertex_discs(kept).items():
        if vertex_id not in shade_of:
            continue
        if not is_map:
            kept.append(_load_label(disc, shade_of[vertex_id], styling))
        elif shade_of[vertex_id].best:
            size = max(_STAR_SIZE * disc.radius, _LEAST_STAR_SIZE * styling.em)
            kept.append(Writing(Label("vertex", ((Run("★", BLACK, kind="name"),),), size, size, size, disc.x, disc.y)))
    return kept


def _shows_distribution(mark: Mark) -> bool:
    """Return whether a mark is a coloured region or an arc's share."""
    if isinstance(mark, Area):
        return mark.fill not in (LAND, SEA, None)
    return not isinstance(mark, Stem) and mark.key[:1] == ("share",)


def _shaded(disc: Disc, shade: Shade | None) -> Disc:
    """Fill a site with its shade. Any other vertex turns grey: its rim if it has one, and otherwise all of it."""
    if shade:
        return replace(disc, slices=((shade.colour, 1),), outline=INK if disc.outline else None)
    if disc.outline:
        return replace(disc, slices=(), outline=UNCOVERED)
    return replace(disc, slices=((UNCOVERED, 1),))


def _load_label(disc: Disc, shade: Shade, styling: Styling) -> Writing:
    """Return the load inside a site, above the sign that says how it compares."""
    load = Run(styling.lettering.number(shade.value), shade.text_colour, bold=True)
    sign = Run(shade.inside.split()[-1], shade.text_colour, kind="name")
    size = disc.radius * min(_LARGEST_LOAD_TYPE, _WIDEST_LOAD / styling.lettering.width(load))
    label = replace(sized(styling.lettering, "vertex", [[load], [sign]], size), x=disc.x, y=disc.y)
    return Writing(label, (disc,), key=("inside", disc.key[1]))


def as_print_map(marks: Sequence[Mark], panel_state: PanelState, styling: Styling, is_small: bool) -> list[Mark]:
    """Restyle a map as ink or poster, with a dot and a label in place of the tokens on each occupied vertex.

    If few vertices are left, each gets its name. The map of a small game has its names and weights already.
    """
    dots, candidates = _facility_dots(marks, panel_state, styling)
    vertices = vertex_discs(marks)
    is_close_up = is_small or len(vertices) <= _MOST_NAMED_VERTICES
    if is_close_up:
        if "shares" not in styling.figure.show:
            marks = _without_labels(marks, "share")  # They would bury the names.
        if not is_small:
            marks = _without_labels(marks, "name")
            candidates += _name_candidates(vertices, styling)
    kept = list(_restyled([mark for mark in marks if not isinstance(mark, Stem | Badge)], panel_state, styling))
    if panel_state.panel.crop:
        frame = extent(mark for mark in kept if isinstance(mark, Area))
        candidates = [_preferring_inside(frame, candidate) for candidate in candidates]
    # Among many vertices no position is free, so labels avoid only each other and the dots.
    obstacles = kept if is_close_up else [mark for mark in kept if isinstance(mark, Writing)]
    return [*kept, *dots, *place_labels(candidates, [*obstacles, *dots], styling).marks]


def _facility_dots(
    marks: Sequence[Mark], panel_state: PanelState, styling: Styling
) -> tuple[list[Disc], list[LabelCandidate]]:
    """Return a dot for each occupied vertex, and a label that names the facilities on it."""
    colours = styling.colours(panel_state.facilities)
    facilities_at: dict[Disc, list[int]] = {}
    for mark in marks:
        if isinstance(mark, Stem):
            facilities_at.setdefault(mark.vertex, []).append(int(mark.name.removeprefix("f-")) - 1)
    dots = []
    candidates = []
    for vertex, facilities in facilities_at.items():
        slices: Slices = ((BLACK, 1.0),)
        if not styling.is_ink:
            slices = tuple((colours[facility], 1 / len(facilities)) for facility in facilities)
        radius = _DOT_RADIUS * styling.em
        dot = Disc(f"f-{facilities[0] + 1}", vertex.x, vertex.y, radius, slices, WHITE, _DOT_RIM * styling.line_width)
        dots.append(dot)
        label = styling.label("vertex", facility_tags(panel_state, facilities, styling))
        writing = Writing(label, (vertex,), veiled=True, key=("facility", str(facilities[-1] + 1)))
        larger = vertex if vertex.radius > dot.radius else dot
        candidates.append(beside_vertex(writing, larger, ABOVE_RIGHT, styling.em))
    return dots, candidates


def _without_labels(marks: Sequence[Mark], kind: str) -> list[Mark]:
    """Remove the labels of one kind, and the lines that lead to them."""
    return [mark for mark in marks if not (isinstance(mark, Writing | Line) and mark.key[:1] == (kind,))]


def _name_candidates(vertices: Mapping[str, Disc], styling: Styling) -> Iterator[LabelCandidate]:
    if not styling.shows("labels"):
        return
    document = styling.document
    for vertex_id, disc in vertices.items():
        label = styling.label("vertex", styling.spelling.name(document.labels[document.find(vertex_id)], BLACK))
        writing = Writing(label, (disc,), veiled=not styling.is_ink, key=("name", vertex_id))
        yield beside_vertex(writing, disc, BELOW, styling.em)


def _preferring_inside(frame: Box, candidate: LabelCandidate) -> LabelCandidate:
    width, height = 2 * (half_size(candidate.writing.label) + 1)  # with a point to spare on each side
    sticks_out = overhang(frame, candidate.positions, width, height) > 0
    return replace(candidate, costs=candidate.costs + _BEYOND_FRAME_COST * sticks_out)


def _restyled(marks: Sequence[Mark], panel_state: PanelState, styling: Styling) -> Iterator[Mark]:
    has_sea = any(isinstance(mark, Area) and mark.fill == SEA for mark in marks)
    for mark in marks:
        match mark:
            case Area() if styling.is_ink:
                yield _ink_area(mark, has_sea, styling)
            case Disc() if styling.is_ink:
                yield _ink_disc(mark, bool(panel_state.what_if_map), styling)
            case Disc():
                slices = tuple((tint(str(fill), _POSTER_FILL_STRENGTH).fill, part) for fill, part in mark.slices)
                yield replace(mark, slices=slices)
            case Arrow() if mark.colour == IDLE_ARC:
                width = _THIN * styling.line_width
                yield replace(mark, colour=_MID_GREY, width=width, tip=_IDLE_ARROW_TIP * styling.em)
            case Arrow():
                yield replace(mark, colour=BLACK, width=styling.line_width, tip=ARROW_TIP * styling.em)
            case Line(key=()):  # What a crop has left of an arc.
                yield replace(mark, colour=BLACK, width=styling.line_width)
            case _:
                yield in_black(mark) if styling.is_ink else mark


def _ink_area(area: Area, has_sea: bool, styling: Styling) -> Area:
    """Make the sea grey, the land white with thin borders, and a region a dotted outline."""
    if area.fill == SEA:
        return replace(area, fill=_SEA_GREY)
    is_border = area.outline in (BORDER, COAST)
    if area.fill == LAND or is_border:
        fill = WHITE if area.fill and has_sea else None
        return replace(area, fill=fill, outline=_MID_GREY if is_border else None, width=_THIN * styling.line_width)
    terrain = styling.document.terrain
    width = styling.line_width * (_OVER_BORDERS if terrain and terrain.shapes else 1)
    return replace(area, fill=None, outline=BLACK, width=width, dash=_DOT_GAP * styling.em)


def _ink_disc(disc: Disc, is_what_if_map: bool, styling: Styling) -> Disc:
    match disc:
        case Disc(slices=[(str(fill), _)]) if is_what_if_map:
            return replace(disc, slices=((grey(fill), 1),), outline=BLACK if disc.outline else None)
        case Disc(outline=None):
            return replace(disc, slices=((_MID_GREY, 1),))
    return replace(disc, slices=(), outline=BLACK, width=styling.line_width * (_SITE_RIM if disc.square else _THIN))


def in_black(mark: Mark) -> Mark:
    """Make a mark's text and lines black. A label's plate turns white, and a disc keeps its fill."""
    match mark:
        case Writing(label):
            lines = tuple(tuple(replace(run, colour=BLACK) for run in line) for line in label.lines)
            return replace(mark, label=replace(label, lines=lines, plate=WHITE if label.plate else label.plate))
        case Arrow() | Line() | Curve():
            return replace(mark, colour=BLACK)
        case Disc() if mark.outline:
            return replace(mark, outline=BLACK)
    return mark
