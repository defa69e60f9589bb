"""Decides what each vertex, arc and group says in the print styles, before anything has a place on paper."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.styling import SMALL_TYPE, Styling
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

# Lengths in ems.
LARGEST_RADIUS = 1.0
LEAST_RIM_GAP = 1.1
"""No spacing is chosen that leaves less than this between the rims of most neighbouring vertices."""
_INK_RADIUS = 0.64
_POSTER_RADIUS = 0.95
_HALF_TEXT_HEIGHT = 0.3
_TEXT_PADDING = 0.13
_ARC_LENGTH = 2.2
_ARC_BEYOND_LABEL = 0.9

_LEAST_FITTING = 0.6
"""A kind of text goes inside the vertices only if at least this fraction of those texts fit there."""
_FILL_STRENGTH = 0.42
_TAGS_PER_LINE = 4
_MOST_STACKED_TAGS = 3

Slices = tuple[tuple[str, float], ...]
"""The slices of a pie, each as a colour and a fraction of the whole."""


@dataclass(frozen=True)
class LabelledNode:
    """A vertex of the host graph or a node of a flow network, with its texts."""

    key: Key
    name: str
    """Its name as a TikZ node."""
    inside: Lines = field(default_factory=list)
    beside: Lines = field(default_factory=list)
    facilities: tuple[int, ...] = ()
    tags: Lines = field(default_factory=list)
    """The names or loads of the facilities that stand on it."""
    slices: Slices = ()
    thick_rim: bool = False
    square: bool = False


@dataclass(frozen=True)
class LabelledGroup:
    """A layer or a shared client set, which gets an outline and a name."""

    nodes: tuple[int, ...]
    name: Lines
    tint: Tint | None


@dataclass(frozen=True)
class LabelledGraph:
    """Everything that a panel in a print style says. Nodes are referred to by their index in `nodes`."""

    panel_state: PanelState
    nodes: list[LabelledNode]
    points: Floats
    """The positions of the nodes, in the units of the game file."""
    moved: Mapping[int, Point]
    """The positions that the author chose for this figure alone, in the same units."""
    arcs: dict[Ends, Lines]
    """The arcs that are drawn, each with its label, which may be empty."""
    radius: float
    """The radius of every node, in points."""
    pitch: float
    """The distance in points that the centres of two adjacent nodes need, for the arc and its label."""
    groups: Sequence[LabelledGroup] = ()
    legend: tuple[LegendEntry, ...] = ()
    carrying_arcs: Container[Ends] = ()
    """In a game with a reach, the arcs whose labels say how much weight goes along them."""


def radius_for(lines: Lines, styling: Styling) -> float:
    """Return the radius of a vertex that just holds this text. It is infinite unless the text is one line."""
    if len(lines) != 1:
        return math.inf
    half_width = sum(map(styling.lettering.width, lines[0])) * SMALL_TYPE / 2
    return math.hypot(half_width, _HALF_TEXT_HEIGHT) * styling.em + _TEXT_PADDING * styling.em


def pale(colour: str) -> str:
    """Return a tint of a facility's colour, on which black text can be read."""
    return tint(colour, _FILL_STRENGTH).fill


def facility_name(panel_state: PanelState, facility: int, colour: str, styling: Styling) -> list[Run]:
    """Spell the facility's own name, or else f with its number as an index."""
    name = panel_state.facilities[facility].name
    return styling.one_line(name, colour) if name else [Run(f"f_{{{facility + 1}}}", colour, kind="maths")]


def facility_tags(panel_state: PanelState, facilities: Sequence[int], styling: Styling) -> Lines:
    """Return the label of the facilities on one vertex: their names, each with its load if loads are shown.

    A poster tells facilities apart by colour, so there the load alone stands for a facility that has no name.
    """
    colours = styling.colours(panel_state.facilities)
    loads = distinct(*panel_state.equilibrium.loads, brief=styling.lettering.number)
    shows_loads = styling.shows("loads") and not panel_state.what_if_map
    are_stacked = styling.is_poster and len(facilities) <= _MOST_STACKED_TAGS
    lines: Lines = []
    for index, facility in enumerate(facilities):
        colour = colours[facility] if styling.is_poster else BLACK
        runs = facility_name(panel_state, facility, colour, styling)
        if shows_loads:
            load = Run(loads[facility], colour, bold=styling.is_poster, kind="name")
            if styling.is_poster and not panel_state.facilities[facility].name:
                runs = [load]
            else:
                runs += [Run(": ", colour), load]
        if are_stacked or len(runs) > 1 or index % _TAGS_PER_LINE == 0:
            lines.append(runs)
        else:
            lines[-1] += [Run(", ", BLACK), *runs]
    return lines


