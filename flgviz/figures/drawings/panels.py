"""Choosing how each panel is drawn, and which of them share a scale."""

from collections.abc import Sequence

from flgviz.figures.drawings import screen
from flgviz.figures.drawings.network import network_of
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.sketch import sketch_of
from flgviz.figures.drawings.spacing import spaced
from flgviz.figures.drawings.styling import Drawing, Styling
from flgviz.figures.options import AvailableSize
from flgviz.progress import Report
from flgviz.scene.layout import lattice
from flgviz.scene.layout.positions import Layout, lay_out
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.groups import named_groups

_NETWORK_SHARE = 1.7


def shares_of_a_row(panel_states: Sequence[PanelState], columns: int) -> list[float]:
    """The part of the width that each column gets."""
    needs = [_NETWORK_SHARE if panel_state.panel.view == "network" else 1 for panel_state in panel_states]
    widest = [max(needs[column::columns]) for column in range(columns)]
    return [need / sum(widest) for need in widest]


def layout_for(panel_states: Sequence[PanelState], styling: Styling) -> Layout:
    document = styling.document
    layout = lay_out(styling.document)
    wanted = styling.figure.arranged
    if wanted is None:
        wanted = styling.in_print and not any(document.positions)
    if not wanted or document.host.size > lattice.MOST_VERTICES or Geometry(document, layout.points).is_map:
        return layout
    edges = tuple(sorted({(min(arc), max(arc)) for arc in document.host.arcs().tolist()}))
    groups = named_groups(
        panel_states[0].equilibrium, panel_states[0].view, styling.colours(panel_states[0].facilities)
    )
    points = lattice.lattice_layout(document.host.size, edges, tuple(each.group.clients for each in groups))
    return Layout(points * SPACING, layout.factor)


def draw_panels(
    panel_states: Sequence[PanelState], rooms: Sequence[AvailableSize], layout: Layout, styling: Styling, report: Report
) -> list[Drawing]:
    """Panels of the same part of the graph are drawn alike."""
    groups: dict[object, list[int]] = {}
    for number, panel_state in enumerate(panel_states):
        groups.setdefault(number if panel_state.panel.view == "network" else panel_state.panel.crop, []).append(number)
    drawings: dict[int, Drawing] = {}
    for key, numbers in groups.items():
        alike = [panel_states[number] for number in numbers]
        available = min((rooms[n] for n in numbers), key=lambda r: r.width)
        if isinstance(key, int):
            drawn = spaced([network_of(alike[0], styling)], styling, available, report)
        elif styling.in_print and not Geometry(styling.document, layout.points).is_map:
            drawn = spaced(
                [sketch_of(panel_state, layout.points / layout.factor, styling) for panel_state in alike],
                styling,
                available,
                report,
            )
        else:
            drawn = screen.draw(alike, layout, styling, available, report)
        drawings |= dict(zip(numbers, drawn, strict=True))
    return [drawings[number] for number in range(len(panel_states))]
