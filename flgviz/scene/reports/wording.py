"""Facilities, moves, groups and client rules in words, as the page, the figures and the commands all give them.

What a live file says too comes from the catalogue in `flgviz/sentences.py`.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from flgviz.errors import worded
from flgviz.files.document.model import Document
from flgviz.game.distribution import Group
from flgviz.game.dynamics import Step
from flgviz.game.equilibrium import Equilibrium, Factor, Rule
from flgviz.game.rules.exchange import rate_of
from flgviz.numerals import decimal, distinct, short
from flgviz.sentences import say

_LETTERS = 26
_LARGEST_PLAIN_RATE = 100
"""An exchange rate with a smaller numerator is told in two whole numbers, and any other per unit of distance."""


def facility_tag(facility: int) -> str:
    """Return the name that people see for a facility. Facilities count from 0 in data, and from f1 for people."""
    return f"f{facility + 1}"


def _listed_count(count: int, most: int) -> int:
    """Return how many items of a list to name. "And 1 more" would be no shorter than the item itself."""
    return count if count <= most + 1 else most


def facility_list(facilities: tuple[int, ...], most: int = 6) -> str:
    """List facilities for a sentence, and cut a long list short.

    >>> facility_list((0, 1, 4)), facility_list((0, 1, 4, 5), most=2)
    ('f1, f2 and f5', 'f1, f2 and 2 more')
    """
    tags = [facility_tag(facility) for facility in facilities[: _listed_count(len(facilities), most)]]
    if len(tags) < len(facilities):
        return say("list.more", listed=", ".join(tags), count=len(facilities) - len(tags))
    if len(tags) < 2:
        return "".join(tags)
    return say("list.and", others=", ".join(tags[:-1]), last=tags[-1])


def vertex_list(document: Document, vertices: Sequence[int], most: int = 6) -> str:
    """List vertices by their labels, and cut a long list short. Semicolons part them if any label has a comma."""
    names = [document.labels[vertex] for vertex in vertices[: _listed_count(len(vertices), most)]]
    separator = "; " if any("," in label for label in document.labels) else ", "
    listed = separator.join(names)
    if len(names) < len(vertices):
        return say("list.more", listed=listed, count=f"{len(vertices) - len(names):,}")
    return listed


def set_letter(number: int) -> str:
    """Name a shared client set A to Z, then AA and so on, so that it is never mistaken for a layer or a facility."""
    first = set_letter(number // _LETTERS - 1) if number >= _LETTERS else ""
    return first + chr(ord("A") + number % _LETTERS)


def ratio(group: Group, number: Callable[[Fraction], str] = short) -> str:
    """Show how a group's load comes from its weight. `number` writes the numbers."""
    count = len(group.facilities)
    weight = number(group.weight)
    if not group.level:
        return say("group.unequal", weight=weight, count=count)
    if count == 1:
        return say("group.ratio_of_one", weight=weight, load=number(group.load))
    return say("group.ratio", weight=weight, count=f"{count:,}", load=number(group.load))


def brief_ratio(group: Group, number: Callable[[Fraction], str] = short) -> str:
    """Give a group's load or, if its facilities' loads differ, its weight."""
    if group.level:
        return say("group.load", load=number(group.load))
    return say("group.weight", weight=number(group.weight))


def only_under_balance(what: str, rule: Rule) -> str:
    """Say that something is missing under this rule. `what` starts the sentence, as "Layers belong" does."""
    return say("rule.only_balance", subject=what, rule=rule.name)


def cycle(earlier: int, step: int) -> str:
    """Say that a run has come back to the placement of an earlier step."""
    return say("move.cycle", step=step, earlier=earlier)


def gain(document: Document, step: Step) -> str:
    """Say what a move would gain, as the reason why a placement is not stable."""
    mover = step.facility
    amount = step.after.loads[mover] - step.before.loads[mover]
    target = document.labels[step.after.placement[mover]]
    return say("move.gain", facility=facility_tag(mover), gain=short(amount), vertex=target)