def labelled_host_graph(panel_state: PanelState, points: Floats, styling: Styling) -> LabelledGraph:
    """Label the host graph with the panel's equilibrium. `points` are in the units of the game file."""
    document = styling.document
    texts = _VertexTexts(panel_state, styling)
    nodes = list(_nodes(panel_state, texts, styling))
    moved = {
        document.ids.index(vertex_id): point
        for vertex_id, point in styling.figure.vertices.items()
        if vertex_id in document.ids
    }
    sent = carried(panel_state.equilibrium, range(document.host.size))
    shows_shares = panel_state.panel.view == "shares" and styling.shows("shares")
    arcs = dict(_arcs(panel_state, styling, sent, shows_shares))
    return LabelledGraph(
        panel_state,
        nodes,
        points,
        moved,
        arcs,
        texts.radius,
        pitch=2 * texts.radius + _arc_length(panel_state, arcs, styling) * styling.em,
        groups=list(_groups(panel_state, styling)),
        legend=_legend(panel_state, styling, texts.numbers_are_inside, has_arc_labels=any(arcs.values())),
        carrying_arcs=sent if shows_shares and document.host.reach is not None else {},
    )


class _VertexTexts:
    """Decides whether the vertices hold their names or their numbers, and how large they must be for that.

    A vertex's number is its weight or, on a what-if map, the load there. Only one kind of text goes inside, so that a
    reader need not wonder which kind it is. The other kind, and any text that is too long, stands beside its vertex.
    """

    def __init__(self, panel_state: PanelState, styling: Styling) -> None:
        document = styling.document
        vertices = range(document.host.size)
        values = _vertex_numbers(panel_state, styling)
        self._styling = styling
        self._names = [
            styling.spelling.name(name, BLACK) if styling.shows("labels") else [] for name in document.labels
        ]
        self._numbers = [[[styling.number(values[vertex])]] if vertex in values else [] for vertex in vertices]

        elided = styling.elided_ids
        drawn = [vertex for vertex in vertices if document.ids[vertex] not in elided]
        radius = None
        if panel_state.what_if_map or not styling.is_poster:
            radius = self._radius_to_hold([self._numbers[vertex] for vertex in drawn if vertex in values])
        self.numbers_are_inside = radius is not None
        if radius is None:
            radius = self._radius_to_hold([self._names[vertex] for vertex in drawn])
        self._has_text_inside = radius is not None
        least_radius = (_POSTER_RADIUS if styling.is_poster else _INK_RADIUS) * styling.em
        self.radius = least_radius if radius is None else max(least_radius, radius)

    def _radius_to_hold(self, texts: Sequence[Lines]) -> float | None:
        """Return the radius that holds all texts which are short enough for a vertex, or None if too few are."""
        radii = [radius_for(text, self._styling) for text in texts]
        fitting = [radius for radius in radii if radius <= LARGEST_RADIUS * self._styling.em]
        if fitting and len(fitting) >= _LEAST_FITTING * len(texts):
            return max(fitting)
        return None

    def inside_and_beside(self, vertex: int, is_occupied: bool) -> tuple[Lines, Lines]:
        """Return the text inside a vertex and the text beside it. An occupied vertex holds its facilities' dots."""
        name = self._names[vertex]
        number = self._numbers[vertex]
        inside, beside = (number, name) if self.numbers_are_inside else (name, number)
        if self._has_text_inside and not is_occupied and radius_for(inside, self._styling) <= self.radius:
            return inside, beside
        if name and number:
            return [], [*name[:-1], [*name[-1], Run(": ", BLACK), *number[0]]]
        return [], name + number


def _vertex_numbers(panel_state: PanelState, styling: Styling) -> dict[int, Fraction]:
    if panel_state.what_if_map:
        return {vertex: shade.value for vertex, shade in panel_state.what_if_map.items()}
    if styling.shows("weights"):
        host = styling.document.host
        return {vertex: host.weight(vertex) for vertex in range(host.size)}
    return {}


def _nodes(panel_state: PanelState, texts: _VertexTexts, styling: Styling) -> Iterator[LabelledNode]:
    document = styling.document
    equilibrium = panel_state.equilibrium
    facilities_at = dict(zip(equilibrium.occupied_vertices, map(tuple, equilibrium.facilities_at), strict=True))
    fills = _fills(panel_state, styling)
    for vertex, vertex_id in enumerate(document.ids):
        facilities = facilities_at.get(vertex, ())
        inside, beside = texts.inside_and_beside(vertex, is_occupied=bool(facilities))
        shade = panel_state.what_if_map.get(vertex)
        yield LabelledNode(
            key=("vertex", vertex_id),
            name=node_name(vertex_id, vertex, styling.figure.blind),
            inside=inside,
            beside=beside,
            facilities=facilities,
            tags=facility_tags(panel_state, facilities, styling) if facilities else [],
            slices=tuple((pale(colour), part) for colour, part in fills.get(vertex, ())),
            thick_rim=bool(shade and shade.best),
            square=is_square(document.host, vertex),
        )


