"""What a scene is made of, and how each mark looks. A picture passes through three forms:

1. `kinds`: a scene, whose parts refer to vertices by number. The page draws this.
2. `placed`: a flat list of marks that each know where they are. `extents` measures them, `greyscale` recolours them,
   and `symbols` makes the legend's from them.
3. `shapes`: bare paths and lines of text, for a renderer that decides nothing.

`palette` has the colours, and `pen` the line widths. `lettering` spells and measures text, with `maths` for formulas.
"""
