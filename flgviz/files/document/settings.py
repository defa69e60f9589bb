"""A game under another client rule or another reach than its file has."""

from dataclasses import replace

from flgviz.files.document.entries import edge_entries
from flgviz.files.document.game_file import validated
from flgviz.files.document.model import Document
from flgviz.files.document.versions import has_lengths, with_reach
from flgviz.game.lengths import exact_reach
from flgviz.game.rules import RULES, rule_of, tuned
from flgviz.game.rules.own import OwnRule


def needs_lengths(clients: object, reach: object) -> bool:
    """Say whether a game that is opened with this client rule and this reach needs its arcs' lengths."""
    return reach is not None or any(clients == name and rule.weighs_distance for name, rule in RULES.items())


def with_settings(
    document: Document, clients: str | OwnRule | None = None, alpha: object = None, reach: object = None
) -> Document:
    """Return the document with another client rule, α or reach. None leaves a setting as it is."""
    rule = document.rule if clients is None else rule_of(clients, document.ids)
    changed = replace(document, rule=tuned(rule, alpha, document.rule.alpha or document.alpha))
    if reach is not None:
        content = with_reach(document.content, exact_reach(reach))
        changed = replace(changed, content=content, host=validated(content, [], weights_chosen=True).host)
    edges = [] if has_lengths(document.content) else edge_entries(document.content)
    if changed.measures and any("length" in edge for edge in edges):
        unread = 'The edges\' "length" was not read, since the file has version 1. To use it, write "flgviz": 2.'
        changed = replace(changed, warnings=(*changed.warnings, unread))
    return changed
