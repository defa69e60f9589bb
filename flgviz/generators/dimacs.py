"""DIMACS CNF files. The clauses count, whatever the header says."""

import re

from flgviz import limits
from flgviz.errors import InputError, quoted
from flgviz.generators.formulas import Clause, Formula, place, too_many, too_many_variables
from flgviz.numerals import counted

_DIMACS_LINE = re.compile(r"^[^\S\n]*(p[^\S\n]+[a-z]*cnf\b|[-−–+]?\d+(\s|$))", re.IGNORECASE | re.MULTILINE)
_TOKEN = re.compile(r"(?P<comment>[c#].*)|(?P<header>p\b.*)|(?P<end>%)|\S+", re.IGNORECASE)
_HEADER = re.compile(r"p\s+cnf\s+(\d{1,18})\s+(\d{1,18})(?=\s|$)", re.IGNORECASE)
_LITERAL = re.compile(r"([-−–]?|\+)(\d{1,18})")


def is_dimacs(text: str) -> bool:
    """Tell DIMACS from a typed formula, no line of which is a header or starts with a number."""
    return bool(_DIMACS_LINE.search(text))


def read_dimacs(text: str) -> Formula:
    r"""Read a formula. Variables that no clause uses are left out.

    >>> print(read_dimacs("c two clauses\np cnf 3 2\n1 -3 0 2\n3 0\n%\n0\n"))
    (x1 ∨ ¬x3) ∧ (x2 ∨ x3)
    """
    reader = _DimacsReader(text)
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "end":
            reader.check_trailer(token.end())
            break
        try:
            if token.lastgroup == "header":
                reader.header(token[0])
            elif token.lastgroup != "comment":
                reader.literal(token[0], token.start())
        except InputError as error:
            raise InputError(f"{place(text, token.start())}: {error}") from None
    return reader.formula()


class _DimacsReader:
    """Takes the tokens of a file one by one, and gathers its clauses."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._declared: tuple[int, int] | None = None
        """The numbers of variables and of clauses in the header."""
        self._clauses: list[Clause] = []
        self._open_clause: list[int] = []
        self._used: set[int] = set()
        self._literal_of: dict[str, int] = {}
        self._literal_count = 0
        # These three are offsets in the text, for messages.
        self._clause_start = 0
        self._last_literal_start = 0
        self._first_empty_clause: int | None = None

    def header(self, line: str) -> None:
        found = _HEADER.match(line)
        if not found or line[found.end() :].strip()[:1] not in ("", "c", "#"):
            raise InputError(f'the header is {quoted(line.strip())}. For 3 variables and 2 clauses, write "p cnf 3 2".')
        if self._declared:
            raise InputError("this is a second header. Keep one formula in each file.")
        self._declared = int(found[1]), int(found[2])

    def literal(self, word: str, start: int) -> None:
        """Add a literal to the open clause, or close that if the word is 0."""
        if word not in self._literal_of:
            self._literal_of[word] = self._number(word)
        number = self._literal_of[word]
        if number == 0:
            if not self._open_clause and self._first_empty_clause is None:
                self._first_empty_clause = start
            self._close_clause()
            return
        if not self._open_clause:
            self._clause_start = start
        self._last_literal_start = start
        self._open_clause.append(number)
        self._literal_count += 1
        if self._literal_count > limits.ARCS.most:
            raise InputError(too_many("literals", limits.ARCS))

    def check_trailer(self, start: int) -> None:
        """Refuse clauses after a "%". SATLIB's files end in "%" and "0", and anything more would be dropped unseen."""
        if more := re.compile(r"^[^\S\n]*-?[1-9]", re.MULTILINE).search(self._text, start):
            where = place(self._text, more.end() - 1)
            raise InputError(f'{where}: a clause follows the "%" that ends the formula. Start comments with "c".')

    def formula(self) -> Formula:
        warnings = []
        if self._open_clause:
            where = place(self._text, self._clause_start)
            if not self._clauses and "\n" in self._text[self._clause_start : self._last_literal_start]:
                raise InputError(f"{where}: the clause that starts here never ends. Put a 0 after each clause.")
            warnings.append(f"The last clause, at {where}, has no closing 0. Check that the file is whole.")
            self._close_clause()
        if not self._used:
            raise InputError('the formula has no variable. After the header, list clauses such as "1 -2 3 0".')
        if self._first_empty_clause is not None:
            where = place(self._text, self._first_empty_clause)
            warnings.append(f"The 0 at {where} ends an empty clause, which nothing satisfies.")
        if self._declared:
            variables, clause_count = self._declared
            if variables < max(self._used) or clause_count != len(self._clauses):
                warnings.append(
                    f"The header says {counted(variables, 'variable')} and {counted(clause_count, 'clause')}, "
                    f"but there are variables up to {max(self._used)} and {counted(len(self._clauses), 'clause')}. "
                    "All were read."
                )
        used = sorted(self._used)
        renumbered = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        clauses = tuple(tuple(renumbered[literal] for literal in clause) for clause in self._clauses)
        return Formula(tuple(f"x{old}" for old in used), clauses, tuple(warnings))

    def _number(self, word: str) -> int:
        if not (found := _LITERAL.fullmatch(word)):
            raise InputError(f'{quoted(word)} is not a literal. In DIMACS a clause is whole numbers, as in "1 -2 3 0".')
        if variable := int(found[2]):
            self._used.add(variable)
        if len(self._used) > limits.FACILITIES.most:
            raise InputError(too_many_variables())
        return variable if found[1] in ("", "+") else -variable

    def _close_clause(self) -> None:
        if len(self._clauses) >= limits.VERTICES.most:
            raise InputError(too_many("clauses", limits.VERTICES))
        self._clauses.append(tuple(dict.fromkeys(self._open_clause)))
        self._open_clause = []
