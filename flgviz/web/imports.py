"""Reading a user's files for the page, with what its dialogs need."""

import base64
import binascii
from dataclasses import fields, replace

from flgviz.errors import InputError
from flgviz.files.importing import ChoiceNeeded, ImportOptions, Source, import_game
from flgviz.web.channels import Switchboard
from flgviz.web.games import game_data
from flgviz.web.lessons import holds_lesson, own_source
from flgviz.web.replies import Answer
from flgviz.web.request import Request

_CHOICES = [field.name for field in fields(ImportOptions) if field.name not in ("undirected", "radius")]
_NAME_THE_ENCODING = ", or name its encoding with --encoding"
_ON_THE_PAGE = {
    _NAME_THE_ENCODING: ", or choose its encoding in Import options",
    "name it with --weight": "choose it in Import options",
    "use --decimal comma": "say so in Import options",
}


def connect(switchboard: Switchboard) -> None:
    switchboard.answer("import", _import)


def _for_the_page(warning: str) -> str:
    """The readers' advice names the options of the command line."""
    for flag, control in _ON_THE_PAGE.items():
        warning = warning.replace(flag, control)
    return warning


def _import(request: Request) -> Answer:
    source = _upload(request, "file")
    if holds_lesson(source.data, source.name):
        if request.has("second"):
            raise InputError(f"{source.name} is a lesson. Open it on its own.")
        return {"lesson": own_source(source.data, source.name)}
    options = ImportOptions(
        undirected=request.flag("undirected"),
        radius=request.positive("radius"),
        **request.texts("choices", _CHOICES),
    )
    try:
        read = import_game(source, options, _upload(request, "second") if request.has("second") else None)
    except ChoiceNeeded as need:
        choices = list(need.choices.items())
        return {"question": {"option": need.option, "text": need.question, "choices": choices}, "preview": need.preview}
    except InputError as error:
        raise InputError(str(error).replace(_NAME_THE_ENCODING, "")) from None
    document = replace(read.document, warnings=tuple(map(_for_the_page, read.document.warnings)))
    return {
        "game": game_data(request.boards, document, source.name),
        "report": read.report,
        "preview": read.preview,
        "weight": read.weight,
        "weightColumns": read.weight_columns,
        "radiusRange": read.radius_range,
        "radiusUnit": read.radius_unit,
    }


def _upload(request: Request, field: str) -> Source:
    name = request.text(f"{field}Name")
    try:
        return Source(name, base64.b64decode(request.text(field), validate=True))
    except binascii.Error:
        raise InputError(f"{name}: the file did not arrive whole. Open it again.") from None
