"""The game file, and the `Document` that it describes.

A game file is networkx's node-link JSON. A document keeps the parsed file beside the game, so that saving changes only
what the user has changed, and keys that flgviz does not know survive.

Read `model.py` for what a document holds, and `game_file.py` for how it is read and written. That builds on
`json_text.py` (exact JSON), `entries.py` (checked access to its parts) and `versions.py` (what each version of the
format adds). Three parts of the file have a module each: `geography.py` the positions, with the spherical geometry in
`places.py`; `measuring.py` the arcs' lengths; and `figures.py` the saved figures.

`edits.py` changes a file, and `settings.py` opens it under another client rule or reach. `link.py` packs it into a
link, and `embedded.py` finds such a link in an exported figure.
"""
