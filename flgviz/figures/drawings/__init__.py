"""Draws each panel of a figure, as a list of marks that are measured in points.

Read first what goes in and what comes out:

- `panel_states` finds the equilibrium that each panel shows.
- `styling` derives the type, the colours and the visible parts from a figure's style.
- `drawing` is the result for one panel.
- `panels` chooses one of two ways to draw each panel.

The screen style, and a map in any style, start from the picture that the page shows. `screen` shrinks that picture
until it fits, `restyling` recolours it, and `scale_bar` adds a bar to a map.

The ink and poster styles, together called the print styles, start from the type size instead. `labelled_graph` (or
`network`, for a flow network) decides what each vertex and arc says. `diagram` draws that at a given spacing, with
arcs from `arrows`, and `spacing` searches for the best spacing.

Both ways share the remaining steps. `cutting` applies crops and ellipses, `label_candidates` and `placing` place
labels, `outlines` encloses groups of vertices, and `adjustments` and `annotating` add what the author did by hand.

An em is the type size, and y grows downward.
"""
