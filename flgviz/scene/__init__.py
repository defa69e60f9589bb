"""A game and its equilibrium as plain drawing data. Every colour, shape and caption is decided here.

The page, the live files and the figures only render that data, so they agree. Read the packages in this order:

1. `marks` defines what a scene is made of.
2. `layout` gives each vertex a position.
3. `picture` turns positions and an equilibrium into a scene.
4. `reports` turns results into sentences and charts.
5. `algorithm` draws the steps of the paper's two algorithms.

Lengths are in *the drawing's units*, in which neighbouring vertices stand about `layout.spacing.SPACING` apart and y
grows downward. A *pixel* is the length of one screen pixel in those units, and an *em* is the size of the text.
"""
