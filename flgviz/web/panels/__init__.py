"""The server's side of the panels in `assets/panels`. Each module can be read alone, since none imports another.

A handler takes a `Request` and returns its answer as a dictionary. A module lists the handlers of its channels in
`CHANNELS`. A job is a handler that also takes a function to report progress to. `flgviz/web/registry.py` lists both.
"""
