"""Refusing a text whose edges are too many only because each is two arcs, without the time that reading it takes.

An edge may be listed from both its ends, so the edges cannot simply be counted. Only those that are written in the
plainest way are looked at, which makes the count a bound from below.
"""

import re
from dataclasses import dataclass
from itertools import chain

import numpy as np

from flgviz import limits
from flgviz.files.importing.readers.counting import may_hold_too_many

_NAME = r"([\w.]++)"


@dataclass(frozen=True)
class Form:
    """A form has the regular expressions that find a format's plainest edges, and tell if they go both ways."""

    edge: str
    """This matches one edge, with a group for each end."""
    two_way: str = ""
    """The edges go both ways if the text has this."""
    one_way: str = "(?!)"
    """If the text has this, some edges may go only one way. The default matches nothing."""
    ignored: str = ""
    """This matches comments, and any graph after the first."""


FORMS = {
    "arrows": Form(
        rf"\n *+{_NAME} *+(?:<?--?>|---?) *+{_NAME} *+(?=[;\n])",
        one_way=r"->(?<!<->)(?<!<-->)",
    ),
    "dot": Form(
        rf'\n[ \t]*+"?{_NAME}"? *+-[->] *+"?{_NAME}"?(?=[ ;\[\n])',
        one_way=r"->|[dD][iI][rR]\b",
        ignored=r"/\*[\s\S]*?(?:\*/|\Z)|\n\}[\s\S]*",
    ),
    "gml": Form(
        rf"source {_NAME}\s++target {_NAME}(?=[\s\]])",
        one_way=r'(?i:directed\s++"?[1t])',
        ignored=r"#.*|\n\][\s\S]*",
    ),
    "json": Form(
        rf'"source": ?"?{_NAME}"?,\s*+"target": ?"?{_NAME}"?(?=[,}}\n])',
        two_way=r'\A\s*+\{\s*+"directed": ?false',
        one_way=r'"directed": ?true',
    ),
    "pajek": Form(
        r"\n *+([1-9]\d*+)[ \t]++([1-9]\d*+)",
        ignored=r"\A(?i:[\s\S]*?(?:\n\*edges\b|\Z))|\n[ \t]*+\*[\s\S]*",
    ),
    "xml": Form(
        rf'<edge [^<>]*?source="{_NAME}" target="{_NAME}"',
        two_way=r'edgedefault="undirected"|<gexf\b',
        one_way=r"""["' ](?i:directed)["'=]""",
        ignored=r"<!--[\s\S]*?(?:-->|\Z)|</graph>[\s\S]*",
    ),
}


def table_form(separator: str) -> Form:
    """Return the form of a table whose first two columns hold the ends."""
    gap = r"[ \t]++" if separator == " " else re.escape(separator)
    return Form(rf'\n"?{_NAME}"?{gap}"?{_NAME}"?(?={gap}|\n)')


def check_arcs(text: str, form: Form, undirected: bool) -> None:
    """Refuse a text whose two-way edges surely make more arcs than the limit."""
    if may_hold_too_many(text):
        limits.ARCS.check(least_arcs(text, form, undirected))


def least_arcs(text: str, form: Form, undirected: bool) -> int:
    """Return a lower bound on the number of arcs. With `undirected`, every edge goes both ways."""
    if not undirected and (not re.search(form.two_way, text) or re.search(form.one_way, text)):
        return 0
    edges = re.finditer(form.edge, re.sub(form.ignored, "\n", text) if form.ignored else text, re.ASCII)
    # The sum of the ends' hashes is the same from either end. Two edges with one sum can only lower the count.
    ends = np.fromiter(map(hash, chain.from_iterable(map(re.Match.groups, edges))), dtype=np.int64).reshape(-1, 2)
    sums = np.sort(ends[ends[:, 0] != ends[:, 1]].sum(axis=1))
    return 2 * (int(np.count_nonzero(np.diff(sums))) + 1) if len(sums) else 0
