"""The moments that an export shows: each panel's placement, or steps of the dynamics."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Any, TypeVar

from flgviz import limits
from flgviz.errors import InputError, naming
from flgviz.files.document.figures import Figure, Panel
from flgviz.files.document.model import Document, Facility
from flgviz.game.dynamics import Dynamics, Step
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.host import Placement
from flgviz.numerals import counted
from flgviz.progress import Report, silent
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.kinds import VIEWS, Scene, View, Window
from flgviz.scene.marks.maths import FORMULA
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.shading import Shade, shade
from flgviz.scene.reports import wording

_SEARCH_SECONDS = 30
_MOST_REMEMBERED = 8
_QUANTITY = re.compile(r"\{(?:(welfare|rule|distance|factor)|load f?(\d{1,4}))\}")
# Not as an index, or as the argument of a command such as \text.
_IN_MATHS = re.compile(r"(?<![_^])(?<!\\text)(?<!\\mathrm)(?<!\\mathit)" + _QUANTITY.pattern)

Found = TypeVar("Found")
_found: dict[tuple[object, ...], Any] = {}


@dataclass(frozen=True)
class PanelState:
    equilibrium: Equilibrium
    panel: Panel
    facilities: tuple[Facility, ...]
    number: int | None = None
    """Its place in the run, if it is part of one."""
    next: Step | None = None
    repeats: int | None = None
    """The earlier step with the same placement, where the run ends in a cycle."""
    walk: tuple[Walk, int] | None = None
    """The step of the paper's algorithms that is shown in place of the equilibrium."""
    doubt: str = ""
    """A warning about its placement."""

    @property
    def view(self) -> View:
        """The scene that it starts from."""
        return next((view for view in VIEWS if view == self.panel.view), "shares")

    def scene(self, picture: Picture, colours: Sequence[str], window: Window) -> Scene:
        if self.walk:
            return self.walk[0].scene(self.walk[1], picture, colours, window)
        return picture.scene(self.equilibrium, self.view, colours, window)

    @property
    def ending(self) -> str:
        """The verdict on the last step of a run."""
        if self.repeats is not None:
            return f"a cycle, back at step {self.repeats}"
        return "stable" if self.equilibrium.factor == 1 else "nearly stable"

    @property
    def move(self) -> tuple[int, int] | None:
        """Who moves next, and where."""
        return (self.next.facility, self.next.after.placement[self.next.facility]) if self.next else None

    @cached_property
    def shades(self) -> dict[int, Shade]:
        """Its what-if map, if it is one, by candidate site."""
        if self.panel.view != "what-if":
            return {}
        equilibrium = self.equilibrium
        facility = self.panel.facility - 1

        def find() -> dict[int, Shade]:
            deviations = equilibrium.deviations(facility)
            return {vertex: shade(deviations, vertex) for vertex in equilibrium.host.sites}

        return _remembered(equilibrium, ("what-if", facility), find)

    def filled(self, text: str, number: Callable[[Fraction], str]) -> str:
        """A caption or a note, with values in place of {welfare}, {distance}, {factor}, {load 2} and {rule}."""
        loads = self.equilibrium.loads

        def value(found: re.Match[str]) -> str:
            if found[1]:
                quantity = {"welfare": "welfare", "distance": "mean_distance", "factor": "factor"}.get(found[1])
                known = getattr(self.equilibrium, quantity) if quantity else wording.rule_name(self.equilibrium.rule)
                return number(known) if isinstance(known, Fraction) else str(known).replace("inf", "∞")
            if not 1 <= int(found[2]) <= len(loads):
                raise InputError(f"{found[0]} names no facility: the panel has {len(loads)}.")
            return number(loads[int(found[2]) - 1])

        def in_maths(found: re.Match[str]) -> str:
            return "{" + value(found).replace(",", "{,}").replace("≈", r"{\approx}") + "}"

        pieces = enumerate(FORMULA.split(text))
        return "".join(
            f"${_IN_MATHS.sub(in_maths, piece)}$" if place % 2 else _QUANTITY.sub(value, piece)
            for place, piece in pieces
        )


def states_of_panels(document: Document, figure: Figure, report: Report) -> list[PanelState]:
    runs: dict[str | None, dict[int, PanelState]] = {}
    panel_states = []
    for number, panel in enumerate(figure.panels, 1):
        try:
            if isinstance(panel.placement, int):
                if panel.clients not in runs:
                    steps = [each.placement for each in figure.panels if each.clients == panel.clients]
                    wanted = [step for step in steps if isinstance(step, int)]
                    run = states_of_run(start_of(document, panel), figure, wanted, report)
                    runs[panel.clients] = dict(zip(wanted, run, strict=True))
                panel_states.append(replace(runs[panel.clients][panel.placement], panel=panel))
            else:
                panel_states.append(start_of(document, panel, report))
            check_view(panel_states[-1])
        except InputError as error:
            is_strip = all(isinstance(each.placement, int) for each in figure.panels)
            raise (error if is_strip or len(figure.panels) == 1 else error.at(f"Panel {number}")) from None
    return panel_states


