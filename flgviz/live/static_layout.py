"""A *static layout* is all of a game that no placement changes: the host graph, and its geometry as Python lays it out.

The scripts in `assets/live/scene` add what depends on the placement. `assets/live/live.d.ts` has the types of the data.
"""

import copy
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from flgviz import limits
from flgviz.files.document import json_text
from flgviz.files.document.game_file import saved_content
from flgviz.files.document.model import Document, Facility
from flgviz.game.equilibrium import Rule
from flgviz.live.options import LiveOptions
from flgviz.numerals import decimal, short
from flgviz.scene.layout.positions import Layout, lay_out
from flgviz.scene.marks.kinds import VIEWS, Run
from flgviz.scene.marks.lettering import IN_A_HALL, ON_THE_PAGE, Lettering, token_formula
from flgviz.scene.marks.palette import INK
from flgviz.scene.picture.choice import Picture, picture_of
from flgviz.scene.picture.diagram import Diagram
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.legend import bare_legend, legend
from flgviz.scene.picture.map import Map
from flgviz.scene.picture.page_data import Data, facility_fields, game_fields, rule_fields, with_symbol
from flgviz.scene.reports.wording import meaning, setting

_GAP = "\0gap\0"
_LEAST_ROUNDED = 2**53
"""JavaScript's numbers hold every whole number below this exactly."""


def laid_out(document: Document, options: LiveOptions) -> Picture:
    """Lay out a game as the options ask. A blind file gets numbers for ids, and loses all that it does not show."""
    limits.DRAWN_VERTICES.check(document.host.size)
    if options.blind:
        ids = tuple(str(vertex + 1) for vertex in range(document.host.size))
        document = replace(document, ids=ids, title="", description="", credit="")
        document = replace(document, facilities=tuple(replace(each, entry={}) for each in document.facilities))
    lettering = Lettering(number=decimal if options.decimals else short, hide=options.hide)
    return picture_of(document, lay_out(document), lettering)


def static_layout_data(picture: Picture, name: str, rules: Iterable[Rule], with_file: bool = True) -> Data:
    """Return a picture's static layout under these rules. `with_file` lets the reader save the game, as `name`."""
    geometry = picture.geometry
    host = geometry.host
    return {
        "game": game_fields(picture, name),
        # Each client goes as the difference between its number and the one before, which packs far better.
        "ranges": [np.diff(host.attraction_range(vertex), prepend=0).tolist() for vertex in range(host.size)],
        "distances": _distances(geometry.document) if geometry.document.measures else None,
        "rules": {rule.full_name: rule_data(geometry, rule) for rule in rules},
        "bareLegend": list(map(with_symbol, bare_legend(geometry))),
        "diagram": _diagram(picture) if isinstance(picture, Diagram) else None,
        "map": _map(picture) if isinstance(picture, Map) else None,
        "file": _file(geometry.document) if with_file else None,
    }


def opening(facilities: Sequence[Facility], rule: Rule, static_layout: int = 0) -> Data:
    """Return the facilities and the rule that a file or a step opens with, on the static layout of this number."""
    own = [{key: value for key, value in each.entry.items() if key not in ("at", "palette")} for each in facilities]
    return facility_fields(facilities) | {
        "layout": static_layout,
        "rule": rule.full_name,
        "formulas": [token_formula(facility.name, ON_THE_PAGE) for facility in facilities],
        # The facility's other keys in the game file, as JSON without the braces.
        "entries": [json_text.line(entry)[1:-1] for entry in own],
    }


def _distances(document: Document) -> Data:
    """Return the scaled distances of each attraction range's clients. They go as text if a float would round any."""
    host = document.host
    written = int if host.distances.max(initial=0) < _LEAST_ROUNDED else str
    rows = [list(map(written, host.distances[host.span(vertex)].tolist())) for vertex in range(host.size)]
    return {"rows": rows, "scale": str(host.length_scale), "unit": document.length_unit}


