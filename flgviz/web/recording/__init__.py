"""Lessons and whole websites as live files.

A live file solves games itself (see `flgviz/live`). What only Python can work out, such as the algorithm's steps and
the optimum, is recorded from the page's own handlers. `lessons.py` does that for one lesson, and `website.py` writes a
website of lessons and games.
"""
