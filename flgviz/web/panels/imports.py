"""Reading a user's files for the page, with what its dialogs need."""

import sys
from typing import Any

from flgviz.errors import InputError, worded
from flgviz.files.importing.options import SPECS, ChoiceNeeded, ImportOptions, RadiusNeeded
from flgviz.files.importing.pipeline import import_game
from flgviz.web.server.games import game_data
from flgviz.web.server.own_lessons import holds_lesson, own_source
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_TEXTS = [name for name, spec in SPECS.items() if spec.kind is str]


def _import(request: Request) -> Answer:
    source = request.upload("file")
    if holds_lesson(source.data, source.name):
        if request.has("second"):
            raise InputError(f"{source.name} is a lesson. Open it on its own.")
        return {"lesson": own_source(source.data, source.name)}
    values: dict[str, Any] = request.texts("choices", _TEXTS)
    values |= {name: request.flag(name) for name, spec in SPECS.items() if spec.kind is bool}
    values |= {
        name: request.positive(name, below=sys.float_info.max) for name, spec in SPECS.items() if spec.kind is float
    }
    options = ImportOptions(**values)
    try:
        read = import_game(source, options, *map(request.upload, filter(request.has, ("second", "third", "fourth"))))
    except ChoiceNeeded as need:
        choices = list(need.choices.items())
        question = {"option": need.option, "text": need.question, "choices": choices}
        return {"question": question, "preview" if need.roles is None else "table": need.preview, "roles": need.roles}
    except RadiusNeeded as need:
        return {"radiusRange": need.span}
    return {
        "game": game_data(request.cache, read.document, read.name or source.name),
        "report": worded(read.report, None),  # It stands beside the controls.
        "preview": read.preview,
        "weight": read.weight,
        "weightColumns": read.weight_columns,
        "radiusRange": read.radius_range,
        "radiusUnit": read.radius_unit,
        "table": read.table or None,
        "roles": read.roles,
        "siteColumns": read.site_columns,
        "hasEdges": read.has_edges,
        "hasXAndY": read.has_x_and_y,
    }


CHANNELS = {"import": _import}
