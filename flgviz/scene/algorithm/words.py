"""The pseudocode, the values beside it, and one sentence for each step."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flgviz.game.rules.balance.textbook import Action, Network, Node, Search, State
from flgviz.numerals import counted, distinct, short
from flgviz.scene.algorithm.network import TERMINAL_NAMES
from flgviz.scene.algorithm.walk import Walk, removed_rounds
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list

Numeral = Callable[[Fraction], str]


@dataclass(frozen=True)
class CodeLine:
    """A line of pseudocode at one step: whether it is being carried out, and the value to show beside it."""

    text: str
    depth: int
    """0 for a heading."""
    current: bool
    value: str


# Each line's name, depth and text. A line is current at the action of its name.
_ALGORITHM_1 = [
    ("", 0, "Algorithm 1: all loads"),
    ("start", 1, "while k facilities remain, k > 0:"),
    ("call", 2, "M ← their MNS, by Algorithm 2"),
    ("settle", 2, "each in M gets w(A(M)) / |M|"),
    ("remove", 2, "remove M and its clients A(M)"),
    ("done", 1, "read the shares off the flows"),
]
_ALGORITHM_2 = [
    ("", 0, "Algorithm 2: the MNS"),
    ("build", 1, "build the flow network"),
    ("search", 1, "binary search over ratios i:"),
    ("probe", 2, "cap each facility at i; max flow"),
    ("decide", 2, "i is feasible if flow = k · i"),
    ("ratio", 1, "ρ ← the highest feasible i"),
    ("test", 1, "for each f, with its cap lifted:"),
    ("join", 2, "no augmenting path: f joins M"),
]
_ALSO_CURRENT: dict[Action, str] = {"probe": "decide", "test": "join"}


def pseudocode(walk: Walk, step: int) -> list[CodeLine]:
    """Return the lines to show at a step. A walk that is too large to draw shows Algorithm 1 alone."""
    state = walk.states[step]
    values = _values(walk, state)
    current = (state.action, _ALSO_CURRENT.get(state.action))
    lines = _ALGORITHM_1 if walk.too_large else _ALGORITHM_1 + _ALGORITHM_2
    return [CodeLine(text, depth, name in current, values.get(name, "")) for name, depth, text in lines]


def _set(facilities: tuple[int, ...]) -> str:
    """Write facilities as a set, with a count in place of the third and later ones if there are over three."""
    tags = [facility_tag(facility) for facility in facilities]
    return "{" + ", ".join(tags if len(tags) <= 3 else [*tags[:2], f"+{len(tags) - 2}"]) + "}"


def _values(walk: Walk, state: State) -> dict[str, str]:
    """Return the values to show beside the pseudocode, by the names of their lines."""
    remaining = len(walk.placement) - sum(len(each.mns) for each in removed_rounds(state))
    values = {"start": f"k = {remaining}"}
    if state.action in ("settle", "remove"):
        last = state.rounds[-1]
        values["call"] = f"M = {_set(last.mns)}"
        values["settle"] = short(last.ratio)
        if state.action == "remove":
            values["remove"] = counted(len(last.clients), "client")
    if state.network and state.search:
        values |= _values_of_algorithm_2(state, state.network, state.search)
    if state.tested is not None:
        values["test"] = f"f = {facility_tag(state.tested)}"
    return values


def _values_of_algorithm_2(state: State, network: Network, search: Search) -> dict[str, str]:
    low, high = distinct(search.candidates[search.low], search.candidates[search.high])
    values = {"search": f"{low} to {high}" if search.low < search.high else "over"}
    if state.action == "probe":
        flow, needed = distinct(network.value, network.ratio * len(network.ranges))
        values["probe"] = f"i = {short(network.ratio)}"
        values["decide"] = f"{flow} {'=' if network.is_feasible else '<'} {needed}"
    elif state.action != "build":
        values["ratio"] = f"ρ = {short(network.ratio)}"
        values["join"] = f"M = {_set(state.mns)}"
    return values


def sentence(walk: Walk, step: int, number: Numeral = short) -> str:
    """Say what happens at a step. `number` writes the numbers."""
    state = walk.states[step]
    document = walk.document
    if state.action == "start":
        if not walk.placement:
            return "There is no facility, so there is nothing to compute. Place one first."
        return "No load is known yet: each round finds the facilities with the lowest load, and sets them aside."
    if state.action == "done":
        return (
            "No facility remains, and the flows into each round's MNS show how the clients split: a client equilibrium."
        )
    if state.action in ("settle", "remove"):
        last = state.rounds[-1]
        layer = len(state.rounds)
        if state.action == "remove":
            clients = f"{'client' if len(last.clients) == 1 else 'clients'} {vertex_list(document, last.clients)}"
            who = f"The {clients} cannot do better elsewhere, so layer" if last.clients else "Layer"
            return f"{who} {layer} leaves the graph."
        members = f"The MNS is {facility_list(last.mns)}: weight {number(last.ratio * len(last.mns))} in range"
        shared = f"shared by {len(last.mns)} gives each" if len(last.mns) > 1 else "gives it"
        return f"{members} {shared} the load {number(last.ratio)}, and this is layer {layer}."
    assert state.network
    assert state.search
    return _sentence_of_algorithm_2(walk, state, state.network, state.search, number)


def _sentence_of_algorithm_2(walk: Walk, state: State, network: Network, search: Search, number: Numeral) -> str:
    k = len(network.ranges)
    ratio = number(network.ratio)
    if state.action == "build":
        return (
            f"Round {len(state.rounds) + 1}: weight can flow from the source s through the clients to "
            f"{counted(k, 'facility', 'facilities')} and on to the sink t, and the lowest load is one of "
            f"{counted(search.candidates.count, 'candidate')}."
        )
    if state.action == "probe":
        flow, needed = distinct(network.value, network.ratio * k, brief=number)
        question = f"Can every facility get {ratio}?"
        if network.is_feasible:
            return f"{question} Yes: the maximum flow of {flow} fills all caps, so the lowest load is {ratio} or more."
        return f"{question} No: the maximum flow is {flow}, short of {needed}, so the lowest load is less than {ratio}."
    if state.tested is None:
        return f"The search ends at ρ = {ratio}: all facilities can get that much at once, but no more."
    tag = facility_tag(state.tested)
    if not state.path:
        return f"No path can bring more weight to {tag}, even without its cap, so it is stuck at {ratio} and joins M."
    route = " → ".join(node_name(walk, node) for node in state.path)
    return f"Without its cap, {tag} can get more along {route}, so it is not in the MNS."


def node_name(walk: Walk, node: Node) -> str:
    """Return what a node of the flow network is called: a client's label, a facility's tag, s or t."""
    kind, number = node
    if kind == "client":
        return walk.document.labels[number]
    return facility_tag(number) if kind == "facility" else TERMINAL_NAMES[kind]