def check_view(panel_state: PanelState) -> None:
    equilibrium = panel_state.equilibrium
    panel = panel_state.panel
    if panel.view in ("layers", "network") and not equilibrium.rule.has_layers:
        subject = "Layers belong" if panel.view == "layers" else "The flow network belongs"
        raise InputError(wording.only_under_balance(subject, equilibrium.rule))
    if panel.view == "network" and not equilibrium.placement:
        raise InputError("A flow network needs a facility.")
    if panel.view == "what-if" and panel.facility > len(equilibrium.placement):
        raise InputError(f"There is no facility {panel.facility} to draw the what-if map of.")


def start_of(document: Document, panel: Panel, report: Report = silent) -> PanelState:
    """The panel's placement or, for a step of the dynamics, the game's."""
    rule = document.under(panel.clients) if panel.clients else document.rule
    doubt = ""
    placement = document.placement
    if isinstance(panel.placement, tuple):
        placement = tuple(document.host.check_site(document.find(name), name) for name in panel.placement)
    equilibrium = rule.solve(document.host, placement)
    if isinstance(wanted := panel.placement, str):
        placement, doubt = _remembered(equilibrium, (wanted,), lambda: _search(equilibrium, wanted, report))
        equilibrium = rule.solve(document.host, placement)
    facilities = list(document.facilities[: len(placement)])
    free = (palette for palette in count() if all(palette != each.palette for each in document.facilities))
    facilities += [Facility(0, next(free)) for _ in placement[len(facilities) :]]
    return PanelState(equilibrium, panel, tuple(facilities), doubt=doubt)


def _search(start: Equilibrium, wanted: str, report: Report) -> tuple[Placement, str]:
    """A facility stays where it is, if it can."""
    from flgviz.game.coverage import best_coverage  # Slow to import.
    from flgviz.game.stability import stable_placements

    host = start.host
    k = len(start.placement)
    if wanted == "optimum":
        best = best_coverage(host, k, _SEARCH_SECONDS, report, start.placement)
        sites = list(best.placement)
        doubt = "" if best.proved else "The optimum is the best found, and not proved."
    else:
        with naming(f"The {wanted} equilibrium"):
            equilibria = stable_placements(host, k, start.rule, time_limit=_SEARCH_SECONDS, report=report)
            if not equilibria.placements:
                raise InputError(f"no stable placement {'exists' if equilibria.complete else 'was found'}.")
        sites = list(equilibria.placements[0 if wanted == "worst" else -1])
        doubt = "" if equilibria.complete else f"The {wanted} equilibrium is that of a sample, and not proved."
    if not start.rule.anonymous:
        return tuple(sites), doubt
    staying = [sites.pop(sites.index(vertex)) if vertex in sites else None for vertex in start.placement]
    return tuple(sites.pop(0) if vertex is None else vertex for vertex in staying), doubt


def _remembered(start: Equilibrium, question: tuple[object, ...], find: Callable[[], Found]) -> Found:
    """The page draws a figure again after each touch, and must not search again each time."""
    host = start.host
    game = (host.scale, hash(tuple(host.weights)), hash(host.arcs().tobytes()), hash(host.is_site.tobytes()))
    lengths = (hash(tuple(host.arc_lengths.tolist())), host.length_scale) if start.measures else None
    key = (question, host.reach, lengths, start.rule, start.placement, game)
    found: Found = _found.pop(key) if key in _found else find()
    _found[key] = found
    for old in list(_found)[:-_MOST_REMEMBERED]:
        del _found[old]
    return found


def states_of_run(start: PanelState, figure: Figure, steps: Sequence[int], report: Report) -> list[PanelState]:
    """These steps, or without any, all of them."""
    needed = max(steps) if steps and min(steps) >= 0 else None
    run = Dynamics(start.equilibrium, figure.order, figure.seed, threshold=figure.threshold)
    panel_states = []
    for number in count():
        step = None
        while not step and not run.over:
            report(f"Finding moves: {number} so far", None)
            step = run.turn()
        equilibrium, repeats = (step.before, None) if step else (run.equilibrium, run.cycle)
        panel_states.append(replace(start, equilibrium=equilibrium, number=number, next=step, repeats=repeats))
        if not step or number == needed:
            break
        limits.EXPORTED_STEPS.check(number + 1)
    for wanted in steps:
        if not -len(panel_states) <= wanted < len(panel_states):
            if len(panel_states) == 1:
                raise InputError(f"There is no step {wanted}: the placement is stable, so nothing moves.")
            moves = counted(len(panel_states) - 1, "move")
            raise InputError(
                f"There is no step {wanted}. The run has {moves}, so its steps are 0 to {len(panel_states) - 1}."
            )
    return [panel_states[wanted] for wanted in steps] or panel_states
