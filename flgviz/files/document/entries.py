"""The parts of node-link JSON, each checked as it is taken."""

from typing import Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.json_text import Entry


def graph_entry(content: Entry) -> Entry:
    """Return the file's "graph" object, which is empty if the file has none."""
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
    """Say whether the file has a list of edges, even an empty one."""
    return "edges" in content or "links" in content


def edge_entries(content: Entry) -> list[Entry]:
    """Return the file's edges, which older versions of networkx call "links"."""
    if "edges" in content and "links" in content:
        raise InputError('the file has both "edges" and "links". Put all edges under "edges".')
    return entry_list(content, "links" if "links" in content else "edges", "edge")


def entry_list(owner: Entry, key: str, kind: str) -> list[Entry]:
    """Return the list of objects under a key. `kind` names one of them in a message, as in "vertex 3"."""
    entries = owner.get(key, [])
    if not isinstance(entries, list):
        raise InputError(f'"{key}" must be a list, in square brackets.')
    for place, entry in enumerate(entries, 1):
        if not isinstance(entry, dict):
            raise InputError(f"{kind} {place} is {quoted(entry)}, but must be an object, in curly brackets.")
    return entries


def as_text(value: Any) -> str:
    """Return any value as text that can be saved as UTF-8, and None as ""."""
    return "" if value is None else str(value).encode(errors="replace").decode()


def entry_id(entry: Entry, key: str, kind: str, place: int) -> str:
    """Return the vertex id under a key of an entry, which a message calls by its `kind` and its `place` from 1.

    Ids are text, so 7 and "7" are one vertex. networkx writes a tuple as a list, which is spelled as a tuple again.
    """
    value = entry.get(key)
    if value is None or value == "" or isinstance(value, dict):
        raise InputError(f'{kind} {place} needs "{key}", with the id of a vertex.')
    return f"({', '.join(map(as_text, value))})" if isinstance(value, list) else as_text(value)
