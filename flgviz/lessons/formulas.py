"""LaTeX to MathML nodes. Only the elements and attributes listed here reach the page."""

import re
from xml.etree.ElementTree import Element

from flgviz.errors import InputError, quoted
from flgviz.lessons import bounds
from flgviz.lessons.model import Node

_TOKENS = {"mi", "mn", "mo", "mtext"}
_ARITY = dict.fromkeys(["mfrac", "mroot", "msub", "msup", "munder", "mover"], 2) | {"msubsup": 3, "munderover": 3}
"""How many children these elements must have."""
ELEMENTS = {"math", "mrow", "msqrt", "mstyle", "mspace", "mpadded", "mphantom", "mtable", "mtr", "mtd"}
ELEMENTS |= _TOKENS | _ARITY.keys()

_LENGTH = r"[-+]?[0-9]?(\.[0-9]{1,6})?(em|ex|pt|px)|0"
_FLAGS = ["stretchy", "fence", "separator", "largeop", "movablelimits", "accent", "accentunder", "displaystyle"]
ATTRIBUTES = {
    **dict.fromkeys(_FLAGS, "true|false"),
    **dict.fromkeys(["width", "height", "depth", "lspace", "rspace", "minsize", "maxsize", "linethickness"], _LENGTH),
    "display": "block|inline",
    "form": "prefix|infix|postfix",
    "scriptlevel": "[012]",
    "mathvariant": "[a-z-]{1,30}",
    "columnalign": "left|center|right",
}
"""The attributes that are let through, each with a pattern for its values."""

# Macros could expand without end, and the others would set what the page does not let through.
_REFUSED = re.compile(
    r"\\(?:def|let|(?:re)?new(?:command|environment)|DeclareMathOperator|href|url|style|class|unicode|rule|verb"
    r"|(?:text|f)?color(?:box)?)(?![a-zA-Z])"
)
_ENTITY = re.compile(r"&#x([0-9A-Fa-f]{1,5});")
_SPACES = {"thinmathspace": "0.167em", "mediummathspace": "0.222em", "thickmathspace": "0.278em"}


def formula(latex: str, displayed: bool) -> Node:
    """Convert a formula, which is `displayed` on a line of its own or set within the text."""
    # Imported here, since it reads a large table of symbols.
    from latex2mathml.converter import convert_to_element

    _check(latex)
    try:
        root = convert_to_element(latex.replace("{aligned}", "{align*}"), display="block" if displayed else "inline")
    except Exception:  # Its errors have no common base, and broken input also raises built-in ones.
        raise _unreadable(latex) from None
    return _node(root, latex, 0)


def _check(latex: str) -> None:
    """Refuse the mistakes that the converter would pass in silence, and the commands that are not safe."""
    bounds.FORMULA.check(len(latex))
    if not latex.strip():
        raise InputError("the formula is empty. For a dollar sign, write \\$.")
    if refused := _REFUSED.search(latex):
        raise InputError(f"a lesson's formulas cannot use {refused[0]}. Write the formula without it.")
    unescaped = re.sub(r"\\.", "", latex)
    if "%" in unescaped:
        raise InputError("% would hide the rest of the formula. For a per cent sign, write \\%.")
    if not _braces_pair_up(unescaped):
        raise InputError(f"the braces in {quoted(latex)} do not pair up. For a brace that shows, write \\{{ or \\}}.")


def _braces_pair_up(text: str) -> bool:
    depth = 0
    for brace in re.findall("[{}]", text):
        depth += 1 if brace == "{" else -1
        if depth < 0:
            return False
    return depth == 0


def _unreadable(latex: str) -> InputError:
    return InputError(f"the formula {quoted(latex)} cannot be read. Check that each command, ^ and _ has its argument.")


def _node(element: Element, latex: str, depth: int) -> Node:
    """Copy a MathML element as a node, and refuse what the page does not allow. `latex` is for the messages."""
    bounds.FORMULA_NESTING.check(depth)
    tag = element.tag
    text = _ENTITY.sub(_character, element.text or "")
    if tag not in ELEMENTS:
        raise InputError(f"the formula {quoted(latex)} needs <{tag}>, which not all browsers set. Write it otherwise.")
    if command := re.search(r"\\[a-zA-Z]+", text):
        where = "cannot stand in \\text{…}. Move it out" if tag == "mtext" else "is unknown. Check its spelling"
        raise InputError(f"the command {command[0]} {where}.")
    lacks_argument = tag in _ARITY and len(element) != _ARITY[tag]
    is_stray_ampersand = tag == "mi" and text == "&" and "\\&" not in latex
    if lacks_argument or is_stray_ampersand:
        raise _unreadable(latex)
    attributes = _allowed_attributes(element)
    if tag == "mi" and text in (":", ";"):
        tag = "mo"
    if tag == "mo" and text in ("|", "‖", "/"):
        # Browsers would space these like a plus sign.
        attributes |= {"lspace": "0", "rspace": "0"}
    children = [_node(child, latex, depth + 1) for child in element]
    return {"tag": tag, "attributes": attributes, "children": [text, *children] if text else children}


def _allowed_attributes(element: Element) -> dict[str, str]:
    given = {key: _SPACES.get(value, value) for key, value in element.attrib.items()}
    return {key: value for key, value in given.items() if key in ATTRIBUTES and re.fullmatch(ATTRIBUTES[key], value)}


def _character(entity: re.Match[str]) -> str:
    """Decode a character reference, unless it is a surrogate, which could not be written as UTF-8."""
    character = chr(int(entity[1], 16))
    return entity[0] if "\ud800" <= character <= "\udfff" else character
