"""A run of the textbook solver on one placement, and the host graph at each of its steps."""

from collections.abc import Sequence
from dataclasses import replace

from flgviz.errors import InputError
from flgviz.files.document.model import Document
from flgviz.game.host import HostGraph, Placement
from flgviz.game.rules.balance.textbook import Round, State, states
from flgviz.game.rules.balance.unfinished import Unfinished
from flgviz.scene.marks.kinds import Label, LegendEntry, Pie, Scene, Window
from flgviz.scene.marks.palette import IDLE_ARC, INK, SOFT_INK, UNCOVERED, layer_tint, tint
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.sites import site_legend
from flgviz.scene.reports import wording

_MOST_CLIENTS = 24
_MOST_FACILITIES = 10
_MOST_RANGE_ARCS = 48
_REMOVED_ARC = "#d3d8de"


class Walk:
    """The steps of the paper's algorithms on one placement, as a list of `states`.

    If the flow network cannot be drawn, `too_large` says why, and the states are those of Algorithm 1 alone.
    """

    def __init__(self, document: Document, placement: Placement) -> None:
        if not document.rule.has_layers:
            raise InputError(wording.only_under_balance("The paper's algorithms belong", document.rule))
        self.document = document
        self.placement = placement
        self.too_large = _why_too_large(document.host, placement)
        self.states = self._rounds_alone() if self.too_large else list(states(document.host, placement))

    def _rounds_alone(self) -> list[State]:
        """Return a state for each layer of the fast solver, between a start and an end."""
        equilibrium = self.document.settle(self.placement)
        rounds = tuple(
            Round(
                layer.facilities,
                layer.clients,
                layer.load,
                {(c, f): share for c in layer.clients for f, share in equilibrium.shares(c).items()},
            )
            for layer in equilibrium.layers
        )
        settling = [State("settle", rounds[: number + 1], mns=each.mns) for number, each in enumerate(rounds)]
        return [State("start", ()), *settling, State("done", rounds)]

    def round_of(self, step: int) -> int:
        """Return the number of a step's round, from 1. The start is round 0, and the result comes after the last."""
        state = self.states[step]
        if state.action in ("start", "settle", "remove"):
            return len(state.rounds)
        return len(state.rounds) + 1

    def before_results(self, step: int) -> int:
        """Return the step that sets this one's problem: its round's bare network, or the start."""
        starts = (each for each in range(step, 0, -1) if self.states[each].action == "build")
        return 0 if self.states[step].action == "done" else next(starts, 0)

    def scene(self, step: int, picture: Picture, colours: Sequence[str], window: Window) -> Scene:
        """Draw the host graph at a step. A layer takes its colour when its loads are known, and pales once removed."""
        state = self.states[step]
        count = len(self.states[-1].rounds)
        done = state.action == "done"
        so_far = Unfinished(self.document.host, self.placement, state.rounds, with_shares=done, layer_count=count)
        if done:
            return picture.scene(so_far, "shares", colours, window)
        scene = picture.scene(so_far, "layers", colours, window)
        removed = removed_rounds(state)
        pies = list(scene.pies)
        pie_of = list(scene.pie_of)
        for number, each in enumerate(state.rounds):
            colour = layer_tint(number, count)
            is_removed = number < len(removed)
            pies.append(Pie(((colour.fill, 1),), IDLE_ARC) if is_removed else Pie(((colour.outline, 1),), INK))
            for client in each.clients:
                pie_of[client] = len(pies) - 1
        legend = (
            LegendEntry("hollow", "not settled yet", (INK,)),
            LegendEntry("hollow", "uncovered", (UNCOVERED,)),
            *site_legend(self.document.host),
        )
        return replace(_with_paled_layers(scene, removed), pies=tuple(pies), pie_of=pie_of, legend=legend)


def removed_rounds(state: State) -> Sequence[Round]:
    """Return the rounds whose layers have left the graph. One that is just being settled has not."""
    return state.rounds[:-1] if state.action == "settle" else state.rounds


def _why_too_large(host: HostGraph, placement: Placement) -> str | None:
    range_arcs = sum(len(host.attraction_range(vertex)) for vertex in placement)
    for what, size, most in (
        ("clients", host.size, _MOST_CLIENTS),
        ("facilities", len(placement), _MOST_FACILITIES),
        ("arcs from clients to facilities", range_arcs, _MOST_RANGE_ARCS),
    ):
        if size > most:
            return (
                f"The flow network would have {size:,} {what}, and more than {most} cannot be drawn legibly. "
                "So these are the rounds alone, from the fast solver."
            )
    return None


def _with_paled_layers(scene: Scene, removed: Sequence[Round]) -> Scene:
    """Pale the tokens, arcs, regions and names of the layers that are removed, which are the scene's first regions."""
    clients = {client for each in removed for client in each.clients}
    facilities = {facility for each in removed for facility in each.mns}
    tokens = tuple(
        replace(token, colour=tint(token.colour, 0.35).fill, text_colour=SOFT_INK)
        if token.facility in facilities
        else token
        for token in scene.tokens
    )
    arcs = tuple(replace(arc, colour=_REMOVED_ARC) if arc.tail in clients else arc for arc in scene.arcs)
    regions = tuple(
        replace(region, fill=tint(region.fill, 0.5).fill, outline=region.fill) if number < len(removed) else region
        for number, region in enumerate(scene.regions)
    )
    labels = tuple(
        _paled(label) if label.kind == "vertex" and label.follows[0] in clients else label for label in scene.labels
    )
    return replace(scene, tokens=tokens, arcs=arcs, regions=regions, labels=labels)


def _paled(label: Label) -> Label:
    return replace(label, lines=tuple(tuple(replace(run, colour=UNCOVERED) for run in line) for line in label.lines))
