"""A lesson while it is being written on the page.

`model` defines a draft. `opening` makes one from a lesson's file, and `writing` goes back. `reviewing` finds the
mistake in a step. `capturing` turns the game on screen into a step, with the vertices' names from `naming`.
"""
