"""Reading a user's files for the page, with what its dialogs need."""

import sys
from dataclasses import fields

from flgviz.errors import InputError
from flgviz.files.importing.options import Advice, ChoiceNeeded, ImportOptions
from flgviz.files.importing.pipeline import import_game
from flgviz.web.panels.lessons import holds_lesson, own_source
from flgviz.web.server.channels import Switchboard
from flgviz.web.server.games import game_data
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

_CHOICES = [field.name for field in fields(ImportOptions) if field.name not in ("undirected", "radius")]


class _PageOptions(ImportOptions):
    # A file that cannot be read has no Import options.
    advice = Advice(
        weight="choose it in Import options",
        radius="",
        decimal_comma="say so in Import options",
        guessed_encoding=", or choose its encoding in Import options",
        unknown_encoding="",
    )


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("import", _import)


def _import(request: Request) -> Answer:
    source = request.upload("file")
    if holds_lesson(source.data, source.name):
        if request.has("second"):
            raise InputError(f"{source.name} is a lesson. Open it on its own.")
        return {"lesson": own_source(source.data, source.name)}
    options = _PageOptions(
        undirected=request.flag("undirected"),
        radius=request.positive("radius", below=sys.float_info.max),
        **request.texts("choices", _CHOICES),
    )
    try:
        read = import_game(source, options, request.upload("second") if request.has("second") else None)
    except ChoiceNeeded as need:
        choices = list(need.choices.items())
        return {"question": {"option": need.option, "text": need.question, "choices": choices}, "preview": need.preview}
    return {
        "game": game_data(request.boards, read.document, source.name),
        "report": read.report,
        "preview": read.preview,
        "weight": read.weight,
        "weightColumns": read.weight_columns,
        "radiusRange": read.radius_range,
        "radiusUnit": read.radius_unit,
    }


CHANNELS = {"import": _import}
