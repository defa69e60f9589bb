"""Writing a game in the formats of other programs.

`graphml.py` writes the graph, `geojson.py` the client equilibrium on a map, and `nfg.py` the facilities' game for
Gambit. Each stands alone and returns text, which `saving.py` puts on disk in one step.
"""