def rule_data(geometry: Geometry, rule: Rule) -> Data:
    """Return what a file must know of a client rule: its words, and the legend of each view."""
    under_rule = copy.copy(geometry)
    under_rule.document = replace(geometry.document, rule=rule)
    # A map has a second legend, for when it is zoomed in far enough to show arcs.
    arcs_shown = (False, True) if geometry.is_map else (False,)
    return rule_fields(rule) | {
        "summary": rule.summary,
        "meaning": meaning(geometry.document, rule),
        "measures": under_rule.document.measures,
        "setting": setting(geometry.document, rule),
        "legends": {
            view: [list(map(with_symbol, legend(view, under_rule, arcs))) for arcs in arcs_shown] for view in VIEWS
        },
    }


def _diagram(usual: Diagram) -> Data:
    """Return a diagram's arcs with their bends, and its labels twice: in the usual type, and in that for a hall."""
    geometry = usual.geometry
    host = geometry.host
    lettering = replace(geometry.lettering, boost=IN_A_HALL.boost)
    in_a_hall = picture_of(geometry.document, Layout(geometry.points, geometry.factor), lettering)
    assert isinstance(in_a_hall, Diagram)
    return {
        "arcs": [[tail, head, round(bend, 1)] for (tail, head), bend in geometry.bends.items()],
        "nextSteps": None if host.reach is None else list(map(host.next_steps, range(host.size))),
        "letterings": [
            {"ink": each.geometry.ink, "labels": (*each.labels, *each.lengths)} for each in (usual, in_a_hall)
        ],
    }


def _map(picture: Map) -> Data:
    """Return a map's territories as rings of numbered corners, and the names that are not set as they were typed."""
    geometry = picture.geometry
    names = {vertex: geometry.lettering.name(label, INK)[0] for vertex, label in enumerate(geometry.document.labels)}
    plain = [[Run(label, INK, kind="name")] for label in geometry.document.labels]
    # Neighbours share their corners, so that the script can join territories by dropping the borders between them.
    corners: dict[tuple[int, int], int] = {}

    def outline(vertex: int) -> list[list[int]]:
        # A territory may be a collection that holds multipolygons, so it is taken apart twice.
        parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(picture.territory.of((vertex,)))))
        # Corners are in whole tenths. A ring repeats its first point at the end, which the script does not need.
        rings = (np.rint(10 * shapely.get_coordinates(ring)[1:]).astype(int) for ring in shapely.get_rings(parts))
        return [[corners.setdefault((x, y), len(corners)) for x, y in ring.tolist()] for ring in rings]

    territories = [outline(vertex) for vertex in range(geometry.host.size)]
    return {
        "span": geometry.span,
        "isSmall": geometry.is_small,
        "arcs": geometry.host.arcs().tolist() if geometry.shows_all_arcs else [],
        "names": {vertex: runs for vertex, runs in names.items() if runs != plain[vertex]},
        "territories": territories,
        "corners": list(corners),
    }


def _file(document: Document) -> Data:
    """Return the game file's text, cut where the facilities and each weight go, for the reader to save their changes.

    The script only fills the gaps. If it parsed the file, JavaScript would round the numbers in it.
    """
    content = saved_content(document, (), document.positions)
    gap = _GAP
    # The stand-in for a gap must differ from all of the user's texts.
    while json_text.line(gap)[1:-1] in json_text.line(content):
        gap += "\0"
    nodes = [node | {"weight": gap} for node in content["nodes"]]
    # In this order, the first gap is that of the facilities.
    graph = content["graph"] | {"facilities": gap}
    rest = {key: value for key, value in content.items() if key not in ("graph", "nodes", "edges")}
    text = json_text.dump(rest | {"graph": graph, "nodes": nodes, "edges": content["edges"]})
    return {"parts": text.split(json_text.line(gap)), "ids": [json_text.line(node["id"]) for node in nodes]}
