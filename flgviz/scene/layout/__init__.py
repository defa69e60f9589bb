"""Where the vertices stand. Every layout is deterministic.

1. `spacing` fixes the scale, and `positions` brings a file's own positions to it.
2. `forces` lays out the vertices that have none. `arrangements` lists it with the other layouts that a user can pick.
3. `tidy` lays out a small game for a paper, mostly by simulated annealing on a `lattice`.
"""
