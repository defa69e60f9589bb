"""How clients split their weight. A built-in rule is one file here, and one entry below."""

from flgviz.game.equilibrium import Rule
from flgviz.game.rules.balance.rule import Balance
from flgviz.game.rules.uniform import Uniform
from flgviz.game.rules.waiting import Waiting

RULES: dict[str, Rule] = {rule.name: rule for rule in (Balance, Uniform, Waiting)}

__all__ = ["RULES", "Balance"]
