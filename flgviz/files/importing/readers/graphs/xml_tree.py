"""XML as a tree with lower-case names and no namespaces, which programs spell in many ways. Entities are refused."""

from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from flgviz import limits
from flgviz.errors import InputError

_LINE = "#line"


class _Builder:
    """As the parser's target, this builds the tree, notes each element's line, and checks the limits on the way."""

    def __init__(self, skipped_lines: int) -> None:
        self._tree = TreeBuilder()
        self._depth = self._graphs = self._vertices = 0
        self._skipped_lines = skipped_lines
        self.data = self._tree.data
        self.close = self._tree.close
        self.parser = DefusedXMLParser(target=self)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        limits.NESTING.check(self._depth)
        tag = _local(tag)
        self._graphs += (self._depth, tag) == (2, "graph")
        self._vertices += (tag, self._graphs) == ("node", 1)
        limits.VERTICES.check(self._vertices)
        line = self.parser.parser.CurrentLineNumber + self._skipped_lines
        self._tree.start(tag, {_local(key): value for key, value in attributes.items()} | {_LINE: str(line)})

    def end(self, tag: str) -> None:
        self._depth -= 1
        self._tree.end(_local(tag))


def parse(text: str) -> Element:
    """Return the root element. Empty lines may come first, although XML allows none before its declaration."""
    body = text.lstrip()
    skipped_lines = text.count("\n", 0, len(text) - len(body))
    parser = _Builder(skipped_lines).parser
    try:
        parser.feed(body)
        root: Element = parser.close()
    except DefusedXmlException:
        raise InputError("the file defines XML entities, which flgviz does not expand. Remove its DOCTYPE.") from None
    except ParseError as error:
        line, column = error.position
        raise InputError(
            f"line {line + skipped_lines}, column {column + 1}: this is not valid XML ({ErrorString(error.code)})."
        ) from None
    return root


def place(element: Element) -> str:
    return f"line {element.get(_LINE)}"


def text_of(element: Element | None) -> str:
    text = "" if element is None else element.text or ""
    return text if element is not None and element.get("space") == "preserve" else text.strip()


def word(element: Element, key: str, default: str = "") -> str:
    """Return an attribute whose value is a keyword, in lower case."""
    return element.get(key, default).strip().lower()


def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
