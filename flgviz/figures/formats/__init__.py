"""Writes sheets, charts and tables as files.

- SVG, PDF and PNG go through matplotlib. `plotting` draws a sheet and `charts` a chart. `saving` turns either into
  bytes, and `svg` makes an SVG independent of installed fonts. `gif` joins PNGs into an animation.
- TikZ is written from the marks themselves, so that a person can edit it. `tikz` writes the document, `tikz_marks`
  each mark, and `tikz_styles` the named styles. `latex` escapes text.
- `tables` writes the loads as CSV or LaTeX, and `live_file` hands an HTML export over to `flgviz.live`.
"""
