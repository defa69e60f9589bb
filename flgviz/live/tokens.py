"""Reading JavaScript and CSS closely enough to leave out comments and indentation, and change nothing else.

The scanner for scripts follows the lexical grammar of ECMAScript modules. Only one question there needs more than
the characters at hand: whether a slash divides or starts a regular expression. The token before it nearly always
decides that. Where only a parser could tell, the scanner refuses the script, and so it never guesses.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple


class ScriptToken(NamedTuple):
    """A name, a literal or a sign. A template literal is one token for each stretch of text around its `${…}`."""

    kind: str
    """One of "name", "property" (a name after a dot), "number", "string", "template", "regex" and "sign"."""
    text: str
    gap: str
    """What stood before it: a line break, a space (or a comment within the line), or nothing."""
    depth: int
    """How many brackets are open around it. A bracket itself counts as outside."""
    start: int
    """Its offset in the source."""


_LINE_ENDS = "\n\r\u2028\u2029"
_LINE_END = re.compile(f"[{_LINE_ENDS}]")
_TOKEN = re.compile(
    rf"""
    (?P<gap> (?: [\s\ufeff]+ | //[^{_LINE_ENDS}]* | /\*.*?\*/ )*+ )
    (?: (?P<name> \#? (?:[^\W\d]|\$) [\w$]* )
      | (?P<number> 0[xX]\w+ | (?: \d[\d_]* \.? | \.\d ) [\d_]* (?:[eE][-+]?)? \w* )
      | (?P<string> "(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)*' )
      | (?P<sign> \.\.\. | \+\+ | -- | /(?!\*) | [-+*%&|^~!?:;,.<>=()\[\]{{}}`] )
      | (?P<end> \Z )
      | (?P<unknown> . )
    )
    """,
    re.VERBOSE | re.DOTALL,
)
"""An operator such as `===` comes as several signs without gaps, which is as good for writing it out again."""
_REGEX = re.compile(r"/(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/\w*")
_TEMPLATE_TEXT = re.compile(r"[`}](?:[^`\\$]|\\.|\$(?!\{))*(?:`|\$\{)", re.DOTALL)

_BEFORE_AN_EXPRESSION = {
    "await", "case", "default", "delete", "do", "else", "extends", "in", "instanceof", "new", "return", "throw",
    "typeof", "void", "yield",
}  # fmt: skip
_SELF_DELIMITING = set("()[]{},;:")
"""No neighbour can merge with one of these signs, so they need no space around them."""


def script_tokens(source: str) -> Iterator[ScriptToken]:
    """Yield the tokens of a JavaScript module, without its comments. Raise ValueError if it cannot be read for sure.

    >>> [token.text for token in script_tokens('f("// a", /[/*]/) // b')]
    ['f', '(', '"// a"', ',', '/[/*]/', ')']
    """
    brackets: list[str] = []  # Those that are open. The parenthesis of an `if`, a `for` or a `while` is "head".
    last_closed = ""
    previous = before_previous = ScriptToken("sign", ";", "", 0, 0)
    position = 0
    while (match := _TOKEN.match(source, position)) and (kind := str(match.lastgroup)) != "end":
        gap, text, start = match["gap"], match[kind], match.start(kind)
        if gap not in ("", " "):
            gap = "\n" if _LINE_END.search(gap) else " "
        if kind == "unknown":
            raise unreadable(source, start)
        if kind == "name" and previous.text == ".":
            kind = "property"
        elif text == "`" or (text == "}" and brackets[-1:] == ["${"]):
            kind, text = "template", _literal(_TEMPLATE_TEXT, source, start)
        elif text == "/" and _starts_a_regex(source, start, previous, gap, last_closed):
            kind, text = "regex", _literal(_REGEX, source, start)

        if text[0] in ")]}":
            if not brackets:
                raise unreadable(source, start)
            last_closed = brackets.pop()
        token = ScriptToken(kind, text, gap, len(brackets), start)
        if text[-1] in "([{":
            brackets.append(_opened_by(token, previous, before_previous))
        yield token
        before_previous, previous = previous, token
        position = start + len(text)


def _literal(pattern: re.Pattern[str], source: str, start: int) -> str:
    match = pattern.match(source, start)
    if not match:
        raise unreadable(source, start)
    return match[0]


def _opened_by(token: ScriptToken, previous: ScriptToken, before_previous: ScriptToken) -> str:
    if token.kind == "template":
        return "${"
    keyword = before_previous if previous.text == "await" else previous  # As in `for await (`.
    is_head = token.text == "(" and keyword.kind == "name" and keyword.text in ("if", "for", "while")
    return "head" if is_head else token.text


def _starts_a_regex(source: str, start: int, previous: ScriptToken, gap: str, last_closed: str) -> bool:
    """Tell whether a slash starts a regular expression. It does where a value is expected, and divides after one."""
    if previous.kind == "name" and previous.text in _BEFORE_AN_EXPRESSION:
        return True
    if previous.kind == "template" and previous.text.endswith("${"):
        return True
    if previous.text == ")" and last_closed == "head":
        return True
    if previous.kind == "sign" and previous.text not in (")", "]", "}", "++", "--"):
        return True
    # A brace may end a block or an object, `++` may come before its operand or after it, `of` may be a variable, and
    # a line break may end a statement that has no semicolon.
    if previous.text in ("}", "++", "--", "of") or gap == "\n":
        raise unreadable(source, start, "put parentheses around what stands before or after the slash in ")
    return False


def unreadable(source: str, start: int, advice: str = "") -> ValueError:
    """Make the error that quotes the line around an offset."""
    line = source.split("\n")[source.count("\n", 0, start)]
    return ValueError(advice + line.strip())


def script_text(tokens: Iterable[ScriptToken]) -> str:
    """Write tokens out again. Line breaks stay, since one can end a statement."""
    parts = []
    previous = ";"
    for token in tokens:
        if token.gap == "\n" or not (previous in _SELF_DELIMITING or token.text in _SELF_DELIMITING):
            parts.append(token.gap)
        parts.append(token.text)
        previous = token.text
    return "".join(parts)


_CSS_ESCAPE = r"\\(?:[0-9a-f]{1,6}\s?|.)"
_CSS_TOKEN = re.compile(
    rf"""
      "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
    | url\( (?!\s*["']) (?:[^)\\]|\\.)* \)
    | [\#@]? (?:[-\w]|{_CSS_ESCAPE})+
    | (?P<gap> (?: \s | /\*.*?\*/ )+ )
    """,
    re.VERBOSE | re.DOTALL | re.IGNORECASE | re.ASCII,
)
"""Strings, addresses without quotes and names are matched whole, so that no gap is ever found inside one."""
_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def bare_css(source: str) -> str:
    """Return a stylesheet without its comments, indentation and empty lines.

    >>> bare_css('a::after { /* b */ content: " /* c */"; }')
    'a::after { content: " /* c */"; }'
    """

    def shortened(token: re.Match[str]) -> str:
        if not token["gap"]:
            return token[0]
        spaces = _CSS_COMMENT.sub("", token[0])
        if not spaces:
            return "/**/"  # It parts two tokens, and a space in its place would change a selector.
        return "\n" if "\n" in spaces else " "

    return _CSS_TOKEN.sub(shortened, source)
