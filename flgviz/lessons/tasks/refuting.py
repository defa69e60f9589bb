"""Why a guessed number is wrong, in terms of the game and without the right one."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium
from flgviz.game.rules import NEAREST, UNIFORM
from flgviz.lessons import solving
from flgviz.lessons.quantities import Quantity
from flgviz.numerals import counted, short
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list


class Refutation(NamedTuple):
    """For a guess above `bound` if `side` is 1, and below it if that is −1. The guess stands between the `parts`."""

    side: int
    bound: Fraction
    parts: tuple[str, ...]


def refutations(document: Document, quantity: Quantity) -> Iterator[Refutation]:
    """The first that applies counts."""
    equilibrium = quantity.settle(document)
    facilities = quantity.facilities
    value = quantity.value(document)
    if quantity.form == "load F at V":
        equilibrium = equilibrium.moved(facilities[0], quantity.vertices[0])
    for side, start in (1, "Too high."), (-1, "Too low."):
        if quantity.form.startswith("load"):
            reasons = list(_load(document, equilibrium, facilities[0], side > 0))
        else:
            reasons = [(value, [_hint(document, equilibrium, quantity, side > 0)])]
        for bound, (first, *rest) in reasons:
            yield Refutation(side, bound, (f"{start} {first}" if first else start, *rest))


def _load(
    document: Document, equilibrium: Equilibrium, facility: int, too_high: bool
) -> Iterator[tuple[Fraction, list[str]]]:
    """Shift weight until the facility has the guessed load, and name a client who would not go along."""
    host = equilibrium.host
    tag = facility_tag(facility)
    load = equilibrium.loads[facility]
    clients = solving.in_range(equilibrium, [facility])
    opponents = _opponents(equilibrium, facility)
    if too_high:
        whose = f" ({vertex_list(document, clients)})" if clients else ""
        bound = solving.weight(host, clients)
        parts = [f"All the clients in range of {tag}{whose} weigh less than ", " together."]
    else:
        loyal = [client for client in clients if not opponents[client]]
        names = vertex_list(document, loyal)
        bound = solving.weight(host, loyal)
        parts = [f"Only {tag} is in range of {names}, and that alone is more than ", "."]
    yield bound, parts
    if bound == load:
        return
    client, opponent = next(
        (client, opponent)
        for client in clients
        for opponent in opponents[client]
        if (opponent if too_high else facility) in equilibrium.proportions(client)
    )
    name = document.labels[client]
    other = facility_tag(opponent)
    if equilibrium.rule == UNIFORM:
        count = counted(len(opponents[client]) + 1, "facility", "facilities")
        equal = (
            f"A client would have to give {tag} {'more' if too_high else 'less'} than an equal part. "
            f"Client {name}, say, has {count} in range, and gives each the same, whatever their loads."
        )
        yield load, [equal]
        return
    if equilibrium.rule == NEAREST:
        own, theirs = (short(equilibrium.distance(client, each)) for each in (facility, opponent))
        yield load, [f"Client {name}, say, is {own} from {tag} and {theirs} from {other}. {equilibrium.rule.summary}"]
        return
    if equilibrium.rule.preference is None:
        yield load, [equilibrium.rule.summary]
        return
    source, target = (other, tag) if too_high else (tag, other)
    why = equilibrium.rule.preference.format(better=source)
    shift = f", a client such as {name} would have to move weight from {source} to {target}."
    yield load, [f"For {tag} to get ", f"{shift} Then {name} would switch back: {why}."]


def _opponents(equilibrium: Equilibrium, facility: int) -> dict[int, list[int]]:
    """For each client in range of the facility, the others that it can reach."""
    opponents: dict[int, list[int]] = {client: [] for client in solving.in_range(equilibrium, [facility])}
    for other in range(len(equilibrium.placement)):
        for client in solving.in_range(equilibrium, [other]) if other != facility else ():
            if client in opponents:
                opponents[client].append(other)
    return opponents


def _hint(document: Document, equilibrium: Equilibrium, quantity: Quantity, too_high: bool) -> str:
    def listed(vertices: list[int] | tuple[int, ...]) -> str:
        return vertex_list(document, vertices, 12) or "none"

    facilities = quantity.facilities
    host = equilibrium.host
    k = len(equilibrium.placement)
    tags = facility_list(facilities)
    match quantity.form.split()[0]:
        case "range" | "ratio" as word:
            then = f", and divide by {len(facilities)}" if word == "ratio" and len(facilities) > 1 else ""
            return f"Clients in range: {listed(solving.in_range(equilibrium, facilities))}. Count each once{then}."
        case "welfare":
            missed = listed(solving.uncovered(equilibrium))
            return f"Each covered client counts once, with all its weight. Not covered: {missed}."
        case "lost":
            loyal = [client for client, others in _opponents(equilibrium, facilities[0]).items() if not others]
            return f"Only clients with no other facility in range are lost. For {tags}: {listed(loyal)}."
        case "share":
            client = quantity.vertices[0]
            reached = tuple(f for f in range(k) if client in host.attraction_list(equilibrium.placement[f]))
            return (
                f"In range of {document.labels[client]}: {facility_list(reached) or 'none'}. {equilibrium.rule.summary}"
            )
        case "best" | "gain" if too_high:
            return f"No {host.place_noun} gives {tags} that much, once the clients have settled again."
        case "best" | "gain":
            return f"Look at {document.labels[equilibrium.response(facilities[0]).vertex]}."
        case "optimum" if too_high:
            return f"No placement of {counted(k, 'facility', 'facilities')} covers that much."
        case "optimum":
            return f"Try the placement {listed(solving.optimum(host, k).placement)}."
        case "worst" | "anarchy" | "stability" as word:
            stable = solving.equilibria(host, k, equilibrium.rule).placements
            which, placement = ("best", stable[-1]) if word == "stability" else ("worst", stable[0])
            then = "" if word == "worst" else " Divide the optimum by its welfare."
            return f"A {which} stable placement is {listed(placement)}.{then}"
        case "factor":
            return "For each facility, divide the most that it can get by what it has. Take the largest."
        case "least" if too_high:
            return f"Try the placement {listed(solving.least(equilibrium).placement)}."
        case "least":
            return "In every placement, some facility can multiply its load by more."
        case "distance":
            return "Multiply each share by its distance, add up, and divide by the welfare."
        case "layers":
            return f"The first layer is {facility_list(equilibrium.layers[0].facilities)}." if k else ""
        case "sets":
            return f"One of the sets is {facility_list(equilibrium.shared_sets[0].facilities)}." if k else ""
    return ""
