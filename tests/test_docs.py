"""The docs' commands run, and their links and pictures exist. Their Python examples are doctests.

A text block after "here is `NAME`:" is a file that the page's commands may read. One after "It prints…:" holds lines
that a command before it must print.
"""

import json
import re
import shlex
import sys
from pathlib import Path
from types import ModuleType
from urllib.parse import unquote, urlsplit

import openpyxl
import pytest
from markdown_it import MarkdownIt

from flgviz.cli import main
from flgviz.cli.arguments import parse
from flgviz.cli.serve import serve
from flgviz.game.rules import RULES
from tests.game.test_declarations import CHECKS, SEEDS, Case
from tests.games import ROOT

PAGES = {
    path: MarkdownIt("js-default").parse(path.read_text(encoding="utf-8"))
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """Each fenced block, with the text that leads up to it."""
    lead = ""
    for token in PAGES[page]:
        if token.type == "inline":
            lead = token.content
        elif token.type == "fence":
            yield lead, token.info, token.content


def commands(block):
    lines = block.replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if re.match(r"flgviz\b", line)]


def links(page):
    """The file and the anchor of each relative link and picture."""
    for token in (child for parent in PAGES[page] for child in parent.children or []):
        if target := token.attrs.get("href") or token.attrs.get("src"):
            address = urlsplit(target)
            if not address.scheme:
                yield (page.parent / unquote(address.path)).resolve() if address.path else page, address.fragment


def anchors(page):
    titles = (PAGES[page][place + 1].content for place, token in enumerate(PAGES[page]) if token.type == "heading_open")
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def write_the_readers_own_files():
    """The pages name these without showing them whole."""
    shops, homes = ["Harbour", "Mall", "Station"], ["Ashby", "Brook", "Cross", "Dale"]
    times = (f"{home},{shop},{8 + 5 * abs(h - s)}\n" for h, home in enumerate(homes) for s, shop in enumerate(shops))
    Path("minutes.csv").write_text("from_id,to_id,travel_time\n" + "".join(times))
    Path("shops.csv").write_text("id,lat,lon\n" + "".join(f"{shop},53.4{n},-2.95\n" for n, shop in enumerate(shops)))
    people = "id,population,lat,lon\n" + "".join(f"{home},{n + 1}00,53.4{n},-2.9\n" for n, home in enumerate(homes))
    for name in "people.csv", "tracts.csv":
        Path(name).write_text(people)
    Path("borders.csv").write_text("from,to\nMill,Quay\n")
    Path("counties.csv").write_text("id,population\nMill,3\nQuay,2\n")
    book = openpyxl.Workbook()
    for row in [("name", "pupils", "lat", "lon"), ("Mill", 30, 52.4, 13.0), ("Quay", 20, 52.5, 13.1)]:
        book.active.append(row)
    book.save("towns.xlsx")


@pytest.fixture
def loyal(monkeypatch):
    """Run the file that contributing.md shows, and list its client rule."""
    [source] = [block for lead, _, block in blocks(ROOT / "docs" / "contributing.md") if lead.endswith("loyal.py`:")]
    module = ModuleType("loyal")
    exec(source, vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)  # Pickle finds the rule's function there.
    monkeypatch.setitem(RULES, module.LOYAL.name, module.LOYAL)
    return module.LOYAL


def run(words, capsys):
    """Run a command as a shell would, and give what it printed. One that serves the page is only parsed."""
    words, target = (words[:-2], words[-1]) if words[-2:-1] == [">"] else (words, None)
    if parse(words).run is serve:
        return ""
    status, printed = main(words), capsys.readouterr()
    assert status == 0, f"flgviz {shlex.join(words)}: {printed.err}"
    if target:
        Path(target).write_text(printed.out, encoding="utf-8")
    return printed.out


# The gallery's own test runs its commands.
@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if page.name != "gallery.md"], ids=name_of)
def test_the_commands_run(page, tmp_path, monkeypatch, capsys, request):
    monkeypatch.chdir(tmp_path)
    if page.name == "contributing.md":
        request.getfixturevalue("loyal")
    if page.name in ("importing.md", "how-to.md"):
        write_the_readers_own_files()
    printed = ""
    for lead, kind, block in blocks(page):
        if kind == "sh":
            printed = "".join(run(words, capsys) for words in commands(block))
        elif named := re.search(r"here is\s+`([\w.]+)`:$", lead, re.IGNORECASE):
            Path(named[1]).write_text(block, encoding="utf-8")
        elif lead.startswith("It prints"):
            assert set(block.splitlines()) <= set(printed.splitlines())
    for file in tmp_path.glob("*.json") if page.name == "search.md" else ():
        graph = json.loads(file.read_bytes())["graph"]
        claim = f"**{graph['title']}**, {'proved' if graph['found']['proved'] else 'the best found'}"
        assert claim in page.read_text(encoding="utf-8")


def test_the_contributors_rule_keeps_its_promises(loyal):
    for check in CHECKS.values():
        for seed in SEEDS:
            check(loyal, Case.of(seed))


def test_contributing_explains_every_field_of_a_rule(loyal):
    text = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")
    assert [field for field in vars(loyal) if not re.search(f"`{field}[`=]", text)] == []


def test_every_link_anchor_and_picture_exists():
    broken = [
        f"{name_of(page)}: {target.relative_to(ROOT)} {anchor}"
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_every_picture_is_used():
    assert set(ROOT.glob("docs/*/*.*")) - {target for page in PAGES for target, _ in links(page)} == set()


def test_the_readme_leads_to_the_index_and_that_to_every_page():
    index = ROOT / "docs" / "README.md"
    assert index in {target for target, _ in links(ROOT / "README.md")}
    assert set(ROOT.glob("docs/*.md")) - {target for target, _ in links(index)} == {index}
