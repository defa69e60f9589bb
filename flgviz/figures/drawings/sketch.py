"""What the ink and poster styles say about a game, before anything has a place on paper."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import SMALL, Styling
from flgviz.files.document.figures import Key
from flgviz.files.document.model import Point
from flgviz.files.document.places import Floats
from flgviz.numerals import distinct
from flgviz.scene.marks.kinds import LegendEntry, Run
from flgviz.scene.marks.lettering import Lines
from flgviz.scene.marks.palette import BLACK, Tint, tint
from flgviz.scene.picture.arcs import Ends, arc_meaning, carried, lengths_to_show
from flgviz.scene.picture.drawing import node_name
from flgviz.scene.picture.groups import named_groups
from flgviz.scene.picture.pies import pies
from flgviz.scene.picture.sites import is_square, site_legend

LARGEST_RADIUS = 1.0  # ems
PALE = 0.42
_MOST_IN_A_LINE = 4


@dataclass(frozen=True)
class Node:
    key: Key
    name: str
    inside: Lines = field(default_factory=list)
    beside: Lines = field(default_factory=list)
    facilities: tuple[int, ...] = ()
    tags: Lines = field(default_factory=list)
    """What it says of its facilities."""
    slices: tuple[tuple[str, float], ...] = ()
    strong: bool = False
    square: bool = False


@dataclass(frozen=True)
class Enclosure:
    nodes: tuple[int, ...]
    name: Lines
    tint: Tint | None


@dataclass(frozen=True)
class Sketch:
    panel_state: PanelState
    nodes: list[Node]
    points: Floats
    """In the units of the file."""
    moved: Mapping[int, Point]
    arcs: dict[tuple[int, int], Lines]
    radius: float
    pitch: float
    """The least distance between neighbours at which it looks well."""
    groups: Sequence[Enclosure] = ()
    legend: tuple[LegendEntry, ...] = ()
    passing: Container[tuple[int, int]] = ()
    """In a game with a reach, the arcs that say how much weight goes along them."""


def radius_for(lines: Lines, styling: Styling) -> float:
    """Of a vertex that holds this text."""
    if len(lines) != 1:
        return math.inf
    return math.hypot(sum(map(styling.lettering.width, lines[0])) * SMALL / 2, 0.3) * styling.em + 0.13 * styling.em


def facility_name(panel_state: PanelState, facility: int, colour: str, styling: Styling) -> list[Run]:
    name = panel_state.facilities[facility].name
    return styling.one_line(name, colour) if name else [Run(f"f_{{{facility + 1}}}", colour, kind="maths")]


def facility_tags(panel_state: PanelState, facilities: Sequence[int], styling: Styling) -> Lines:
    """In ink their names, with their loads if those are asked for. On a poster, the loads stand for them."""
    is_poster = styling.figure.style == "poster"
    colours = styling.colours(panel_state.facilities)
    loads = distinct(*panel_state.equilibrium.loads, brief=styling.lettering.number)
    lines: Lines = []
    for place, facility in enumerate(facilities):
        colour = colours[facility] if is_poster else BLACK
        runs = facility_name(panel_state, facility, colour, styling)
        if (
            styling.shows("loads")
            and is_poster
            and not panel_state.facilities[facility].name
            and not panel_state.shades
        ):
            runs = [Run(loads[facility], colour, True, "name")]
        elif styling.shows("loads") and not panel_state.shades:
            runs += [Run(": ", colour), Run(loads[facility], colour, is_poster, "name")]
        if place % (1 if len(runs) > 1 or (is_poster and len(facilities) <= 3) else _MOST_IN_A_LINE):
            lines[-1] += [Run(", ", BLACK), *runs]
        else:
            lines.append(runs)
    return lines


def sketch_of(panel_state: PanelState, points: Floats, styling: Styling) -> Sketch:
    document = styling.document
    equilibrium = panel_state.equilibrium
    em = styling.em
    size = document.host.size
    is_poster = styling.figure.style == "poster"
    at = dict(zip(equilibrium.occupied_vertices, map(tuple, equilibrium.facilities_at), strict=True))
    names = [styling.spelling.name(label, BLACK) if styling.shows("labels") else [] for label in document.labels]
    numbers = {vertex: shade.value for vertex, shade in panel_state.shades.items()}
    if not numbers and styling.shows("weights"):
        numbers = {vertex: document.host.weight(vertex) for vertex in range(size)}
    weights = [[[styling.number(numbers[vertex])]] if vertex in numbers else [] for vertex in range(size)]
    # One kind of text goes inside, so that a reader need not wonder which it is.
    elided = {vertex for run in styling.figure.ellipses for vertex in run}
    seen = [vertex for vertex in range(size) if document.ids[vertex] not in elided]
    radius = (0.95 if is_poster else 0.64) * em
    inside = None
    for texts in [names] if is_poster and not panel_state.shades else [weights, names]:
        needs = [need for vertex in seen if (need := radius_for(texts[vertex], styling)) <= LARGEST_RADIUS * em]
        wanted = [vertex for vertex in seen if vertex in numbers] if texts is weights else seen
        if needs and len(needs) >= 0.6 * len(wanted):
            radius = max(radius, *needs)
            inside = texts
            break
    looks, look_of = pies(equilibrium, styling.colours(panel_state.facilities))
    nodes = []
    for vertex, vertex_id in enumerate(document.ids):
        fits = inside is not None and vertex not in at and radius_for(inside[vertex], styling) <= radius
        name, weight = ([] if fits and texts is inside else texts[vertex] for texts in (names, weights))
        shade = panel_state.shades.get(vertex)
        slices = ((shade.colour, 1.0),) if shade else () if panel_state.shades else looks[look_of[vertex]].slices
        node = Node(
            key=("vertex", vertex_id),
            name=node_name(vertex_id, vertex, styling.figure.blind),
            inside=inside[vertex] if inside and fits else [],
            beside=[*name[:-1], [*name[-1], Run(": ", BLACK), *weight[0]]] if name and weight else name + weight,
            slices=tuple((tint(colour, PALE).fill, part) for colour, part in slices) if is_poster else (),
            strong=bool(shade and shade.best),
            square=is_square(document.host, vertex),
        )
        nodes.append(
            replace(node, facilities=at[vertex], tags=facility_tags(panel_state, at[vertex], styling))
            if vertex in at
            else node
        )
    moved = {
        document.ids.index(vertex): point for vertex, point in styling.figure.vertices.items() if vertex in document.ids
    }
    sent = carried(equilibrium, range(size))
    numbered = panel_state.panel.view == "shares" and styling.shows("shares")
    arcs = dict(_arcs(panel_state, styling, sent, numbered))
    groups = list(_groups(panel_state, styling))
    passing = sent if numbered and document.host.reach is not None else {}
    legend = _legend(panel_state, styling, inside is weights, any(arcs.values()))
    # With lengths or a reach most arcs have a label, and must be long enough for it.
    widths = [
        sum(map(styling.lettering.width, line)) for lines in arcs.values() for line in lines if equilibrium.measures
    ]
    pitch = 2 * radius + max(2.2, SMALL * max(widths, default=0) + 0.9) * em
    return Sketch(panel_state, nodes, points, moved, arcs, radius, pitch, groups, legend, passing)


def _arcs(
    panel_state: PanelState, styling: Styling, sent: Mapping[Ends, Fraction], numbered: bool
) -> Iterator[tuple[Ends, Lines]]:
    """An arc says what it carries only if its client has a choice, or if others pass along it."""
    equilibrium = panel_state.equilibrium
    host = panel_state.equilibrium.host
    lengths = lengths_to_show(host, sent) if equilibrium.measures and styling.shows("lengths") else {}
    for tail, head in sorted(host.arcs().tolist()):
        if (tail, head) in sent or styling.shows("unused") or not equilibrium.placement:
            has_choice = (
                host.reach is not None or len(equilibrium.occupied_number.keys() & host.shopping_range(tail)) > 1
            )
            lines = [[styling.number(sent[tail, head])]] if numbered and has_choice and (tail, head) in sent else []
            if (length := lengths.get((tail, head))) is not None:
                lines.append(
                    [Run("d", BLACK, kind="maths"), Run(f" = {styling.lettering.length(length)}", BLACK, kind="name")]
                )
            yield (tail, head), lines


def _groups(panel_state: PanelState, styling: Styling) -> Iterator[Enclosure]:
    """A group lists its facilities if one of them stands outside it, or in it and belongs to another."""
    placement = panel_state.equilibrium.placement
    is_poster = styling.figure.style == "poster"
    for number, named in enumerate(
        named_groups(panel_state.equilibrium, panel_state.view, styling.colours(panel_state.facilities)), 1
    ):
        group = named.group
        colour = named.tint.text if is_poster else BLACK
        name = [Run(f"S_{{{number}}}", colour, kind="maths")]
        if set(group.facilities) != {facility for facility, at in enumerate(placement) if at in group.clients}:
            members = [
                run
                for each in group.facilities
                for run in (Run(", ", colour), *facility_name(panel_state, each, colour, styling))
            ]
            name += [
                Run(" = ", colour),
                Run(r"\{", colour, kind="maths"),
                *members[1:],
                Run(r"\}", colour, kind="maths"),
            ]
        yield Enclosure(group.clients, [name], named.tint if is_poster else None)


def _legend(
    panel_state: PanelState, styling: Styling, weights_inside: bool, has_shares: bool
) -> tuple[LegendEntry, ...]:
    is_poster = styling.figure.style == "poster"
    colours = styling.colours(panel_state.facilities) * 2
    if not colours:
        return ()
    entries = [
        LegendEntry(
            "dot",
            "facility, with its load" if is_poster and styling.shows("loads") else "facility",
            (colours[0] if is_poster else BLACK,),
        )
    ]
    entries += site_legend(styling.document.host, BLACK)
    if panel_state.shades:
        entries.append(
            LegendEntry("text", f"load of f{panel_state.panel.facility} there, ringed where best", sample="2")
        )
    elif styling.shows("weights"):
        entries.append(LegendEntry("text", "weight" + ", beside a vertex" * (not weights_inside), sample="2"))
    if is_poster and not panel_state.shades:
        entries.append(
            LegendEntry("pie", "where a client's weight goes", tuple(tint(each, PALE).fill for each in colours[:2]))
        )
    host = styling.document.host
    spent = (", and spends there" if host.reach is None else ", with this weight") * has_shares
    entries.append(LegendEntry("arc", arc_meaning(host) + spent, (BLACK,), "1/2" * has_shares))
    if panel_state.view != "shares":
        entries.append(
            LegendEntry("text", "layer" if panel_state.view == "layers" else "shared client set", sample="S")
        )
    return tuple(entries)
