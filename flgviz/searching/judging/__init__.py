"""The exact value of a goal, for many small games at once. In every array, the last axis runs over the games.

Read the files in this order:

1. `games.py` holds a batch of games.
2. `solving.py` and `newton.py` work out the loads of every placement in each of them.
3. `goals.py` reads a goal's value off those loads.
"""
