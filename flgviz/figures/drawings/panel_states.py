"""Finds what each panel shows: the equilibrium of its placement, or of a step of the dynamics."""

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
_CACHE_SIZE = 8
_PLACEHOLDER = re.compile(r"\{(?:(?P<quantity>welfare|rule|distance|factor)|load f?(?P<facility>\d{1,4}))\}")
# In a formula, braces also hold an index or the argument of a command such as \text. Those are no placeholders.
_PLACEHOLDER_IN_MATHS = re.compile(r"(?<![_^])(?<!\\text)(?<!\\mathrm)(?<!\\mathit)" + _PLACEHOLDER.pattern)
_EQUILIBRIUM_ATTRIBUTES = {"welfare": "welfare", "distance": "mean_distance", "factor": "factor"}

Result = TypeVar("Result")
_cache: dict[tuple[object, ...], Any] = {}


@dataclass(frozen=True)
class PanelState:
    """A panel of a figure, together with the client equilibrium that it shows."""

    equilibrium: Equilibrium
    panel: Panel
    facilities: tuple[Facility, ...]
    number: int | None = None
    """The number of its step, if it is part of a run of the dynamics. The start is 0."""
    next: Step | None = None
    """The move that follows in the run."""
    repeats: int | None = None
    """The earlier step with the same placement, if the run ends here in a cycle."""
    algorithm_step: tuple[Walk, int] | None = None
    """The step of the paper's algorithms that is shown in place of the equilibrium."""
    warning: str = ""
    """A warning that its placement was searched for, and is not proved to be the one that was asked for."""

    @property
    def view(self) -> View:
        """The view of the page that it is drawn from. A what-if map and a flow network count as "shares"."""
        return page_view(self.panel)

    @property
    def is_network(self) -> bool:
        return self.panel.view == "network"

    def scene(self, picture: Picture, colours: Sequence[str], window: Window) -> Scene:
        """Return the scene that the page would show."""
        if self.algorithm_step:
            walk, step = self.algorithm_step
            return walk.scene(step, picture, colours, window)
        return picture.scene(self.equilibrium, self.view, colours, window)

    @property
    def ending(self) -> str:
        """The words that say why the run ends, if this is its last step."""
        if self.repeats is not None:
            return f"a cycle, back at step {self.repeats}"
        return "stable" if self.equilibrium.factor == 1 else "nearly stable"

    @property
    def move(self) -> tuple[int, int] | None:
        """The facility that moves next, and the vertex that it moves to."""
        if not self.next:
            return None
        return self.next.facility, self.next.after.placement[self.next.facility]

    @cached_property
    def what_if_map(self) -> dict[int, Shade]:
        """For each site, the load that the panel's facility would get there. It is empty in the other views."""
        if self.panel.view != "what-if":
            return {}
        equilibrium = self.equilibrium
        facility = self.panel.facility - 1

        def compute() -> dict[int, Shade]:
            deviations = equilibrium.deviations(facility)
            return {vertex: shade(deviations, vertex) for vertex in equilibrium.host.sites}

        return _cached(equilibrium, ("what-if", facility), compute)

    def fill_placeholders(self, text: str, number: Callable[[Fraction], str]) -> str:
        """Put values in place of {welfare}, {distance}, {factor}, {load 2} and {rule} in a caption or a note."""

        def in_text(placeholder: re.Match[str]) -> str:
            return self._value_of(placeholder, number)

        def in_maths(placeholder: re.Match[str]) -> str:
            # Without the braces, TeX would put space around these signs.
            return "{" + in_text(placeholder).replace(",", "{,}").replace("≈", r"{\approx}") + "}"

        # Splitting gives text and formulas in turn.
        return "".join(
            f"${_PLACEHOLDER_IN_MATHS.sub(in_maths, piece)}$" if index % 2 else _PLACEHOLDER.sub(in_text, piece)
            for index, piece in enumerate(FORMULA.split(text))
        )

    def _value_of(self, placeholder: re.Match[str], number: Callable[[Fraction], str]) -> str:
        if placeholder["facility"]:
            loads = self.equilibrium.loads
            facility = int(placeholder["facility"]) - 1
            if not 0 <= facility < len(loads):
                raise InputError(f"{placeholder[0]} names no facility: the panel has {len(loads)}.")
            return number(loads[facility])
        if placeholder["quantity"] == "rule":
            value = wording.rule_name(self.equilibrium.rule)
        else:
            value = getattr(self.equilibrium, _EQUILIBRIUM_ATTRIBUTES[placeholder["quantity"]])
        return number(value) if isinstance(value, Fraction) else str(value).replace("inf", "∞")


