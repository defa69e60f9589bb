"""Tasks whose answer is a set of facilities."""

from abc import abstractmethod
from dataclasses import dataclass

from flgviz.files.document.model import Document
from flgviz.lessons import solving
from flgviz.lessons.model import Answer, Grade, Task
from flgviz.lessons.tasks.practice import practice_game
from flgviz.numerals import exact
from flgviz.scene.reports.wording import facility_list, facility_tag


class _Selection(Task):
    answer = "facilities"

    def grade(self, document: Document, answer: Answer) -> Grade:
        if isinstance(answer, str) or not answer or not set(answer) <= set(range(len(document.facilities))):
            return Grade(False, "Select one or more of the game's facilities.")
        return self._judge(document, set(answer))

    @abstractmethod
    def _judge(self, document: Document, chosen: set[int]) -> Grade: ...


def _tags(facilities: set[int]) -> str:
    return facility_list(tuple(sorted(facilities)))


@dataclass(frozen=True)
class Mns(_Selection):
    kind = "mns"
    hides_results = True

    def prompt(self, document: Document) -> str:
        return "Select the MNS: the largest set of facilities with the least weight in range per facility."

    def solution(self, document: Document) -> set[int]:
        return set(document.settle().layers[0].facilities)

    def _judge(self, document: Document, chosen: set[int]) -> Grade:
        equilibrium = document.settle()
        mns = equilibrium.layers[0]
        ratio = solving.ratio(equilibrium, chosen)
        facts = (
            f"The weight in range of {_tags(chosen)} is {exact(ratio * len(chosen))}, so the ratio is {exact(ratio)}."
        )
        if chosen == set(mns.facilities):
            return Grade(True, f"{facts} No set has a lower one, and no larger set has the same.")
        if ratio == mns.load:
            return Grade(False, f"{facts} That is the least ratio, but a larger set has it too.")
        neighbours = [other for facility in range(len(document.facilities)) if (other := chosen ^ {facility})]
        lower = [other for other in neighbours if solving.ratio(equilibrium, other) < ratio]
        if not lower:
            return Grade(False, f"{facts} Another set has a lower one, and it differs in more than one facility.")
        change = "Leaving a facility out" if len(lower[0]) < len(chosen) else "Adding a facility"
        return Grade(False, f"{facts} That is not the least. {change} can lower it.")

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, 4, document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """No single facility has the least ratio, and neither have all together."""
        equilibrium = document.settle()
        k = len(document.facilities)
        mns = equilibrium.layers[0]
        return len(mns.facilities) < k and all(solving.ratio(equilibrium, [one]) > mns.load for one in range(k))


@dataclass(frozen=True)
class SharedSet(_Selection):
    facility: int

    kind = "set"
    # The sets are read off one distribution of several, so the student must see it.
    hides_results = False

    def prompt(self, document: Document) -> str:
        tag = facility_tag(self.facility)
        return f"Select the shared client set of {tag}, including {tag} itself."

    def solution(self, document: Document) -> set[int]:
        return next(set(each.facilities) for each in document.settle().shared_sets if self.facility in each.facilities)

    def _judge(self, document: Document, chosen: set[int]) -> Grade:
        right = self.solution(document)
        tag = facility_tag(self.facility)
        if chosen == right:
            if len(right) == 1:
                return Grade(True, f"No client splits its weight between {tag} and another facility.")
            return Grade(True, f"Clients who split their weight link {_tags(right)}, and no other facility.")
        if self.facility not in chosen:
            return Grade(False, f"{tag} belongs to its own set.")
        if extra := chosen - right:
            return Grade(
                False,
                f"No chain of clients who split their weight leads from {tag} to {facility_tag(min(extra))}. "
                "Having both in range is not enough.",
            )
        equilibrium = document.settle()
        paid = ((client, set(equilibrium.proportions(client))) for client in solving.in_range(equilibrium, chosen))
        client, used = next((client, used) for client, used in paid if used & chosen and used - chosen)
        return Grade(
            False,
            f"Client {document.labels[client]} puts weight on {_tags(used & chosen)}, "
            "and also on a facility that you left out.",
        )

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, max(4, self.facility + 1), document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """Where loads matter, a client has a facility outside the set in range, and does not use it."""
        equilibrium = document.settle()
        inside = self.solution(document)
        outside = set(range(len(document.facilities))) - inside
        near = set(solving.in_range(equilibrium, inside)) & set(solving.in_range(equilibrium, outside))
        return len(inside) > 1 and bool(near if equilibrium.rule.has_layers else outside)
