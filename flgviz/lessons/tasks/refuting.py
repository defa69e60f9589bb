"""Saying why a guessed number is wrong, in terms of the game and without giving the right one away.

The reasons are made before the guess is known, each for all guesses beyond some bound. So a live file can carry them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.rules import NEAREST, UNIFORM
from flgviz.lessons import solving
from flgviz.lessons.quantities import Quantity
from flgviz.numerals import counted, short
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list

_MOST_LISTED = 12


@dataclass(frozen=True)
class Refutation:
    """A reason against every guess above `bound` if `side` is 1, and against every guess below it if `side` is −1."""

    side: int
    bound: Fraction
    parts: tuple[str, ...]
    """The text, cut at each place where the guess goes."""

    def refutes(self, guess: Fraction) -> bool:
        return self.side * (guess - self.bound) > 0


def refutations(document: Document, quantity: Quantity) -> Iterator[Refutation]:
    """Yield reasons against wrong values of a quantity. Each wrong guess has some, of which the first counts."""
    equilibrium = quantity.settle(document)
    facilities = quantity.facilities
    value = quantity.value(document)
    if quantity.form == "load F at V":
        equilibrium = equilibrium.moved(facilities[0], quantity.vertices[0])
    for side, verdict in (1, "Too high."), (-1, "Too low."):
        too_high = side > 0
        if quantity.form.startswith("load"):
            reasons = _against_a_load(document, equilibrium, facilities[0], too_high)
        else:
            reasons = [(value, [_hint(document, equilibrium, quantity, too_high)])]
        for bound, (first, *rest) in reasons:
            yield Refutation(side, bound, (f"{verdict} {first}" if first else verdict, *rest))


def _against_a_load(
    document: Document, equilibrium: Equilibrium, facility: int, too_high: bool
) -> list[tuple[Fraction, list[str]]]:
    """Return the bounds and the parts of the reasons against a load that is too high, or too low.

    No load is above the weight in the facility's range, or below that of the clients who have no other facility.
    Any other wrong load would need a client to shift weight, and the second reason names one who would not.
    """
    tag = facility_tag(facility)
    load = equilibrium.loads[facility]
    opponents = _opponents(equilibrium, facility)
    if too_high:
        clients = list(opponents)
        names = f" ({vertex_list(document, clients)})" if clients else ""
        parts = [f"All the clients in range of {tag}{names} weigh less than ", " together."]
    else:
        clients = [client for client, others in opponents.items() if not others]
        parts = [f"Only {tag} is in range of {vertex_list(document, clients)}, and that alone is more than ", "."]
    bound = solving.weight(equilibrium.host, clients)
    if bound == load:
        return [(bound, parts)]
    return [(bound, parts), (load, _against_a_shift(document, equilibrium, facility, opponents, too_high))]


def _against_a_shift(
    document: Document, equilibrium: Equilibrium, facility: int, opponents: dict[int, list[int]], too_high: bool
) -> list[str]:
    """Name a client who could shift weight toward the guessed load, and say why its rule does not let it."""
    client, opponent = next(
        (client, opponent)
        for client, others in opponents.items()
        for opponent in others
        if (opponent if too_high else facility) in equilibrium.proportions(client)
    )
    rule = equilibrium.rule
    name = document.labels[client]
    tag = facility_tag(facility)
    other = facility_tag(opponent)
    if rule == UNIFORM:
        count = counted(len(opponents[client]) + 1, "facility", "facilities")
        return [
            f"A client would have to give {tag} {'more' if too_high else 'less'} than an equal part. "
            f"Client {name}, say, has {count} in range, and gives each the same, whatever their loads."
        ]
    if rule == NEAREST:
        own = short(equilibrium.distance(client, facility))
        theirs = short(equilibrium.distance(client, opponent))
        return [f"Client {name}, say, is {own} from {tag} and {theirs} from {other}. {rule.summary}"]
    if rule.preference is None:
        return [rule.summary]
    source, target = (other, tag) if too_high else (tag, other)
    why = rule.preference.format(better=source)
    shift = f", a client such as {name} would have to move weight from {source} to {target}."
    return [f"For {tag} to get ", f"{shift} Then {name} would switch back: {why}."]


def _opponents(equilibrium: Equilibrium, facility: int) -> dict[int, list[int]]:
    """Return the other facilities in range of each client who has this one in range, and has weight."""
    opponents: dict[int, list[int]] = {client: [] for client in solving.in_range(equilibrium, [facility])}
    for other in range(len(equilibrium.placement)):
        if other == facility:
            continue
        for client in solving.in_range(equilibrium, [other]):
            if client in opponents:
                opponents[client].append(other)
    return opponents


def _hint(document: Document, equilibrium: Equilibrium, quantity: Quantity, too_high: bool) -> str:
    """Help with a quantity other than a load. The hint is empty where there is nothing to say."""
    name = quantity.form.split()[0]
    if name in ("range", "ratio", "welfare", "lost", "share"):
        return _hint_on_ranges(document, equilibrium, quantity)
    if name in ("best", "gain"):
        return _hint_on_a_move(document, equilibrium, quantity.facilities[0], too_high)
    if name in ("optimum", "least", "worst", "anarchy", "stability"):
        return _hint_on_placements(document, equilibrium, name, too_high)
    if name == "factor":
        return "For each facility, divide the most that it can get by what it has. Take the largest."
    if name == "distance":
        return "Multiply each share by its distance, add up, and divide by the welfare."
    if name == "layers" and equilibrium.placement:
        return f"The first layer is {facility_list(equilibrium.layers[0].facilities)}."
    if name == "sets" and equilibrium.placement:
        return f"One of the sets is {facility_list(equilibrium.shared_sets[0].facilities)}."
    return ""


def _hint_on_ranges(document: Document, equilibrium: Equilibrium, quantity: Quantity) -> str:
    """Help with a quantity that depends on who has whom in range, by listing them."""
    name = quantity.form.split()[0]
    facilities = quantity.facilities
    if name == "welfare":
        missed = _listed(document, solving.uncovered(equilibrium))
        return f"Each covered client counts once, with all its weight. Not covered: {missed}."
    if name == "lost":
        loyal = [client for client, others in _opponents(equilibrium, facilities[0]).items() if not others]
        tags = facility_list(facilities)
        return f"Only clients with no other facility in range are lost. For {tags}: {_listed(document, loyal)}."
    if name == "share":
        client = quantity.vertices[0]
        ranges = map(equilibrium.host.attraction_list, equilibrium.placement)
        tags = facility_list(tuple(facility for facility, clients in enumerate(ranges) if client in clients))
        return f"In range of {document.labels[client]}: {tags or 'none'}. {equilibrium.rule.summary}"
    then = f", and divide by {len(facilities)}" if name == "ratio" and len(facilities) > 1 else ""
    return f"Clients in range: {_listed(document, solving.in_range(equilibrium, facilities))}. Count each once{then}."


def _hint_on_a_move(document: Document, equilibrium: Equilibrium, facility: int, too_high: bool) -> str:
    """Help with the load or the gain of a best response."""
    if too_high:
        place = equilibrium.host.place_noun
        return f"No {place} gives {facility_tag(facility)} that much, once the clients have settled again."
    return f"Look at {document.labels[equilibrium.response(facility).vertex]}."


def _hint_on_placements(document: Document, equilibrium: Equilibrium, name: str, too_high: bool) -> str:
    """Help with a quantity of all placements, by naming one that disproves the guess, where there is one."""
    host = equilibrium.host
    k = len(equilibrium.placement)
    if name == "optimum":
        if too_high:
            return f"No placement of {counted(k, 'facility', 'facilities')} covers that much."
        return f"Try the placement {_listed(document, solving.optimum(host, k).placement)}."
    if name == "least":
        if too_high:
            return f"Try the placement {_listed(document, solving.least(equilibrium).placement)}."
        return "In every placement, some facility can multiply its load by more."
    stable = solving.equilibria(host, k, equilibrium.rule).placements
    if name == "stability":
        example = f"A best stable placement is {_listed(document, stable[-1])}."
    else:
        example = f"A worst stable placement is {_listed(document, stable[0])}."
    return example if name == "worst" else f"{example} Divide the optimum by its welfare."


def _listed(document: Document, vertices: Sequence[int]) -> str:
    return vertex_list(document, vertices, _MOST_LISTED) or "none"
