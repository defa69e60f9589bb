"""What channels and jobs send back to the page."""

import time
import traceback
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flgviz.errors import InputError
from flgviz.numerals import exact, short
from flgviz.scene.picture.page_data import compact
from flgviz.scene.reports.wording import for_the_page
from flgviz.web.server.request import Request, UnknownGameError

Answer = dict[str, Any]
Handler = Callable[[Request], Answer]

FAILED = "The server could not do that. Its terminal shows why."


class Slice:
    """The time that one request spends on long work. The page asks again for more, so a drop never waits long."""

    SECONDS = 0.03

    def __init__(self) -> None:
        self._end = time.monotonic() + self.SECONDS

    @property
    def is_over(self) -> bool:
        return time.monotonic() > self._end


def cell(value: Fraction) -> Answer:
    """Return a number as a table shows it: in short, and exactly."""
    return {"text": short(value), "exact": exact(value)}


def reply_to(request: Request, handler: Handler) -> str:
    """Return the handler's answer, or why there is none, as the JSON of a `Reply` in `assets/server/channels.mjs`."""
    try:
        return compact({"answer": handler(request)})
    except UnknownGameError:
        return compact({"unknown_game": True})
    except InputError as error:
        return compact({"error": for_the_page(error)})
    except Exception:
        traceback.print_exc()
        return compact({"error": FAILED})
