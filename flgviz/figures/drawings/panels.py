"""Chooses how each panel is drawn, and which panels share a scale."""

from collections.abc import Sequence

from flgviz.figures.drawings import screen
from flgviz.figures.drawings.drawing import Drawing
from flgviz.figures.drawings.labelled_graph import labelled_host_graph
from flgviz.figures.drawings.network import labelled_network
from flgviz.figures.drawings.panel_states import PanelState
from flgviz.figures.drawings.spacing import draw_at_best_spacing
from flgviz.figures.drawings.styling import Styling
from flgviz.figures.options import AvailableSize
from flgviz.progress import Report
from flgviz.scene.layout import lattice
from flgviz.scene.layout.positions import Layout, lay_out
from flgviz.scene.layout.spacing import SPACING
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.groups import named_groups

_NETWORK_WIDTH = 1.7
"""A panel with a flow network is this many times as wide as one with the host graph."""


def column_fractions(panel_states: Sequence[PanelState], columns: int) -> list[float]:
    """Return the fraction of the figure's width that each column of panels gets."""
    needs = [_NETWORK_WIDTH if state.is_network else 1 for state in panel_states]
    widest = [max(needs[column::columns]) for column in range(columns)]
    return [need / sum(widest) for need in widest]


def layout_for(panel_states: Sequence[PanelState], styling: Styling) -> Layout:
    """Return the positions of the vertices: those that the page uses, or new ones on a lattice.

    Unless the figure says otherwise, the lattice is used in the print styles for a game that has no positions.
    """
    document = styling.document
    layout = lay_out(document)
    wants_lattice = styling.figure.arranged
    if wants_lattice is None:
        wants_lattice = styling.in_print and not any(document.positions)
    if not wants_lattice or document.host.size > lattice.MOST_VERTICES or Geometry(document, layout.points).is_map:
        return layout
    edges = tuple(sorted({(min(arc), max(arc)) for arc in document.host.arcs().tolist()}))
    first = panel_states[0]
    groups = named_groups(first.equilibrium, first.view, styling.colours(first.facilities))
    points = lattice.lattice_layout(document.host.size, edges, tuple(named.group.clients for named in groups))
    return Layout(points * SPACING, layout.factor)


def draw_panels(
    panel_states: Sequence[PanelState], sizes: Sequence[AvailableSize], layout: Layout, styling: Styling, report: Report
) -> list[Drawing]:
    """Draw each panel within its size. Panels with the same crop get the same scale, so that they can be compared."""
    batches: dict[object, list[int]] = {}
    for number, state in enumerate(panel_states):
        # A flow network has other nodes than any other panel, so it is drawn alone.
        batch = number if state.is_network else state.panel.crop
        batches.setdefault(batch, []).append(number)
    drawings: dict[int, Drawing] = {}
    for numbers in batches.values():
        narrowest = min((sizes[number] for number in numbers), key=lambda size: size.width)
        drawn = _draw_alike([panel_states[number] for number in numbers], narrowest, layout, styling, report)
        drawings.update(zip(numbers, drawn, strict=True))
    return [drawings[number] for number in range(len(panel_states))]


def _draw_alike(
    panel_states: Sequence[PanelState], available: AvailableSize, layout: Layout, styling: Styling, report: Report
) -> list[Drawing]:
    if panel_states[0].is_network:
        return draw_at_best_spacing([labelled_network(panel_states[0], styling)], styling, available, report)
    if styling.in_print and not Geometry(styling.document, layout.points).is_map:
        graphs = [labelled_host_graph(state, layout.points / layout.factor, styling) for state in panel_states]
        return draw_at_best_spacing(graphs, styling, available, report)
    return screen.draw(panel_states, layout, styling, available, report)
