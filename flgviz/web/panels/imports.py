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
_FURTHER_FILES = ("second", "third", "fourth")


def _options(request: Request) -> ImportOptions:
    values: dict[str, Any] = request.texts("choices", _TEXTS)
    for name, spec in SPECS.items():
        if spec.kind is bool:
            values[name] = request.flag(name)
        elif spec.kind is float:
            values[name] = request.positive(name, below=sys.float_info.max)
    return ImportOptions(**values)


def _import(request: Request) -> Answer:
    """Answer with a game, with a lesson, or with what the user must choose before the files can be read."""
    source = request.upload("file")
    if holds_lesson(source.data, source.name):
        if request.has("second"):
            raise InputError(f"{source.name} is a lesson. Open it on its own.")
        return {"lesson": own_source(source.data, source.name)}
    options = _options(request)
    further = [request.upload(field) for field in _FURTHER_FILES if request.has(field)]
    try:
        read = import_game(source, options, *further)
    except ChoiceNeeded as need:
        choices = list(need.choices.items())
        question = {"option": need.option, "text": need.question, "choices": choices}
        shown_as = "preview" if need.roles is None else "table"
        return {"question": question, shown_as: need.preview, "roles": need.roles}
    except RadiusNeeded as need:
        return {"radiusRange": need.span}
    return {
        "game": game_data(request.cache, read.document, read.name or source.name),
        "report": worded(read.report, None),  # It needs no remedy, since it stands beside the controls.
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
