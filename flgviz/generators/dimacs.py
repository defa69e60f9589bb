"""DIMACS CNF files. The clauses count, whatever the header says."""

import re

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.generators.formulas import Clause, Formula, place, too_many, too_many_variables
from flgviz.numerals import counted

_SIGNS = re.compile(r"^[^\S\n]*(p[^\S\n]+[a-z]*cnf\b|[-−–+]?\d+(\s|$))", re.IGNORECASE | re.MULTILINE)
_TOKEN = re.compile(r"(?P<comment>[c#].*)|(?P<header>p\b.*)|(?P<end>%)|\S+", re.IGNORECASE)
_HEADER = re.compile(r"p\s+cnf\s+(\d{1,18})\s+(\d{1,18})(?=\s|$)", re.IGNORECASE)
_LITERAL = re.compile(r"([-−–]?|\+)(\d{1,18})")


def is_dimacs(text: str) -> bool:
    """No line of a typed formula is a header, or starts with a number."""
    return bool(_SIGNS.search(text))


def read_dimacs(text: str) -> Formula:
    r"""
    >>> print(read_dimacs("c two clauses\np cnf 3 2\n1 -3 0 2\n3 0\n%\n0\n"))
    (x1 ∨ ¬x3) ∧ (x2 ∨ x3)
    """
    reader = _Reader(text)
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "end":
            reader.check_trailer(token.end())
            break
        if token.lastgroup != "comment":
            try:
                (reader.header if token.lastgroup else reader.literal)(token[0], token.start())
            except InputError as error:
                raise InputError(f"{place(text, token.start())}: {error}") from None
    return reader.formula()


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text
        self._declared: tuple[int, int] | None = None
        self._clauses: list[Clause] = []
        self._open: list[int] = []
        self._used: set[int] = set()
        self._known: dict[str, int] = {}
        self._literals = self._first = self._last = 0
        self._empty: int | None = None

    def header(self, line: str, _: int) -> None:
        found = _HEADER.match(line)
        if not found or line[found.end() :].strip()[:1] not in ("", "c", "#"):
            raise InputError(f'the header is {quoted(line.strip())}. For 3 variables and 2 clauses, write "p cnf 3 2".')
        if self._declared:
            raise InputError("this is a second header. Keep one formula in each file.")
        self._declared = int(found[1]), int(found[2])

    def literal(self, word: str, start: int) -> None:
        if word not in self._known:
            self._known[word] = self._number(word)
        if number := self._known[word]:
            self._first = self._first if self._open else start
            self._last = start
            self._open.append(number)
            self._literals += 1
            if self._literals > limits.ARCS.most:
                raise InputError(too_many("literals", limits.ARCS))
            return
        if not self._open and self._empty is None:
            self._empty = start
        self._close()

    def check_trailer(self, start: int) -> None:
        """SATLIB's files end in "%" and "0". Anything more would be dropped unseen."""
        if more := re.compile(r"^[^\S\n]*-?[1-9]", re.MULTILINE).search(self._text, start):
            where = place(self._text, more.end() - 1)
            raise InputError(f'{where}: a clause follows the "%" that ends the formula. Start comments with "c".')

    def formula(self) -> Formula:
        warnings = []
        if self._open:
            where = place(self._text, self._first)
            if not self._clauses and "\n" in self._text[self._first : self._last]:
                raise InputError(f"{where}: the clause that starts here never ends. Put a 0 after each clause.")
            warnings.append(f"The last clause, at {where}, has no closing 0. Check that the file is whole.")
            self._close()
        if not self._used:
            raise InputError('the formula has no variable. After the header, list clauses such as "1 -2 3 0".')
        if self._empty is not None:
            warnings.append(f"The 0 at {place(self._text, self._empty)} ends an empty clause, which nothing satisfies.")
        if self._declared and (self._declared[0] < max(self._used) or self._declared[1] != len(self._clauses)):
            warnings.append(
                f"The header says {counted(self._declared[0], 'variable')} and {counted(self._declared[1], 'clause')}, "
                f"but there are variables up to {max(self._used)} and {counted(len(self._clauses), 'clause')}. "
                "All were read."
            )
        used = sorted(self._used)
        number = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        clauses = tuple(tuple(number[literal] for literal in clause) for clause in self._clauses)
        return Formula(tuple(f"x{old}" for old in used), clauses, tuple(warnings))

    def _number(self, word: str) -> int:
        if not (found := _LITERAL.fullmatch(word)):
            raise InputError(f'{quoted(word)} is not a literal. In DIMACS a clause is whole numbers, as in "1 -2 3 0".')
        if variable := int(found[2]):
            self._used.add(variable)
        if len(self._used) > limits.FACILITIES.most:
            raise InputError(too_many_variables())
        return variable if found[1] in ("", "+") else -variable

    def _close(self) -> None:
        if len(self._clauses) >= limits.VERTICES.most:
            raise InputError(too_many("clauses", limits.VERTICES))
        self._clauses.append(tuple(dict.fromkeys(self._open)))
        self._open = []
