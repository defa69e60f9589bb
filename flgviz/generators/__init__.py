"""Games made from a few parameters.

Read the files in this order:

1. `families.py` has the table of families, which the command, the page and Python all read.
   `parameters.py` checks a family's parameters, and `size_limits.py` refuses a game that would be too large.
2. Each family makes a `GeneratedGame`, from `generated.py`, which then becomes a document.
3. `stars.py` has the paper's lower bound on the price of anarchy.
4. `sat.py` has the paper's reduction from 3SAT. `formulas.py` and `dimacs.py` read a formula for it, and
   `assignments.py` reads a satisfying assignment off a placement.
5. `graphs.py` has paths, grids, random graphs and the like, and `positions.py` lays them out.
"""
