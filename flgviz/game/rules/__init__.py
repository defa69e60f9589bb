"""How clients split their weight. A built-in rule is one file here, and one entry below."""

from fractions import Fraction

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import exact_alpha
from flgviz.game.rules.balance.rule import Balance
from flgviz.game.rules.blend.rule import Blend
from flgviz.game.rules.nearest import Nearest
from flgviz.game.rules.uniform import Uniform
from flgviz.game.rules.waiting import Waiting

RULES: dict[str, Rule] = {rule.name: rule for rule in (Balance, Uniform, Waiting, Nearest, Blend)}

__all__ = ["RULES", "Balance", "is_built_in", "is_same", "named_rule", "peers_of", "tuned"]


def tuned(rule: Rule, alpha: object, otherwise: Fraction | None = None) -> Rule:
    """The rule with the α that a user gave or, if they gave none, with another that is at hand."""
    if rule.alpha is None:
        if alpha is not None:
            having = " and ".join(quoted(name) for name, each in RULES.items() if each.alpha)
            raise InputError(f"the client rule {quoted(rule.name)} has no alpha. Only {having} has.")
        return rule
    if alpha is None and otherwise is None:
        fact = f"the client rule {quoted(rule.name)} needs an alpha above 0 and at most 1."
        raise InputError(Advised(fact, Remedy("alpha", "Give one")))
    return rule.with_alpha(exact_alpha(otherwise if alpha is None else alpha))


def named_rule(full_name: str, otherwise: Fraction | None = None) -> Rule:
    """A rule as `full_name` writes it."""
    name, *alpha = full_name.lower().split(maxsplit=1) or [""]
    if name not in RULES:
        raise InputError(f"the client rule {quoted(full_name)} is unknown. Choose from {', '.join(RULES)}.")
    return tuned(RULES[name], alpha[0] if alpha else None, otherwise)


def peers_of(rule: Rule) -> list[Rule]:
    """The rules to set it beside, itself among them: those of its kind, and the paper's."""
    alike = [each for each in RULES.values() if each.weighs_distance == rule.weighs_distance]
    return list(dict.fromkeys([*alike, Balance]))


def is_built_in(rule: Rule) -> bool:
    return issubclass(rule, tuple(RULES.values()))


def is_same(first: Rule, second: Rule) -> bool:
    return first is second or (first.alpha is not None and (first.name, first.alpha) == (second.name, second.alpha))
