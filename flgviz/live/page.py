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
from flgviz.scene.marks.kinds import LegendEntry
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.page_data import Data, compact, with_symbol
from flgviz.scene.picture.shading import SYMBOLS
from flgviz.scene.reports.glossary import GLOSSARY

UNTITLED = "A facility location game"
_SPARE_COLOURS = 64
_MORE_SYMBOLS = {"weightless": LegendEntry("hollow", "weight 0", (palette.INK,))}


def is_solved(document: Document) -> bool:
    """Whether the file's own solver knows its rule. A program's own rule may have any name."""
    return any(document.rule == RULES[name] for name in SOLVED)


def picture_page(
    picture: Picture, options: LiveOptions, run: Sequence[Equilibrium] = (), now: int = 0, name: str = ""
) -> bytes:
    """`run` is needed under a rule that is not solved. The file opens at its step `now`."""
    document = picture.geometry.document
    title = document.title or name or UNTITLED
    is_saved = not options.blind and is_built_in(document.rule)
    static_layout = static_layout_data(
        picture, f"{_file_name(document.title or name) or 'game'}.json", [document.rule], is_saved
    )
    static_layout["game"]["title"] = title
    if not is_solved(document):
        static_layout["rules"][document.rule.full_name]["records"] = {len(document.facilities): records.of_run(run)}
    data = {
        "layouts": [static_layout],
        "opening": opening(document.facilities, document.rule),
        "run": [each.placement for each in run],
        "now": now,
    }
    return page("game", title, data, options, max((each.palette for each in document.facilities), default=0))


def icon() -> str:
    return f"data:image/svg+xml,{quote(bundle.asset('icon.svg').strip())}"


def _file_name(title: str) -> str:
    return "".join("-" if letter in '\\/:*?"<>|.' or not letter.isprintable() else letter for letter in title)[:80]


def page(kind: str, title: str, data: Data, options: LiveOptions, last_palette: int) -> bytes:
    """`kind` names the script in `assets/live`. The data go in packed, so no text of a user's is ever markup."""
    colours = {name: value for name, value in vars(palette).items() if name.isupper() and name[0] != "_"}
    data = data | {
        "options": vars(options)
        | {"lock": sorted(options.lock), "hide": sorted(options.hide), "seed": str(options.seed)},
        "glossary": GLOSSARY,
        "colours": colours,
        "facilityColours": [palette.facility_colour(number) for number in range(last_palette + _SPARE_COLOURS)],
        "symbols": {name: with_symbol(entry) for name, entry in (SYMBOLS | _MORE_SYMBOLS).items()},
    }
    script = bundle.script(f"live/{kind}.mjs")
    loader = bundle.script("live/loader.mjs")
    hashes = (base64.b64encode(hashlib.sha256(each.encode()).digest()).decode() for each in (loader, script))
    text = Template(bundle.asset("live/page.html")).substitute(
        title=html.escape(title),
        hashes=" ".join(f"'sha256-{each}'" for each in hashes),
        icon=icon(),
        styles=bundle.styles(f"live/{kind}.mjs"),
        data=_packed(compact(data)),
        script=_packed(script),
        loader=loader,
    )
    return text.encode(errors="replace")


def _packed(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode())).decode()
