"""A *board* is all of a game that no placement changes: the host graph, and the geometry as Python has laid it out."""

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
from flgviz.scene.marks.kinds import Run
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


def laid_out(document: Document, options: LiveOptions) -> Picture:
    limits.DRAWN_VERTICES.check(document.host.size)
    if options.blind:
        ids = tuple(str(vertex + 1) for vertex in range(document.host.size))
        document = replace(document, ids=ids, title="", description="", credit="")
        document = replace(document, facilities=tuple(replace(each, entry={}) for each in document.facilities))
    lettering = Lettering(number=decimal if options.decimals else short, hide=options.hide)
    return picture_of(document, lay_out(document), lettering)


def static_layout_data(picture: Picture, name: str, rules: Iterable[Rule], with_file: bool = True) -> Data:
    geometry = picture.geometry
    host = picture.geometry.host
    return {
        "game": game_fields(picture, name),
        # Each client as its distance from the one before, which packs far better.
        "ranges": [np.diff(host.attraction_range(vertex), prepend=0).tolist() for vertex in range(host.size)],
        "distances": _distances(geometry.document) if geometry.document.measures else None,
        "rules": {rule.full_name: rule_data(geometry, rule) for rule in rules},
        "bareLegend": list(map(with_symbol, bare_legend(geometry))),
        "diagram": _diagram(picture) if isinstance(picture, Diagram) else None,
        "map": _map(picture) if isinstance(picture, Map) else None,
        "file": _file(geometry.document) if with_file else None,
    }


def opening(facilities: Sequence[Facility], rule: Rule, static_layout: int = 0) -> Data:
    """What stands on a board at first."""
    own = [{key: value for key, value in each.entry.items() if key not in ("at", "palette")} for each in facilities]
    return facility_fields(facilities) | {
        "layout": static_layout,
        "rule": rule.full_name,
        "formulas": [token_formula(facility.name, ON_THE_PAGE) for facility in facilities],
        "entries": [json_text.line(entry)[1:-1] for entry in own],
    }


def _distances(document: Document) -> Data:
    """For each attraction range. They go as text where a float would round them."""
    host = document.host
    written = int if host.distances.max(initial=0) < 2**53 else str
    rows = [list(map(written, host.distances[host.span(vertex)].tolist())) for vertex in range(host.size)]
    return {"rows": rows, "scale": str(host.length_scale), "unit": document.length_unit}


def rule_data(geometry: Geometry, rule: Rule) -> Data:
    under = copy.copy(geometry)
    under.document = replace(geometry.document, rule=rule)
    legends = {
        view: [list(map(with_symbol, legend(view, under, arcs))) for arcs in (False, True)[: 1 + geometry.is_map]]
        for view in ("shares", "sets", "layers")
    }
    words = {"summary": rule.summary, "meaning": meaning(geometry.document, rule), "measures": under.document.measures}
    return rule_fields(rule) | words | {"setting": setting(geometry.document, rule), "legends": legends}


def _diagram(usual: Diagram) -> Data:
    geometry = usual.geometry
    host = usual.geometry.host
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
    geometry = picture.geometry
    names = {vertex: geometry.lettering.name(label, INK)[0] for vertex, label in enumerate(geometry.document.labels)}
    plain = [[Run(label, INK, kind="name")] for label in geometry.document.labels]
    # Neighbours share their corners, so that the script can join territories by dropping the borders between them.
    corners: dict[tuple[int, int], int] = {}

    def outline(vertex: int) -> list[list[int]]:
        parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(picture.territory.of((vertex,)))))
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
    """The game file with gaps. JavaScript must not parse it, or it would round the numbers in it."""
    content = saved_content(document, (), document.positions)
    gap = _GAP
    while json_text.line(gap)[1:-1] in json_text.line(content):
        gap += "\0"
    nodes = [node | {"weight": gap} for node in content["nodes"]]
    # In this order, the first gap is that of the facilities.
    graph = content["graph"] | {"facilities": gap}
    rest = {key: value for key, value in content.items() if key not in ("graph", "nodes", "edges")}
    text = json_text.dump(rest | {"graph": graph, "nodes": nodes, "edges": content["edges"]})
    return {"parts": text.split(json_text.line(gap)), "ids": [json_text.line(node["id"]) for node in nodes]}
