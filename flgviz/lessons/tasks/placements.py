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
from flgviz.lessons.tasks.practice import practice_game, usual_facility_count
from flgviz.numerals import counted, distinct, exact, short
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list
from flgviz.sentences import say


class _Placing(Task):
    """A task that asks the student to move the facilities."""

    answer = "placement"
    hides_results = False

    def grade(self, document: Document, answer: Answer) -> Grade:
        k = len(document.facilities)
        if isinstance(answer, str | set) or len(answer) != k or any(at not in document.host.sites for at in answer):
            facilities = counted(k, "facility", "facilities")
            return Grade(False, f"This task is for {facilities}, each on a {document.host.place_noun}.")
        return self._judge(document, document.settle(tuple(answer)))

    def another(self, document: Document, seed: int) -> Document | None:
        return practice_game(seed, self._facility_count(document), document.rule, self._suits)

    def _facility_count(self, document: Document) -> int:
        """Return how many facilities a practice game has."""
        return usual_facility_count(document)

    @abstractmethod
    def _judge(self, document: Document, reached: Equilibrium) -> Grade:
        """Grade the equilibrium of the student's placement."""

    @abstractmethod
    def _suits(self, document: Document) -> bool:
        """Tell whether a practice game is worth solving."""


@dataclass(frozen=True)
class Improve(_Placing):
    """Asks for one improving move, by this facility or, with None, by any."""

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
        movers = tuple(facility for facility, at in enumerate(reached.placement) if at != start.placement[facility])
        if not movers:
            return Grade(False, say("improve.no_move"))
        if len(movers) > 1 or self.facility not in (None, movers[0]):
            return Grade(False, self._way_back(document, movers))
        mover = movers[0]
        tag = facility_tag(mover)
        vertex = document.labels[reached.placement[mover]]
        before = start.loads[mover]
        after = reached.loads[mover]
        old, new = distinct(before, after)
        if after > before:
            return Grade(True, say("improve.rises", vertex=vertex, facility=tag, old=old, new=new))
        change = say(
            "improve.stays" if after == before else "improve.falls", vertex=vertex, facility=tag, old=old, new=new
        )
        return Grade(False, f"{change} {_why_no_more(reached, mover)}")

    def _way_back(self, document: Document, movers: tuple[int, ...]) -> str:
        """Tell a student who has moved too many facilities, or the wrong one, what to put back."""
        if self.facility is None:  # Which move to keep is the student's choice.
            return say("improve.several_moves", movers=facility_list(movers))
        other = next(mover for mover in movers if mover != self.facility)
        return say(
            "improve.wrong_mover",
            movers=facility_list(movers),
            facility=facility_tag(self.facility),
            other=facility_tag(other),
            vertex=document.labels[document.placement[other]],
        )

    def _facility_count(self, document: Document) -> int:
        return max(usual_facility_count(document), (self.facility or 0) + 1)

    def _suits(self, document: Document) -> bool:
        """Tell whether some moves gain, but at most one in four."""
        start = document.settle()
        movers = range(len(start.placement)) if self.facility is None else [self.facility]
        gains = [
            start.moved(mover, site).loads[mover] > start.loads[mover]
            for mover in movers
            for site in document.host.sites
        ]
        return 0 < sum(gains) <= len(gains) / 4


def _why_no_more(equilibrium: Equilibrium, facility: int) -> str:
    """Say who else gets the weight in a facility's range, if anyone does."""
    clients = solving.in_range(equilibrium, [facility])
    opponents = {other for client in clients for other in equilibrium.proportions(client)} - {facility}
    if not opponents:
        return say("improve.alone")
    weight = short(solving.weight(equilibrium.host, clients))
    return say("improve.shared", weight=weight, opponents=facility_list(tuple(sorted(opponents))))


@dataclass(frozen=True)
class Stable(_Placing):
    """Asks for any stable placement."""

    kind = "stable"

    def prompt(self, document: Document) -> str:
        return "Move the facilities until none of them can gain by moving."

    def solution(self, document: Document) -> Placement:
        if run := solving.run(document.settle()):
            moves, end = run
            if not moves:
                raise InputError('the placement is stable already. Start elsewhere with "at: V, V".')
            return end.placement
        if stable := solving.equilibria(document.host, len(document.facilities), document.rule).placements:
            return stable[-1]
        raise InputError("this game has no stable placement, so the task has no answer. Use another game.")

    def _judge(self, document: Document, reached: Equilibrium) -> Grade:
        move = solving.improving_move(reached)
        if move is None:
            return Grade(
                True, say("stable.no_better_site" if document.host.restricts_sites else "stable.no_better_vertex")
            )
        old, new = distinct(move.before.loads[move.facility], move.after.loads[move.facility])
        vertex = document.labels[move.after.placement[move.facility]]
        return Grade(False, say("stable.gain", facility=facility_tag(move.facility), old=old, new=new, vertex=vertex))

    def _suits(self, document: Document) -> bool:
        """Tell whether best responses reach a stable placement in two to five moves."""
        run = solving.run(document.settle())
        return run is not None and 2 <= run[0] <= 5


@dataclass(frozen=True)
class Cover(_Placing):
    """Asks for any placement with the greatest welfare."""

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
        if welfare == solving.optimum(document.host, len(document.facilities)).welfare:
            return Grade(True, say("cover.optimal", welfare=exact(welfare), total=exact(total)))
        heaviest_first = sorted(solving.uncovered(reached), key=lambda client: -document.host.weights[client])
        reason = say(
            "cover.not_optimal",
            welfare=exact(welfare),
            total=exact(total),
            clients=vertex_list(document, heaviest_first),
            weight=exact(total - welfare),
        )
        return Grade(False, reason)

    def _suits(self, document: Document) -> bool:
        """Tell whether neither the start nor the k sites with the most weight in range are optimal."""
        host = document.host
        k = len(document.facilities)
        heaviest = tuple(host.heaviest_ranges(0, k).vertices.tolist())
        return max(document.settle().welfare, document.settle(heaviest).welfare) < solving.optimum(host, k).welfare
