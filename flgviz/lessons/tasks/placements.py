"""Tasks whose answer is a placement."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Placement
from flgviz.lessons import solving
from flgviz.lessons.model import Answer, Grade, Task
from flgviz.lessons.tasks.practice import practice_game
from flgviz.numerals import counted, distinct, exact, short
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list


class _Placing(Task):
    answer = "placement"
    hides_results = False

    def grade(self, document: Document, answer: Answer) -> Grade:
        k = len(document.facilities)
        if isinstance(answer, str | set) or len(answer) != k or any(at not in document.host.sites for at in answer):
            facilities = counted(k, "facility", "facilities")
            return Grade(False, f"This task is for {facilities}, each on a {document.host.place_noun}.")
        return self._judge(document, document.settle(tuple(answer)))

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, self._count(document), document.rule, self._suits)

    def _count(self, document: Document) -> int:
        return min(max(len(document.facilities), 2), 3)

    @abstractmethod
    def _judge(self, document: Document, reached: Equilibrium) -> Grade: ...

    @abstractmethod
    def _suits(self, document: Document) -> bool: ...


@dataclass(frozen=True)
class Improve(_Placing):
    facility: int | None

    kind = "improve"

    def prompt(self, document: Document) -> str:
        who = "one facility" if self.facility is None else facility_tag(self.facility)
        return f"Move {who} to a {document.host.place_noun} where its load is higher."

    def solution(self, document: Document) -> Placement:
        if move := solving.improving_move(document.settle(), self.facility):
            return move.after.placement
        who = "no facility can" if self.facility is None else f"{facility_tag(self.facility)} cannot"
        raise InputError(f'{who} gain by moving, so the task has no answer. Start elsewhere with "at: V, V".')

    def _judge(self, document: Document, reached: Equilibrium) -> Grade:
        start = document.settle()
        movers = tuple(f for f, vertex in enumerate(reached.placement) if vertex != start.placement[f])
        if not movers:
            return Grade(False, "Nothing has moved yet.")
        stays = [f for f in movers if f != (movers[0] if self.facility is None else self.facility)]
        if stays:
            who = "one facility" if self.facility is None else facility_tag(self.facility)
            back = f"Put {facility_tag(stays[0])} back on {document.labels[start.placement[stays[0]]]}."
            if self.facility is None:  # Which move to keep is the student's choice.
                back = "Put the game back, and make one move."
            return Grade(False, f"You moved {facility_list(movers)}, but only {who} may move. {back}")
        mover = movers[0]
        tag = facility_tag(mover)
        site = document.labels[reached.placement[mover]]
        before = start.loads[mover]
        after = reached.loads[mover]
        old, new = distinct(before, after)
        if after > before:
            return Grade(True, f"At {site}, the load of {tag} rises from {old} to {new}.")
        change = f"stays {old}, which is no gain" if after == before else f"falls from {old} to {new}"
        clients = solving.in_range(reached, [mover])
        opponents = tuple(sorted({other for client in clients for other in reached.proportions(client)} - {mover}))
        weight = short(solving.weight(document.host, clients))
        why = f"Part of the weight in range, {weight}, goes to {facility_list(opponents)}."
        return Grade(
            False, f"At {site}, the load of {tag} {change}. {why if opponents else 'No more weight is in range.'}"
        )

    def _count(self, document: Document) -> int:
        return max(super()._count(document), (self.facility or 0) + 1)

    def _suits(self, document: Document) -> bool:
        """Some moves gain, but at most one in four."""
        start = document.settle()
        movers = range(len(start.placement)) if self.facility is None else [self.facility]
        gains = [start.moved(f, at).loads[f] > start.loads[f] for f in movers for at in document.host.sites]
        return 0 < sum(gains) <= len(gains) / 4


@dataclass(frozen=True)
class Stable(_Placing):
    kind = "stable"

    def prompt(self, document: Document) -> str:
        return "Move the facilities until none of them can gain by moving."

    def solution(self, document: Document) -> Placement:
        if run := solving.run(document.settle()):
            if not run[0]:
                raise InputError('the placement is stable already. Start elsewhere with "at: V, V".')
            return run[1].placement
        if stable := solving.equilibria(document.host, len(document.facilities), document.rule).placements:
            return stable[-1]
        raise InputError("this game has no stable placement, so the task has no answer. Use another game.")

    def _judge(self, document: Document, reached: Equilibrium) -> Grade:
        if (move := solving.improving_move(reached)) is None:
            return Grade(True, f"No facility gets a higher load at any other {document.host.place_noun}.")
        old, new = distinct(move.before.loads[move.facility], move.after.loads[move.facility])
        site = document.labels[move.after.placement[move.facility]]
        return Grade(False, f"{facility_tag(move.facility)} would still gain: it has {old}, and gets {new} at {site}.")

    def _suits(self, document: Document) -> bool:
        run = solving.run(document.settle())
        return run is not None and 2 <= run[0] <= 5


@dataclass(frozen=True)
class Cover(_Placing):
    kind = "cover"

    def prompt(self, document: Document) -> str:
        return "Place the facilities so that they cover as much weight as possible."

    def solution(self, document: Document) -> Placement:
        best = solving.optimum(document.host, len(document.facilities))
        if document.settle().welfare == best.welfare:
            raise InputError('the placement is optimal already. Start elsewhere with "at: V, V".')
        return best.placement

    def grading(self, document: Document) -> dict[str, Any]:
        return {"kind": self.kind, "value": str(solving.optimum(document.host, len(document.facilities)).welfare)}

    def _judge(self, document: Document, reached: Equilibrium) -> Grade:
        welfare = reached.welfare
        total = document.host.total_weight
        covered = f"This covers {exact(welfare)} of {exact(total)}"
        if welfare == solving.optimum(document.host, len(document.facilities)).welfare:
            return Grade(True, f"{covered}, and no placement covers more.")
        missed = sorted(solving.uncovered(reached), key=lambda client: -document.host.weights[client])
        left = f"{vertex_list(document, missed)}, with weight {exact(total - welfare)}"
        return Grade(False, f"{covered}, and more is possible. Not covered: {left}.")

    def _suits(self, document: Document) -> bool:
        """Taking the vertices with the most weight in range does not solve it."""
        host = document.host
        k = len(document.facilities)
        heaviest = tuple(host.heaviest_ranges(0, k).vertices.tolist())
        return max(document.settle().welfare, document.settle(heaviest).welfare) < solving.optimum(host, k).welfare
