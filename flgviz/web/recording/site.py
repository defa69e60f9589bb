"""Static pages for games and lessons, with an index. All links are relative, so the folder works under any path."""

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
from flgviz.web.recording.lessons import lesson_page

INDEX = "index.html"
MARK = b'<meta name="generator" content="flgviz">'
"""In each page, so that writing a site again replaces only what flgviz wrote."""
_OPTIONS = LiveOptions(home=INDEX)
_NOT_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True)
class Item:
    name: str
    """Of its file, without the ending."""
    section: str
    content: Document | Lesson
    is_own: bool = True


def site_files(items: Sequence[Item], title: str, report: Report, warnings: list[str]) -> Iterator[tuple[str, bytes]]:
    names = _addresses(items)
    cards = []
    for number, (item, name) in enumerate(zip(items, names, strict=True)):
        report(f"Writing {name}.html", number / len(items))
        with naming(item.name):
            if isinstance(content := item.content, Lesson):
                later = zip(items[number + 1 :], names[number + 1 :], strict=True)
                lessons = (
                    {"title": each.content.title, "address": f"{at}.html"}
                    for each, at in later
                    if isinstance(each.content, Lesson)
                )
                data, doubts = lesson_page(content, item.is_own, _OPTIONS, following=next(lessons, None))
                place = sum(isinstance(each.content, Lesson) for each in items[: number + 1])
                cards.append(_card(name, f"{place}. {content.title}", content.summary, ""))
            else:
                picture = laid_out(content, _OPTIONS)
                data = picture_page(picture, _OPTIONS, [] if is_solved(content) else run_of(content), name=item.name)
                doubts = [] if is_solved(content) else [REPLAYS.format(content.rule.name)]
                yield f"{name}.svg", still(picture, with_loads=False).encode()
                image = f'<img src="{name}.svg" alt="" loading="lazy">'
                cards.append(_card(name, content.title or item.name, content.description, image))
        warnings += [placed(item.name, doubt) for doubt in doubts]
        yield f"{name}.html", data
    sections = "".join(
        f"<h2>{html.escape(section)}</h2>\n<ul>\n{''.join(card for _, card in group)}</ul>\n"
        for section, group in groupby(zip(items, cards, strict=True), lambda pair: pair[0].section)
    )
    template = Template(bundle.asset("live/index.html"))
    fields = {"title": html.escape(title), "icon": icon(), "theme": bundle.asset("widgets/theme.css")}
    yield INDEX, template.substitute(fields, sections=sections).encode(errors="replace")


def _card(name: str, title: str, text: str, image: str) -> str:
    return f'<li><a href="{name}.html">{image}<b>{html.escape(title)}</b><span>{html.escape(text)}</span></a></li>\n'


def _addresses(items: Sequence[Item]) -> list[str]:
    """Plain enough for any server and any disk. GitHub Pages drops a name that starts with an underscore."""
    taken = ["index"]
    for item in items:
        plain = unicodedata.normalize("NFKD", item.name).encode("ascii", "ignore").decode().lower()
        base = re.sub(r"[^a-z0-9_]+", "-", plain)[:80].strip("-_") or "page"
        numbered = (f"{base}-{number}" if number > 1 else base for number in count(1))
        taken.append(next(name for name in numbered if name not in taken and not _NOT_ON_WINDOWS.fullmatch(name)))
    return taken[1:]
