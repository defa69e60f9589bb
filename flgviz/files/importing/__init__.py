"""Other programs' files and people's tables, read as a game.

`pipeline.py` has the whole way, so read it first, after `options.py` (what the user may say, and the questions that an
import may ask) and `raw_graph.py` (what every reader returns). Its steps are these:

1. One of the `readers` turns each file into a raw graph, and `joining.py` adds the tables of vertices to the edges.

2. `coordinates.py` settles what the coordinates mean, with `features.py` and `polygons.py` for the shapes of a GIS.

3. `sites.py` chooses the sites, and `vertex_entries.py` the weights, labels and positions.

4. `arcs.py` makes the arcs: from the edges, from positions (`radius.py`), or from distances (`pairs.py`,
`distances.py`).

5. The result is validated as any game file is.

All steps share `columns.py`, which knows what the names of columns mean, and `spelling.py`, which reads numbers.
"""
