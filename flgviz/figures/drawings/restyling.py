"""The page's marks in another dress: as a what-if map, and in the ink and poster styles, which maps take from them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from flgviz.figures.drawings.cutting import vertices_of
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.placing import beside, half_of, place
from flgviz.figures.drawings.sketch import facility_tags
from flgviz.figures.drawings.styling import Styling
from flgviz.scene.marks.extents import extent
from flgviz.scene.marks.kinds import Label, Run
from flgviz.scene.marks.palette import BLACK, BORDER, COAST, IDLE_ARC, INK, LAND, SEA, UNCOVERED, WHITE, grey, tint
from flgviz.scene.marks.placed import Area, Arrow, Badge, Curve, Disc, Line, Mark, Stem, Writing
from flgviz.scene.picture.collisions import overhang
from flgviz.scene.picture.labels import sized

_BORDER = "#a0a0a0"
_SEA = "#ececec"
_MOST_NAMED = 40


def shaded(marks: Sequence[Mark], panel_state: PanelState, styling: Styling, is_map: bool) -> list[Mark]:
    """Each vertex has the colour of the load that the facility would get there, and on a diagram that load."""
    shades = {styling.document.ids[vertex]: shade for vertex, shade in panel_state.shades.items()}
    kept: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Disc) and mark.key and mark.key[1] not in shades:
            kept.append(
                replace(mark, slices=() if mark.outline else ((UNCOVERED, 1),), outline=mark.outline and UNCOVERED)
            )
        elif isinstance(mark, Disc) and mark.key:
            shade = shades[mark.key[1]]
            kept.append(replace(mark, slices=((shade.colour, 1),), outline=mark.outline and INK))
        elif isinstance(mark, Area):
            kept += [mark] * (mark.fill in (LAND, SEA, None))
        elif isinstance(mark, Stem) or mark.key[:1] != ("share",):
            kept.append(mark)
    for vertex, disc in vertices_of(kept).items():
        if vertex not in shades:
            continue
        shade = shades[vertex]
        if is_map and shade.best:
            size = max(2.4 * disc.radius, 1.3 * styling.em)
            kept.append(Writing(Label("vertex", ((Run("★", BLACK, kind="name"),),), size, size, size, disc.x, disc.y)))
        elif not is_map:
            sign = shade.inside.split()[-1]
            lines = [
                [Run(styling.lettering.number(shade.value), shade.text_colour, bold=True)],
                [Run(sign, shade.text_colour, kind="name")],
            ]
            size = disc.radius * min(0.66, 1.5 / styling.lettering.width(lines[0][0]))
            label = replace(sized(styling.lettering, "vertex", lines, size), x=disc.x, y=disc.y)
            kept.append(Writing(label, (disc,), key=("inside", vertex)))
    return kept


def for_print(marks: Sequence[Mark], panel_state: PanelState, styling: Styling, is_small: bool) -> list[Mark]:
    """A map, with a dot and a label in place of each token. A small one has its names and weights already."""
    is_ink = styling.figure.style == "ink"
    colours = styling.colours(panel_state.facilities)
    em = styling.em
    standing: dict[Disc, list[int]] = {}
    for stem in (mark for mark in marks if isinstance(mark, Stem)):
        standing.setdefault(stem.vertex, []).append(int(stem.name.removeprefix("f-")) - 1)
    dots = []
    wishes = []
    for vertex, facilities in standing.items():
        slices = ((BLACK, 1.0),) if is_ink else tuple((colours[each], 1 / len(facilities)) for each in facilities)
        dots.append(Disc(f"f-{facilities[0] + 1}", vertex.x, vertex.y, 0.3 * em, slices, WHITE, 0.6 * styling.line))
        label = styling.label("vertex", facility_tags(panel_state, facilities, styling))
        writing = Writing(label, (vertex,), True, ("facility", str(facilities[-1] + 1)))
        wishes.append(beside(writing, max(dots[-1], vertex, key=lambda disc: disc.radius), 1 / 8, em))
    vertices = vertices_of(marks)
    is_close_up = is_small or len(vertices) <= _MOST_NAMED
    if is_close_up:  # Then every vertex gets its name, clear of the arcs. Shares would bury them, unless asked for.
        dropped = ("name",) * (not is_small) + ("share",) * ("shares" not in styling.figure.show)
        marks = [
            mark for mark in marks if not (isinstance(mark, Writing | Line) and mark.key[:1] and mark.key[0] in dropped)
        ]
        for vertex_id, disc in vertices.items() if styling.shows("labels") and not is_small else ():
            name = styling.label(
                "vertex", styling.spelling.name(styling.document.labels[styling.document.find(vertex_id)], BLACK)
            )
            wishes.append(beside(Writing(name, (disc,), not is_ink, ("name", vertex_id)), disc, 1 / 2, em))
    kept = list(_restyled([mark for mark in marks if not isinstance(mark, Stem | Badge)], panel_state, styling))
    ground = [mark for mark in kept if is_close_up or isinstance(mark, Writing)]
    if panel_state.panel.crop:
        frame = extent(mark for mark in kept if isinstance(mark, Area))
        beyond = [overhang(frame, wish.spots, *2 * half_of(wish.writing.label) + 2) for wish in wishes]
        wishes = [
            replace(wish, dislike=wish.dislike + 40 * (over > 0)) for wish, over in zip(wishes, beyond, strict=True)
        ]
    return [*kept, *dots, *place(wishes, [*ground, *dots], styling).marks]


def _restyled(marks: Sequence[Mark], panel_state: PanelState, styling: Styling) -> Iterator[Mark]:
    is_ink = styling.figure.style == "ink"
    has_sea = any(isinstance(mark, Area) and mark.fill == SEA for mark in marks)
    has_shapes = bool(styling.document.terrain and styling.document.terrain.shapes)
    for mark in marks:
        match mark:
            case Area(fill=fill) if is_ink and fill == SEA:
                yield replace(mark, fill=_SEA)
            case Area(fill=fill, outline=outline) if is_ink and (fill == LAND or outline in (BORDER, COAST)):
                edge = _BORDER if outline in (BORDER, COAST) else None
                yield replace(mark, fill=WHITE if fill and has_sea else None, outline=edge, width=0.5 * styling.line)
            case Area() if is_ink:
                yield replace(
                    mark,
                    fill=None,
                    outline=BLACK,
                    width=styling.line * (1.6 if has_shapes else 1),
                    dash=0.16 * styling.em,
                )
            case Disc(slices=slices) if not is_ink:
                yield replace(mark, slices=tuple((tint(str(fill), 0.65).fill, part) for fill, part in slices))
            case Disc(slices=[(str(fill), _)]) if panel_state.shades:
                yield replace(mark, slices=((grey(fill), 1),), outline=mark.outline and BLACK)
            case Disc(outline=None):
                yield replace(mark, slices=((_BORDER, 1),))
            case Disc():
                yield replace(mark, slices=(), outline=BLACK, width=styling.line * (1.2 if mark.square else 0.5))
            case Arrow(colour=colour) if colour == IDLE_ARC:
                yield replace(mark, colour=_BORDER, width=0.5 * styling.line, tip=0.36 * styling.em)
            case Arrow():
                yield replace(mark, colour=BLACK, width=styling.line, tip=0.52 * styling.em)
            case Line(key=()):
                yield replace(mark, colour=BLACK, width=styling.line)
            case _:
                yield in_black(mark) if is_ink else mark


def in_black(mark: Mark) -> Mark:
    match mark:
        case Writing(label):
            lines = tuple(tuple(replace(run, colour=BLACK) for run in line) for line in label.lines)
            return replace(mark, label=replace(label, lines=lines, plate=label.plate and WHITE))
        case Arrow() | Line() | Curve():
            return replace(mark, colour=BLACK)
        case Disc():
            return replace(mark, outline=mark.outline and BLACK)
    return mark
