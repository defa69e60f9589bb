"""Seeded damage to a valid sample."""

import re

_PIECE = re.compile(rb'"[^"\n]*"|[\w.]+|\s+|.', re.DOTALL)
_VALUES = r"""0 -0 -1 1.5 007 1e400 1e-400 1e999999999 1e-999999999 0e999999999 1e99999999999999999999 1E+3 1/0 1/3
    1,234 1.234 1,5 1_0 NaN sNaN Infinity -Infinity null true false [] {} [[]] [1,2] {"a":1} "" "a" "1" "1_0" "1e-9"
    "\ud800" "\u0000" "\r" "NaN" "1e999" 1e12 1e15 0.0000001 18446744073709551616 ² ٣ １ ½ ß İ é 😀 <b>&amp; &#0;
    &#xD800; &#99999999999; - -- -> <- \ " ' ` { } [ ] ( ) < > , ; : = | # % // /* $ * id label weight x y lat lon
    source target "id" "label" "weight" "x" "pos" "lat" flgviz "flgviz" "graph" "nodes" "edges" "links" """
TOKENS = [word.encode() for word in [*_VALUES.split(), "9" * 400, "9" * 5000, " ", "\t", "\n", "\n\n", "\r", "\0"]]
TOKENS += [b"\xff", b"\x81", b"\xef\xbb\xbf", b"\xff\xfe", "\u2028".encode(), "\u00a0".encode(), b"\x0c", b"\x1c"]


def pieces(data):
    """Split bytes into quoted strings, words, spaces and single signs."""
    return _PIECE.findall(data)


def mutated(generator, sample, dictionary, longest=120):
    """Return the sample after a few changes. Most replace a value, since those get furthest into a parser.

    A piece may be repeated `longest` times, which shows up a pattern that takes the square of its input.
    """
    parts = pieces(sample)
    for _ in range(generator.choice([1, 1, 1, 2, 2, 3, 6])):
        parts = _changed_once(generator, parts or [b""], dictionary, longest)
    return b"".join(parts)


def _changed_once(generator, parts, dictionary, longest):
    at = generator.randrange(len(parts))
    token = generator.choice(generator.choice([TOKENS, dictionary]))
    words = [index for index, part in enumerate(parts) if part[:1].isalnum() or part[:1] == b'"'] or [at]
    match generator.randrange(20):
        case 0:
            parts.insert(at, token)
        case 1:
            del parts[at : at + generator.choice([1, 1, 2, 5, 1000])]
        case 2:
            run = generator.choice([token, b"".join(parts[at : at + generator.randint(1, 4)])])
            parts.insert(at, run[:12] * generator.choice([1, 2, 120, longest]))
        case 3:
            parts[at] = generator.choice([token, generator.randbytes(1)])
        case 4 | 5:
            parts = pieces(_with_other_lines(generator, b"".join(parts)))
        case 6 | 7:
            parts[generator.choice(words)] = _quoted(token)
        case 8 | 9 | 10 | 11:
            parts[generator.choice(words)] = token
        case _:
            _replace_value(generator, parts, words)
    return parts


def _replace_value(generator, parts, words):
    """Replace a word that follows a sign such as ":" or "=", if there is one. `words` has the words' indices."""
    values = [index for index in words if b"".join(parts[max(index - 2, 0) : index]).strip()[-1:] in b":=>["]
    at = generator.choice(values or words)
    token = generator.choice(TOKENS)
    keeps_quotes = parts[at][:1] == b'"' and generator.random() < 0.7
    parts[at] = _quoted(token) if keeps_quotes else token


def _quoted(token):
    return b'"' + token.strip(b'"') + b'"'


def _with_other_lines(generator, data):
    """Drop, move or repeat one line."""
    lines = data.split(b"\n")
    at = generator.randrange(len(lines))
    line = lines.pop(at) if generator.random() < 0.7 else lines[at]
    if generator.random() < 0.6:
        lines.insert(generator.randint(0, len(lines)), line)
    return b"\n".join(lines)
