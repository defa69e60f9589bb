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
from flgviz.lessons.tasks.practice import practice_game
from flgviz.lessons.tasks.refuting import refutations
from flgviz.lessons.typed_numbers import readings
from flgviz.numerals import exact, short

_LARGEST_DENOMINATOR = 12


@dataclass(frozen=True)
class Number(Task):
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
        if not (guesses := readings(text)):
            unread = f"{quoted(text)} is not a number. " if text else ""
            return Grade(False, f"{unread}Type a whole number, a fraction or a decimal.")
        value = self.quantity.value(document)
        if value in guesses:
            phrase = self.quantity.phrase(document)
            return Grade(True, f"{phrase[0].upper()}{phrase[1:]}{',' * (', ' in phrase)} is {exact(value)}.")
        guess = min(guesses, key=lambda guess: abs(guess - value))
        if guess < 0:
            return Grade(False, "Nothing in this game is negative.")
        decimals = re.search(r"[.,]([0-9]{2,})$", text)
        if decimals and abs(guess - value) < Fraction(1, 10 ** len(decimals[1])):
            return Grade(False, "Very close, but that is rounded. Type the exact value, as a fraction.")
        found = refutations(document, self.quantity)
        return Grade(
            False, next(short(guess).join(parts) for side, bound, parts in found if side * (guess - bound) > 0)
        )

    def grading(self, document: Document) -> dict[str, Any]:
        found = [[side, str(bound), parts] for side, bound, parts in refutations(document, self.quantity)]
        return {"kind": "number", "value": str(self.quantity.value(document)), "refutations": found}

    def another(self, document: Document, seed: int) -> Document | None:
        quantity = self.quantity
        if quantity.vertices or quantity.placement is not None:
            return None
        k = max(min(max(len(document.facilities), 2), 3), max(quantity.facilities, default=0) + 1)
        return practice_game(seed, k, document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """Whether the obvious guesses fail, and the answer can be worked out by hand."""
        quantity = self.quantity
        host = document.host
        value = quantity.value(document)
        equilibrium = quantity.settle(document)
        in_range = solving.weight(host, solving.in_range(equilibrium, quantity.facilities))
        apart = [solving.weight(host, solving.in_range(equilibrium, [facility])) for facility in quantity.facilities]
        obvious: list[Fraction | int] = [0]
        match quantity.form.split()[0]:
            case "load":
                obvious += [in_range, equilibrium.welfare_lost[quantity.facilities[0]]]
            case "lost":
                obvious.append(in_range)
            case "best":
                obvious.append(equilibrium.loads[quantity.facilities[0]])
            case "range" | "ratio" if len(apart) > 1:
                obvious += [sum(apart), Fraction(sum(apart), len(apart))]
            case "welfare" | "optimum" | "worst":
                obvious.append(host.total_weight)
            case "layers" | "sets" | "anarchy" | "factor" | "least":
                obvious.append(1)
        is_price = quantity.form in ("anarchy", "stability")
        return value not in obvious and (is_price or value.denominator <= _LARGEST_DENOMINATOR)


class Load(Number):
    kind = "load"
