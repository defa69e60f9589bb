"""What channels and jobs send back to the page."""

import json
import traceback
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flgviz.errors import InputError
from flgviz.numerals import exact, short
from flgviz.web.server.request import Request, UnknownGameError

Answer = dict[str, Any]

FAILED = "The server could not do that. Its terminal shows why."


def cell(value: Fraction) -> Answer:
    """A number in a table."""
    return {"text": short(value), "exact": exact(value)}


def compact(body: object) -> str:
    """JSON on one line."""
    return json.dumps(body, default=vars, separators=(",", ":"))


def reply_to(request: Request, handler: Callable[[Request], Answer]) -> str:
    try:
        return compact({"answer": handler(request)})
    except UnknownGameError:
        return compact({"unknown_game": True})
    except InputError as error:
        return compact({"error": str(error)})
    except Exception:
        traceback.print_exc()
        return compact({"error": FAILED})
