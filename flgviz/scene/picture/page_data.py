"""A game and its scenes as the page's scripts take them, from the server or from a live file."""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from flgviz.files.document.model import Facility
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import peers_of
from flgviz.numerals import typed
from flgviz.scene.marks.kinds import LegendEntry, Scene
from flgviz.scene.marks.lettering import Lettering, token_formula
from flgviz.scene.marks.maths import formulas
from flgviz.scene.marks.pen import PEN
from flgviz.scene.marks.shapes import shapes_of
from flgviz.scene.marks.symbols import symbol, symbol_width
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.sites import least_site_radius
from flgviz.scene.reports.wording import only_under_balance

Data = dict[str, Any]


def compact(body: object) -> str:
    """JSON on one line."""
    return json.dumps(body, default=vars, separators=(",", ":"))


def game_fields(picture: Picture, name: str) -> Data:
    """What does not depend on the facilities or on the client rule."""
    geometry = picture.geometry
    document = picture.geometry.document
    return {
        "name": name,
        "title": document.title or name,
        "description": document.description,
        "credit": document.credit,
        "maths": formulas([*document.labels, *(facility.name for facility in document.facilities)]),
        "geometry": {
            "ids": document.ids,
            "labels": document.labels,
            "weights": [typed(geometry.host.weight(vertex)) for vertex in range(geometry.host.size)],
            "points": np.round(geometry.points, 2).tolist(),
            "radii": np.round(geometry.radii, 2).tolist(),
            "isMap": geometry.is_map,
            "isSite": geometry.host.is_site.tolist() if geometry.host.restricts_sites else None,
            "siteRadius": least_site_radius(geometry.host),
            "margin": geometry.margin,
            "bounds": geometry.bounds,
            "backdrop": picture.backdrop,
            "metre": geometry.metre,
            "pen": PEN,
        },
    }


def facility_fields(facilities: Sequence[Facility]) -> Data:
    return {
        "placement": [facility.at for facility in facilities],
        "palettes": [facility.palette for facility in facilities],
        "names": [facility.name for facility in facilities],
    }


def rule_fields(rule: Rule) -> Data:
    return {
        "rule": rule.name,
        "alpha": rule.alpha and str(rule.alpha),
        "weighsDistance": rule.weighs_distance,
        "peers": [each.name for each in peers_of(rule)],
        "noLayers": None if rule.has_layers else only_under_balance("Layers belong", rule),
    }


def scene_fields(scene: Scene, facilities: Sequence[Facility], lettering: Lettering) -> Data:
    return vars(scene) | {
        "formulas": [token_formula(facility.name, lettering) for facility in facilities],
        # The page needs a region's shape, and not the list of its members.
        "regions": [{"rings": each.rings, "fill": each.fill, "outline": each.outline} for each in scene.regions],
        "legend": list(map(with_symbol, scene.legend)),
    }


@lru_cache(maxsize=64)
def with_symbol(entry: LegendEntry) -> Data:
    shapes = [shape for mark in symbol(entry) for shape in shapes_of(mark)]
    return {"symbol": entry.symbol, "text": entry.text, "width": symbol_width(entry), "shapes": shapes}
