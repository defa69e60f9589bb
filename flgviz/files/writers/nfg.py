"""Writing a game in Gambit's strategic form: each facility is a player, and each site a strategy."""

import re
import unicodedata
from collections.abc import Sequence

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Rule
from flgviz.game.stability.payoffs import payoffs
from flgviz.limits import Limit
from flgviz.progress import Report, silent

PAYOFFS = Limit(1_000_000, "payoffs in a .nfg file")

# Gambit takes only printable ASCII, and its reader miscounts backslashes, escaped or not.
_UNREADABLE = re.compile(r"[^ -~]|\\")
_ACCENTS = re.compile("(?<=[A-Za-z])[\u0300-\u036f]+")


def write_nfg(document: Document, rule: Rule, report: Report = silent) -> str:
    """Return the game as a .nfg file. Its payoffs are the exact loads: k · nᵏ for k facilities and n sites."""
    host = document.host
    k = len(document.facilities)
    if not k:
        raise InputError("The game has no facility, and a .nfg file needs at least one player. Add a facility.")
    count = len(host.sites)
    if k * count**k > PAYOFFS.most:
        raise InputError(
            f"{k:,} × {count:,}^{k} {PAYOFFS.unit} are more than the limit of {PAYOFFS.most:,}. "
            f"Use fewer facilities or {host.places_noun}."
        )
    players = _labels([facility.name for facility in document.facilities], "f")
    strategies = _labels([document.labels[vertex] for vertex in host.sites], "v")
    comment = f"Payoffs are loads under the client rule {rule.name}."
    lines = [f"NFG 1 R {_string(_plain(document.title))} {players}", "{", *[strategies] * k, "}"]
    lines += [_string(_plain(comment)), ""]
    lines += [" ".join(map(str, loads)) for loads in payoffs(host, k, rule, report)]
    return "\n".join(lines) + "\n"


def _labels(names: Sequence[str], letter: str) -> str:
    """Return a list of distinct labels in Gambit's syntax. A repeated name gets a number, as in "Salem (2)"."""
    plain = [_plain(name) or f"{letter}{number}" for number, name in enumerate(names, 1)]
    taken = set(plain)
    labels = []
    last_number: dict[str, int] = {}
    for name in plain:
        label = name
        number = last_number.get(name, 1)
        while name in last_number and label in taken:
            number += 1
            label = f"{name} ({number})"
        last_number[name] = number
        taken.add(label)
        labels.append(_string(label))
    return f"{{ {' '.join(labels)} }}"


def _plain(text: str) -> str:
    """Return text that Gambit accepts: accents are dropped, and other characters are spelled by their codes.

    >>> _plain(" Zürich  北 ")
    'Zurich <U+5317>'
    """
    bare = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return _UNREADABLE.sub(lambda found: f"<U+{ord(found[0]):04X}>", " ".join(bare.split()))


def _string(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'
