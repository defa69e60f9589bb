"""The mathematics of the game, on numbered vertices and exact numbers. It knows no files, colours or pages.

Read it in this order:

1. `host.py` has the host graph. `weights.py`, `lengths.py` and `paths.py` prepare its numbers.
2. `equilibrium.py` says what a client rule is, and what it gives for one placement. It builds on `client_types.py` and
   `distribution.py`.
3. `rules/` has the client rules. The paper's is `rules/balance`.
4. `deviations.py` finds a facility's best response, and `dynamics.py` makes one such move after the other.
5. `stability/` lists the stable placements, and `coverage/` finds the optimum. `efficiency.py` compares the two.
6. `sweep.py` follows one placement while a weight changes.

`tables.py` has the shape of the payoff tables with which `flgviz.searching` judges many small games at once.
"""