def _fills(panel_state: PanelState, styling: Styling) -> dict[int, Slices]:
    """Return the colours of a poster's vertices: a what-if map, or else pies of where each client's weight goes."""
    if not styling.is_poster:
        return {}
    if panel_state.what_if_map:
        return {vertex: ((shade.colour, 1.0),) for vertex, shade in panel_state.what_if_map.items()}
    distinct_pies, pie_of = pies(panel_state.equilibrium, styling.colours(panel_state.facilities))
    return {vertex: distinct_pies[pie].slices for vertex, pie in enumerate(pie_of)}


def _arcs(
    panel_state: PanelState, styling: Styling, sent: Mapping[Ends, Fraction], shows_shares: bool
) -> Iterator[tuple[Ends, Lines]]:
    """Yield each arc that is drawn, with a label of the weight that is sent along it and of its length."""
    equilibrium = panel_state.equilibrium
    host = equilibrium.host
    lengths = lengths_to_show(host, sent) if equilibrium.measures and styling.shows("lengths") else {}
    shows_unused = styling.shows("unused") or not equilibrium.placement

    def needs_share(tail: int) -> bool:
        """A share is obvious, unless the client has a choice or other clients' weight may pass along the arc."""
        return host.reach is not None or len(equilibrium.occupied_number.keys() & host.shopping_range(tail)) > 1

    for tail, head in sorted(host.arcs().tolist()):
        is_used = (tail, head) in sent
        if not is_used and not shows_unused:
            continue
        lines = []
        if shows_shares and is_used and needs_share(tail):
            lines.append([styling.number(sent[tail, head])])
        if (tail, head) in lengths:
            length = styling.lettering.length(lengths[tail, head])
            lines.append([Run("d", BLACK, kind="maths"), Run(f" = {length}", BLACK, kind="name")])
        yield (tail, head), lines


def _arc_length(panel_state: PanelState, arcs: Mapping[Ends, Lines], styling: Styling) -> float:
    """Return the length in ems that an arc needs between the rims of its ends."""
    if not panel_state.equilibrium.measures:
        return _ARC_LENGTH
    # With lengths or a reach most arcs have a label, and must be long enough for it.
    widths = [sum(map(styling.lettering.width, line)) for lines in arcs.values() for line in lines]
    return max(_ARC_LENGTH, SMALL_TYPE * max(widths, default=0) + _ARC_BEYOND_LABEL)


def _groups(panel_state: PanelState, styling: Styling) -> Iterator[LabelledGroup]:
    """Yield the view's groups. A name lists the group's facilities, unless they are just those inside its outline."""
    equilibrium = panel_state.equilibrium
    groups = named_groups(equilibrium, panel_state.view, styling.colours(panel_state.facilities))
    for number, named in enumerate(groups, 1):
        group = named.group
        colour = named.tint.text if styling.is_poster else BLACK
        name = [Run(f"S_{{{number}}}", colour, kind="maths")]
        enclosed = {facility for facility, vertex in enumerate(equilibrium.placement) if vertex in group.clients}
        if set(group.facilities) != enclosed:
            name += [Run(" = ", colour), Run(r"\{", colour, kind="maths")]
            for index, facility in enumerate(group.facilities):
                if index:
                    name.append(Run(", ", colour))
                name += facility_name(panel_state, facility, colour, styling)
            name.append(Run(r"\}", colour, kind="maths"))
        yield LabelledGroup(group.clients, [name], named.tint if styling.is_poster else None)


def _legend(
    panel_state: PanelState, styling: Styling, weights_are_inside: bool, has_arc_labels: bool
) -> tuple[LegendEntry, ...]:
    colours = styling.colours(panel_state.facilities)
    if not colours:
        return ()
    meaning = "facility, with its load" if styling.is_poster and styling.shows("loads") else "facility"
    entries = [LegendEntry("dot", meaning, (colours[0] if styling.is_poster else BLACK,))]
    entries += site_legend(styling.document.host, BLACK)
    if panel_state.what_if_map:
        meaning = f"load of f{panel_state.panel.facility} there, ringed where best"
        entries.append(LegendEntry("text", meaning, sample="2"))
    elif styling.shows("weights"):
        entries.append(LegendEntry("text", "weight" if weights_are_inside else "weight, beside a vertex", sample="2"))
    if styling.is_poster and not panel_state.what_if_map:
        halves = (pale(colours[0]), pale(colours[1 % len(colours)]))
        entries.append(LegendEntry("pie", "where a client's weight goes", halves))
    entries.append(_arc_legend(styling, has_arc_labels))
    if panel_state.view != "shares":
        meaning = "layer" if panel_state.view == "layers" else "shared client set"
        entries.append(LegendEntry("text", meaning, sample="S"))
    return tuple(entries)


def _arc_legend(styling: Styling, has_arc_labels: bool) -> LegendEntry:
    host = styling.document.host
    if not has_arc_labels:
        return LegendEntry("arc", arc_meaning(host), (BLACK,), "")
    label_meaning = ", and spends there" if host.reach is None else ", with this weight"
    return LegendEntry("arc", arc_meaning(host) + label_meaning, (BLACK,), "1/2")
