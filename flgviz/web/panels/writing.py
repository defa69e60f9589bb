"""Writing a lesson on the page, which holds the draft.

`flgviz.lessons` is imported only when it is needed, so that the first picture does not wait for it.
"""

from contextlib import suppress
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from flgviz.errors import InputError, naming
from flgviz.files.document.game_file import read_game
from flgviz.numerals import exact
from flgviz.web.server import footprints
from flgviz.web.server.cache import MEGABYTE, Cache
from flgviz.web.server.games import current_text, game_data
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

if TYPE_CHECKING:
    from flgviz.lessons.drafts.model import DraftStep
    from flgviz.lessons.drafts.reviewing import Review

_LONGEST_LITERAL = 20
"""A checked number with more characters than this is not written out in the lesson's text."""

_reviews = Cache(8 * MEGABYTE)


def _step(request: Request, entry: Any) -> "DraftStep":
    from flgviz.lessons import bounds
    from flgviz.lessons.drafts.model import DraftStep

    texts = Request({"step": entry}, request.cache).texts("step", [field.name for field in fields(DraftStep)])
    bounds.FILE_BYTES.check(sum(map(len, texts.values())))
    return DraftStep(**texts)


def _steps(request: Request) -> tuple["DraftStep", ...]:
    from flgviz.lessons import bounds

    entries = request.fields.get("steps")
    if not isinstance(entries, list):
        raise InputError('The page sent bad "steps". Reload the page.')
    bounds.STEPS.check(len(entries))
    return tuple(_step(request, entry) for entry in entries)


def _review(step: "DraftStep") -> "Review":
    from flgviz.lessons.drafts.reviewing import Review, review

    try:
        return _reviews.get(step, lambda: review(step), lambda found: footprints.text(len(f"{step}{found}")))
    except InputError as out_of_time:  # This is not cached, since a later request may have time enough.
        return Review(str(out_of_time))


def _check(request: Request) -> Answer:
    """Give the draft's file, what is wrong with it, and what the chosen step can name."""
    from flgviz.lessons import bounds
    from flgviz.lessons.drafts.model import LessonDraft
    from flgviz.lessons.drafts.naming import vertex_name
    from flgviz.lessons.drafts.writing import write_lesson
    from flgviz.lessons.measures import MEASURES

    draft = LessonDraft(request.text("title"), request.text("summary"), request.text("comments"), _steps(request))
    answer: Answer = {"mistake": "", "facilities": 0, "vertices": []}
    with bounds.allowing(bounds.SECONDS):
        text = write_lesson(draft)
        if request.has("chosen"):
            step = draft.steps[request.index("chosen", len(draft.steps))]
            with suppress(InputError):  # Its review says why.
                document = step.document()
                names = (vertex_name(document, vertex) for vertex in range(document.host.size))
                answer |= {"facilities": len(document.facilities), "vertices": list(filter(None, names))}
        reviews = list(map(_review, draft.steps))
    try:
        bounds.FILE_BYTES.check(len(text.encode(errors="replace")))
    except InputError as error:
        answer["mistake"] = str(error)
    return answer | {"text": text, "reviews": reviews, "forms": {form: each.phrase for form, each in MEASURES.items()}}


def _capture(request: Request) -> Answer:
    """Turn the game on the page into the settings of a step."""
    from flgviz.lessons import bounds
    from flgviz.lessons.drafts.capturing import capture

    steps = _steps(request)
    document = read_game(current_text(request).encode(), "The game on the page")
    with naming("This game cannot be a step"), bounds.allowing(bounds.SECONDS):
        step = capture(document, steps)
    return {"game": step.game, "block": step.block, "at": step.at, "clients": step.clients}


def _game(request: Request) -> Answer:
    """Give a step's game, for the page to show."""
    step = _step(request, request.fields.get("step"))
    with naming("This step's game cannot be shown"):
        document = step.document()
    return game_data(request.cache, document, "lesson.json") | {"title": request.text("title"), "description": ""}


def _number(request: Request) -> Answer:
    """Give a quantity on a step's game, in words and as a checked number."""
    from flgviz.lessons import bounds
    from flgviz.lessons.quantities import read_quantity

    step = _step(request, request.fields.get("step"))
    source = " ".join(request.text("quantity").split())
    try:
        with bounds.allowing(bounds.SECONDS):
            bounds.SETTING.check(len(source))
            document = step.document()
            quantity = read_quantity(source, document)
            value = exact(quantity.value(document))
    except InputError as error:
        return {"words": str(error), "checked": None}
    literal = value if len(value) <= _LONGEST_LITERAL else ""
    return {"words": f"{quantity.phrase(document)} is {value}.", "checked": f"[{literal}]({source})"}


def _open(request: Request) -> Answer:
    """Read a lesson's file as a draft, without working out its steps."""
    from flgviz.lessons.drafts.opening import draft_of
    from flgviz.lessons.mistakes import in_file
    from flgviz.lessons.outline import read_outline

    source = request.upload("file")
    with in_file(source.name):
        outline = read_outline(source.data)
    return {"draft": draft_of(outline), "warnings": outline.warnings}


CHANNELS = {"draft": _check, "draftCapture": _capture, "draftGame": _game, "draftNumber": _number, "draftOpen": _open}
