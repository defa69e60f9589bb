"""The file itself: the scripts, their data, and a policy that lets it ask for nothing."""

import base64
import hashlib
import html
import zlib
from collections.abc import Sequence
from string import Template
from urllib.parse import quote

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.rules import RULES, is_built_in
from flgviz.live import bundle, records
from flgviz.live.options import SOLVED, LiveOptions
from flgviz.live.static_layout import opening, static_layout_data
from flgviz.scene.marks import palette
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.legend import WEIGHTLESS
from flgviz.scene.picture.page_data import Data, compact, with_symbol
from flgviz.scene.picture.shading import SYMBOLS
from flgviz.scene.reports.glossary import GLOSSARY
from flgviz.sentences import SENTENCES

UNTITLED = "A facility location game"
_SPARE_COLOURS = 64
"""The file has about so many more colours than its facilities use, for those that the reader adds."""
_LONGEST_FILE_NAME = 80


def is_solved(document: Document) -> bool:
    """Tell whether a live file can solve the game's rule. The name would not tell, as a user's rule may have any."""
    return any(document.rule == RULES[name] for name in SOLVED)


def picture_page(
    picture: Picture, options: LiveOptions, run: Sequence[Equilibrium] = (), now: int = 0, name: str = ""
) -> bytes:
    """Return the live file of a game. `name` stands in for a missing title.

    The file opens at step `now` of the `run`, which it needs under a rule that it cannot solve.
    """
    document = picture.geometry.document
    title = document.title or name or UNTITLED
    can_be_saved = not options.blind and is_built_in(document.rule)
    file_name = f"{_file_name(document.title or name) or 'game'}.json"
    static_layout = static_layout_data(picture, file_name, [document.rule], can_be_saved)
    static_layout["game"]["title"] = title
    if not is_solved(document):
        static_layout["rules"][document.rule.full_name]["records"] = {len(document.facilities): records.of_run(run)}
    data = {
        "layouts": [static_layout],
        "opening": opening(document.facilities, document.rule),
        "run": [each.placement for each in run],
        "now": now,
    }
    last_palette = max((facility.palette for facility in document.facilities), default=0)
    return page("game", title, data, options, last_palette)


def icon() -> str:
    """Return flgviz's icon as an address that holds the picture itself."""
    return f"data:image/svg+xml,{quote(bundle.asset('icon.svg').strip())}"


def _file_name(title: str) -> str:
    """Make a title fit to be a file's name on any system."""
    letters = ("-" if letter in '\\/:*?"<>|.' or not letter.isprintable() else letter for letter in title)
    return "".join(letters)[:_LONGEST_FILE_NAME]


def page(kind: str, title: str, data: Data, options: LiveOptions, last_palette: int) -> bytes:
    """Return a live file whose script is `assets/live/KIND.mjs`. No facility has a colour beyond `last_palette`.

    The data go in packed, so no text of a user's is ever markup. The policy allows the two scripts by their hashes.
    """
    entry = f"live/{kind}.mjs"
    script = bundle.script(entry)
    loader = bundle.script("live/loader.mjs")
    data = data | _common_data(options, last_palette) | {"sentences": _sentences_of(script)}
    text = Template(bundle.asset("live/page.html")).substitute(
        title=html.escape(title),
        hashes=f"{_policy_hash(loader)} {_policy_hash(script)}",
        icon=icon(),
        styles=bundle.styles(entry),
        data=_packed(compact(data)),
        script=_packed(script),
        loader=loader,
    )
    return text.encode(errors="replace")


def _common_data(options: LiveOptions, last_palette: int) -> Data:
    """Return the data that the files of games and of lessons both have. `assets/live/live.d.ts` has their types."""
    # The seed goes as text, since it may be too large for a number of JavaScript's.
    as_json = {"lock": sorted(options.lock), "hide": sorted(options.hide), "seed": str(options.seed)}
    return {
        "options": vars(options) | as_json,
        "glossary": GLOSSARY,
        "colours": {name: value for name, value in vars(palette).items() if name.isupper() and name[0] != "_"},
        "facilityColours": [palette.facility_colour(number) for number in range(last_palette + _SPARE_COLOURS)],
        "symbols": {name: with_symbol(entry) for name, entry in (SYMBOLS | {"weightless": WEIGHTLESS}).items()},
    }


def _sentences_of(script: str) -> dict[str, str]:
    """Return the entries of the catalogue whose keys the script has. A game's file needs no grades, for example."""
    return {key: template for key, template in SENTENCES.items() if f'"{key}"' in script}


def _policy_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def _packed(text: str) -> str:
    """Deflate a text and write it in base64, for `assets/live/loader.mjs` to unpack."""
    return base64.b64encode(zlib.compress(text.encode())).decode()
