"""The search for the small game that makes a goal largest, such as the price of anarchy.

If the effort allows it, every game is tried, and the result is proved. Otherwise the smallest games are tried and a
local search takes the rest. The best game is then shrunk. Read the files in this order:

1. `question.py` says what is searched for, and `options.py` reads that from a user's words.
2. `judging/` works out a goal's exact value for thousands of games at once.
3. `tasks.py` says what a piece of work is. There are two kinds:
   `complete.py` enumerates games, on the graphs from `isomorphism.py`, and `local.py` is the local search.
4. `plan.py` cuts a search into tasks, `pools.py` runs them, and `run.py` collects their results.
5. `shrinking.py` makes the best game smaller, and `writing.py` makes a game file of it.

A seed and a number of trials always give the same game, on any number of workers. That rests on guesses of cost which
depend on sizes alone, so changing a guess changes what a seed finds.
"""
