"""The Python API: games, results and figures in the caller's own vertices.

The solvers in `flgviz.game` number the vertices, and this package translates both ways. Read the files in this order:

1. `game.py` has `Game`, and `results.py` has what its methods return.
2. `saved.py` has `load` and `generate`, and `searching.py` has `search`. Each gives a game with a placement.
3. `figures.py` has `export` and `draw`. For those, `documents.py` turns a caller's graph into a document.
"""
