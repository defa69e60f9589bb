"""The parts of node-link JSON, each checked as it is taken."""

from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.json_text import Entry


def graph_entry(content: Entry) -> Entry:
    graph = content.get("graph") or {}
    if not isinstance(graph, dict):
        raise InputError('"graph" must be an object, such as {"flgviz": 1, "facilities": []}.')
    return graph


def is_directed(content: Entry) -> bool:
    directed = content.get("directed", True)
    if directed not in (True, False):
        raise InputError(f'"directed" is {quoted(directed)}. Write true or false, without quotes.')
    return bool(directed)


def has_edges(content: Entry) -> bool:
    return "edges" in content or "links" in content


def edge_entries(content: Entry) -> list[Entry]:
    if "edges" in content and "links" in content:
        raise InputError('the file has both "edges" and "links". Put all edges under "edges".')
    return entry_list(content, "links" if "links" in content else "edges", "edge")


def entry_list(owner: Entry, key: str, kind: str) -> list[Entry]:
    entries = owner.get(key, [])
    if not isinstance(entries, list):
        raise InputError(f'"{key}" must be a list, in square brackets.')
    for place, entry in enumerate(entries, 1):
        if not isinstance(entry, dict):
            raise InputError(f"{kind} {place} is {quoted(entry)}, but must be an object, in curly brackets.")
    return entries


def as_text(value: Any) -> str:
    return "" if value is None else str(value).encode(errors="replace").decode()


def entry_id(entry: Entry, key: str, kind: str, place: int) -> str:
    """Ids are text, so 7 and "7" are one vertex. networkx writes a tuple as a list."""
    value = entry.get(key)
    if value is None or value == "" or isinstance(value, dict):
        raise InputError(f'{kind} {place} needs "{key}", with the id of a vertex.')
    return f"({', '.join(map(as_text, value))})" if isinstance(value, list) else as_text(value)
