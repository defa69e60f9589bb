"""What the optimum and the equilibria come to, in the words and charts that the page and the commands share."""

from collections.abc import Sequence
from fractions import Fraction

from flgviz.files.document.model import Document
from flgviz.game.coverage import Coverage
from flgviz.game.efficiency import Efficiency
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.numerals import counted, decimal, distinct, exact, short
from flgviz.scene.marks.palette import INK
from flgviz.scene.reports.charts import Axis, Chart, Level, LineSeries
from flgviz.scene.reports.wording import facility_list, vertex_list
from flgviz.sentences import say

TOO_LARGE = "This game is too large to list every stable placement."


def optimum(found: Coverage, total: Fraction) -> str:
    """Say what the highest welfare is, out of the `total` weight, and whether that is proved."""
    welfare, bound, whole = distinct(found.welfare, found.bound, total)
    if found.proved:
        return f"The optimum is {welfare} of the total weight {whole}, proved."
    return f"The best placement found covers {welfare} of {whole}. Not proved: the optimum may be up to {bound}."


def equilibria(found: Efficiency, k: int, rule: Rule) -> str:
    """Say how many stable placements of k facilities were found, and whether those are all."""
    return f'Under the client rule "{rule.full_name}", {_equilibria(found, k, rule)}'


def _equilibria(found: Efficiency, k: int, rule: Rule) -> str:
    listed = found.equilibria.placements
    total = found.equilibria.total
    starts = found.equilibria.starts
    cycles = found.equilibria.cycles
    if total == 0:
        facilities = counted(k, "facility", "facilities")
        return f"this game has no stable placement of {facilities}: wherever they stand, one gains by moving."
    if total is not None:
        cut = f" The {len(listed):,} worst and best are listed." if len(listed) < total else ""
        counting = (
            "up to the order of facilities" if rule.anonymous else "with one stable order for each set of vertices"
        )
        return f"this game has {counted(total, 'stable placement')}, {counting}.{cut}"
    if not starts and not listed:
        return "the time ran out before a stable placement was found. Allow more time."
    cycled = f", of which {cycles:,} ended in a cycle" if cycles else ""
    sample = f"{counted(len(listed), 'stable placement')} from {counted(starts, 'random start')}"
    return f"a sample has {sample}{cycled}. There may be others."


def least_factor(found: Efficiency, document: Document) -> str:
    """Say how near to stable any placement comes, and where."""
    least = found.least_factor
    if not least:
        return "The time ran out before any placement's factor was known. Allow more time."
    value = "∞" if isinstance(least.factor, float) else ratio(least.factor)
    at = vertex_list(document, least.placement)
    if least.proved:
        return f"The least factor is {value}, at {at}."
    return f"The time ran out, so the least factor is not proved. It is at most {value}, at {at}."


def prices(found: Efficiency) -> dict[str, str]:
    """Return the prices of anarchy and of stability by their names. One that is only a bound says so."""
    anarchy = found.price_of_anarchy
    stability = found.price_of_stability
    if anarchy is None or stability is None:
        return {}
    if found.exact:
        return {"Price of anarchy": ratio(anarchy), "Price of stability": ratio(stability)}
    return {"Price of anarchy": f"at least {ratio(anarchy)}", "Price of stability": f"at most {ratio(stability)}"}


def ratio(value: Fraction) -> str:
    """Write a ratio both exactly and as a decimal.

    >>> ratio(Fraction(21, 13)), ratio(Fraction(11, 10)), ratio(Fraction(1))
    ('21/13 ≈ 1.62', '11/10 = 1.1', '1')
    """
    rounded = decimal(value)
    if value.denominator >= 1000:
        return f"{rounded} (exactly {exact(value)})"
    if value.denominator == 1:
        return exact(value)
    if "≈" in rounded:
        return f"{exact(value)} {rounded.replace('≈', '≈ ')}"
    return f"{exact(value)} = {rounded}"


def welfare_of_equilibria(welfares: Sequence[Fraction], found: Coverage) -> Chart:
    """Chart the welfare of the stable placements against the optimum, and against the paper's bound of half of it."""
    best = found.welfare
    name = "optimum" if found.proved else "best found"
    texts = [f"Welfare {exact(welfare)}" for welfare in welfares]
    return Chart(
        Axis("Stable placements, from the worst up", (0.4, len(welfares) + 0.6), whole=True),
        Axis("Welfare", (0.44 * float(best), 1.13 * float(best) or 1)),
        lines=(LineSeries("Welfare", range(1, len(welfares) + 1), welfares, texts, INK, joined=False),),
        levels=(Level(best, f"{name}: {short(best)}"), Level(best / 2, f"half of it: {short(best / 2)}")),
    )


def utility_system(equilibrium: Equilibrium) -> list[str]:
    """Say whether this placement meets the conditions of a valid and of a basic utility system."""
    pairs = list(zip(equilibrium.loads, equilibrium.welfare_lost, strict=True))
    below = tuple(facility for facility, (load, lost) in enumerate(pairs) if load < lost)
    above = tuple(facility for facility, (load, lost) in enumerate(pairs) if load > lost)
    return [
        f"Not valid: too little for {facility_list(below)}." if below else say("utility.valid"),
        say("utility.several_above" if len(above) > 1 else "utility.one_above", facilities=facility_list(above))
        if above
        else say("utility.basic"),
        say("utility.variety", variety=f"{equilibrium.variety:,}"),
    ]
