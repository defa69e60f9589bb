"""Formulas in conjunctive normal form, as people type them."""

import re
from dataclasses import dataclass

from flgviz import limits
from flgviz.errors import InputError, quoted

Clause = tuple[int, ...]
"""The literals of a clause, numbered as in DIMACS: 1 is the first variable, and −1 its negation."""

_SPELLINGS = {
    "and": ["&", "&&", "∧", "^", "/\\", "*", "·", "and", "\\land", "\\wedge"],
    "or": ["|", "||", "∨", "\\/", "+", "or", "\\lor", "\\vee"],
    "not": ["!", "¬", "~", "-", "−", "–", "not", "\\neg", "\\lnot"],
    "(": ["(", "["],
    ")": [")", "]"],
}
_KINDS = {spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings}
_TOKEN = re.compile(r"&&|\|\||/\\|\\/|<?[-=]>|\\[a-z]+|\w+|\S")
_EXAMPLE = "(x | !y) & (y | z)"


@dataclass(frozen=True)
class Formula:
    """A conjunction of clauses, with the names of its variables and what was odd about its text."""

    variables: tuple[str, ...]
    clauses: tuple[Clause, ...]
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ∧ ".join(f"({' ∨ '.join(map(self.literal, clause))})" for clause in self.clauses)

    def literal(self, number: int) -> str:
        return ("¬" if number < 0 else "") + self.variables[abs(number) - 1]


def place(text: str, offset: int) -> str:
    """Name the line and the column of an offset in the text, for a message."""
    line = text.count("\n", 0, offset) + 1
    column = offset - text.rfind("\n", 0, offset)
    return f"line {line}, column {column}"


def too_many_variables() -> str:
    return f"each variable needs a facility, and this one is past the limit of {limits.FACILITIES.most:,} facilities."


def too_many(things: str, limit: limits.Limit) -> str:
    return f"by here the {things} need more than the limit of {limit.most:,} {limit.unit}."


def read_typed(text: str) -> Formula:
    """Read a formula whose operators are spelled as in code, in words, in LaTeX or in logic's own signs.

    >>> print(read_typed("(a OR not b) && ~c"))
    (a ∨ ¬b) ∧ (¬c)
    """
    return _FormulaParser(text).formula()


class _FormulaParser:
    """A recursive descent parser, with a method for each rule of this grammar:

        disjunction = conjunction, { "or", conjunction }
        conjunction = negation, { "and", negation }
        negation    = { "not" }, ( bracket | variable )
        bracket     = "(", disjunction, ")"

    Between two brackets the "and" may be left out. Each method returns the clauses of what it has read, and refuses
    what is not in conjunctive normal form already. The token at hand is `_word`, of `_kind`, at the offset `_start`.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _TOKEN.finditer(text)
        self._variables: dict[str, int] = {}
        self._literal_count = 0
        self._word = ""
        self._kind = ""
        self._start = 0
        self._advance()

    def formula(self) -> Formula:
        clauses = self._disjunction(0)
        if self._kind == ")":
            raise self._error("this bracket closes nothing. Remove it, or open one before it.")
        if self._kind != "end":
            raise self._unexpected("& or |")
        return Formula(tuple(self._variables), tuple(tuple(dict.fromkeys(clause)) for clause in clauses))

    def _advance(self) -> None:
        """Go on to the next token."""
        self._previous_kind = self._kind
        if token := next(self._tokens, None):
            self._word = token[0]
            self._start = token.start()
            starts_with_a_letter = re.match(r"[^\W\d]", self._word)
            self._kind = _KINDS.get(self._word.lower(), "name" if starts_with_a_letter else "other")
        else:
            self._start += len(self._word)
            self._word = ""
            self._kind = "end"

    def _disjunction(self, depth: int) -> list[list[int]]:
        clauses = self._conjunction(depth)
        # Where no variable can stand, a v is a ∨.
        while self._kind == "or" or self._word in ("v", "V"):
            start = self._start
            self._advance()
            more = self._conjunction(depth)
            if len(clauses) > 1 or len(more) > 1:
                raise self._error(f'this "or" has an "and" on one side. Bracket each clause, as in {_EXAMPLE}.', start)
            clauses[0] += more[0]
        return clauses

    def _conjunction(self, depth: int) -> list[list[int]]:
        clauses = self._negation(depth)
        while self._kind == "and" or (self._previous_kind, self._kind) == (")", "("):
            if len(clauses) >= limits.VERTICES.most:
                raise self._error(too_many("clauses", limits.VERTICES))
            if self._kind == "and":
                self._advance()
            clauses += self._negation(depth)
        return clauses

    def _negation(self, depth: int) -> list[list[int]]:
        start = self._start
        negated = False
        while self._kind == "not":
            negated = not negated
            self._advance()
        clauses = self._bracket(depth + 1) if self._kind == "(" else [[self._variable()]]
        if negated and (len(clauses) > 1 or len(clauses[0]) > 1):
            raise self._error("only a single variable can be negated. For !(x | y), write !x & !y.", start)
        return [[-clauses[0][0]]] if negated else clauses

    def _bracket(self, depth: int) -> list[list[int]]:
        start = self._start
        if depth > limits.NESTING.most:
            raise self._error(too_many("brackets", limits.NESTING))
        self._advance()
        clauses = self._disjunction(depth)
        if self._kind == "end":
            raise self._error("this bracket is never closed.", start)
        if self._kind != ")":
            raise self._unexpected("|, & or a closing bracket")
        self._advance()
        return clauses

    def _variable(self) -> int:
        if self._kind != "name":
            raise self._unexpected("a variable, such as x or x1,")
        if self._word.lower() in ("true", "false"):
            raise self._error(f"a clause holds variables alone. Take {quoted(self._word)} out of the formula.")
        number = self._variables.setdefault(self._word, len(self._variables) + 1)
        self._literal_count += 1
        if number > limits.FACILITIES.most:
            raise self._error(too_many_variables())
        if self._literal_count > limits.ARCS.most:
            raise self._error(too_many("literals", limits.ARCS))
        self._advance()
        return number

    def _unexpected(self, wanted: str) -> InputError:
        found = f"there is {quoted(self._word)}" if self._word else "the formula ends"
        return self._error(f"{found} where {wanted} should be. A formula looks like {_EXAMPLE}.")

    def _error(self, cause: str, start: int | None = None) -> InputError:
        return InputError(f"{place(self._text, self._start if start is None else start)}: {cause}")