def page_view(panel: Panel) -> View:
    """Return the panel's view if the page has it too, and otherwise "shares"."""
    return next((view for view in VIEWS if view == panel.view), "shares")


def states_of_panels(document: Document, figure: Figure, report: Report) -> list[PanelState]:
    """Return the state of each of the figure's panels. The dynamics run at most once for each client rule."""
    steps_by_rule: dict[str | None, dict[int, PanelState]] = {}
    panel_states = []
    for number, panel in enumerate(figure.panels, 1):
        try:
            if isinstance(panel.placement, int):
                if panel.clients not in steps_by_rule:
                    steps_by_rule[panel.clients] = _steps_under_rule_of(panel, document, figure, report)
                state = replace(steps_by_rule[panel.clients][panel.placement], panel=panel)
            else:
                state = initial_state(document, panel, report)
            check_view(state)
        except InputError as error:
            # Someone who asked for steps has composed no panels, so a panel's number would say nothing.
            only_steps = all(isinstance(other.placement, int) for other in figure.panels)
            if only_steps or len(figure.panels) == 1:
                raise error from None
            raise error.at(f"Panel {number}") from None
        panel_states.append(state)
    return panel_states


def _steps_under_rule_of(panel: Panel, document: Document, figure: Figure, report: Report) -> dict[int, PanelState]:
    """Run the dynamics under the panel's client rule, and return the steps that any panel with that rule shows."""
    placements = [other.placement for other in figure.panels if other.clients == panel.clients]
    steps = [step for step in placements if isinstance(step, int)]
    states = states_of_run(initial_state(document, panel), figure, steps, report)
    return dict(zip(steps, states, strict=True))


def check_view(panel_state: PanelState) -> None:
    """Raise an `InputError` if the panel's view cannot be drawn for its equilibrium."""
    equilibrium = panel_state.equilibrium
    panel = panel_state.panel
    if panel.view in ("layers", "network") and not equilibrium.rule.has_layers:
        subject = "Layers belong" if panel.view == "layers" else "The flow network belongs"
        raise InputError(wording.only_under_balance(subject, equilibrium.rule))
    if panel.view == "network" and not equilibrium.placement:
        raise InputError("A flow network needs a facility.")
    if panel.view == "what-if" and panel.facility > len(equilibrium.placement):
        raise InputError(f"There is no facility {panel.facility} to draw the what-if map of.")


def initial_state(document: Document, panel: Panel, report: Report = silent) -> PanelState:
    """Solve the panel's placement. If the panel names a step of the dynamics, solve the game's, where they start."""
    rule = document.under(panel.clients) if panel.clients else document.rule
    placement = document.placement
    if isinstance(panel.placement, tuple):
        placement = tuple(document.host.check_site(document.find(name), name) for name in panel.placement)
    equilibrium = rule.solve(document.host, placement)
    warning = ""
    if isinstance(panel.placement, str):
        goal = panel.placement
        placement, warning = _cached(equilibrium, (goal,), lambda: _search(equilibrium, goal, report))
        equilibrium = rule.solve(document.host, placement)
    return PanelState(equilibrium, panel, _facilities(document, len(placement)), warning=warning)


def _facilities(document: Document, k: int) -> tuple[Facility, ...]:
    """Return the game's first k facilities. If it has fewer, add some in colours that are not taken."""
    taken = {facility.palette for facility in document.facilities}
    free = (palette for palette in count() if palette not in taken)
    facilities = list(document.facilities[:k])
    while len(facilities) < k:
        facilities.append(Facility(0, next(free)))
    return tuple(facilities)


