"""Results as sentences and charts, which the page, the commands and the figures share.

`wording` has the phrases that the others build on, and `charts` the drawing data of a chart. `findings` reports the
optimum and the stable placements, and `sweeps` the sweep of one weight. `glossary` explains the paper's terms.
"""
