"""The moments that an export shows: one placement, or steps of the dynamics."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from flgviz import limits
from flgviz.errors import InputError
from flgviz.figures.options import FigureOptions
from flgviz.game.dynamics import Dynamics, Step
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import counted
from flgviz.progress import Report
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import Scene, View, Window
from flgviz.scene.picture.choice import Picture


@dataclass(frozen=True)
class Shot:
    equilibrium: Equilibrium
    number: int | None = None
    """Its place in the run, if it is part of one."""
    next: Step | None = None
    repeats: int | None = None
    """The earlier step with the same placement, where the run ends in a cycle."""
    walk: tuple[Walk, int] | None = None
    """The step of the paper's algorithms that is shown in place of the equilibrium."""

    def scene(self, picture: Picture, view: View, colours: Sequence[str], window: Window) -> Scene:
        if self.walk:
            return self.walk[0].scene(self.walk[1], picture, colours, window)
        return picture.scene(self.equilibrium, view, colours, window)

    @property
    def ending(self) -> str:
        """The verdict on the last step of a run."""
        return "stable" if self.repeats is None else f"a cycle, back at step {self.repeats}"

    @property
    def move(self) -> tuple[int, int] | None:
        """Who moves next, and where."""
        return (self.next.facility, self.next.after.placement[self.next.facility]) if self.next else None


def run_shots(start: Equilibrium, options: FigureOptions, report: Report) -> list[Shot]:
    """The steps that the options choose, or all of them."""
    steps = options.steps
    needed = max(steps) if steps and min(steps) >= 0 else None
    run, shots = Dynamics(start, options.order, options.seed), []
    for number in count():
        step = None
        while not step and not run.over:
            report(f"Finding moves: {number} so far", None)
            step = run.turn()
        shots.append(Shot(step.before, number, step) if step else Shot(run.equilibrium, number, repeats=run.cycle))
        if not step or number == needed:
            break
        limits.EXPORTED_STEPS.check(number + 1)
    for wanted in steps:
        if not -len(shots) <= wanted < len(shots):
            moves = counted(len(shots) - 1, "move")
            raise InputError(f"There is no step {wanted}. The run has {moves}, so its steps are 0 to {len(shots) - 1}.")
    return [shots[number] for number in dict.fromkeys(wanted % len(shots) for wanted in steps)] if steps else shots
