"""Live files: a game in one HTML file that needs no server. `assets/live` has its scripts, with a solver of their own.

Read the files in this order:

- `options.py`: what the author of a file chooses.
- `static_layout.py`: all that no placement changes, which Python works out once.
- `records.py`: the equilibria that a file carries for a client rule that it cannot solve, and `runs.py`: their run.
- `page.py`: the file itself. `bundle.py` joins its scripts, which it reads with `tokens.py`.
- `notebook.py`: the file in a notebook's cell, and `still.py`: the picture that stands in where no script may run.

Lessons and websites are made from these parts in `flgviz/web/recording`.
"""
