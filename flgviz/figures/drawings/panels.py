"""Choosing how each panel is drawn, and which of them share a scale."""

from collections.abc import Sequence

from flgviz.figures.drawings import screen
from flgviz.figures.drawings.look import Drawing, Look
from flgviz.figures.drawings.network import network_of
from flgviz.figures.drawings.shots import Shot
from flgviz.figures.drawings.sketch import sketch_of
from flgviz.figures.drawings.spacing import spaced
from flgviz.figures.options import Room
from flgviz.progress import Report
from flgviz.scene.layout import lattice
from flgviz.scene.layout.positions import Layout, lay_out
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.picture.groups import named_groups
from flgviz.scene.picture.stage import Stage

_NETWORK_SHARE = 1.7


def shares_of_a_row(shots: Sequence[Shot], columns: int) -> list[float]:
    """The part of the width that each column gets."""
    needs = [_NETWORK_SHARE if shot.panel.view == "network" else 1 for shot in shots]
    widest = [max(needs[column::columns]) for column in range(columns)]
    return [need / sum(widest) for need in widest]


def layout_for(shots: Sequence[Shot], look: Look) -> Layout:
    document, layout = look.document, lay_out(look.document)
    wanted = look.figure.arranged
    if wanted is None:
        wanted = look.in_print and not any(document.positions)
    if not wanted or document.host.size > lattice.MOST_VERTICES or Stage(document, layout.points).is_map:
        return layout
    edges = tuple(sorted({(min(arc), max(arc)) for arc in document.host.arcs().tolist()}))
    groups = named_groups(shots[0].equilibrium, shots[0].view, look.colours(shots[0].facilities))
    points = lattice.lattice_layout(document.host.size, edges, tuple(each.group.clients for each in groups))
    return Layout(points * SPACING, layout.factor)


def draw_panels(
    shots: Sequence[Shot], rooms: Sequence[Room], layout: Layout, look: Look, report: Report
) -> list[Drawing]:
    """Panels of the same part of the graph are drawn alike."""
    groups: dict[object, list[int]] = {}
    for number, shot in enumerate(shots):
        groups.setdefault(number if shot.panel.view == "network" else shot.panel.crop, []).append(number)
    drawings: dict[int, Drawing] = {}
    for key, numbers in groups.items():
        alike, room = [shots[number] for number in numbers], min((rooms[n] for n in numbers), key=lambda r: r.width)
        if isinstance(key, int):
            drawn = spaced([network_of(alike[0], look)], look, room, report)
        elif look.in_print and not Stage(look.document, layout.points).is_map:
            drawn = spaced([sketch_of(shot, layout.points / layout.factor, look) for shot in alike], look, room, report)
        else:
            drawn = screen.draw(alike, layout, look, room, report)
        drawings |= dict(zip(numbers, drawn, strict=True))
    return [drawings[number] for number in range(len(shots))]
