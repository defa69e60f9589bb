"""A website: live files of games and lessons, with an index. All links are relative, so it works under any path."""

import html
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby
from string import Template

from flgviz.errors import naming, placed
from flgviz.files.document.model import Document
from flgviz.lessons import Lesson
from flgviz.live import bundle
from flgviz.live.options import LiveOptions
from flgviz.live.page import icon, is_solved, picture_page
from flgviz.live.runs import REPLAYS, run_of
from flgviz.live.static_layout import laid_out
from flgviz.live.still import still
from flgviz.progress import Report
from flgviz.scene.picture.page_data import Data
from flgviz.web.recording.lessons import lesson_page

INDEX = "index.html"
MARK = b'<meta name="generator" content="flgviz">'
"""Each page has this, so that writing a website again replaces only what flgviz wrote."""
_OPTIONS = LiveOptions(home=INDEX)
_NOT_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_LONGEST_NAME = 80


@dataclass(frozen=True)
class Item:
    """A game or a lesson that gets a page of the website."""

    name: str
    """The name of its file, without the ending."""
    section: str
    """The heading under which the index lists it."""
    content: Document | Lesson
    is_own: bool = True
    """Whether a lesson is the user's, and not one of the course."""


@dataclass(frozen=True)
class _WrittenItem:
    """An item's page, its card in the index, and the warnings for its author."""

    page: bytes
    card: str
    warnings: list[str]
    picture: bytes | None = None
    """The SVG that a game's card shows."""


def website_files(
    items: Sequence[Item], title: str, report: Report, warnings: list[str]
) -> Iterator[tuple[str, bytes]]:
    """Yield the name and the content of each file of a website, and add to `warnings` on the way."""
    names = _file_names(items)
    lessons = [
        {"title": item.content.title, "address": f"{name}.html"}
        for item, name in zip(items, names, strict=True)
        if isinstance(item.content, Lesson)
    ]
    lessons_done = 0
    cards = []
    for number, (item, name) in enumerate(zip(items, names, strict=True)):
        report(f"Writing {name}.html", number / len(items))
        with naming(item.name):
            if isinstance(item.content, Lesson):
                lessons_done += 1
                following = lessons[lessons_done] if lessons_done < len(lessons) else None
                written = _lesson(item.content, item.is_own, name, lessons_done, following)
            else:
                written = _game(item.content, item.name, name)
        cards.append(written.card)
        warnings += [placed(item.name, warning) for warning in written.warnings]
        if written.picture:
            yield f"{name}.svg", written.picture
        yield f"{name}.html", written.page
    yield INDEX, _index(title, items, cards)


def _lesson(lesson: Lesson, is_own: bool, name: str, number: int, following: Data | None) -> _WrittenItem:
    page, warnings = lesson_page(lesson, is_own, _OPTIONS, following=following)
    return _WrittenItem(page, _card(name, f"{number}. {lesson.title}", lesson.summary, ""), warnings)


def _game(document: Document, given_name: str, name: str) -> _WrittenItem:
    picture = laid_out(document, _OPTIONS)
    run = [] if is_solved(document) else run_of(document)
    image = f'<img src="{name}.svg" alt="" loading="lazy">'
    return _WrittenItem(
        page=picture_page(picture, _OPTIONS, run, name=given_name),
        card=_card(name, document.title or given_name, document.description, image),
        warnings=[REPLAYS.format(document.rule.name)] if run else [],
        picture=still(picture, with_loads=False).encode(),
    )


def _index(title: str, items: Sequence[Item], cards: list[str]) -> bytes:
    """Write the index, with a heading for each run of items in one section."""
    sections = ""
    for section, pairs in groupby(zip(items, cards, strict=True), lambda pair: pair[0].section):
        sections += f"<h2>{html.escape(section)}</h2>\n<ul>\n{''.join(card for _, card in pairs)}</ul>\n"
    text = Template(bundle.asset("live/index.html")).substitute(
        title=html.escape(title), icon=icon(), theme=bundle.asset("widgets/theme.css"), sections=sections
    )
    return text.encode(errors="replace")


def _card(name: str, title: str, text: str, image: str) -> str:
    return f'<li><a href="{name}.html">{image}<b>{html.escape(title)}</b><span>{html.escape(text)}</span></a></li>\n'


def _file_names(items: Sequence[Item]) -> list[str]:
    """Give each item a name of its own that is plain enough for any server and any disk."""
    taken = ["index"]
    for item in items:
        plain = unicodedata.normalize("NFKD", item.name).encode("ascii", "ignore").decode().lower()
        # GitHub Pages drops a file whose name starts with an underscore.
        base = re.sub(r"[^a-z0-9_]+", "-", plain)[:_LONGEST_NAME].strip("-_") or "page"
        numbered = (f"{base}-{number}" if number > 1 else base for number in count(1))
        taken.append(next(name for name in numbered if name not in taken and not _NOT_ON_WINDOWS.fullmatch(name)))
    return taken[1:]
