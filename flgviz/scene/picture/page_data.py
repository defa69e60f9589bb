"""A game and its scenes as the page's scripts take them, from the server or from a live file.

`assets/server/answers.d.ts` has the types of these fields.
"""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from flgviz.files.document.model import Facility
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import BLEND, NEAREST, peers_of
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
    """Write JSON on one line. A dataclass becomes an object with its fields."""
    return json.dumps(body, default=vars, separators=(",", ":"))


def game_fields(picture: Picture, name: str) -> Data:
    """Return what does not depend on the placement or on the client rule. `name` is that of the game's file."""
    geometry = picture.geometry
    document = geometry.document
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
    """Return where the facilities stand, and their colours and names."""
    return {
        "placement": [facility.at for facility in facilities],
        "palettes": [facility.palette for facility in facilities],
        "names": [facility.name for facility in facilities],
    }


def rule_fields(rule: Rule) -> Data:
    """Return what the page must know of a client rule."""
    return {
        "rule": rule.name,
        "alpha": None if rule.alpha is None else str(rule.alpha),
        "weighsDistance": rule.weighs_distance,
        "isOnAlphaSlider": rule.solver in (NEAREST.solver, BLEND.solver),
        "peers": [each.name for each in peers_of(rule)],
        "noLayers": None if rule.has_layers else only_under_balance("Layers belong", rule),
    }


def scene_fields(scene: Scene, facilities: Sequence[Facility], lettering: Lettering) -> Data:
    """Return a scene with the formulas on its tokens and the symbols of its legend."""
    return vars(scene) | {
        "formulas": [token_formula(facility.name, lettering) for facility in facilities],
        # The page needs a region's shape, and not the list of its members.
        "regions": [{"rings": each.rings, "fill": each.fill, "outline": each.outline} for each in scene.regions],
        "legend": list(map(with_symbol, scene.legend)),
    }


@lru_cache(maxsize=64)
def with_symbol(entry: LegendEntry) -> Data:
    """Return an entry of a legend with its symbol as shapes, which the page draws as they are."""
    shapes = [shape for mark in symbol(entry) for shape in shapes_of(mark)]
    return {"symbol": entry.symbol, "text": entry.text, "width": symbol_width(entry), "shapes": shapes}
