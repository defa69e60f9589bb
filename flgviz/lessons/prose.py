"""A step's text as a tree of nodes, with its formulas set and its numbers checked. No HTML is ever parsed."""

import re
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from flgviz.errors import InputError, quoted
from flgviz.files.document.model import Document
from flgviz.lessons import bounds
from flgviz.lessons.formulas import formula
from flgviz.lessons.measures import FORMS
from flgviz.lessons.mistakes import on_line
from flgviz.lessons.model import Checked, Node
from flgviz.lessons.outline import SourceLine
from flgviz.lessons.quantities import read_quantity
from flgviz.lessons.typed_numbers import readings
from flgviz.numerals import exact, short

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

ELEMENTS = {"p", "ul", "ol", "li", "strong", "em", "code"}

_OWN_SYNTAX = {
    "displayed": re.compile(r"\$\$((?:\\.|[^\\$])*+)\$\$", re.DOTALL),
    "formula": re.compile(r"\$((?:\\.|[^\\$])++)\$", re.DOTALL),
    "dollar": re.compile(r"\$"),
    "number": re.compile(r"\[([^\[\]]{0,200}+)\]\(((?:[^()]|\([^()]{0,60}\)){0,1000}+)\)"),
}
"""What lessons add to Markdown, in the order in which it is tried. A lone dollar sign is found only to be refused."""
_NUMBER_INSIDE = re.compile(rf"\]\((?:{'|'.join(FORMS)})\b")
_DISPLAYED = re.compile(r"\$\$(?:[^$\n]|\n(?!\n))*+\$\$")
_LONGEST_PARAGRAPH = 10_000


class Prose:
    """Reads the texts of one step, and keeps the numbers that it checked."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.checked: list[Checked] = []

    def read(self, lines: Sequence[SourceLine]) -> list[Node]:
        """Turn lines of Markdown into nodes. A mistake is reported on the line on which it stands."""
        _check_lengths(lines)
        # Indented, a formula's line that starts with "- " or "+ " does not open a list.
        text = "\n".join(line.text for line in lines)
        text = _DISPLAYED.sub(lambda found: found[0].replace("\n", "\n" + " " * 40), text)
        nodes: list[Node] = []
        open_lists = [nodes]
        first_line = 0
        for block in _parser().parse(text):
            if block.map:
                first_line = block.map[0]
            for token in block.children or [block]:
                lines_before = block.content.count("\n", 0, token.meta.get("start", 0))
                number = lines[first_line + lines_before].number
                with on_line(number):
                    bounds.check_time()
                    self._add(token, open_lists, number)
        return nodes

    def _add(self, token: "Token", open_lists: list[list[Node]], line: int) -> None:
        """Add one of the parser's tokens to the tree. `open_lists` is a stack of the children of the open elements."""
        siblings = open_lists[-1]
        if token.hidden:
            return
        if token.nesting < 0:
            open_lists.pop()
        elif token.nesting > 0:
            bounds.NESTING.check(len(open_lists))
            open_lists.append([])
            attributes = {"start": str(token.attrs["start"])} if "start" in token.attrs else {}
            siblings.append(_element(token.tag, open_lists[-1], attributes))
        else:
            node = self._leaf(token, line)
            if isinstance(node, str) and siblings and isinstance(siblings[-1], str):
                siblings[-1] += node
            elif node:
                siblings.append(node)

    def _leaf(self, token: "Token", line: int) -> Node:
        """Return the node for a token that neither opens nor closes an element."""
        match token.type:
            case "softbreak" | "hardbreak":
                return " "
            case "code_inline":
                return _element("code", [token.content], {})
            case "dollar":
                raise InputError("this $ opens a formula that is not closed. For a dollar sign, write \\$.")
            case "formula" | "displayed":
                if _NUMBER_INSIDE.search(token.content):
                    raise InputError("a checked number cannot stand inside a formula. Close the formula before it.")
                return formula(" ".join(token.content.split()), token.type == "displayed")
            case "number":
                return self._number(" ".join(token.content.split()), " ".join(token.info.split()), line)
        if _NUMBER_INSIDE.search(token.content):
            raise InputError("a checked number in this paragraph lacks a bracket. Write it like [5/2](load f2).")
        return token.content

    def _number(self, literal: str, source: str, line: int) -> str:
        """Check a number written as `[literal](source)`, and return its text. An empty literal is filled in."""
        bounds.CHECKED.check(len(self.checked) + 1)
        if re.match(r"\w+:|[/#.]|www\.", source):
            raise InputError("a lesson cannot hold links or images. Write the address as plain text.")
        quantity = read_quantity(source, self._document)
        value = quantity.value(self._document)
        if literal and value not in readings(literal):
            verdict = f"not {literal}" if readings(literal) else f"and {quoted(literal)} is not a number"
            raise InputError(
                f"{quantity.phrase(self._document)} is {exact(value)}, {verdict}. "
                f"Correct it, or write []({source}) to have it filled in."
            )
        self.checked.append(Checked(literal, source, value, line))
        return literal or short(value)


def _element(tag: str, children: list[Node], attributes: dict[str, Any]) -> Node:
    assert tag in ELEMENTS
    return {"tag": tag, "attributes": attributes, "children": children}


def _check_lengths(lines: Sequence[SourceLine]) -> None:
    """Refuse a long paragraph. The parser cannot be interrupted, and some cost it the square of their length."""
    length = 0
    for line in lines:
        length = length + len(line.text) if line.text else 0
        if length > _LONGEST_PARAGRAPH:
            with on_line(line.number):
                raise InputError(f"the paragraph has more than {_LONGEST_PARAGRAPH:,} characters. Split it.")


@cache
def _parser() -> "MarkdownIt":
    """Return a parser for the little Markdown that lessons allow."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("zero").enable(["list", "newline", "escape", "backticks", "emphasis"])
    parser.inline.ruler.before("escape", "lesson", _own_syntax)
    return parser


def _own_syntax(state: "StateInline", silent: bool) -> bool:
    """Read a formula or a checked number, as an inline rule of markdown-it. A `silent` call only skips over it."""
    for kind, pattern in _OWN_SYNTAX.items():
        found = pattern.match(state.src, state.pos, state.posMax)
        if not found:
            continue
        if not silent:
            token = state.push(kind, "", 0)
            token.content = found[1] if kind != "dollar" else ""
            token.info = found[2] if kind == "number" else ""
            token.meta["start"] = state.pos
        state.pos = found.end()
        return True
    return False
