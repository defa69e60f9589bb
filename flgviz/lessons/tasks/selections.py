"""Tasks whose answer is a set of facilities."""

from abc import abstractmethod
from dataclasses import dataclass

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.lessons import solving
from flgviz.lessons.model import Answer, Grade, Task
from flgviz.lessons.tasks.practice import practice_game
from flgviz.numerals import exact
from flgviz.scene.reports.wording import facility_list, facility_tag
from flgviz.sentences import say

_PRACTICE_FACILITIES = 4


class _Selection(Task):
    """A task that asks the student to select some of the facilities."""

    answer = "facilities"

    def grade(self, document: Document, answer: Answer) -> Grade:
        if isinstance(answer, str) or not answer or not set(answer) <= set(range(len(document.facilities))):
            return Grade(False, say("selection.empty"))
        return self._judge(document, set(answer))

    @abstractmethod
    def _judge(self, document: Document, chosen: set[int]) -> Grade:
        """Grade a selection of at least one facility."""


def _tags(facilities: set[int]) -> str:
    return facility_list(tuple(sorted(facilities)))


@dataclass(frozen=True)
class Mns(_Selection):
    """Asks for the minimum neighbourhood set, which is the first layer."""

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
        facts = say("mns.ratio", facilities=_tags(chosen), weight=exact(ratio * len(chosen)), ratio=exact(ratio))
        if chosen == set(mns.facilities):
            return Grade(True, f"{facts} No set has a lower one, and no larger set has the same.")
        advice = say("mns.not_largest") if ratio == mns.load else _way_to_a_lower_ratio(equilibrium, chosen)
        return Grade(False, f"{facts} {advice}")

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, _PRACTICE_FACILITIES, document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """Tell whether a practice game is worth solving: no single facility has the least ratio, nor have all."""
        equilibrium = document.settle()
        k = len(document.facilities)
        mns = equilibrium.layers[0]
        return len(mns.facilities) < k and all(solving.ratio(equilibrium, [one]) > mns.load for one in range(k))


def _way_to_a_lower_ratio(equilibrium: Equilibrium, chosen: set[int]) -> str:
    """Say whether one facility more or less would lower a selection's ratio, without naming it."""
    ratio = solving.ratio(equilibrium, chosen)
    for facility in range(len(equilibrium.placement)):
        other = chosen ^ {facility}
        if other and solving.ratio(equilibrium, other) < ratio:
            return say("mns.leave_out" if facility in chosen else "mns.add")
    return say("mns.far_off")


@dataclass(frozen=True)
class SharedSet(_Selection):
    """Asks for the facilities of the shared client set that one of them is in."""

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
            return Grade(False, say("shared_set.own", facility=tag))
        if extra := chosen - right:
            return Grade(False, say("shared_set.unlinked", facility=tag, other=facility_tag(min(extra))))
        # The selection is a proper part of the set, so some client links it to the rest.
        equilibrium = document.settle()
        paid = ((client, set(equilibrium.proportions(client))) for client in solving.in_range(equilibrium, chosen))
        client, used = next((client, used) for client, used in paid if used & chosen and used - chosen)
        return Grade(False, say("shared_set.left_out", client=document.labels[client], facilities=_tags(used & chosen)))

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, max(_PRACTICE_FACILITIES, self.facility + 1), document.rule, self._suits)

    def _suits(self, document: Document) -> bool:
        """Tell whether a practice game is worth solving: the set has several facilities, but not all.

        Under the paper's rule, a client must also have facilities both in and outside the set in its range.
        """
        equilibrium = document.settle()
        inside = self.solution(document)
        outside = set(range(len(document.facilities))) - inside
        near = set(solving.in_range(equilibrium, inside)) & set(solving.in_range(equilibrium, outside))
        return len(inside) > 1 and bool(near if equilibrium.rule.has_layers else outside)
