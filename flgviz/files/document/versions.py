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
"""A file has this version unless its game needs a later one."""

MEASURED = "measured_lengths"
"""In version 1, this key says that flgviz wrote the edges' "length". No rule of that version reads them."""

_YES = (True, "true", "True")
_NO = (False, "false", "False")
"""A vertex's "site" is one of these. The words are for GraphML, where every value is text."""


def newest_version() -> int:
    """Return the latest version that can be read: 2 for sites and lengths, or what a client rule needs."""
    return max(2, *(rule.format_version for rule in RULES.values()))


def check_version(version: Any) -> int:
    """Return the version that a file's "flgviz" key states, and refuse one that is unknown or too new."""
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
    """Say whether the edges' "length" is to be read. Otherwise that key is the user's own."""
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
    """Return the file with another reach, in version 2. With None, clients go one arc, as in the paper."""
    content = as_version_2(content)
    graph = {key: value for key, value in graph_entry(content).items() if key != "reach"}
    if reach is not None:
        graph["reach"] = literal(reach)
    return content | {"graph": graph}


def literal(value: Fraction | float) -> int | Decimal | str:
    """Return a number as a file holds it exactly: as a JSON number if six decimals are enough, or else as text.

    >>> literal(Fraction(3)), literal(Fraction(5, 2)), literal(Fraction(1, 3)), literal(float("inf"))
    (3, Decimal('2.5'), '1/3', 'inf')
    """
    if isinstance(value, float) or 10**6 % value.denominator:
        return str(value)
    return value.numerator if value.denominator == 1 else Decimal(typed(value))


def read_sites(nodes: dict[str, Entry]) -> list[int]:
    """Return the numbers of the vertices on which a facility may stand."""
    for vertex, node in nodes.items():
        site = node.get("site", True)
        if site not in _YES + _NO:
            shown = "empty" if site is None else quoted(site)
            raise InputError(f'vertex {quoted(vertex)}: "site" is {shown}. Write true or false.')
    return [number for number, node in enumerate(nodes.values()) if _is_site(node)]


def _is_site(node: Entry) -> bool:
    return node.get("site", True) in _YES


def read_lengths(edges: list[Entry]) -> list[Length]:
    """Return each edge's exact length, by default 1. The types may differ, but all compare and suit `Fraction`."""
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
    """Say whether all are numbers within the limits, which is much quicker than checking each alone."""
    if not set(map(type, values)) <= {int, Decimal}:
        return False
    try:
        return bool(min(filter(None, values), default=1) >= SHORTEST and max(values, default=1) <= LONGEST)
    except ArithmeticError:  # A decimal NaN does not compare.
        return False


def as_version_2(content: Entry) -> Entry:
    """Return the same game as a file of version 2 or later, ready to take sites and lengths.

    The user's own keys that version 2 would read get other names. `content` itself is not changed.

    >>> as_version_2({"nodes": [{"id": "a", "site": "Leeds"}]})
    {'nodes': [{'id': 'a', 'original_site': 'Leeds'}], 'graph': {'flgviz': 2}}
    """
    if version_of(content) >= 2:
        return content
    graph = graph_entry(content)
    newly_read = ["reach", "alpha"]
    if version_of_rule(graph) > 1:  # Version 1 ignores this rule, so it must not come into force now.
        newly_read.append("client_rule")
    for key in newly_read:
        [graph] = _set_aside([graph], key)
    lists = {"nodes": _set_aside(entry_list(content, "nodes", "vertex"), "site")}
    if has_lengths(content):
        [graph] = _without([graph], MEASURED)
    else:
        lists["links" if "links" in content else "edges"] = _set_aside(edge_entries(content), "length")
    return content | {key: lists[key] for key in lists if key in content} | {"graph": graph | {"flgviz": 2}}


def _set_aside(entries: list[Entry], key: str) -> list[Entry]:
    """Return the entries with a key renamed to "original_…", which is numbered if that name is taken."""
    if not any(key in entry for entry in entries):
        return entries
    taken = set().union(*entries)
    names = itertools.chain([f"original_{key}"], (f"original_{key}_{number}" for number in itertools.count(2)))
    free = next(name for name in names if name not in taken)
    return [{(free if name == key else name): value for name, value in entry.items()} for entry in entries]


def in_lowest_version(content: Entry) -> Entry:
    """Return a valid file in version 1 if that can hold its game, without the keys that only repeat a default."""
    if version_of(content) == 1:
        return content
    nodes = content["nodes"]
    if _needs_version_2(content):
        # A "site" that came as a word is saved as true or false.
        return content | {"nodes": [node | {"site": _is_site(node)} if "site" in node else node for node in nodes]}
    [graph] = _without([content["graph"] | {"flgviz": 1}], "alpha")
    return content | {"graph": graph, "nodes": _without(nodes, "site"), "edges": _without(content["edges"], "length")}


def _needs_version_2(content: Entry) -> bool:
    """Say whether the game has a reach, a later client rule, a vertex that is no site, or lengths of its own."""
    graph = content["graph"]
    nodes = content["nodes"]
    if graph.get("reach") is not None or version_of_rule(graph) > 1 or not all(map(_is_site, nodes)):
        return True
    # Between places on the globe the default is their distance, so there even a length of 1 must be kept.
    on_globe = bool(nodes) and all(node.get("lat") is not None for node in nodes)
    default = None if on_globe else 1
    lengths = (exact_length(edge["length"]) for edge in content["edges"] if edge.get("length", default) != default)
    return any(length != default for length in lengths)


def _without(entries: list[Entry], key: str) -> list[Entry]:
    return [{name: value for name, value in entry.items() if name != key} for entry in entries]
