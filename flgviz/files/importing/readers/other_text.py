"""Telling a list of names from a program, markup or prose that was split as if it were one."""

import re
from itertools import islice

from flgviz.errors import InputError, quoted
from flgviz.files.importing.listing import Listing

_CODE = re.compile(r"[{}\\;=]|</|<\w|^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|\w\(|:$|^@\w|^-$")
_SENTENCE = re.compile(r"(\S+\s+){5}")
_OF_OTHER_TEXTS = re.compile(r"\.(bib|c|cfg|cpp|css|html|ini|java|jl|js|log|md?|py|r|rst|sh|sql|tex|toml|ya?ml)")
_OF_LISTS = ("", ".txt", ".text", ".dat", ".lst", ".list")


def refuse_other_text(listing: Listing, suffix: str = "") -> None:
    names = list(islice(listing.vertices, 300))
    odd = [name for name in names if _CODE.search(name) or _SENTENCE.match(name)]
    if len(odd) > 1 and 3 * len(odd) >= len(names):
        raise InputError(
            f"this is no format that flgviz knows. As a list of edges, it would have vertices such as {quoted(odd[0])} "
            f"({listing.places[odd[0]]}). If that is meant, save it as CSV with the columns source and target."
        )
    chain_up = {edge.source for edge in listing.edges[:300]} & {edge.target for edge in listing.edges[:300]}
    if _OF_OTHER_TEXTS.fullmatch(suffix) and (odd or not chain_up):
        raise InputError(f"this is no format that flgviz knows: it ends in {suffix}. A list of edges may end in .txt.")
    if not listing.lists_edges and not listing.columns() and suffix not in _OF_LISTS:
        raise InputError(f"this is no format that flgviz knows: it has one word on each line, and ends in {suffix}.")
