"""Exports a game as a figure, a chart, a table or an animation.

A *figure* (`files/document/figures.py`) says what to draw, and holds no result. It has one or more *panels*, each of
which shows one placement. Read the parts in the order in which an export passes through them:

1. `options` lays the user's choices over the figure that the game has saved.
2. `export` chooses what to make. Its `render` is the entry point.
3. `drawings` solves each panel, and draws it as marks.
4. `sheets` arranges the drawings, with their captions and the legend, on paper.
5. `formats` writes the sheets as a file.

`text` measures and spells text for all of them.
"""
