"""Clients who minimise their total waiting time, Σ share · load (Krogmann, Lenzner and Skopalik, AAAI 2023).

A client fills up the facilities in its range to one *level*: its share is level − load, where that is positive. The
occupied vertices that it then uses are its *support*. Given all supports, the loads solve a linear system. So the
solver is Newton's method, in fractions: take the supports at the present loads, solve the system, and repeat until the
supports stay. A step costs one pass over the clients, and O(m³) operations for m occupied vertices that clients link.

Read the files in this order.

1. `newton.py` finds the levels at given loads, and from them the loads of the equilibrium.
2. `rule.py` gives the distribution, and declares the rule.
3. `deviations.py` has the bounds with which `../learning.py` finds a best response.
"""

from flgviz.game.rules.waiting.rule import WAITING

__all__ = ["WAITING"]