def move(document: Document, step: Step, by_hand: bool = False) -> str:
    """Say who moved where, and what that did to its load."""
    mover = step.facility
    return say(
        "move.by_hand" if by_hand else "move.best_response",
        facility=facility_tag(mover),
        source=document.labels[step.before.placement[mover]],
        target=document.labels[step.after.placement[mover]],
        effect=_effect(step.before.loads[mover], step.after.loads[mover]),
    )


def _effect(before: Fraction, after: Fraction) -> str:
    old, new = distinct(before, after)
    if before == after:
        return say("move.load_stays", old=old)
    return say("move.load_rises" if after > before else "move.load_falls", old=old, new=new)


def welfare(equilibrium: Equilibrium) -> str:
    """Give the covered weight beside the total."""
    covered, total = distinct(equilibrium.welfare, equilibrium.host.total_weight)
    return say("frame.welfare", welfare=covered, total=total)


def distance(document: Document, value: Fraction) -> str:
    """Write a distance, with the game's unit if it has one."""
    return f"{short(value)} {document.length_unit}" if document.length_unit else short(value)


def travel(document: Document, equilibrium: Equilibrium) -> str:
    """Give the clients' mean distance, or nothing where lengths play no part."""
    if not equilibrium.measures:
        return ""
    return say("frame.mean_distance", distance=distance(document, equilibrium.mean_distance))


def exchange(document: Document, alpha: Fraction) -> str:
    """Explain an α by how much distance a client accepts for how much less load."""
    if alpha == 1:
        return "Distance plays no part: a client goes anywhere in range for a lower load."
    rate = rate_of(alpha)
    further = rate.denominator if rate.numerator < _LARGEST_PLAIN_RATE else 1
    lower = short(rate * further)
    if document.length_unit:
        return f"A client goes {distance(document, Fraction(further))} further to meet {lower} fewer people."
    return f"A client accepts {further:,} more distance for {lower} less load."


def meaning(document: Document, rule: Rule) -> str:
    """Say what a client does under a rule: what its α means if it has one, and else its summary."""
    return exchange(document, rule.alpha) if rule.alpha else rule.summary


def rule_name(rule: Rule) -> str:
    """Name a rule with its α, as in "blend, α = 1/2"."""
    return f"{rule.name}, α = {rule.alpha}" if rule.alpha else rule.name


def setting(document: Document, rule: Rule) -> str:
    """Say how the game differs from the paper's in its rule and its reach, for a reader who cannot look them up."""
    sentences = [] if rule.has_layers else [f"Client rule: {rule_name(rule)}."]
    reach = document.host.reach
    if isinstance(reach, float):  # The only float is infinity.
        sentences.append("Clients go along any path.")
    elif reach is not None:
        sentences.append(f"Clients go along paths up to {distance(document, reach)}.")
    return " ".join(sentences)


def stop_name(rule: Rule) -> str:
    """Name a stop of the slider for α."""
    return f"α = {rule.alpha}" if rule.alpha else rule.name


def brief_factor(value: Factor) -> str:
    """Write a factor so that it never looks like 1 unless it is.

    >>> brief_factor(Fraction(30001, 30000))
    '≈1.0000333'
    """
    if isinstance(value, float):
        return "∞"
    # The excess over 1 is rounded by itself, and so keeps its digits. From 0.99 on it could round up to 1.
    if short(value).startswith("≈") and value - 1 < Fraction(99, 100):
        return "≈1." + decimal(value - 1).partition(".")[2]
    return short(value)


def factor(value: Factor) -> str:
    """Give a placement's factor, and say what it means."""
    if isinstance(value, float):
        return "Factor ∞: a facility without load can gain."
    return f"Factor {brief_factor(value)}: no facility can multiply its load by more than that."


def for_the_page(message: str | Exception) -> str:
    """Word an error or a warning for the page. An unreadable file has no Import options, so errors name none."""
    if isinstance(message, Exception):
        return worded(message, None)
    return worded(message, lambda remedy: f"{remedy.action or 'Choose'} in Import options.")
