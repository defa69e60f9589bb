"""The run that a live file replays, under a rule that it cannot solve."""

from flgviz import limits
from flgviz.files.document.model import Document
from flgviz.game.dynamics import Dynamics
from flgviz.game.equilibrium import Equilibrium

REPLAYS = 'A live file cannot solve the client rule "{}". It replays the run, and nothing in it can be moved.'
"""The warning for the file's author."""


def run_of(document: Document) -> list[Equilibrium]:
    """Return the start and each step of round-robin best responses. Raise InputError if that is too much to record."""
    dynamics = Dynamics(document.settle())
    run = [dynamics.equilibrium]
    while not dynamics.over:
        if step := dynamics.turn():
            run.append(step.after)
            limits.EXPORTED_STEPS.check(len(run) - 1)
            limits.EXPORTED_VERTICES.check(document.host.size * len(run))
    return run
