"""The files of programs that draw and analyse graphs.

Each format has a module whose `read` returns a raw graph, and they can be read in any order. GraphML and GEXF share
`xml_tree.py`, and `drawn.py` has what several formats need. DOT goes through `dot_tokens.py`, the parser in `dot.py`,
and then `dot_edges.py` and `dot_labels.py`.
"""
