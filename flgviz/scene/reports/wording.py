"""The sentences that the page and the commands share."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from flgviz.errors import worded
from flgviz.files.document.model import Document
from flgviz.game.distribution import Group
from flgviz.game.dynamics import Step
from flgviz.game.equilibrium import Equilibrium, Factor, Rule
from flgviz.game.rules.exchange import rate_of
from flgviz.numerals import counted, decimal, distinct, short


def facility_tag(facility: int) -> str:
    """Facilities count from 0 in data, and from f1 for people."""
    return f"f{facility + 1}"


def facility_list(facilities: tuple[int, ...], most: int = 6) -> str:
    """Tags for a sentence.

    >>> facility_list((0, 1, 4)), facility_list((0, 1, 4, 5), most=2)
    ('f1, f2 and f5', 'f1, f2 and 2 more')
    """
    most += len(facilities) == most + 1
    tags = [facility_tag(facility) for facility in facilities[:most]]
    if len(facilities) > most:
        tags.append(f"{len(facilities) - most} more")
    return " and ".join(filter(None, [", ".join(tags[:-1]), *tags[-1:]]))


def vertex_list(document: Document, vertices: Sequence[int], most: int = 6) -> str:
    most += len(vertices) == most + 1
    names = [document.labels[vertex] for vertex in vertices[:most]]
    listed = ("; " if any("," in name for name in document.labels) else ", ").join(names)
    return listed + (f" and {len(vertices) - most:,} more" if len(vertices) > most else "")


def set_letter(number: int) -> str:
    """A to Z, then AA and so on, so that sets are never mistaken for layers or facilities."""
    return (set_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def ratio(group: Group, number: Callable[[Fraction], str] = short) -> str:
    count = len(group.facilities)
    if not group.level:
        return f"weight {number(group.weight)}, {count} facilities, unequal loads"
    return f"weight {number(group.weight)} ÷ {counted(count, 'facility', 'facilities')} = {number(group.load)}"


def brief_ratio(group: Group, number: Callable[[Fraction], str] = short) -> str:
    return f"load {number(group.load)}" if group.level else f"weight {number(group.weight)}"


def only_under_balance(what: str, rule: Rule) -> str:
    return f'{what} to the client rule "balance" alone, and this game has "{rule.name}".'


def cycle(earlier: int, step: int) -> str:
    return f"Cycle: step {step} is step {earlier} again, so best responses can go on for ever."


def gain(document: Document, step: Step) -> str:
    """Why a placement is not stable."""
    amount = step.after.loads[step.facility] - step.before.loads[step.facility]
    return (
        f"{facility_tag(step.facility)} gains {short(amount)} at {document.labels[step.after.placement[step.facility]]}"
    )


def move(document: Document, step: Step, by_hand: bool = False) -> str:
    """Who moved where, and what it did to their load."""
    tag = facility_tag(step.facility)
    source, target = (document.labels[side.placement[step.facility]] for side in (step.before, step.after))
    before = step.before.loads[step.facility]
    after = step.after.loads[step.facility]
    old, new = distinct(before, after)
    change = f"stays {old}" if before == after else f"{'rises' if after > before else 'falls'} from {old} to {new}"
    if by_hand:
        return f"You moved {tag} from {source} to {target}: its load {change}."
    return f"{tag} moves from {source} to {target}, its best response: its load {change}."


def welfare(equilibrium: Equilibrium) -> str:
    return "Welfare {} of {}".format(*distinct(equilibrium.welfare, equilibrium.host.total_weight))


def distance(document: Document, value: Fraction) -> str:
    return short(value) + (f" {document.length_unit}" if document.length_unit else "")


def travel(document: Document, equilibrium: Equilibrium) -> str:
    """Empty where lengths play no part."""
    return f"Mean distance {distance(document, equilibrium.mean_distance)}" if equilibrium.measures else ""


def exchange(document: Document, alpha: Fraction) -> str:
    """What an α means."""
    if alpha == 1:
        return "Distance plays no part: a client goes anywhere in range for a lower load."
    rate = rate_of(alpha)
    further, lower = (rate.denominator, Fraction(rate.numerator)) if rate.numerator < 100 else (1, rate)
    if document.length_unit:
        return f"A client goes {distance(document, Fraction(further))} further to meet {short(lower)} fewer people."
    return f"A client accepts {further:,} more distance for {short(lower)} less load."


def meaning(document: Document, rule: Rule) -> str:
    return exchange(document, rule.alpha) if rule.alpha else rule.summary


def rule_name(rule: Rule) -> str:
    return rule.name + (f", α = {rule.alpha}" if rule.alpha else "")


def setting(document: Document, rule: Rule) -> str:
    """For a reader who cannot see it elsewhere. Empty for the paper's game."""
    reach = document.host.reach
    way = (
        "along any path"
        if isinstance(reach, float)
        else f"along paths up to {distance(document, reach or Fraction(0))}"
    )
    named = "" if rule.has_layers else f"Client rule: {rule_name(rule)}. "
    return (named + ("" if reach is None else f"Clients go {way}.")).strip()


def stop_name(rule: Rule) -> str:
    return f"α = {rule.alpha}" if rule.alpha else rule.name


def brief_factor(value: Factor) -> str:
    """It never looks like 1 unless it is."""
    if isinstance(value, float):
        return "∞"
    is_near_one = short(value).startswith("≈") and value - 1 < Fraction(99, 100)
    return "≈1." + decimal(value - 1).partition(".")[2] if is_near_one else short(value)


def factor(value: Factor) -> str:
    if isinstance(value, float):
        return "Factor ∞: a facility without load can gain."
    return f"Factor {brief_factor(value)}: no facility can multiply its load by more than that."


def for_the_page(message: str | Exception) -> str:
    """An error or a warning. A file that cannot be read has no Import options, so an error names none."""
    if isinstance(message, Exception):
        return worded(message, None)
    return worded(message, lambda remedy: f"{remedy.action or 'Choose'} in Import options.")
