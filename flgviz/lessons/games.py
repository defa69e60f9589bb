"""The game of a step: a sample, a generated one, the lecturer's own or the previous step's."""

import re
from dataclasses import replace
from functools import cache

from flgviz.errors import InputError, quoted, worded
from flgviz.files.document import json_text
from flgviz.files.document.game_file import read_game, validated
from flgviz.files.document.model import Document, Facility
from flgviz.files.document.versions import with_rule
from flgviz.files.importing.pipeline import ChoiceNeeded, ImportOptions, Source, import_game
from flgviz.files.samples import SAMPLE_NAMES, sample_path
from flgviz.game.equilibrium import Rule
from flgviz.game.host import Placement
from flgviz.game.rules import RULES, WAITING
from flgviz.generators.families import FAMILIES, generated
from flgviz.generators.size_limits import SizeLimits
from flgviz.lessons import bounds, names
from flgviz.lessons.mistakes import Mistake, on_line, one_of
from flgviz.lessons.outline import Section, SourceLine


class _LessonSizeLimits(SizeLimits):
    """Stops a generator before it builds a game that is too large for a lesson."""

    def check(self, vertices: int, facilities: int, edges: int = 0, directed: bool = True, id_bytes: int = 0) -> None:
        bounds.VERTICES.check(vertices)
        bounds.FACILITIES.check(facilities)
        bounds.ARCS.check(edges if directed else 2 * edges)


def step_game(section: Section, previous: Document | None) -> Document:
    """Return a step's game with its placement and client rule. What the step does not set comes with the game."""
    document, source = _base_game(section, previous)
    placement = document.placement
    rule = document.rule
    if at := section.setting("at"):
        with on_line(at.number):
            placement = read_placement(names.words(at.text), document)
    if clients := section.setting("clients"):
        with on_line(clients.number):
            rule = read_rule(clients.text, document)
    most = bounds.FACILITIES.most
    if len(placement) > most:
        raise Mistake(source.number, f'a lesson has room for {most} facilities. Place fewer with "at: V, V".')
    with on_line((clients or source).number):
        return changed(document, placement, rule)


def _base_game(section: Section, previous: Document | None) -> tuple[Document, SourceLine]:
    """Return the game that a step names, holds or inherits, and the line to blame for its faults."""
    named = section.setting("game")
    if named and section.game:
        raise Mistake(named.number, f"this step also has a game on line {section.game[0].number}. Keep one of the two.")
    if named:
        with on_line(named.number):
            return _named(named.text), named
    if section.game:
        with on_line(section.game[0].number):
            return _own(section.game), section.game[0]
    if previous is None:
        cause = 'the first step needs a game. Add "game: three_layers", say, or a ```game block.'
        raise Mistake(section.heading.number, cause)
    return previous, section.heading


def read_placement(listed: list[str], document: Document) -> Placement:
    """Read the words of a placement: a site for each facility, or "none"."""
    placement = () if listed == ["none"] else names.sites(listed, document)
    bounds.FACILITIES.check(len(placement))
    return placement


def read_rule(text: str, document: Document) -> Rule:
    """Read a client rule: its name, which may be followed by its α."""
    name, *alpha = text.split(maxsplit=1) or [""]
    return document.under(" ".join([one_of(name, RULES, "client rule"), *alpha]))


def changed(document: Document, placement: Placement, rule: Rule) -> Document:
    """Return the game with this placement and rule, also in the content of its file.

    The facilities keep their names and colours if their number stays the same.
    """
    if rule == WAITING:
        bounds.WAITING_VERTICES.check(document.host.size)
    if placement == document.placement and rule == document.rule:
        return document
    kept = document.facilities if len(placement) == len(document.facilities) else ()
    facilities = tuple(
        replace(kept[number], at=at) if kept else Facility(at, number) for number, at in enumerate(placement)
    )
    entries = [{**facility.entry, "at": document.content["nodes"][facility.at]["id"]} for facility in facilities]
    content = document.content if rule == document.rule else with_rule(document.content, rule)
    graph = {**(content.get("graph") or {}), "facilities": entries}
    return replace(document, facilities=facilities, rule=rule, content={**content, "graph": graph})


def _named(call: str) -> Document:
    """Read the value of `game`: the name of a sample, or that of a generator with its parameters."""
    word, *rest = call.split(maxsplit=1)
    name = one_of(word, dict.fromkeys([*SAMPLE_NAMES, *FAMILIES]), "sample or generator")
    if name in SAMPLE_NAMES and not rest:
        return _sample(name)
    if name not in FAMILIES:
        raise InputError(f'the sample {name} takes nothing after its name. Place its facilities with "at: V, V".')
    values = {"formula": rest[0]} if name == "sat" else _parameters("".join(rest))
    return generated(name, values, size_limits=_LessonSizeLimits())


@cache
def _sample(name: str) -> Document:
    return read_game(sample_path(name).read_bytes(), name)


def _parameters(text: str) -> dict[str, str]:
    """Read words such as `k=3, x=4`. A name without a value is a switch that is on."""
    values: dict[str, str] = {}
    for word in re.sub(r"\s*=\s*", "=", text).split():
        key, equals, value = word.rstrip(",").partition("=")
        if key in values:
            raise InputError(f"the parameter {quoted(key)} is given twice. Keep one of the two.")
        values[key] = value.lower() if equals else "true"
    return values


def _own(block: list[SourceLine]) -> Document:
    """Read the game in a fenced block, which is JSON or a list of arrows. `block` starts with its opening fence."""
    # The readers count lines from the top, so each line keeps its place in the lesson.
    by_number = dict(block[1:])
    text = "\n".join(by_number.get(number, "") for number in range(1, block[-1].number + 1))
    if not text.strip():
        raise InputError("the game is empty. List its arcs, as in a -> b.")
    try:
        document = _from_json(text) if text.lstrip().startswith("{") else _from_arrows(text)
    except ChoiceNeeded:
        raise InputError("a weight such as 1,250 can be read in two ways. Write 1250 or 1.25.") from None
    except InputError as error:
        cause = worded(error.unplaced or error, None)
        if place := re.search(r"\bline (\d{1,6})\b", cause):
            raise Mistake(int(place[1]), cause.removeprefix(f"{place[0]}: ").removeprefix(f"{place[0]}, ")) from None
        raise InputError(cause) from None
    bounds.VERTICES.check(document.host.size)
    bounds.ARCS.check(document.host.arc_count)
    return document


def _from_json(text: str) -> Document:
    content = json_text.parse(text)
    # Counted first, since a radius could join thousands of places to each other.
    if isinstance(nodes := content.get("nodes"), list):
        bounds.VERTICES.check(len(nodes))
    return validated(content, [])


def _from_arrows(text: str) -> Document:
    """Read a game written as arcs and weights, such as `a -> b` and `a: 3`."""
    for line, statement in enumerate(text.split("\n"), 1):
        if len(statement) > bounds.SETTING.most:
            raise InputError(f"line {line}: it has more than {bounds.SETTING.most:,} characters. Split it.")
    return import_game(Source("game", text.encode()), ImportOptions(table="arrows")).document
