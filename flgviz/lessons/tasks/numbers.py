"""Tasks whose answer is a typed number."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flgviz.errors import quoted
from flgviz.files.document.model import Document
from flgviz.lessons import solving
from flgviz.lessons.model import Answer, Grade, Task
from flgviz.lessons.quantities import Quantity
from flgviz.lessons.tasks.practice import practice_game, usual_facility_count
from flgviz.lessons.tasks.refuting import refutations
from flgviz.lessons.typed_numbers import readings
from flgviz.numerals import exact, short
from flgviz.sentences import say

_LARGEST_DENOMINATOR = 12
"""The answer to a practice game has no larger one, so that it can be worked out by hand."""


@dataclass(frozen=True)
class Number(Task):
    """Asks for the exact value of a quantity."""

    quantity: Quantity

    kind = "number"
    answer = "number"
    hides_results = True

    def prompt(self, document: Document) -> str:
        return f"What is {self.quantity.phrase(document)}?"

    def solution(self, document: Document) -> str:
        return str(self.quantity.value(document))

    def grade(self, document: Document, answer: Answer) -> Grade:
        text = answer.strip() if isinstance(answer, str) else ""
        if not text:
            return Grade(False, say("number.empty"))
        guesses = readings(text)
        if not guesses:
            return Grade(False, say("number.unreadable", quoted=quoted(text)) + " " + say("number.empty"))
        value = self.quantity.value(document)
        if value in guesses:
            return Grade(True, self._statement(document, value))
        guess = min(guesses, key=lambda guess: abs(guess - value))
        if guess < 0:
            return Grade(False, say("number.negative"))
        decimals = re.search(r"[.,]([0-9]{2,})$", text)
        if decimals and abs(guess - value) < Fraction(1, 10 ** len(decimals[1])):
            return Grade(False, say("number.rounded"))
        refutation = next(each for each in refutations(document, self.quantity) if each.refutes(guess))
        return Grade(False, short(guess).join(refutation.parts))

    def _statement(self, document: Document, value: Fraction) -> str:
        """Give the right answer as a sentence."""
        phrase = self.quantity.phrase(document)
        if ", " in phrase:  # A clause that a comma opened needs one to close it.
            phrase += ","
        return f"{phrase[0].upper()}{phrase[1:]} is {exact(value)}."

    def grading(self, document: Document) -> dict[str, Any]:
        found = [[each.side, str(each.bound), each.parts] for each in refutations(document, self.quantity)]
        return {"kind": "number", "value": str(self.quantity.value(document)), "refutations": found}

    def another(self, document: Document, seed: int) -> Document | None:
        quantity = self.quantity
        if quantity.vertices or quantity.placement is not None:
            return None
        k = max(usual_facility_count(document), max(quantity.facilities, default=0) + 1)
        return practice_game(seed, k, document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """Tell whether the obvious guesses fail on a practice game, and its answer can be worked out by hand."""
        value = self.quantity.value(document)
        if value in self._obvious_guesses(document):
            return False
        is_price = self.quantity.form in ("anarchy", "stability")
        return is_price or value.denominator <= _LARGEST_DENOMINATOR

    def _obvious_guesses(self, document: Document) -> list[Fraction | int]:
        """Return what a student might answer who has not understood the quantity."""
        facilities = self.quantity.facilities
        host = document.host
        equilibrium = self.quantity.settle(document)
        in_range = solving.weight(host, solving.in_range(equilibrium, facilities))
        match self.quantity.form.split()[0]:
            case "load":
                return [0, in_range, equilibrium.welfare_lost[facilities[0]]]
            case "lost":
                return [0, in_range]
            case "best":
                return [0, equilibrium.loads[facilities[0]]]
            case "range" | "ratio" if len(facilities) > 1:
                counted_twice = sum(solving.weight(host, solving.in_range(equilibrium, [one])) for one in facilities)
                return [0, counted_twice, Fraction(counted_twice, len(facilities))]
            case "welfare" | "optimum" | "worst":
                return [0, host.total_weight]
            case "layers" | "sets" | "anarchy" | "factor" | "least":
                return [0, 1]
        return [0]


class Load(Number):
    """Asks for a facility's load. A lesson may write "task: load f1" for "task: number load f1"."""

    kind = "load"