def _search(start: Equilibrium, goal: str, report: Report) -> tuple[Placement, str]:
    """Find the placement that one of `FOUND_PLACEMENTS` names. Return it with a warning, if it is not proved."""
    from flgviz.game.coverage import best_coverage  # Slow to import.
    from flgviz.game.stability import stable_placements

    k = len(start.placement)
    if goal == "optimum":
        best = best_coverage(start.host, k, _SEARCH_SECONDS, report, start.placement)
        placement = best.placement
        warning = "" if best.proved else "The optimum is the best found, and not proved."
    else:
        with naming(f"The {goal} equilibrium"):
            equilibria = stable_placements(start.host, k, start.rule, time_limit=_SEARCH_SECONDS, report=report)
            if not equilibria.placements:
                raise InputError(f"no stable placement {'exists' if equilibria.complete else 'was found'}.")
        placement = equilibria.placements[0 if goal == "worst" else -1]
        warning = "" if equilibria.complete else f"The {goal} equilibrium is that of a sample, and not proved."
    if start.rule.anonymous:
        return _with_fewest_moves(placement, start.placement), warning
    return tuple(placement), warning


def _with_fewest_moves(placement: Placement, start: Placement) -> Placement:
    """Reorder a placement so that as many facilities as possible stay where they are in `start`.

    >>> _with_fewest_moves((1, 2, 5), (5, 7, 1))
    (5, 2, 1)
    """
    unassigned = list(placement)
    staying = {}
    for facility, vertex in enumerate(start):
        if vertex in unassigned:
            unassigned.remove(vertex)
            staying[facility] = vertex
    return tuple(staying[facility] if facility in staying else unassigned.pop(0) for facility in range(len(start)))


def _cached(start: Equilibrium, question: tuple[object, ...], compute: Callable[[], Result]) -> Result:
    """Answer a question about an equilibrium from a cache of the most recently used answers.

    The page draws a figure again after each edit, and must not repeat a search each time.
    """
    host = start.host
    game = (host.scale, hash(tuple(host.weights)), hash(host.arcs().tobytes()), hash(host.is_site.tobytes()))
    lengths = (hash(tuple(host.arc_lengths.tolist())), host.length_scale) if start.measures else None
    key = (question, host.reach, lengths, start.rule, start.placement, game)
    result: Result = _cache.pop(key) if key in _cache else compute()
    _cache[key] = result
    for old in list(_cache)[:-_CACHE_SIZE]:
        del _cache[old]
    return result


def states_of_run(start: PanelState, figure: Figure, steps: Sequence[int], report: Report) -> list[PanelState]:
    """Run the dynamics from `start`, and return the states at these steps, or at all steps if none is given.

    A negative step counts from the end of the run.
    """
    last_needed = max(steps) if steps and min(steps) >= 0 else None
    run = Dynamics(start.equilibrium, figure.order, figure.seed, threshold=figure.threshold)
    panel_states = []
    for number in count():
        move = None
        while not move and not run.over:
            report(f"Finding moves: {number} so far", None)
            move = run.turn()
        if not move:
            panel_states.append(
                replace(start, equilibrium=run.equilibrium, number=number, next=None, repeats=run.cycle)
            )
            break
        panel_states.append(replace(start, equilibrium=move.before, number=number, next=move, repeats=None))
        if number == last_needed:
            break
        limits.EXPORTED_STEPS.check(number + 1)
    for step in steps:
        check_step(step, moves=len(panel_states) - 1)
    return [panel_states[step] for step in steps] if steps else panel_states


def check_step(step: int, moves: int) -> None:
    """Raise an `InputError` unless a run with this many moves has the step."""
    if -(moves + 1) <= step <= moves:
        return
    if not moves:
        raise InputError(f"There is no step {step}: the placement is stable, so nothing moves.")
    raise InputError(f"There is no step {step}. The run has {counted(moves, 'move')}, so its steps are 0 to {moves}.")
