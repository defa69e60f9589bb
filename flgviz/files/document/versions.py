"""The versions of the game file. Version 2 gives a meaning to keys that in version 1 are the user's own."""

import itertools
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.entries import as_text, edge_entries, entry_list, graph_entry
from flgviz.files.document.json_text import Entry
from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import LONGEST, SHORTEST, Length, Reach, exact_length
from flgviz.game.rules import BALANCE, RULES, is_built_in
from flgviz.numerals import typed

VERSION = 1
"""That of a game with no sites or lengths of its own."""

MEASURED = "measured_lengths"
"""In version 1, this key says that flgviz wrote the edges' "length". No rule of that version reads them."""

_YES = (True, "true", "True")
_NO = (False, "false", "False")
"""With the spellings in GraphML, where every value is text."""


def newest_version() -> int:
    """Version 2 has sites and lengths. A client rule may need a later one."""
    return max(2, *(rule.format_version for rule in RULES.values()))


def check_version(version: Any) -> int:
    written = re.fullmatch(r"([1-9]\d{0,8})(\.\d+)?", str(VERSION if version is None else version).strip())
    if written and Decimal(written[0]) > newest_version():
        raise InputError(
            f"the file has format version {version}, from a newer flgviz. "
            f"This one reads up to version {newest_version()}: upgrade flgviz to open it."
        )
    if not written or Decimal(written[0]) % 1:
        raise InputError(f'the format version {quoted(version)} is unknown. Write "flgviz": {VERSION}.')
    return int(written[1])


def version_of(content: Entry) -> int:
    return check_version(graph_entry(content).get("flgviz"))


def has_lengths(content: Entry) -> bool:
    """Whether an edge's "length" is its length."""
    return version_of(content) >= 2 or graph_entry(content).get(MEASURED) is True


def version_of_rule(graph: Entry) -> int:
    """Return the lowest version of the file that may name the client rule of this "graph" entry."""
    rule = RULES.get(as_text(graph.get("client_rule")).strip().lower())
    return rule.format_version if rule else VERSION


def with_rule(content: Entry, rule: Rule) -> Entry:
    """Return the file with another client rule, in a version that may name it. An earlier α stays in the file."""
    settings: Entry = {"client_rule": rule.name}
    if rule.alpha:
        settings["alpha"] = literal(rule.alpha)
    if rule.format_version > 1 or version_of(content) > 2:
        content = as_version_2(content)
        settings["flgviz"] = max(rule.format_version, 2)
    return content | {"graph": graph_entry(content) | settings}


def rule_settings(rule: Rule) -> Entry:
    """Return what a new file's "graph" says of its rule. The default needs no word, and a user's own has none."""
    if rule == BALANCE or not is_built_in(rule):
        return {}
    return graph_entry(with_rule({}, rule))


def with_reach(content: Entry, reach: Reach | None) -> Entry:
    content = as_version_2(content)
    graph = {key: value for key, value in graph_entry(content).items() if key != "reach"}
    return content | {"graph": graph | ({} if reach is None else {"reach": literal(reach)})}


def literal(value: Fraction | float) -> int | Decimal | str:
    """A number for a file.

    >>> literal(Fraction(3)), literal(Fraction(5, 2)), literal(Fraction(1, 3)), literal(float("inf"))
    (3, Decimal('2.5'), '1/3', 'inf')
    """
    if isinstance(value, float) or 10**6 % value.denominator:
        return str(value)
    return value.numerator if value.denominator == 1 else Decimal(typed(value))


def read_sites(nodes: dict[str, Entry]) -> list[int]:
    """The numbers of the vertices on which a facility may stand."""
    for vertex, node in nodes.items():
        if (site := node.get("site", True)) not in _YES + _NO:
            shown = "empty" if site is None else quoted(site)
            raise InputError(f'vertex {quoted(vertex)}: "site" is {shown}. Write true or false.')
    return [number for number, node in enumerate(nodes.values()) if _is_site(node)]


def _is_site(node: Entry) -> bool:
    return node.get("site", True) in _YES


def read_lengths(edges: list[Entry]) -> list[Length]:
    """Each edge's length, exactly. They compare with each other as they are, and `Fraction` takes each."""
    values = [edge.get("length", 1) for edge in edges]
    if _are_plain_lengths(values):
        return values
    lengths = []
    for place, value in enumerate(values, 1):
        try:
            lengths.append(exact_length(value))
        except InputError as error:
            raise error.at(f"edge {place}") from None
    return lengths


def _are_plain_lengths(values: list[Any]) -> bool:
    if not set(map(type, values)) <= {int, Decimal}:
        return False
    try:
        return bool(min(filter(None, values), default=1) >= SHORTEST and max(values, default=1) <= LONGEST)
    except ArithmeticError:  # A decimal NaN does not compare.
        return False


def as_version_2(content: Entry) -> Entry:
    """The same game as a file of version 2, ready to take sites and lengths. `content` itself is not changed.

    The user's own keys that version 2 would read get other names.

    >>> as_version_2({"nodes": [{"id": "a", "site": "Leeds"}]})
    {'nodes': [{'id': 'a', 'original_site': 'Leeds'}], 'graph': {'flgviz': 2}}
    """
    if version_of(content) >= 2:
        return content
    graph = graph_entry(content)
    for key in ["reach", "alpha"] + ["client_rule"] * (version_of_rule(graph) > 1):
        [graph] = _set_aside([graph], key)
    lists = {"nodes": _set_aside(entry_list(content, "nodes", "vertex"), "site")}
    if has_lengths(content):
        [graph] = _without([graph], MEASURED)
    else:
        lists["links" if "links" in content else "edges"] = _set_aside(edge_entries(content), "length")
    return content | {key: lists[key] for key in lists if key in content} | {"graph": graph | {"flgviz": 2}}


def _set_aside(entries: list[Entry], key: str) -> list[Entry]:
    if not any(key in entry for entry in entries):
        return entries
    taken = set().union(*entries)
    names = itertools.chain([f"original_{key}"], (f"original_{key}_{number}" for number in itertools.count(2)))
    free = next(name for name in names if name not in taken)
    return [{(free if name == key else name): value for name, value in entry.items()} for entry in entries]


def in_lowest_version(content: Entry) -> Entry:
    """A valid file, in version 1 if that can hold its game. Keys that only repeat a default of version 2 then go."""
    if version_of(content) == 1:
        return content
    nodes = content["nodes"]
    edges = content["edges"]
    graph = content["graph"]
    # Between places on the globe, 1 is no default.
    usual = 1 if not nodes or any(node.get("lat") is None for node in nodes) else None
    lengths = (exact_length(edge["length"]) for edge in edges if edge.get("length", usual) != usual)
    uses_distance = graph.get("reach") is not None or version_of_rule(graph) > 1
    if uses_distance or not all(map(_is_site, nodes)) or any(length != usual for length in lengths):
        nodes = [node | {"site": _is_site(node)} if "site" in node else node for node in nodes]
        return content | {"nodes": nodes}
    [graph] = _without([graph | {"flgviz": 1}], "alpha")
    return content | {"graph": graph, "nodes": _without(nodes, "site"), "edges": _without(edges, "length")}


def _without(entries: list[Entry], key: str) -> list[Entry]:
    return [{name: value for name, value in entry.items() if name != key} for entry in entries]
