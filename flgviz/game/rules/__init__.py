"""The client rules. Each is a `Rule` in a file or a package of its own, and is listed in `RULES`.

`uniform.py` is the shortest, and docs/contributing.md shows how to add one.
"""

from collections.abc import Hashable, Sequence
from fractions import Fraction

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import exact_alpha
from flgviz.game.rules.balance.rule import BALANCE
from flgviz.game.rules.blend.rule import BLEND
from flgviz.game.rules.nearest import NEAREST
from flgviz.game.rules.own import OwnRule, own_rule
from flgviz.game.rules.uniform import UNIFORM
from flgviz.game.rules.waiting import WAITING

RULES: dict[str, Rule] = {rule.name: rule for rule in (BALANCE, UNIFORM, WAITING, NEAREST, BLEND)}

__all__ = ["BALANCE", "BLEND", "NEAREST", "RULES", "UNIFORM", "WAITING"]


def rule_of(clients: str | OwnRule, vertices: Sequence[Hashable]) -> Rule:
    """Return the rule that a user means by a name or a function. The function knows the vertices by these names."""
    if isinstance(clients, str) and clients in RULES:
        return RULES[clients]
    if not callable(clients):
        raise InputError(
            f"The client rule {quoted(clients)} is unknown. Choose from {', '.join(RULES)}, or pass a function."
        )
    return own_rule(clients, vertices)


def tuned(rule: Rule, alpha: object, otherwise: Fraction | None = None) -> Rule:
    """Return the rule with the α that a user gave or, if they gave none, with the one in `otherwise`."""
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
    """Return the rule that has this `full_name`, such as "blend 1/2"."""
    name, *alpha = full_name.lower().split(maxsplit=1) or [""]
    if name not in RULES:
        raise InputError(f"the client rule {quoted(full_name)} is unknown. Choose from {', '.join(RULES)}.")
    return tuned(RULES[name], alpha[0] if alpha else None, otherwise)


def peers_of(rule: Rule) -> list[Rule]:
    """Return the rules to compare it with: the paper's, and all that agree with it on whether distance matters."""
    alike = [each for each in RULES.values() if each.weighs_distance == rule.weighs_distance]
    return list(dict.fromkeys([*alike, BALANCE]))


def is_built_in(rule: Rule) -> bool:
    """Tell whether a file can name the rule. A user's own function may have the name of a built-in rule."""
    return rule.name in RULES and RULES[rule.name].solver == rule.solver
